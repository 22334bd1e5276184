// Package schema declares every parameter and input column once. The reader,
// the templates' help and validation, and the reference page all follow it.
package schema

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

//go:generate go test -run ReferencePage -update

// Kind is the sort of value that a field takes.
type Kind int

// The kinds.
const (
	// Text is kept as it is typed: a code or a name.
	Text Kind = iota
	Amount
	Whole
	// Share is a percentage, which may be typed as 95, 95% or 0.95.
	Share
	// Duration is a length of time, in the lead time unit unless it names its own.
	Duration
	Date
	// Period is a number from 1, a date or a month's name.
	Period
	Choice
)

// Field is a parameter or a column.
type Field struct {
	Name string
	// Term is the meaning under which package vocab lists the field's other names.
	// It is needed only where two fields have the same Name.
	Term    string
	Kind    Kind
	Range   Range
	Choices []string
	// InUnits marks a count of units, which a header that speaks of money cannot name.
	InUnits bool
	// NamesItem marks a column of items' codes.
	NamesItem bool
	// Incidental marks a column that the plan can do without, and that planners may have for reasons of their own.
	// Two headers for it, or one that is nearly its name, are not worth a problem.
	Incidental bool
	// Lenient marks a column that planners had for their own use before it meant anything to us.
	// What cannot be read in it is ignored with a warning, so that such a workbook still plans.
	Lenient bool
	// Default and Help are for people to read.
	Default, Help string
}

// Meaning returns the key of the field's other names in package vocab.
func (f *Field) Meaning() string { return cmp.Or(f.Term, f.Name) }

// IsNumber reports whether the field's values are numbers, which may have a decimal mark.
func (f *Field) IsNumber() bool {
	return f.Kind == Amount || f.Kind == Whole || f.Kind == Share || f.Kind == Duration
}

// Range bounds a number. An open end is itself not allowed.
type Range struct {
	Low, High         float64
	OpenLow, OpenHigh bool
}

// The limits of a plan. docs/workbook.md states them.
const (
	MaxItems        = 200_000
	MaxPeriods      = 5_000
	MaxItemPeriods  = 20_000_000
	MaxScenarios    = 200
	MaxLeadTimeDays = 3653
	// MaxAmount is above any real quantity or price, and below a barcode typed in the wrong column.
	MaxAmount = 1e12
)

var (
	notNegative = Range{High: MaxAmount}
	positive    = Range{High: MaxAmount, OpenLow: true}
	anySign     = Range{Low: -MaxAmount, High: MaxAmount}
	openShare   = Range{High: 1, OpenLow: true, OpenHigh: true}
)

// Contains reports whether a number is allowed.
func (r Range) Contains(x float64) bool {
	return (x > r.Low || x == r.Low && !r.OpenLow) && (x < r.High || x == r.High && !r.OpenHigh)
}

// Allowed says in words what the field takes.
func (f *Field) Allowed() string {
	switch f.Kind {
	case Text:
		return "text"
	case Date:
		return "a date"
	case Period:
		return "a number from 1, a date or a month's name"
	case Choice:
		last := len(f.Choices) - 1
		return strings.Join(f.Choices[:last], ", ") + " or " + f.Choices[last]
	case Duration:
		return "a length of time from 0 to ten years, such as 14 or 2 weeks"
	case Whole:
		return "a whole number" + f.bounds()
	case Share:
		return "a percentage" + f.bounds()
	default:
		return "a number" + f.bounds()
	}
}

func (f *Field) bounds() string {
	show := func(x float64) string {
		if f.Kind == Share {
			return strconv.FormatFloat(100*x, 'f', -1, 64) + "%"
		}
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	switch r := f.Range; {
	case r == anySign:
		return ""
	case r == positive:
		return " above 0"
	case r == notNegative:
		return " of 0 or more"
	case r.OpenHigh:
		return fmt.Sprintf(" above %s and below %s", show(r.Low), show(r.High))
	case r.OpenLow:
		return fmt.Sprintf(" above %s, up to %s", show(r.Low), show(r.High))
	default:
		return fmt.Sprintf(" from %s to %s", show(r.Low), show(r.High))
	}
}

func names(list string) []string { return strings.Split(list, ", ") }
