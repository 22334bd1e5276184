package table

import (
	"strings"
	"unicode"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/vocab"
)

// timeUnits gives each meaning of the vocabulary's time units its length.
var timeUnits = []struct {
	words  vocab.List
	unit   plan.Unit
	factor float64
}{
	{vocab.ListOf("time unit", "day"), plan.Day, 1},
	{vocab.ListOf("time unit", "working day"), plan.Day, inventory.DaysPerWorkingDay},
	{vocab.ListOf("time unit", "week"), plan.Week, 1},
	{vocab.ListOf("time unit", "month"), plan.Month, 1},
	{vocab.ListOf("time unit", "quarter"), plan.Quarter, 1},
	{vocab.ListOf("time unit", "year"), plan.Month, 12},
	{vocab.ListOf("time unit", "period"), plan.Period, 1},
}

// TimeUnit reads a word such as "weeks" or "in weeks" as so many of a unit.
func TimeUnit(word string) (unit plan.Unit, factor float64, ok bool) {
	name := strings.TrimPrefix(vocab.Plain(word), "in")
	for _, known := range timeUnits {
		if known.words[name] {
			return known.unit, known.factor, true
		}
	}
	return 0, 0, false
}

// IsWorkingDays reports whether a word names that unit.
func IsWorkingDays(word string) bool {
	_, factor, _ := TimeUnit(word)
	return factor == inventory.DaysPerWorkingDay
}

// splitUnit parts "2 weeks" into its number and its unit. Text with no unit of time stays whole.
func splitUnit(text string) (number, unit string) {
	end := len(strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsDigit(r) }))
	if end < len(text) && !strings.Contains(text[end:], "-") {
		if _, _, ok := TimeUnit(text[end:]); ok {
			return text[:end], strings.TrimFunc(text[end:], unicode.IsSpace)
		}
	}
	return text, ""
}

// ReadDuration reads a length of time, and returns the unit that the cell names, or "".
func (r Numbers) ReadDuration(cell Cell) (length float64, unit string, err error) {
	if cell.Kind == Text || cell.Kind == Shown {
		var number string
		number, unit = splitUnit(cell.Text)
		if _, _, err := (Numbers{mark: Point}).Read(TextCell(number)); cell.Kind == Text && err != nil {
			return 0, "", fault("not-a-duration",
				cell.Quoted()+" is not one length of time.",
				"Type one, such as 14 or 2 weeks. A lead time that varies goes on Scenarios, with a row for each length.")
		}
		if unit != "" {
			cell.Text = number
		}
	}
	length, percent, err := r.Read(cell)
	if percent {
		err = fault("percent-for-duration",
			cell.Quoted()+" is a percentage where a length of time is needed.",
			"Type a number, or a number and its unit, such as 2 weeks.")
	}
	return length, unit, err
}
