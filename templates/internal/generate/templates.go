package main

import (
	"strconv"
	"time"

	"example.com/reorder/xlsx"
)

const (
	stepItems = "On Items, replace the example rows with your own. Only the code is needed; stock figures turn the plan into today's orders, and costs into order quantities."
	stepRun   = "Save, then drop this file on reorder.exe, or leave it in the folder that is planned each night. Open the file beside it whose name ends in .results.xlsx."
)

var itemHeader = []string{"Item", "Description", "Supplier", "Unit cost", "Lead time", "On hand", "On order", "Backordered", "Current reorder point", "Service level", "Min order", "Pack size"}

var costs = []xlsx.Setting{
	{Name: "Service level", Value: "95%"}, {Name: "Holding rate", Value: "20%"}, {Name: "Ordering cost", Value: "40"}, {Name: "Lead time unit", Value: "days"},
}

// scheduleTemplate names its months, so that the examples never expire.
func scheduleTemplate() xlsx.Form {
	return xlsx.Form{
		Title: "Reorder plan: from the demand that you expect",
		Steps: []string{
			stepItems,
			"On Demand, give each item's expected demand in a period (Mean) and how far off that usually is (Std dev). A month's name repeats every year; dates work too.",
			"On Scenarios, give each supplier's possible lead times and how often each comes true. For a lead time that never varies, type it on Items instead.",
			"On Parameters, set the service level, and replace or clear the example costs. Everything else has a default.",
			stepRun,
		},
		Parameters: append([]xlsx.Setting{{Name: "Period", Value: "month"}}, costs...),
		Sheets: []xlsx.FormSheet{
			sheet("Items", itemHeader,
				[]string{"0042", "Example: garden hose", "Example Plastics", "12.5", "", "150", "0", "0", "200", "", "", "10"},
				[]string{"A-100", "Example: snow shovel", "Example Tools", "9", "", "400", "100", "0", "", "98%"},
				[]string{"B-200", "Example: work gloves", "", "2.4", "10", "90", "", "", "", "", "240"}),
			sheet("Demand", []string{"Item", "Period", "To", "Mean", "Std dev"},
				[]string{"0042", "January", "March", "200", "40"}, []string{"0042", "April", "August", "600", "120"}, []string{"0042", "September", "December", "250", "50"},
				[]string{"A-100", "March", "October", "40", "10"}, []string{"A-100", "November", "February", "300", "80"},
				[]string{"B-200", "January", "December", "500", "90"}),
			sheet("Scenarios", []string{"Item", "Supplier", "Lead time", "Probability"},
				[]string{"", "Example Plastics", "14", "70%"}, []string{"", "Example Plastics", "21", "20%"}, []string{"", "Example Plastics", "35", "10%"},
				[]string{"", "Example Tools", "28", "80%"}, []string{"", "Example Tools", "42", "20%"}),
		},
	}
}

func historyTemplate() xlsx.Form {
	var sales, receipts [][]string
	day := func(month, day int) string {
		return time.Date(2025, time.Month(month), day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	}
	hoses := []int{190, 205, 260, 480, 610, 655, 590, 520, 300, 240, 210, 225, 205, 215, 290, 505, 640, 700, 615, 545, 310, 265, 220}
	gloves := []int{470, 520, 455, 540, 505, 480, 560, 495, 515, 460, 530, 500}
	for month, sold := range hoses {
		sales = append(sales, []string{"0042", day(month+1, 1), strconv.Itoa(sold)})
	}
	for month, sold := range gloves {
		sales = append(sales, []string{"B-200", day(len(hoses)-len(gloves)+month+1, 1), strconv.Itoa(sold)})
	}
	for order, days := range []int{14, 15, 13, 21, 14, 16, 30, 14, 19, 15} {
		receipts = append(receipts, []string{"", "Example Plastics", day(2*order+1, 6), day(2*order+1, 6+days)})
	}
	return xlsx.Form{
		Title: "Reorder plan: from your sales and receipts",
		Steps: []string{
			stepItems + " With no rows there, every item on Sales is planned.",
			"On Sales, replace the examples with your sales up to now: invoice lines or period totals. Two years or more show the season.",
			"On Receipts, replace the examples with past purchase orders: when each was placed, and when it really came. With fewer than eight, type a Lead time on Items.",
			"On Parameters, set the period and the service level, and replace or clear the example costs. To read your ERP's export each night, name its file as Sales source.",
			stepRun,
		},
		Parameters: append([]xlsx.Setting{{Name: "Period", Value: "month"}}, costs...),
		Sheets: []xlsx.FormSheet{
			sheet("Items", itemHeader,
				[]string{"0042", "Example: garden hose", "Example Plastics", "12.5", "", "150", "0", "0", "200", "", "", "10"},
				[]string{"B-200", "Example: work gloves", "", "2.4", "10", "90", "", "", "", "", "240"}),
			sheet("Sales", []string{"Item", "Date", "Quantity", "Out of stock"}, sales...),
			sheet("Receipts", []string{"Item", "Supplier", "Ordered", "Received"}, receipts...),
			sheet("Demand", []string{"Item", "Period", "Mean", "Std dev"}),
			sheet("Scenarios", []string{"Item", "Supplier", "Lead time", "Probability"}),
		},
	}
}
