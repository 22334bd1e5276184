package input

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// periodWords are what planners put round a period in a header, as in "W/E 27 Jun 2026" or "May 2026* (prelim)".
var periodWords = regexp.MustCompile(`(?i)^(w/?e |week ending |w/?c |week of |week starting |week commencing )?(.+?)[ *]*(\(.*\))?$`)

// plainPeriods returns a table's first rows with each period of a wide header written in full and by itself.
func (s *sheet) plainPeriods(top []table.Row) []table.Row {
	dates := table.NewDates(slices.Values([]table.Cell(nil)), false, 0)
	top = slices.Clone(top)
	for i := range top {
		cells, ending, periods := slices.Clone(top[i].Cells), false, 0
		for at, cell := range cells {
			words := periodWords.FindStringSubmatch(cell.Text)
			if cell.Kind != table.Text || words == nil {
				continue
			}
			cell.Text = words[2]
			moment, err := dates.Read(cell)
			if isNoDate(err) || moment.Grain == table.Ordinal {
				continue
			}
			if moment.Grain == table.MonthName && i > 0 {
				cell.Text += yearOver(top[i-1], cell)
			}
			prefix := plainName(words[1])
			cells[at], periods, ending = cell, periods+1, ending || prefix == "we" || prefix == "weekending"
		}
		if periods >= 3 {
			top[i].Cells, s.weekEnding = cells, s.weekEnding || ending
		}
	}
	return top
}

// yearOver finds a month's year in the row above, as a pivot table has it: over the year's first month only.
func yearOver(above table.Row, month table.Cell) string {
	for _, cell := range slices.Backward(above.Cells) {
		if cell.Column > month.Column {
			continue
		}
		if year, err := strconv.ParseFloat(cell.String(), 64); err == nil && cell.Kind != table.Date && schema.Year.Range.Contains(year) {
			return " " + cell.String()
		}
		break
	}
	return ""
}

var yearAndWeek = regexp.MustCompile(`^(\d{4})[-/ ]?(\d\d)$`)

// asISOWeek reads 202605 or 2026-05 under the header Week, which would otherwise pass for May.
func asISOWeek(cell table.Cell) table.Cell {
	if cell.Kind == table.Date {
		return cell
	}
	if parts := yearAndWeek.FindStringSubmatch(cell.String()); parts != nil {
		return table.TextCell(strings.Join(parts[1:], "-W"))
	}
	return cell
}
