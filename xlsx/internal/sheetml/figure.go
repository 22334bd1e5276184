package sheetml

import (
	"math"
	"strconv"
)

var powersOfTen = [...]float64{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11}

// appendFigure appends a number below a million as strconv's format G does with figureDigits.
// It takes a third of strconv's time, which was a fifth of writing a large result.
func appendFigure(to []byte, x float64) []byte {
	const least, most = 1e7, 1e8 // of a whole number with figureDigits
	size, decimals := math.Abs(x), 2
	for decimals < len(powersOfTen)-1 && size*powersOfTen[decimals] < least {
		decimals++
	}
	scaled := size * powersOfTen[decimals]
	whole := uint32(scaled + 0.5)
	// strconv takes the numbers that need an exponent or a ninth digit, or that are too near a half to round here.
	if scaled < least || whole >= most || math.Abs(scaled-float64(whole)) > 0.4999 {
		return strconv.AppendFloat(to, x, 'G', figureDigits, 64)
	}
	digits := [...]byte{'0', '0', '0', '0', 11: 0}
	high, low := whole/1e4, whole%1e4
	for i := 7; i >= 4; i-- {
		digits[i], digits[i+4] = '0'+byte(high%10), '0'+byte(low%10)
		high, low = high/10, low/10
	}
	point, end := len(digits)-decimals, len(digits)
	for end > point && digits[end-1] == '0' {
		end--
	}
	if x < 0 {
		to = append(to, '-')
	}
	to = append(to, digits[min(point-1, len(digits)-figureDigits):point]...)
	if end > point {
		to = append(append(to, '.'), digits[point:end]...)
	}
	return to
}

// appendWhole is strconv.AppendInt, and quicker for the small numbers that fill most cells.
func appendWhole(to []byte, n int64) []byte {
	switch {
	case n < 0 || n >= 1000:
		return strconv.AppendInt(to, n, 10)
	case n >= 100:
		return append(to, '0'+byte(n/100), '0'+byte(n/10%10), '0'+byte(n%10))
	case n >= 10:
		return append(to, '0'+byte(n/10), '0'+byte(n%10))
	}
	return append(to, '0'+byte(n))
}
