package evidence

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// thinSales doubts an order that the item's own sales do not bear out.
func (l *line) thinSales() doubt {
	covers, p := float64(l.mustCover()), l.sales.pace()
	forecast := l.forecastWithin(covers)
	// One or two of an item that sells in handfuls is no bet on a level.
	const token, handful = 2, 20
	if largest, _ := twoLargest(l.sales.since(p.days)); forecast <= 0 ||
		l.Order.Quantity <= token*l.rule.Unit() && largest.quantity <= handful*l.rule.Unit() {
		return doubt{}
	}
	why, perDay := cmp.Or(l.changeOfUnit(), l.shortHistory(), l.jump()), p.perDay
	if why == "" { // last year's season speaks for the line, unless a jump may be that very season, come early
		why, perDay = l.fewSales(p), max(perDay, l.sales.yearAgo(clock.Day(covers)))
	}
	share := min(perDay*covers/forecast, 1)
	cautious := l.cautiousRule(share)

	// With no other cause, the line is doubted only if it raises the stock far above what its sales call for.
	const farAbove = 1.5
	slight := why == ""
	if slight && l.rule.Point+l.rule.LotNow() >= farAbove*(cautious.Point+cautious.LotNow()) {
		why = l.beyondSales(p, share*farAbove <= 1, forecast/covers)
	}
	if why == "" {
		return doubt{}
	}
	told := l.rule.Demand.Within(quarter) - l.forecastWithin(quarter)
	return doubt{
		Check:  inventory.Check{Why: why, Cautious: l.orderUnder(&cautious, l.Order.Position)},
		atRisk: p.unsold(perDay*quarter+told, l.Order.Position, l.Order.Quantity),
		slight: slight,
	}
}

// changeOfUnit finds a last few sales that are all several times any that is usual before them, as when cases become pieces.
func (l *line) changeOfUnit() string {
	const fewest, times = 3, 5
	var sizes []float64
	sales := slices.DeleteFunc(slices.Clone(l.sales.since(2*quarter)), func(s sale) bool { return s.quantity <= 0 })
	for _, s := range sales {
		sizes = append(sizes, s.quantity)
	}
	since, least := 0, math.Inf(1)
	for i := len(sales) - 1; i >= 2*fewest && sales[i].to > l.sales.end-quarter; i-- {
		// The sale just before a change must be small too, which spares most of the sorting.
		if least = min(least, sizes[i]); len(sales)-i >= fewest && least >= times*sizes[i-1] && least >= times*median(sizes[:i]) {
			since = i
		}
	}
	if since == 0 {
		return ""
	}
	return fmt.Sprintf("Since %s its sales are about %.0f times as large as before, as if its unit had changed or its season begun.",
		l.clock.DayName(sales[since].from), median(sizes[since:])/median(sizes[:since]))
}

func median(sizes []float64) float64 { return slices.Sorted(slices.Values(sizes))[len(sizes)/2] }

func (l *line) shortHistory() string {
	age := l.sales.age()
	if float64(age) > max(6*week, 2.5*float64(l.clock.InDays(1))) || l.Like != "" {
		return ""
	}
	return fmt.Sprintf("It has sold for only %s: %s %s.", words.Counted(float64(age), "day"),
		words.Units(l.sales.last(age)), l.inSoMany(len(l.sales.sales)))
}

// jump finds one recent sale that dwarfs the others of the quarter.
func (l *line) jump() string {
	const times = 4
	largest, next := twoLargest(l.sales.since(quarter))
	if next.quantity == 0 || largest.quantity < times*next.quantity || largest.to <= l.sales.end-4*week {
		return ""
	}
	return fmt.Sprintf("It sold %s %s, but never more than %s otherwise in 13 weeks.",
		words.Figure(largest.quantity), l.when(largest), words.Figure(next.quantity))
}

// fewSales finds a level of which two sales are the larger part.
func (l *line) fewSales(p pace) string {
	const fewest = 4
	sales := l.sales.since(p.days)
	largest, next := twoLargest(sales)
	total, weeks := l.sales.last(p.days), words.Counted(math.Round(float64(p.days)/week), "week")
	switch {
	case p.separate >= fewest || largest.quantity <= 0:
		return ""
	case next.quantity == 0:
		return fmt.Sprintf("Its only sale in %s was %s %s.", weeks, words.Figure(largest.quantity), l.when(largest))
	case largest.quantity+next.quantity >= total:
		return fmt.Sprintf("All that it sold in %s, %s after returns, went %s.", weeks, words.Units(total), l.inSoMany(2))
	}
	return fmt.Sprintf("Of the %s that it sold in %s, %s went %s.", words.Figure(total), weeks,
		words.Figure(largest.quantity+next.quantity), l.inSoMany(2))
}

// beyondSales names what raises the stock: the forecast, or else the safety stock.
func (l *line) beyondSales(p pace, byForecast bool, forecastPerDay float64) string {
	weekly := words.Figure(roundForWords(p.perDay * week))
	if byForecast {
		return fmt.Sprintf("The forecast is %s a week, but it has lately sold about %s a week, its largest sale aside.",
			words.Figure(roundForWords(forecastPerDay*week)), weekly)
	}
	return fmt.Sprintf("Its safety stock of %s is large for sales of about %s a week.",
		words.Figure(math.Round(l.safetyStock())), weekly)
}

func roundForWords(x float64) float64 {
	if x >= 10 {
		return math.Round(x)
	}
	return math.Round(x*10) / 10
}

func (l *line) inSoMany(sales int) string {
	if l.sales.byDay {
		return "on " + words.Counted(float64(sales), "day")
	}
	return "in " + words.Counted(float64(sales), l.clock.Calendar.Unit.String())
}

func (l *line) when(s sale) string {
	if l.sales.byDay {
		return "on " + l.clock.DayName(s.from)
	}
	return "in the " + l.clock.Calendar.Unit.String() + " from " + l.clock.DayName(s.from)
}
