package table

import (
	"strings"
	"unicode"
)

// Name reduces a header to what identifies it: its letters and digits in lower
// case. What stands in brackets, or a closing percent sign, is its unit.
func Name(header string) (name, unit string) {
	var letters strings.Builder
	depth, opened := 0, 0
	for i, r := range header {
		switch {
		case r == '(' || r == '[':
			if depth++; depth == 1 {
				opened = i + 1
			}
		case (r == ')' || r == ']') && depth > 0:
			if depth--; depth == 0 {
				unit = strings.ToLower(strings.TrimSpace(header[opened:i]))
			}
		case depth > 0:
		case r == '%':
			unit = "%"
		case r == '#':
			letters.WriteString("no")
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			letters.WriteRune(unicode.ToLower(r))
		}
	}
	return letters.String(), unit
}

// NearMiss reports whether one Name looks like a slip for another: one letter
// off, or two in a long name, with two letters swapped counting as one.
func NearMiss(typed, known string) bool {
	a, b := []rune(typed), []rune(known)
	allowed := 1
	if len(b) >= 9 {
		allowed = 2
	}
	return len(b) >= 4 && withinEdits(a, b, allowed)
}

func withinEdits(a, b []rune, edits int) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 || edits == 0 {
		return max(len(a), len(b)) <= edits
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return withinEdits(a[1:], b[1:], edits-1) || withinEdits(a[1:], b, edits-1) || withinEdits(a, b[1:], edits-1) ||
		swapped && withinEdits(a[2:], b[2:], edits-1)
}

// totalOf reads labels such as "Grand total", "A-100 Total" and "Total for A-100", and returns what they sum, if they say.
func totalOf(text string) (subject string, isLabel bool) {
	// Every key passes here, so most must leave early.
	if len(text) < 3 || len(text) > 200 || !mayBeTotal(text) {
		return "", false
	}
	switch name, _ := Name(text); name {
	case "total", "totals", "grandtotal", "subtotal", "subtotals", "sum", "summe", "gesamt", "gesamtergebnis", "totaal", "totale":
		return "", true
	}
	text = strings.TrimRight(text, ": ")
	for _, prefix := range [...]string{"total for ", "total: ", "total ", "subtotal "} {
		if len(text) > len(prefix) && strings.EqualFold(text[:len(prefix)], prefix) {
			return text[len(prefix):], true
		}
	}
	for _, suffix := range [...]string{" total", " subtotal"} {
		if start := len(text) - len(suffix); start > 0 && strings.EqualFold(text[start:], suffix) {
			return text[:start], true
		}
	}
	return "", false
}

func mayBeTotal(text string) bool {
	for i := range len(text) - 2 {
		switch [3]byte{text[i] | 0x20, text[i+1] | 0x20, text[i+2] | 0x20} {
		case [3]byte{'t', 'o', 't'}, [3]byte{'s', 'u', 'm'}, [3]byte{'g', 'e', 's'}:
			return true
		}
	}
	return false
}

func isTotal(text string) bool {
	_, isLabel := totalOf(text)
	return isLabel
}

// IsSummary reports a header over a column that sums or averages the others.
func IsSummary(header string) bool {
	switch name, _ := Name(header); name {
	case "average", "avg", "mean", "ytd", "year", "annual", "fullyear", "q1", "q2", "q3", "q4", "h1", "h2":
		return true
	}
	return isTotal(header)
}

// isProse tells a remark from a code or a name.
func isProse(text string) bool {
	spaces := strings.Count(text, " ")
	if spaces == 0 {
		return strings.HasSuffix(text, ":") || strings.EqualFold(text, "notes") || strings.EqualFold(text, "note")
	}
	return spaces >= 2 && strings.ContainsFunc(text, unicode.IsLower) || strings.Contains(text, ":") || strings.ContainsAny(text[:1], "*#(")
}
