package inventory

import (
	"cmp"
	"fmt"
	"slices"
)

// Severity says what a [Problem] did to the plan.
type Severity int

// The severities, gravest first.
const (
	// Error kept an item, or the whole workbook, from being planned.
	Error Severity = iota
	// Warning marks numbers that were worked out but may not be what was meant.
	Warning
	// Note tells how something was read.
	Note
)

// String returns Error, Warning or Note.
func (s Severity) String() string {
	switch s {
	case Error:
		return "Error"
	case Warning:
		return "Warning"
	default:
		return "Note"
	}
}

// Place is a cell, such as B7, on a sheet or in a file. Either part may be empty.
type Place struct{ Sheet, Cell string }

// String returns the place as Excel writes it.
func (p Place) String() string {
	if p.Sheet == "" || p.Cell == "" {
		return p.Sheet + p.Cell
	}
	return p.Sheet + "!" + p.Cell
}

// Code names a kind of [Problem], such as "stock-without-location". Wording may
// change from release to release, but a code does not, so scripts can rely on it.
type Code string

// Problem is something that the planner should know, and what to do about it.
// It is also an error, so a function that has to give up can return one.
type Problem struct {
	Severity Severity
	Place
	// Item is empty for a problem that is not one item's alone.
	Item       string
	Cause, Fix string
	// Omitted is above 0 on a line that stands for that many more like those before it.
	Omitted int
	Code    Code
	// Shared marks a line that stands for several items, and OnOrder one whose item is ordered today.
	Shared, OnOrder bool
}

// Error returns the same line as String.
func (p Problem) Error() string { return p.String() }

// String returns the problem on one line, without its fix.
func (p Problem) String() string {
	head := p.Severity.String()
	if place := p.Place.String(); place != "" {
		head += " at " + place
	}
	if p.Item != "" {
		head += ", item " + p.Item
	}
	return head + ": " + p.Cause
}

// A Log collects problems and keeps their number readable.
//
// Problems are alike if they have the same severity, sheet and code. For those
// with no code, the fix stands in for it. The log keeps the first few of each
// kind and counts the rest. A problem that several items share becomes one line.
//
// The zero Log is ready for use.
type Log struct {
	kinds   map[ProblemKind]*problemGroup
	ordered []*problemGroup
}

const (
	keptPerKind = 25
	maxKinds    = 200
)

// ProblemKind is equal for problems that are alike.
type ProblemKind struct {
	severity Severity
	sheet    string
	code     Code
	// uncodedFix is set only for a problem with no code.
	uncodedFix string
}

// Kind returns what the problem has in common with those like it.
func (p Problem) Kind() ProblemKind {
	kind := ProblemKind{severity: p.Severity, sheet: p.Sheet, code: p.Code}
	if p.Code == "" {
		kind.uncodedFix = p.Fix
	}
	return kind
}

type problemGroup struct {
	ProblemKind
	fix     string
	kept    []Problem
	items   []int // how many items share each kept problem
	omitted int
}

// Add records a problem.
func (l *Log) Add(p Problem) {
	kind, fix := p.Kind(), p.Fix
	if l.kinds[kind] == nil && len(l.kinds) >= maxKinds {
		kind.code, kind.uncodedFix = "more-problems", ""
		fix = "Mend the problems listed, then run again to see the rest."
	}
	group := l.kinds[kind]
	if group == nil {
		if l.kinds == nil {
			l.kinds = map[ProblemKind]*problemGroup{}
		}
		group = &problemGroup{ProblemKind: kind, fix: fix}
		l.kinds[kind], l.ordered = group, append(l.ordered, group)
	}
	for i := range group.kept {
		if kept := &group.kept[i]; kept.Cell == p.Cell && kept.Cause == p.Cause {
			if kept.Item != p.Item {
				group.items[i]++
			}
			return
		}
	}
	if p.Omitted > 0 || len(group.kept) == keptPerKind {
		group.omitted += max(p.Omitted, 1)
		return
	}
	group.kept, group.items = append(group.kept, p), append(group.items, 1)
}

// Problems returns the problems, gravest first, with like ones together.
func (l *Log) Problems() []Problem {
	var all []Problem
	for _, group := range l.ordered {
		for i, p := range group.kept {
			if group.items[i] > 1 {
				p.Cause += fmt.Sprintf(" This holds for %d items, the first being %s.", group.items[i], p.Item)
				p.Item, p.Shared = "", true
			}
			all = append(all, p)
		}
		if group.omitted > 0 {
			all = append(all, Problem{
				Severity: group.severity, Code: group.code, Place: Place{Sheet: group.sheet},
				Cause: fmt.Sprintf("And %d more like this.", group.omitted), Fix: group.fix, Omitted: group.omitted,
			})
		}
	}
	slices.SortStableFunc(all, func(a, b Problem) int { return cmp.Compare(a.Severity, b.Severity) })
	return all
}

// Count returns how many problems of a severity a list stands for.
func Count(problems []Problem, severity Severity) int {
	count := 0
	for _, p := range problems {
		if p.Severity == severity {
			count += max(p.Omitted, 1)
		}
	}
	return count
}
