package main

import (
	"strconv"

	"example.com/reorder/xlsx"
)

// factory is an invented maker of desk lamps, with a typed schedule and two levels of parts.
func factory() xlsx.Form {
	const weeks = 26
	products := []struct {
		code         string
		weekly, peak float64
	}{{"LAMP-D", 180, 0.25}, {"LAMP-F", 70, 0.35}, {"SET-2", 20, 0.1}}
	header := []string{"Item"}
	schedule := make([][]string, len(products))
	for week := range weeks {
		monday := asOf.AddDate(0, 0, 7*week)
		header = append(header, day(monday))
		for i, p := range products {
			if week == 0 {
				schedule[i] = []string{p.code}
			}
			const september = 250
			schedule[i] = append(schedule[i], strconv.Itoa(5*int(p.weekly*season(monday, september, p.peak)/5+0.5)))
		}
	}
	return xlsx.Form{
		Title: "Sample: a factory's schedule and its parts",
		Steps: []string{
			stepRunSample,
			"This invented firm makes two lamps, and the heads that go into both. SET-2 is a kit of one of each, packed when it is sold. " +
				"Only the products have rows on Demand. Components passes that demand on to the parts.",
			"In the result, Make now says what to start and which parts are short. Order now has the parts to buy, " +
				"and Order plan the weeks ahead. On Item view, choose CABLE to see which products drive it.",
		},
		Parameters: settings("Period", "week", "Lead time unit", "days", "Service level", "95%", "Demand variation", "15%", "Working days", "Mon-Fri"),
		Sheets: []xlsx.FormSheet{
			sheet("Items", []string{"Item", "Description", "Supply", "Supplier", "Unit cost", "Lead time", "On hand", "Order quantity", "Pack size", "Stock unit"},
				[]string{"LAMP-D", "Desk lamp", "made", "", "21.4", "4", "140", "300"},
				[]string{"LAMP-F", "Floor lamp", "made", "", "38.9", "4", "60", "120"},
				[]string{"SET-2", "Desk and floor lamp, as a set", "kit"},
				[]string{"HEAD", "Lamp head, wired", "made", "", "9.6", "3", "610", "600"},
				[]string{"LED", "LED module, 8 W", "", "Lumen Parts", "3.1", "", "900", "", "100"},
				[]string{"SHADE", "Shade, spun aluminium", "", "Ferro Metalwork", "4.2", "", "1300", "", "50"},
				[]string{"CABLE", "Cable, two-core", "", "Lumen Parts", "0.38", "", "2600", "", "500", "m"},
				[]string{"BASE-D", "Desk base", "", "Ferro Metalwork", "5.5", "", "700", "", "50"},
				[]string{"BASE-F", "Floor base with stem", "", "Ferro Metalwork", "14.8", "", "80", "", "20"},
				[]string{"SCREW", "Screw, M4", "", "Boxwell", "0.02", "", "14000", "", "5000"},
				[]string{"CARTON", "Carton, printed", "", "Boxwell", "0.9", "", "520", "", "250"}),
			sheet("Components", []string{"Parent", "Component", "Quantity", "Scrap", "Unit"},
				[]string{"SET-2", "LAMP-D", "1"}, []string{"SET-2", "LAMP-F", "1"},
				[]string{"LAMP-D", "HEAD", "1"}, []string{"LAMP-D", "BASE-D", "1"}, []string{"LAMP-D", "CABLE", "1.8", "", "m"},
				[]string{"LAMP-D", "SCREW", "4", "5%"}, []string{"LAMP-D", "CARTON", "1"},
				[]string{"LAMP-F", "HEAD", "2"}, []string{"LAMP-F", "BASE-F", "1"}, []string{"LAMP-F", "CABLE", "3.2", "", "m"},
				[]string{"LAMP-F", "SCREW", "6", "5%"}, []string{"LAMP-F", "CARTON", "1"},
				[]string{"HEAD", "LED", "1", "2%"}, []string{"HEAD", "SHADE", "1"}, []string{"HEAD", "CABLE", "25", "", "cm"},
				[]string{"HEAD", "SCREW", "2", "5%"}),
			sheet("Demand", header, schedule...),
			sheet("Scenarios", []string{"Supplier", "Lead time", "Probability"},
				[]string{"Lumen Parts", "28", "70%"}, []string{"Lumen Parts", "35", "20%"}, []string{"Lumen Parts", "49", "10%"},
				[]string{"Ferro Metalwork", "14", "80%"}, []string{"Ferro Metalwork", "21", "20%"},
				[]string{"Boxwell", "7", "100%"}),
			sheet("Open orders", []string{"Item", "Quantity", "Due", "Order No.", "Supplier"},
				[]string{"LED", "1200", day(asOf.AddDate(0, 0, 16)), "PO-812", "Lumen Parts"},
				[]string{"BASE-F", "140", day(asOf.AddDate(0, 0, 8)), "PO-820", "Ferro Metalwork"}),
		},
	}
}
