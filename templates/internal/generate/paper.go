package main

import (
	"fmt"
	"strconv"

	"example.com/reorder/xlsx"
)

func paper() xlsx.Form {
	probabilities := [][]string{{"5%", "20%", "50%", "20%", "5%"}, {"70%", "20%", "5%", "3%", "2%"}, {"10%",
		"50%", "30%", "5%", "5%"}}
	var items, scenarios [][]string
	add := func(code string, shortest int, chances []string, preference ...string) {
		items = append(items,
			append([]string{code, fmt.Sprintf("Lead times of %d to %d periods", shortest, shortest+len(chances)-1)},
				preference...))
		for i, chance := range chances {
			scenarios = append(scenarios, []string{code, strconv.Itoa(shortest + i), chance})
		}
	}
	for l, shortest := range []int{3, 8, 18} {
		for p, chances := range probabilities {
			add(fmt.Sprintf("L%d-P%d", l+1, p+1), shortest, chances)
		}
	}
	add("L1-P1 Figure 5", 3, probabilities[0], "0.4", "0.15", "cost")
	return xlsx.Form{
		Title: "Sample: the paper's examples",
		Steps: []string{
			stepRunSample,
			"Summary has Figures 1 and 5. Item view opens on L1-P1, which gives Figures 2 to 4.",
			"The figures are those of Tamura, Morizawa and Nagasawa (2010), doi:10.1631/jzus.A1001096. " +
				"The paper gives no backorder cost; 2 is ours.",
		},
		Parameters: settings("Periods per year", "100", "Lead time unit", "periods", "Service level", "95%",
			"Holding cost", "5", "Ordering cost", "10", "Backorder cost", "2"),
		Sheets: []xlsx.FormSheet{
			sheet("Items", []string{"Item", "Description", "Zeta", "Nu", "Approach"}, items...),
			sheet("Demand", []string{"Item", "Period", "To", "Mean", "Std dev"},
				[]string{"*", "1", "25", "100", "30"}, []string{"*", "26", "50", "130", "40"}, []string{"*", "51",
					"75", "100", "30"}, []string{"*", "76", "100", "70", "20"}),
			sheet("Scenarios", []string{"Item", "Lead time", "Probability"}, scenarios...),
		},
	}
}
