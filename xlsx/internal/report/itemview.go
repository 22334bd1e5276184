package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

const (
	itemViewSheet = "Item view"
	itemViewHelp  = "Choose an item to see why its reorder point is what it is, with its charts."
	// mostViewed bounds the hidden data where a short horizon lets very many items fit.
	mostViewed = 20_000
)

// picker is the cell of the drop-down.
var picker = sheetml.At(2, 1)

type itemView struct {
	*itemFeed
	report *report
	// cost is nil if no item has the cost approach.
	shortage, cost *periodFeed
	period         dataColumn
	time           sheetml.Axis
}

// newItemView returns nil if no item has its detail.
func (r *report) newItemView(tables []*table, data *chartData) *itemView {
	items := slices.DeleteFunc(slices.Clone(r.Leading), func(p *plan.ItemPlan) bool { return !p.Fits.Periods })
	if len(items) == 0 {
		return nil
	}
	items = items[:min(len(items), mostViewed)]
	slices.SortFunc(items, func(a, b *plan.ItemPlan) int { return strings.Compare(a.String(), b.String()) })
	v := &itemView{itemFeed: newItemFeed(items, r.Leading[0], data, picker.On(itemViewSheet)), report: r}
	for _, t := range tables {
		switch t.name {
		case shortageSheet:
			v.shortage = v.periods(r, t, r.shortageLines)
		case costSheet:
			v.cost = v.periods(r, t, r.costLines)
		}
	}
	v.period = v.shortage.column("Period", "Period", offChart)
	v.time = timeAxis(r.periods[0], r.periods[len(v.period.values.Cells)-1])
	return v
}

func (v *itemView) fill(page *sheetml.Page) {
	r := v.report
	page.Title(itemViewSheet)
	v.addPicker(page)
	page.Heading("Why this number")
	page.Add(v.text(explainPoint, "This item is not in the list. Choose one from the drop-down; Summary says if the list leaves some out.", sheetml.Style{Bold: true}))
	page.Add(v.text(r.explainStock, "", plain))
	page.Add(v.text(r.explainRisk, "", plain))
	page.Add(v.text(explainCautions, "", sheetml.Style{Color: sheetml.Alarm, Top: true}))

	mean, stdDev := v.shortage.column("Mean", "Mean", 0), v.shortage.column("Std dev", "Std dev", 0)
	points := v.methodColumns(v.shortage, shortageMethods)
	page.Heading("Demand and reorder points")
	page.Add(v.text(func(p *plan.ItemPlan) string { return explainSources(p) + " (The paper's Figure 2.)" }, "", aside))
	page.Charts(2, v.demandChart(mean, stdDev), v.methodChart("Reorder point by method: shortage approach", unitsAxis("Reorder point"), v.period, shortageMethods, points))
	v.addRisk(page)
	v.addCost(page)
	v.addSensitivity(page)
	v.addHistory(page, mean)
	v.addSchedule(page, slices.Concat([]dataColumn{v.period, mean, stdDev, v.shortage.column("Recommended", "Recommended", 0)}, points))
	page.EndSection()
}

func (v *itemView) addPicker(page *sheetml.Page) {
	about := v.text(func(p *plan.ItemPlan) string {
		return shortened(strings.Trim(p.Description+", "+p.Supplier, ", "), 90)
	}, "", sheetml.Style{Color: sheetml.Muted, Indent: 1})
	about.Columns = sheetml.PageColumns - 4
	page.Add(
		sheetml.Span{Cell: sheetml.String("Item"), Columns: 1, Style: sheetml.Style{Size: 13, Bold: true}},
		sheetml.Span{Cell: sheetml.String(v.labels[v.opening]), Columns: 3, Style: sheetml.Style{Format: sheetml.AsText, Size: 13, Bold: true, Fill: sheetml.Cream, Rule: sheetml.Navy}},
		about)
	page.Say("Click the yellow cell and choose an item from the list, or type its code. In Protected View, click Enable Editing first.", aside)
	rule := excelize.NewDataValidation(true)
	rule.SetSqrefDropList(v.codes())
	page.Validate(picker, rule)
	page.FreezeAndSelect(picker.Top, 0, picker) // Excel shows the arrow only on the selected cell
}

// addSchedule lists the periods. The rows past a shorter schedule's end are empty.
func (v *itemView) addSchedule(page *sheetml.Page, columns []dataColumn) {
	page.Heading("Period by period, with the methods of the shortage approach")
	list := grid{page: page}
	for i, c := range columns {
		// The page's twelve columns are shared out by the length of the names.
		list.columns = append(list.columns, gridColumn{c.name.Cells[0].Text, [...]int{2, 1, 1, 2, 1, 2, 2, 1}[i], asAmount})
	}
	list.columns[0].look = v.report.periodColumn().look
	list.header()
	cells := make([]sheetml.Cell, len(columns))
	const mostRows = 400
	for t := range min(len(v.period.values.Cells), mostRows) {
		for i, c := range columns {
			if cells[i] = c.values.Cells[t]; t >= len(v.opening.Periods) {
				cells[i] = sheetml.Cell{}
			}
			cells[i].Formula = fmt.Sprintf(`IF(%s>%d,%s,"")`, v.shortage.count, t, c.cell(t))
		}
		list.row(cells...)
	}
	seeAll(page, shortageSheet)
}
