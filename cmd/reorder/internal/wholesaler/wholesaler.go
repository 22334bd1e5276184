// Package wholesaler makes the sample of that name: an invented wholesaler of
// catering supplies, with the files that its ERP might export.
//
// A stored workbook cannot age, so the sample is made for the week in which it
// is asked for. Its dates move by whole weeks, and its busy time moves with
// them, so it tells the same story in any week.
package wholesaler

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"example.com/reorder/xlsx"
)

//go:generate go test -run StoredCopy -update

// The story's dates, in days from the planning date.
const (
	firstSale  = -70 * 7
	changeover = -5 * 7
	oneOffDay  = -19*7 + 2
)

// promotions holds the first day of each. They last for promotionDays, and the last is still to come.
var promotions = []int{-43 * 7, -17 * 7, 7}

const promotionDays, promotionLift, oneOffQuantity = 12, 0.8, 400

// monday is the planning date.
type monday time.Time

// plus writes the date that lies so many days later.
func (m monday) plus(days int) string { return time.Time(m).AddDate(0, 0, days).Format(time.DateOnly) }

// Form returns the sample as it stands on the Monday of today's week.
func Form(today time.Time) xlsx.Form {
	asOf := monday(today.AddDate(0, 0, -(int(today.Weekday())+6)%7))
	items, stock := itemsAndStock()
	return xlsx.Form{
		Title: "Sample: a wholesaler's Monday morning",
		Steps: []string{
			"Drop this file on reorder.exe, or type reorder run and its name. " +
				"Then open the file beside it whose name ends in .results.xlsx.",
			"This invented firm sells catering supplies from Leeds, which also supplies its branch in Bristol. " +
				"Sales, Receipts, Stock and Open orders are as its ERP would export them. The buyer typed the rest.",
			"In the result, Actions shows an overdue order and some excess stock. " +
				"Order now shows what to buy, with one supplier's order topped up to its minimum. " +
				"Transfers says what to send to Bristol, and which gloves to take back instead of buying more.",
			"There is one problem to mend: a line of Open orders has a slip in its item's code. " +
				"Correct it and run again, and the toilet rolls for Leeds are no longer ordered twice.",
			"The date As of on Parameters keeps this sample on its Monday. Leave it blank in a plan of your own.",
		},
		Parameters: []xlsx.Setting{
			{Name: "As of", Value: asOf.plus(0)}, {Name: "Period", Value: "week"},
			{Name: "Lead time unit", Value: "days"}, {Name: "Service level", Value: "95%"},
			{Name: "Max safety cover", Value: "8 weeks"},
		},
		WithOptional: true,
		Sheets: []xlsx.FormSheet{
			items, sales(asOf), receipts(asOf), stock, openOrderSheet(asOf), supplierSheet(), locationSheet(), events(asOf),
		},
	}
}

// A sheet collects rows.
type sheet [][]string

func (s *sheet) add(cells ...string) { *s = append(*s, cells) }

func (s *sheet) named(name string, header ...string) xlsx.FormSheet {
	return xlsx.FormSheet{Name: name, Header: header, Rows: slices.Values(*s)}
}

func itemsAndStock() (xlsx.FormSheet, xlsx.FormSheet) {
	var items, stock sheet
	for _, p := range products {
		var status, replacedBy, shelfLife string
		switch {
		case p.code == dropped:
			status = "discontinued"
		case p.code == replaced:
			replacedBy = successor
		case p.supplier == foods:
			shelfLife = "4 months"
		}
		cost := strconv.FormatFloat(p.cost, 'f', -1, 64)
		for at, location := range locations {
			if p.weekly[at] > 0 || p.onHand[at] > 0 {
				items.add(p.code, location, p.name, p.group, p.supplier, cost, strconv.Itoa(p.pack),
					ruleOfThumb(p, at), shelfLife, status, replacedBy)
				stock.add(p.code, location, strconv.Itoa(p.onHand[at]))
			}
		}
	}
	return items.named("Items", "Item", "Location", "Description", "Group", "Supplier", "Unit cost", "Pack size",
			"Current reorder point", "Shelf life", "Status", "Replaced by"),
		stock.named("Stock", "Item", "Location", "On hand")
}

// ruleOfThumb is the reorder point that the buyer uses today: two weeks' sales, or two months' for imports.
// Leeds counts the sales of both places.
func ruleOfThumb(p product, at int) string {
	sold := 2 * p.weekly[at]
	if at == 0 {
		sold += 2 * p.weekly[1]
	}
	if at == 0 && p.supplier == packaging {
		sold *= 4
	}
	return strconv.Itoa((sold + 9) / 10 * 10)
}

