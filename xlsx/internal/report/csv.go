package report

import (
	"io"
	"iter"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
)

// CSVFiles yields each table's file name, and a function that writes all its rows.
func CSVFiles(result *plan.Result) iter.Seq2[string, func(io.Writer) error] {
	return func(yield func(string, func(io.Writer) error) bool) {
		r := &report{facts.Of(result)}
		r.EveryRow = true
		for _, t := range r.tables() {
			if !yield(t.CSVName(), t.WriteCSV) {
				return
			}
		}
	}
}
