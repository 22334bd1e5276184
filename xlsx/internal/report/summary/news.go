package summary

import (
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// addNews leads the page with a held night, or else with what the last result did not have.
func (s *writer) addNews() {
	if s.Held != "" {
		s.addHold()
		return
	}
	if s.Input.Previous == nil || s.Input.Previous.Books == nil || s.Totals.WithStock == 0 {
		return
	}
	var lines, chased, short, other int
	for _, p := range s.Orders {
		if p.Order.New {
			lines++
		}
	}
	for _, order := range s.Chase {
		if order.New {
			chased++
		}
	}
	for _, action := range s.Actions {
		switch {
		case !action.New || action.Kind.IsChased():
		case action.Short > 0:
			short++
		default:
			other++
		}
	}
	var news []string
	add := func(count int, noun, rest string) {
		if count > 0 {
			news = append(news, words.Counted(count, noun)+rest)
		}
	}
	add(short, "item", " running out")
	add(lines, "line", " to order")
	add(chased, "order", " to chase")
	add(other, "other action", "")
	since := s.Input.Previous.AsOf.Format("2 January")
	text := "Nothing is new since " + since + "."
	if news != nil {
		text = "New since " + since + ": " + words.Listed(news) + "."
	}
	if count := len(s.Decisions); count > 0 {
		text += fmt.Sprintf(" You have %s in force.", words.Counted(count, "decision"))
	}
	s.page.Say(text, sheetml.Style{Size: 12, Bold: true, Color: sheetml.Navy})
	s.page.Gap()
}

func (s *writer) addHold() {
	s.page.Say("This night is held: no order and no file for the ERP was written.",
		sheetml.Style{Size: 14, Bold: true, Color: sheetml.White, Fill: sheetml.Alarm, Indent: 1})
	rule := excelize.NewDataValidation(true)
	rule.Type, rule.Formula1 = "list", `"yes,no"`
	rule.SetError(excelize.DataValidationErrorStyleStop, tab.AcceptLabel, "Type yes if the data are right.")
	s.page.Validate(sheetml.At(s.page.NextRow(), 1), rule)
	s.page.Add(
		sheetml.Span{Cell: sheetml.String(tab.AcceptLabel), Columns: 1, Style: sheetml.Style{Bold: true}},
		sheetml.Span{Columns: 1, Style: sheetml.Style{Fill: sheetml.Cream, Rule: sheetml.Navy, Indent: 1}},
		sheetml.Span{
			Cell:    sheetml.String("If the data are right, type yes here, save, close and run the plan again. If not, export them again first."),
			Columns: sheetml.PageColumns - 2, Style: sheetml.Style{Indent: 1},
		})
	s.page.Gap()
}

// addActions lists the new actions before those that the buyer has seen, and purchase orders in place of their lines.
func (s *writer) addActions() {
	if len(s.Actions)+len(s.Chase) == 0 {
		return
	}
	s.page.Heading("What to do besides ordering")
	if actions := slices.DeleteFunc(slices.Clone(s.Actions), func(a inventory.Action) bool { return a.Kind.IsChased() }); len(actions) > 0 {
		list := grid.AddPageTable(s.page, []grid.PageColumn{
			grid.PageCol("Item", 3, grid.AsText), grid.PageCol("Action", 2, grid.AsText),
			grid.PageCol("Why", 6, grid.AsText), grid.PageCol("New", 1, grid.AsText),
		})
		for _, a := range newFirst(actions, func(a inventory.Action) bool { return a.New }) {
			list.Row(nameOf(a.Plan), sheetml.String(a.Kind.String()), sheetml.String(a.Why), sheetml.String(words.If(a.New, "yes")))
		}
		grid.SeeAll(s.page, tab.Actions)
	}
	if len(s.Chase) > 0 {
		list := grid.AddPageTable(s.page, []grid.PageColumn{
			grid.PageCol("Supplier to chase", 3, grid.AsText), grid.PageCol("Order No.", 2, grid.AsText), grid.PageCol("Lines", 1, grid.AsWhole),
			grid.PageCol("Value", 1, grid.AsWhole), grid.PageCol("Due", 2, grid.AsDate), grid.PageCol("Runs out", 2, grid.AsDate),
			grid.PageCol("New", 1, grid.AsText),
		})
		for _, o := range newFirst(s.Chase, func(o inventory.ChaseOrder) bool { return o.New }) {
			list.Row(sheetml.String(words.Shortened(o.Supplier, 50)), sheetml.String(words.Shortened(o.Number, 30)), sheetml.Count(o.Lines),
				grid.Figure(o.Value), grid.Day(o.Due), grid.Day(o.RunsOut), sheetml.String(words.If(o.New, "yes")))
		}
		grid.SeeAll(s.page, tab.Chase)
	}
}

// newFirst returns the rows that Summary repeats.
func newFirst[R any](all []R, isNew func(R) bool) (rows []R) {
	for _, wanted := range [...]bool{true, false} {
		for i := 0; i < len(all) && len(rows) < summaryRows; i++ {
			if isNew(all[i]) == wanted {
				rows = append(rows, all[i])
			}
		}
	}
	return rows
}

// problemKinds returns the first problem of each kind, with how many there are of it in its words.
func problemKinds(problems []inventory.Problem) (kinds []inventory.Problem) {
	places, counts := map[inventory.ProblemKind]int{}, map[inventory.ProblemKind]int{}
	for _, p := range problems {
		kind := p.Kind()
		counts[kind] += max(p.Omitted, 1)
		if place, known := places[kind]; !known {
			places[kind], kinds = len(kinds), append(kinds, p)
		} else if p.OnOrder && !kinds[place].OnOrder {
			kinds[place] = p
		}
	}
	for kind, place := range places {
		p := &kinds[place]
		p.Cause = words.Sentences(p.Cause, words.If(p.OnOrder, "It is on today's order."),
			words.If(counts[kind] > 1, "And "+words.Whole(float64(counts[kind]-1))+" more like this."))
	}
	return kinds
}

// countWarnings counts them by kind, once they are too many to read one by one.
func countWarnings(problems []inventory.Problem) string {
	count, kinds := inventory.Count(problems, inventory.Warning), 0
	for _, p := range problemKinds(problems) {
		if p.Severity == inventory.Warning {
			kinds++
		}
	}
	if count > kinds && count > summaryRows {
		return words.Counted(kinds, "kind") + " of warning"
	}
	return words.Counted(count, "warning")
}