// sales has invoice lines from Monday to Friday: about one a day for each item, of uneven size.
func sales(asOf monday) xlsx.FormSheet {
	const workingDays, unevenness = 5, 0.45
	random := rand.New(rand.NewPCG(2027, 5))
	var lines sheet
	for day := firstSale; day < 0; day++ {
		if (day-firstSale)%7 >= workingDays {
			continue
		}
		for at, location := range locations {
			for _, p := range products {
				perDay := float64(p.weekly[at]) / workingDays
				linesPerDay := min(math.Sqrt(perDay)/3, 1.5)
				for range poisson(random, linesPerDay*pace(p.code, day)*season(p.group, day)) {
					size := perDay / linesPerDay * math.Exp(unevenness*random.NormFloat64()-unevenness*unevenness/2)
					lines.add(asOf.plus(day), p.code, location, strconv.Itoa(max(int(math.Round(size)), 1)))
				}
			}
		}
		if day == oneOffDay {
			lines.add(asOf.plus(day), oneOff, locations[0], strconv.Itoa(oneOffQuantity))
		}
	}
	return lines.named("Sales", "Date", "Item", "Location", "Quantity")
}

// pace returns how fast a product sells on a day, against its usual.
func pace(code string, day int) float64 {
	isOn := func(first int) bool { return day >= first && day < first+promotionDays }
	switch {
	case code == replaced && day >= changeover, code == successor && day < changeover:
		return 0
	case code == promoted && slices.ContainsFunc(promotions, isOn):
		return 1 + promotionLift
	}
	return 1
}

// season is a yearly wave in the takeaway trade, whose busy time is coming.
func season(group string, day int) float64 {
	const peak, swing = 16 * 7, 0.3
	if group != "Packaging" && group != "Paper" {
		return 1
	}
	return 1 + swing*math.Cos(2*math.Pi*float64(day-peak)/365.25)
}

func poisson(random *rand.Rand, mean float64) (count int) {
	for clock := random.ExpFloat64(); clock < mean; clock += random.ExpFloat64() {
		count++
	}
	return count
}

func receipts(asOf monday) xlsx.FormSheet {
	const lastOrder, between = -9 * 7, 4 * 7
	var rows sheet
	for _, s := range suppliers {
		for i, days := range s.deliveries {
			ordered := lastOrder - between*(len(s.deliveries)-1-i)
			if s.orderDays == "Wed" {
				ordered += 2
			}
			rows.add(s.name, asOf.plus(ordered), asOf.plus(ordered+days))
		}
	}
	return rows.named("Receipts", "Supplier", "Ordered", "Received")
}

func openOrderSheet(asOf monday) xlsx.FormSheet {
	var rows sheet
	for _, o := range openOrders {
		rows.add(o.number, o.supplier, o.code, o.location, strconv.Itoa(o.quantity), strconv.Itoa(o.received),
			asOf.plus(o.ordered), asOf.plus(o.due))
	}
	return rows.named("Open orders", "Order No.", "Supplier", "Item", "Location", "Quantity", "Received", "Ordered", "Due")
}

func supplierSheet() xlsx.FormSheet {
	var rows sheet
	for _, s := range suppliers {
		rows.add(s.name, s.orderDays, s.minimum, s.leadTime, s.cover)
	}
	return rows.named("Suppliers", "Supplier", "Order days", "Min order value", "Lead time", "Order cover")
}

func locationSheet() xlsx.FormSheet {
	var rows sheet
	rows.add(locations[1], locations[0], "2", "Mon, Thu")
	return rows.named("Locations", "Location", "Supplied from", "Lead time", "Order days")
}

func events(asOf monday) xlsx.FormSheet {
	const closes, reopens = 10 * 7, 12 * 7
	var rows sheet
	for _, first := range promotions {
		rows.add(promoted, "", "", asOf.plus(first), asOf.plus(first+promotionDays-1), "promotion", "", "Three for two")
	}
	rows.add(oneOff, "", locations[0], asOf.plus(oneOffDay), "", "one-off", strconv.Itoa(oneOffQuantity), "A food fair")
	rows.add("", chemicals, "", asOf.plus(closes), asOf.plus(reopens-1), "closed", "", "The plant is being refitted")
	return rows.named("Events", "Item", "Supplier", "Location", "From", "To", "Kind", "Quantity", "Note")
}
