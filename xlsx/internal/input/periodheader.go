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
			prefix := plainName(words[1])
			cells[at], periods, ending = cell, periods+1, ending || prefix == "we" || prefix == "weekending"
		}
		if periods >= 3 {
			if i > 0 {
				addYears(top[i-1], cells)
			}
			top[i].Cells, s.weekEnding = cells, s.weekEnding || ending
		}
	}
	return top
}

// monthOf returns the number of a month that has no year, or 0.
func monthOf(cell table.Cell) int {
	if moment, err := table.NewDates(slices.Values([]table.Cell(nil)), false, 0).Read(cell); err == nil && moment.Grain == table.MonthName {
		return moment.Number
	}
	return 0
}

// inOneYear reports months' names in the calendar's order. A fiscal year's run on
// into another year, and nothing says which of the two its number means.
func inOneYear(months []table.Cell) bool {
	last := 0
	for _, cell := range months {
		month := monthOf(cell)
		if month <= last {
			return false
		}
		last = month
	}
	return true
}

// addYears completes each month's name with the year over it, unless one of the years is a fiscal one.
func addYears(above table.Row, cells []table.Cell) {
	years, under := make([]string, len(cells)), map[string][]table.Cell{}
	for i, cell := range cells {
		if monthOf(cell) > 0 {
			years[i] = yearOver(above, cell)
			under[years[i]] = append(under[years[i]], cell)
		}
	}
	for _, months := range under {
		if !inOneYear(months) {
			return
		}
	}
	for i := range cells {
		cells[i].Text += years[i]
	}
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
