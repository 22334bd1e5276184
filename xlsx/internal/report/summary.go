package report

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

const summarySheet = "Summary"

// listed is how many rows of another sheet Summary repeats.
const listed = 5

type summaryPage struct {
	*report
	page *sheetml.Page
	data *chartData
}

func (s *summaryPage) fill(contents []entry, cutNotices []string) {
	s.addDate()
	s.addToday()
	s.addLargestChanges()
	s.addProblems()
	s.addPointsOverTime()
	s.addMethods("Stock and risk: the shortage approach", shortageMethods)
	s.addMethods("Stock and risk: the cost approach", costMethods)
	s.addPriceOfCaution()
	s.addBackTest()
	s.addSources()
	s.page.Heading("The sheets")
	listEntries(s.page, contents, true)
	for _, notice := range cutNotices {
		s.page.Say(notice, attention)
	}
	s.page.EndSection()
}

func (s *summaryPage) addDate() {
	asOf := s.calendar.AsOf
	s.page.Title("Reorder plan as of " + asOf.Format("2 January 2006"))
	s.page.Say("Planning date: "+asOf.Format(time.DateOnly)+". "+s.about.String(), aside)
	if s.Input.AsOfTyped {
		s.page.Say("The planning date is typed as As of on Parameters, so it does not advance. Clear it to plan for the day of each run.", sheetml.Style{Fill: sheetml.Cream})
	}
	const days, warning = 2, "This plan is more than two days old. Look for a newer result, or a problems file, before you order from it."
	made := sheetml.Date(s.about.Made).Number
	from, stale := min(sheetml.Date(asOf).Number, made), sheetml.Cell{}
	if made > from+days {
		stale = sheetml.String(warning)
	}
	s.page.Add(sheetml.Span{Cell: stale.From(fmt.Sprintf(`IF(TODAY()>%.0f+%d,"%s","")`, from, days, warning)), Columns: sheetml.PageColumns, Style: attention})
}

func (s *summaryPage) addToday() {
	totals := &s.Totals
	s.page.Heading("What to do today")
	toOrder, value := sheetml.Count(len(s.Orders)), sheetml.Number(totals.OrderValue)
	if totals.WithStock == 0 {
		toOrder = sheetml.String("not known")
	}
	if totals.WithStock == 0 || totals.UncostedOrders > 0 && totals.UncostedOrders == len(s.Orders) {
		value = sheetml.String("not known")
	}
	s.addTiles([]tile{
		{"Items to order", toOrder, false}, {"Order value", value, false},
		{"Items planned", sheetml.Count(s.Planned()), false}, {"Not planned", sheetml.Count(s.Failed()), s.Failed() > 0},
	})
	switch {
	case totals.WithStock == 0:
		s.page.Say("No item has a stock figure. Give On hand, on Items or on Stock, and this page will say what to order.", plain)
	case len(s.Orders) == 0:
		s.page.Say("Nothing needs ordering today.", plain)
	case totals.UncostedOrders > 0:
		s.page.Say(fmt.Sprintf("The value leaves out %s with no Unit cost.", counted(totals.UncostedOrders, "order")), plain)
	}
	if unchecked := s.Planned() - totals.WithStock; unchecked > 0 && totals.WithStock > 0 {
		s.page.Say(fmt.Sprintf("%s with no stock figure could not be checked for an order.", counted(unchecked, "item")), attention)
	}
	if len(s.Orders) == 0 {
		return
	}
	list := grid{s.page, []gridColumn{{"Most urgent", 4, asText}, {"Supplier", 3, asText}, {"Order", 1, asTyped}, {"Order value", 2, asAmount}, {"Chance of running out", 2, asPercent}}}
	list.header()
	for _, p := range s.Orders[:min(len(s.Orders), listed)] {
		list.row(nameOf(p), sheetml.String(shortened(p.Supplier, 50)), sheetml.Precise(p.Order.Quantity), figure(p.Order.Value), sheetml.Number(p.Order.RunOutChance))
	}
	seeAll(s.page, orderNowSheet)
}

func nameOf(p *plan.ItemPlan) sheetml.Cell {
	return sheetml.String(shortened(strings.TrimSpace(p.String()+"  "+p.Description), 100))
}

// A tile is a headline figure.
type tile struct {
	label string
	value sheetml.Cell
	alarm bool
}

func (s *summaryPage) addTiles(tiles []tile) {
	var labels, values []sheetml.Span
	for _, t := range tiles {
		style := sheetml.Style{Format: asWhole.format(0), Size: 20, Bold: true, Color: sheetml.Navy, Fill: sheetml.Mist, Indent: 1}
		if t.alarm {
			style.Color = sheetml.Alarm
		}
		width := sheetml.PageColumns / len(tiles)
		labels = append(labels, sheetml.Span{Cell: sheetml.String(t.label), Columns: width, Style: sheetml.Style{Color: sheetml.Muted, Fill: sheetml.Mist, Indent: 1}})
		values = append(values, sheetml.Span{Cell: t.value, Columns: width, Style: style})
	}
	s.page.Gap()
	s.page.Add(labels...)
	s.page.Add(values...)
}

