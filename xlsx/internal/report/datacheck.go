package report

import (
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) dataCheck() *grid.Table {
	return grid.New(tab.DataCheck, "How each of your tables was read, so that you can tie it to its source.",
		slices.Values(r.Input.Checks),
		grid.Columns(
			grid.TextCol("Table", grid.AsText, "", func(c plan.TableCheck) string { return c.Table }),
			grid.TextCol("Source", grid.AsText, "The sheet or the file.",
				func(c plan.TableCheck) string { return c.Source }),
			grid.Col("Rows read", grid.AsWhole, "The rows below the header.",
				func(c plan.TableCheck) sheetml.Cell { return sheetml.Count(c.RowsRead) }),
			grid.Col("Rows used", grid.AsWhole,
				"Those that went into the plan. Units read on Items adds up each item's sales.",
				func(c plan.TableCheck) sheetml.Cell { return sheetml.Count(c.RowsUsed) }),
			grid.TextCol("Rows left out", grid.AsProse, "Why the others were not used.", rowsLeftOut),
			grid.TextCol("Columns", grid.AsProse, "Which of your columns was read as what.", columnsRead)))
}

func rowsLeftOut(check plan.TableCheck) string {
	var reasons []string
	for _, left := range check.LeftOut {
		reasons = append(reasons, words.Counted(left.Rows, "row")+": "+left.Reason)
	}
	return strings.Join(reasons, "; ")
}

// columnsRead spells out only the headers that differ from our own names, so that those stand out.
func columnsRead(check plan.TableCheck) string {
	var all []string
	for _, c := range check.Columns {
		if strings.EqualFold(c.Header, c.ReadAs) {
			all = append(all, c.ReadAs)
		} else {
			all = append(all, `"`+c.Header+`" as `+c.ReadAs)
		}
	}
	return strings.Join(all, "; ")
}
