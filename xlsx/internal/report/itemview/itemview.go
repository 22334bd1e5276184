// Package itemview writes the sheet that explains one item. Its sentences and charts are formulas,
// which follow the item that is chosen in a drop-down.
package itemview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

const (
	// Help describes the sheet in the list on Summary.
	Help = "Choose an item to see why its reorder point is what it is, and its stock ahead."
	// mostViewed limits the drop-down. With a short horizon, Detail rows alone would let in far more items.
	mostViewed = 20_000
)

// picker is the cell of the drop-down.
var picker = sheetml.At(2, 1)

// A View is the page whose sentences and charts follow a drop-down of items.
type View struct {
	*itemLookup
	*facts.Facts
	page *sheetml.Page
	// cost is nil if no item has the cost approach, and projection if none has a stock figure.
	shortage, cost, projection *periodLookup
	// mean is the demand planned for, which several charts draw.
	mean draw.Column
	time sheetml.Axis
	// orderNote gives the Note of an item's line on Order now.
	orderNote func(*plan.ItemPlan) string
}

// New returns nil if no item has its detail.
func New(f *facts.Facts, tables []*grid.Table, data *draw.Data, orderNote func(*plan.ItemPlan) string) *View {
	items := slices.DeleteFunc(slices.Clone(f.Leading), func(p *plan.ItemPlan) bool { return f.ShortageLines(p) == 0 })
	if len(items) == 0 {
		return nil
	}
	items = words.First(items, mostViewed)
	opening := items[0]
	slices.SortFunc(items, func(a, b *plan.ItemPlan) int { return strings.Compare(a.String(), b.String()) })
	v := &View{itemLookup: newItemLookup(items, opening, data, picker.On(tab.ItemView)), Facts: f, orderNote: orderNote}
	for _, t := range tables {
		switch t.Name {
		case tab.Shortage:
			v.shortage = v.follow(f, t, f.ShortageLines, len(f.Periods))
		case tab.Cost:
			v.cost = v.follow(f, t, f.CostLines, len(f.Periods))
		case tab.Projection:
			v.projection = v.follow(f, t, f.ProjectionLines, v.chartedAhead())
		}
	}
	v.mean = v.shortage.column("Mean")
	v.time = draw.TimeAxis(f.Periods[0], v.lastPeriod())
	return v
}

func (v *View) lastPeriod() sheetml.Cell { return v.Periods[len(v.mean.Values.Cells)-1] }

// Fill writes Item view on an empty page.
func (v *View) Fill(page *sheetml.Page) {
	v.page = page
	page.Title(tab.ItemView)
	v.addPicker()
	v.addExplanation()
	v.addProjection()
	v.addHistory()
	stdDev, points := v.shortage.column("Std dev"), methodColumns(v.shortage, methods.Shortage)
	v.addMethods(stdDev, points)
	v.addRisk()
	v.addCost()
	v.addSensitivity()
	v.addSchedule(stdDev, points)
	page.EndSection()
}

// say adds a paragraph about the chosen item.
func (v *View) say(of func(*plan.ItemPlan) string, style sheetml.Style) {
	v.page.Add(v.text(of, "", style))
}

func (v *View) addPicker() {
	label := sheetml.Span{Cell: sheetml.String("Item"), Columns: 1, Style: sheetml.Style{Size: 13, Bold: true}}
	choice := sheetml.Span{
		Cell: sheetml.String(v.labels[v.opening]), Columns: 3,
		Style: sheetml.Style{Format: sheetml.AsText, Size: 13, Bold: true, Fill: sheetml.Cream, Rule: sheetml.Navy},
	}
	description := v.text(func(p *plan.ItemPlan) string {
		return words.Shortened(strings.Trim(p.Description+", "+p.Supplier, ", "), 90)
	}, "", sheetml.Style{Color: sheetml.Muted, Indent: 1})
	description.Columns = sheetml.PageColumns - label.Columns - choice.Columns
	v.page.Add(label, choice, description)
	v.page.Say("Click the yellow cell and choose an item from the list, or type its code. "+
		"In Protected View, click Enable Editing first.", grid.Aside)

	rule := excelize.NewDataValidation(true)
	rule.SetSqrefDropList(v.codes())
	v.page.Validate(picker, rule)
	v.page.FreezeAndSelect(picker.Top, 0, picker) // Excel shows the arrow only on the selected cell
}

func (v *View) addExplanation() {
	const unknown = "This item is not in the list. Choose one from the drop-down; " +
		"Summary says if the list leaves some out."
	v.page.Heading("Why this number")
	v.page.Add(v.text(v.explainPoint, unknown, sheetml.Style{Bold: true}))
	v.addSum()
	v.addDrivers()
	v.say(ifOrdered(func(p *plan.ItemPlan) string { return words.Sentences(explainSold(p), explainTarget(p)) }), grid.Plain)
	v.say(explainCautions, sheetml.Style{Color: sheetml.Alarm, Top: true})
}

// ifOrdered leaves a sentence out for a discontinued item, which has no point to explain.
func ifOrdered(explain func(*plan.ItemPlan) string) func(*plan.ItemPlan) string {
	return func(p *plan.ItemPlan) string {
		if p.Discontinued {
			return ""
		}
		return explain(p)
	}
}

// addSchedule lists the periods. The rows past a shorter schedule's end are empty.
func (v *View) addSchedule(stdDev draw.Column, points []draw.Column) {
	const mostRows = 400
	data := slices.Concat([]draw.Column{v.shortage.period, v.mean, stdDev, v.shortage.column("Recommended")}, points)
	spans := []int{2, 1, 1, 2, 1, 2, 2, 1} // the page's twelve columns, shared out by the length of the names
	var header []grid.PageColumn
	for i, c := range data {
		header = append(header, grid.PageCol(c.Name.Cells[0].Text, spans[i], grid.AsAmount))
	}
	header[0].Look = v.PeriodHeading().Look

	v.page.Heading("Period by period, with the methods of the shortage approach")
	v.addSmoothNote()
	list := grid.AddPageTable(v.page, header)
	for t := range min(len(v.mean.Values.Cells), mostRows) {
		cells := make([]sheetml.Cell, len(data))
		for i, c := range data {
			if t < len(v.opening.Periods) {
				cells[i] = c.Values.Cells[t]
			}
			cells[i].Formula = fmt.Sprintf(`IF(%s>%d,%s,"")`, v.shortage.count, t, c.Cell(t))
		}
		list.Row(cells...)
	}
	grid.SeeAll(v.page, tab.Shortage)
}

// ItemCount is the number of items in the drop-down.
func (v *View) ItemCount() int { return len(v.items) }

// AddDataTo adds the hidden sheet that the page reads. Call it after [View.Fill].
func (v *View) AddDataTo(book *sheetml.Book) { v.addDataTo(book) }