func (s *summaryPage) addLargestChanges() {
	var kinds [plan.Unchanged + 1]int
	for _, change := range s.Changes {
		kinds[change.Kind]++
	}
	if len(s.Changes) == kinds[plan.NotPlanned] {
		return
	}
	s.page.Heading("The largest changes")
	s.page.Say(fmt.Sprintf("%s moved, %d stayed the same, %d came in new and %d dropped out.",
		counted(kinds[plan.Moved], "reorder point"), kinds[plan.Unchanged], kinds[plan.New], kinds[plan.Dropped]), plain)
	if kinds[plan.Moved] > 0 {
		list := grid{s.page, []gridColumn{{"Item", 4, asText}, {"Before", 2, asTyped}, {"Now", 2, asTyped}, {"Change", 2, asSigned}, {"Stock value", 2, asAmount}}}
		list.header()
		for _, c := range s.Changes[:min(kinds[plan.Moved], listed)] {
			list.row(nameOf(c.Plan), typed(c.Before), typed(c.Now), typed(c.Units), figure(c.Value))
		}
	}
	seeAll(s.page, changesSheet)
}

func (s *summaryPage) addProblems() {
	s.page.Heading("What needs attention")
	if len(s.Problems) == 0 {
		s.page.Say("Nothing. The workbook was read with no problem.", plain)
		return
	}
	s.page.Say(fmt.Sprintf("%s, %s and %s.", counted(plan.Count(s.Problems, plan.Error), "error"),
		counted(plan.Count(s.Problems, plan.Warning), "warning"), counted(plan.Count(s.Problems, plan.Note), "note")), plain)
	// One of each kind, so that a common problem does not hide a rare one.
	listProblems(s.page, slices.CompactFunc(slices.Clone(s.Problems), func(a, b plan.Problem) bool { return a.Fix == b.Fix }), listed)
}

func (s *summaryPage) addSources() {
	s.page.Heading("What was read")
	length := "A period is a " + s.calendar.Unit.String()
	if s.calendar.Unit == plan.Period {
		length = fmt.Sprintf("A year has %d periods", s.calendar.PerYear)
	}
	s.page.Say(fmt.Sprintf("%s, and the current one is %s.", length, s.calendar.Label(s.calendar.Current())), plain)
	list := grid{s.page, []gridColumn{{"Table", 2, asText}, {"From", 4, asText}, {"Rows", 2, asWhole}, {"Last saved", 2, asDate}, {"Age at this run", 2, asWhole}}}
	list.header()
	for _, source := range s.Input.Sources {
		list.row(sheetml.String(source.Table), sheetml.String(source.Name), sheetml.Count(source.Rows), sheetml.Date(source.Modified), sheetml.String(age(s.about.Made.Sub(source.Modified))))
	}
}

func age(since time.Duration) string {
	switch hours := int(since.Hours()); {
	case hours < 1:
		return "under an hour"
	case hours < 48:
		return counted(hours, "hour")
	default:
		return counted(hours/24, "day")
	}
}

// cutNotices says which sheets lack rows.
func (r *report) cutNotices(tables []*table, view *itemView) (notices []string) {
	var periods, forecasts, forecasted, sensitivities, viewed int
	for _, p := range r.Leading {
		if p.Fits.Periods {
			periods++
		}
		if p.Fits.Sensitivity {
			sensitivities++
		}
		if len(p.Forecast.Mean) > 0 {
			if forecasted++; p.Fits.Forecast {
				forecasts++
			}
		}
	}
	if view != nil {
		viewed = len(view.items)
	}
	var cuts []string
	cut := func(sheets string, kept, all int) {
		if kept < all {
			cuts = append(cuts, fmt.Sprintf("%s of %s on %s", grouped(float64(kept), 0), grouped(float64(all), 0), sheets))
		}
	}
	cut(shortageSheet+" and "+costSheet, periods, r.Planned())
	cut(itemViewSheet, viewed, r.Planned())
	cut(sensitivitySheet, sensitivities, r.Planned())
	cut(forecastSheet, forecasts, forecasted)
	if len(cuts) > 0 {
		notices = append(notices, "The detail sheets keep only the items of highest annual value: "+strings.Join(cuts, "; ")+". Raise the parameter Detail rows for more, or run with --csv for every row.")
	}
	for _, t := range tables {
		if t.count >= sheetml.MaxRows {
			notices = append(notices, fmt.Sprintf("%s has %s, and is cut off at Excel's last row. Run with --csv for every row.", t.name, counted(t.count, "row")))
		}
	}
	return notices
}
