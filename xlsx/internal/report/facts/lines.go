package facts

import (
	"iter"

	"example.com/reorder/solver/plan"
)

// A Line is one of an item's rows on a sheet: a period, a scenario or a setting.
type Line struct {
	*plan.ItemPlan
	// Index counts the item's own lines from 0.
	Index int
	// Number counts the sheet's lines from 1.
	Number int
}

// ItemKey returns the item's code and location.
func (l Line) ItemKey() plan.Key { return l.Key }

// Lines yields, for each planned item in the input's order, as many lines as count says.
func (f *Facts) Lines(count func(*plan.ItemPlan) int) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		number := 0
		for i := range f.Items {
			p := &f.Items[i]
			if p.Failure != "" {
				continue
			}
			for index := range count(p) {
				number++
				if !yield(Line{p, index, number}) {
					return
				}
			}
		}
	}
}

// One gives each item a single line.
func One(*plan.ItemPlan) int { return 1 }

// DetailLines returns an item's number of lines on a detail sheet, which is 0 if the sheet has no room for it.
func (f *Facts) DetailLines(fits bool, lines int) int {
	if fits || f.EveryRow {
		return lines
	}
	return 0
}

// ShortageLines counts an item's rows on Shortage.
func (f *Facts) ShortageLines(p *plan.ItemPlan) int {
	return f.DetailLines(p.Fits.Periods, len(p.Periods))
}

// CostLines counts an item's rows on Cost.
func (f *Facts) CostLines(p *plan.ItemPlan) int {
	if p.NoCosts != "" {
		return 0
	}
	return f.ShortageLines(p)
}

// ProjectionLines counts an item's rows on Projection.
func (f *Facts) ProjectionLines(p *plan.ItemPlan) int {
	return f.DetailLines(p.Fits.Projection, len(p.Projection))
}

// ForecastLines counts an item's rows on Forecast.
func (f *Facts) ForecastLines(p *plan.ItemPlan) int {
	return f.DetailLines(p.Fits.Forecast, len(p.Forecast.Mean))
}

// LineColumn heads the column that holds [Line.Number].
const LineColumn = "Line"
