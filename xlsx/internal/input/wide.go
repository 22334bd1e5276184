package input

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// form is how a table of items by periods is laid out.
type form int

const (
	long form = iota
	periodsAcross
	itemsAcross
)

func (s *sheet) periodField() *schema.Field {
	if s.declared == schema.Sales {
		return schema.SaleDate
	}
	return schema.DemandPeriod
}

func (s *sheet) valueField() *schema.Field {
	if s.declared == schema.Sales {
		return schema.Quantity
	}
	return schema.Mean
}

// periodCells returns the cells that name a period, if only doubtfully.
func periodCells(cells []table.Cell) []table.Cell {
	dates := table.NewDates(slices.Values(cells), false, 0)
	return slices.DeleteFunc(slices.Clone(cells), func(cell table.Cell) bool {
		_, err := dates.Read(cell)
		return isNoDate(err)
	})
}

// unheadedKey finds a row of periods whose corner is blank or has a name of the planner's own.
func unheadedKey(top []table.Row) (int, header, bool) {
	for i, row := range top[:len(top)-1] {
		periods := periodCells(row.Cells)
		if len(periods) < 3 || len(periods) < len(row.Cells)-2 {
			continue
		}
		// Plain numbers count only as 1, 2, 3: else any row of figures would do.
		if first := periods[0]; first.Kind == table.Number && first.Number < 10_000 && (first.Number != 1 || periods[1].Number != 2 || periods[2].Number != 3) {
			continue
		}
		h := header{row: row, candidates: map[*schema.Field][]candidate{}, others: periods}
		if key := top[i+1].Cells[0].Column; key < periods[0].Column {
			h.candidates[schema.Item] = []candidate{{Cell: table.Cell{Kind: table.Text, Column: key, Text: schema.Item.Name}, like: exact}}
		}
		return i, h, true
	}
	return 0, header{}, false
}

// settleForm returns the header cells that are periods or items, if the table is wide.
func (s *sheet) settleForm(sheetName string, h *header) ([]table.Cell, error) {
	isLong := h.has(s.declared.Required...)
	if isLong || !s.declared.Wide {
		if !isLong {
			return nil, s.missingColumn(*h)
		}
		return nil, nil
	}
	if periods := periodCells(h.others); len(periods) > 0 && !h.has(s.periodField()) && (h.has(schema.Item) || s.declared == schema.Demand) {
		s.form = periodsAcross
		delete(h.candidates, s.valueField()) // a sum or an average of the periods
		return s.settlePeriodsAcross(sheetName, *h, periods)
	}
	items := slices.DeleteFunc(slices.Clone(h.others), func(cell table.Cell) bool {
		return table.IsSummary(cell.Text) || slices.Contains(notItems, plainName(cell.Text))
	})
	misspelt := slices.ContainsFunc(items, func(cell table.Cell) bool { return newLabel(cell.Text).slipFor(s.declared.Required) != nil })
	if !h.has(s.periodField()) || h.has(schema.Item) || h.has(schema.StdDev) || len(items) == 0 || misspelt ||
		h.has(s.valueField()) && s.declared == schema.Sales {
		return nil, s.missingColumn(*h)
	}
	s.form = itemsAcross
	return items, nil
}

// notItems are the headers that exports put beside a date, reduced by table.Name.
var notItems = []string{"hour", "weekday", "weekdayname", "dayofweek", "weekno", "weeknumber", "monthname", "note", "notes", "comment", "comments", "remarks"}

// settlePeriodsAcross drops the yearly and quarterly sums that stand among the periods.
func (s *sheet) settlePeriodsAcross(sheetName string, h header, periods []table.Cell) ([]table.Cell, error) {
	dates := table.NewDates(slices.Values(periods), false, 0)
	grainOf := func(cell table.Cell) table.Grain {
		moment, err := dates.Read(cell)
		if err != nil || moment.Grain == table.WholeMonth {
			return table.OneDay
		}
		return moment.Grain
	}
	counts := map[table.Grain]int{}
	usual := table.OneDay
	for _, cell := range periods {
		grain := grainOf(cell)
		if counts[grain]++; counts[grain] > counts[usual] {
			usual = grain
		}
	}
	for _, cell := range h.others {
		between := cell.Column > periods[0].Column && cell.Column < periods[len(periods)-1].Column
		if _, err := dates.Read(cell); between && isNoDate(err) && !table.IsSummary(cell.Text) {
			s.reader.report(plan.Warning, plan.Place{Sheet: sheetName, Cell: table.Address(h.row.Number, int(cell.Column))},
				fmt.Sprintf("%s stands among the periods but is not one, so its column was not read.", cell.Quoted()), "If it is meant as a period, write it like the others.")
		}
	}
	periods = slices.DeleteFunc(periods, func(cell table.Cell) bool {
		grain := grainOf(cell)
		return grain != usual && (grain == table.Ordinal || grain == table.WholeQuarter)
	})
	if len(periods) > schema.MaxPeriods {
		return nil, overLimit(schema.MaxPeriods, "periods")
	}
	return periods, nil
}
