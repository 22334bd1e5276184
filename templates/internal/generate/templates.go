package main

import (
	"slices"
	"strconv"
	"time"

	"example.com/reorder/xlsx"
)

const (
	stepItems = "On Items, replace the examples with your own items. Only the code is needed. " +
		"Add On hand to be told what to order today, and Unit cost to get order quantities."
	stepRun = "Save this file. Then drop it on reorder.exe, or leave it in the folder that is planned each night. " +
		"The result appears beside it, with a name that ends in .results.xlsx."
)

var itemHeader = []string{
	"Item", "Description", "Supplier", "Unit cost", "Lead time", "On hand", "On order", "Backordered",
	"Current reorder point", "Service level", "Min order", "Pack size", "Status", "Replaced by", "Group", "Class",
	"Supply", "Stock unit",
}

// The example items that both templates have.
var (
	hose   = []string{"0042", "Example: garden hose", "Example Plastics", "12.5", "", "150", "0", "0", "200", "", "", "10"}
	gloves = []string{"B-200", "Example: work gloves", "", "2.4", "10", "90", "", "", "", "", "240"}
)

var templateParameters = []xlsx.Setting{
	{Name: "Lead time unit", Value: "days"},
	{Name: "Service level", Value: "95%"}, {Name: "Holding rate", Value: "20%"}, {Name: "Ordering cost", Value: "40"},
}

// scheduleTemplate names its months, so that the examples never expire.
func scheduleTemplate() xlsx.Form {
	return xlsx.Form{
		Title: "Reorder plan: from the demand that you expect",
		Steps: []string{
			stepItems,
			"On Demand, type how much of each item you expect to sell in a period, as Mean. " +
				"As Std dev, type how far off that usually is. A month's name holds for every year, and dates work too.",
			"On Scenarios, list how long each supplier's deliveries may take, and how often they take that long. " +
				"If a lead time never varies, just type it on Items.",
			"On Parameters, set your service level. Replace the example costs with your own, or clear them. " +
				"You can leave the rest blank.",
			stepRun,
		},
		Parameters: templateParameters,
		Sheets: []xlsx.FormSheet{
			sheet("Items", itemHeader,
				hose,
				[]string{"A-100", "Example: snow shovel", "Example Tools", "9", "", "400", "100", "0", "", "98%"},
				gloves),
			sheet("Demand", []string{"Item", "Period", "To", "Mean", "Std dev"},
				[]string{"0042", "January", "March", "200", "40"},
				[]string{"0042", "April", "August", "600", "120"},
				[]string{"0042", "September", "December", "250", "50"},
				[]string{"A-100", "March", "October", "40", "10"},
				[]string{"A-100", "November", "February", "300", "80"},
				[]string{"B-200", "January", "December", "500", "90"}),
			sheet("Scenarios", []string{"Item", "Supplier", "Lead time", "Probability"},
				[]string{"", "Example Plastics", "14", "70%"},
				[]string{"", "Example Plastics", "21", "20%"},
				[]string{"", "Example Plastics", "35", "10%"},
				[]string{"", "Example Tools", "28", "80%"},
				[]string{"", "Example Tools", "42", "20%"}),
		},
	}
}

func historyTemplate() xlsx.Form {
	var sales, receipts [][]string
	day := func(month, day int) string {
		return time.Date(2025, time.Month(month), day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	}
	hosesSold := []int{
		190, 205, 260, 480, 610, 655, 590, 520, 300, 240, 210, 225,
		205, 215, 290, 505, 640, 700, 615, 545, 310, 265, 220,
	}
	glovesSold := []int{470, 520, 455, 540, 505, 480, 560, 495, 515, 460, 530, 500}
	for month, sold := range hosesSold {
		sales = append(sales, []string{"0042", day(month+1, 1), strconv.Itoa(sold)})
	}
	for month, sold := range glovesSold {
		sales = append(sales, []string{"B-200", day(len(hosesSold)-len(glovesSold)+month+1, 1), strconv.Itoa(sold)})
	}
	for order, days := range []int{14, 15, 13, 21, 14, 16, 30, 14, 19, 15} {
		receipts = append(receipts, []string{"", "Example Plastics", day(2*order+1, 6), day(2*order+1, 6+days)})
	}
	return xlsx.Form{
		Title: "Reorder plan: from your sales and receipts",
		Steps: []string{
			stepItems + " With no rows there, every item on Sales is planned.",
			"On Sales, replace the examples with your own sales, up to today. Invoice lines and totals both work. " +
				"Give two years or more if you can, so that the seasons show.",
			"On Receipts, replace the examples with your past orders: when you placed each one, and when it really came. " +
				"For a supplier with fewer than eight, type a Lead time on Items.",
			"On Parameters, set your service level. Replace the example costs with your own, or clear them. " +
				"To read your ERP's export each night, name its file as Sales source.",
			stepRun,
		},
		Parameters: append(slices.Clone(templateParameters), xlsx.Setting{Name: "Max safety cover", Value: "8 weeks"}),
		Sheets: []xlsx.FormSheet{
			sheet("Items", itemHeader, hose, gloves),
			sheet("Sales", []string{"Item", "Date", "Quantity", "Out of stock"}, sales...),
			sheet("Receipts", []string{"Item", "Supplier", "Ordered", "Received"}, receipts...),
			sheet("Demand", []string{"Item", "Period", "Mean", "Std dev"}),
			sheet("Scenarios", []string{"Item", "Supplier", "Lead time", "Probability"}),
		},
	}
}
