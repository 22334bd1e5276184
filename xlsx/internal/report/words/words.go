// Package words puts numbers, dates and lists into sentences.
package words

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// Grouped writes a number with commas between the thousands, and no zeros at its end.
func Grouped(x float64, decimals int) string {
	scale := math.Pow10(decimals)
	// A half goes up, as it does in a cell. strconv would round it to even.
	size := math.Round(math.Abs(x)*scale) / scale
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(size, 'f', decimals, 64), ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + "," + whole[at:]
	}
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		whole += "." + fraction
	}
	if x < 0 && whole != "0" {
		return "-" + whole
	}
	return whole
}

// Roughly rounds a computed amount to what a sentence needs.
func Roughly(x float64) string {
	switch size := math.Abs(x); {
	case size >= 10:
		return Grouped(x, 0)
	case size >= 1:
		return Grouped(x, 1)
	}
	return Grouped(x, 2)
}

// Whole rounds to a whole number.
func Whole(x float64) string { return Grouped(x, 0) }

// Exactly keeps up to six decimals.
func Exactly(x float64) string { return Grouped(x, 6) }

// Percent gives a share to one decimal. It never rounds to 0% or to 100%.
func Percent(share float64) string {
	switch {
	case share > 0 && share < 0.0005:
		return "under 0.1%"
	case share < 1 && share > 0.9995:
		return "over 99.9%"
	}
	return Grouped(100*share, 1) + "%"
}

// Counted gives "1 item" or "2 items".
func Counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Whole(float64(count)) + " " + noun
}

// Shortened cuts a text to the given number of characters, with an ellipsis.
func Shortened(text string, most int) string {
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most-1]) + "…"
}

// Sentences joins those that are not empty.
func Sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(sentence string) bool { return sentence == "" }), " ")
}

// Listed joins words as "a, b and c".
func Listed(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " and " + words[last]
}

// IsOrAre returns the verb that agrees with a count.
func IsOrAre(count int) string {
	if count == 1 {
		return "is"
	}
	return "are"
}

// Money gives whole amounts, with cents only below 10.
func Money(x float64) string {
	if x != 0 && math.Abs(x) < 10 {
		return strconv.FormatFloat(x, 'f', 2, 64)
	}
	return Whole(x)
}

// Estimate rounds to three digits.
func Estimate(x float64) string {
	if math.Abs(x) < 1000 {
		return Roughly(x)
	}
	scale := math.Pow10(int(math.Log10(math.Abs(x))) - 2)
	return Whole(math.Round(x/scale) * scale)
}

// ShortDate gives "2 Jan 2006".
func ShortDate(date time.Time) string { return date.Format("2 Jan 2006") }

// Age gives a length of time in hours or, from two days on, in days.
func Age(since time.Duration) string {
	switch hours := int(since.Hours()); {
	case hours < 1:
		return "under an hour"
	case hours < 48:
		return Counted(hours, "hour")
	default:
		return Counted(hours/24, "day")
	}
}

// If returns the text if the condition holds, and else nothing.
func If(condition bool, text string) string {
	if !condition {
		return ""
	}
	return text
}

// First returns the start of a list, up to the given length.
func First[T any](list []T, most int) []T { return list[:min(len(list), most)] }

// Price gives cents, and up to two more digits where the price has them.
func Price(x float64) string {
	whole, fraction, _ := strings.Cut(Grouped(x, 4), ".")
	return whole + "." + fraction + "00"[min(len(fraction), 2):]
}
