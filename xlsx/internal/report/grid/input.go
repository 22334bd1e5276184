package grid

import (
	"slices"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/xlsx/internal/sheetml"
)

// ForTyping returns the column as one in which a person types. Its cells are tinted, and take only what suits its Look.
func (c Column[R]) ForTyping() Column[R] {
	c.typed = true
	return c
}

// tint gives a column for typing its colour, and room for what is not there yet.
func (h Heading) tint(style *sheetml.Style, width *float64) {
	const forNumber, forWords = 10, 24
	if !h.typed {
		return
	}
	style.Fill, style.Rule, style.Divider = sheetml.Cream, sheetml.Hairline, sheetml.Hairline
	if *width = max(*width, forNumber); !h.Look.isNumber() {
		*width = max(*width, forWords)
	} else if h.Look == AsTyped {
		style.Format = "" // so that a typed 2.5 does not show as 3
	}
}

// validate adds the rules of the columns for typing. A date must not lie before the table's Today.
func (t *Table) validate(sheet *sheetml.Sheet) {
	for i, h := range t.Headings {
		if !h.typed {
			continue
		}
		rule := excelize.NewDataValidation(true)
		rule.SetInput(h.Name, h.Help)
		switch h.Look {
		case AsTyped:
			rule.Type, rule.Operator, rule.Formula1 = "decimal", "greaterThanOrEqual", "0"
			rule.SetError(excelize.DataValidationErrorStyleStop, h.Name, "Type a number, which may be 0.")
		case AsDate:
			rule.Type, rule.Operator, rule.Formula1 = "date", "greaterThan", strconv.Itoa(int(sheetml.Date(t.Today).Number))
			rule.SetError(excelize.DataValidationErrorStyleStop, h.Name, "Type a date after "+t.Today.Format(time.DateOnly)+".")
		default:
		}
		sheet.Validate(sheetml.Area{Top: 2, Left: i, Bottom: t.LastRow(), Right: i}, rule)
	}
}

// A Filter hides the rows that have one of two words in a column, as if a person had set the column's filter so.
type Filter struct {
	Column string
	Hides  [2]string
}

// isFilteredOut reports whether the table's Filter hides a row.
func (t *Table) isFilteredOut(cells []sheetml.Cell) bool {
	return t.Filter != nil && slices.Contains(t.Filter.Hides[:], cells[t.Index(t.Filter.Column)].Text)
}
