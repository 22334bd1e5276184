// Package words writes numbers for the sentences of problems and actions.
package words

import (
	"math"
	"strconv"
	"strings"
)

// Figure writes a number for a sentence: with commas, and with decimals only where it is small.
func Figure(x float64) string {
	if math.Abs(x) < 100 {
		return strconv.FormatFloat(math.Round(x*100)/100, 'f', -1, 64)
	}
	digits := strconv.FormatFloat(math.Abs(x), 'f', 0, 64)
	var text strings.Builder
	if x < 0 {
		text.WriteByte('-')
	}
	for i := range len(digits) {
		if i > 0 && (len(digits)-i)%3 == 0 {
			text.WriteByte(',')
		}
		text.WriteByte(digits[i])
	}
	return text.String()
}

// Counted writes a count with its noun, such as "1 day" or "3 days".
func Counted(count float64, noun string) string {
	text := Figure(count)
	if text == "1" {
		return "1 " + noun
	}
	return text + " " + noun + "s"
}

// Units writes a quantity, such as "1 unit" or "1,200 units".
func Units(quantity float64) string { return Counted(quantity, "unit") }

// Price writes a price or a rate, which keeps four significant digits however small it is.
func Price(x float64) string {
	if x == 0 || math.Abs(x) >= 100 {
		return Figure(x)
	}
	scale := math.Pow10(3 - int(math.Floor(math.Log10(math.Abs(x)))))
	return strconv.FormatFloat(math.Round(x*scale)/scale, 'f', -1, 64)
}
