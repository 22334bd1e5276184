package grid

import (
	"math"
	"strings"

	"example.com/reorder/xlsx/internal/sheetml"
)

// Look is how a column's values are shown. It shows no more digits than a person
// can use, while the cells and the CSV files keep theirs.
type Look int

// The looks.
const (
	AsText Look = iota
	// AsCode stays text when someone types in it, so that 007 keeps its zeros.
	AsCode
	// AsProse wraps.
	AsProse
	// AsTyped shows as many decimals as the column's exact values have. From here on, all looks are for numbers.
	AsTyped
	// AsSigned is asTyped with a plus on a rise.
	AsSigned
	// AsUnits is asTyped for quantities that may be computed, so it stops at two decimals.
	AsUnits
	// AsStock shows whole units unless the whole column is small, and is red below 0.
	AsStock
	// AsAmount shows a computed amount to about three digits: 1,235 or 12.3 or 0.12.
	AsAmount
	// AsEffect shows what is added or taken away, and nothing for 0.
	AsEffect
	// AsMoney shows cents, as an invoice does.
	AsMoney
	// AsPrice shows cents, and up to two more digits for a screw that costs less than one.
	AsPrice
	AsWhole
	AsRatio
	// AsPercent has one decimal, which tells a fill rate of 99.2% from one of 98.7%.
	AsPercent
	// AsTypedPercent has up to two, for a target as the planner typed it.
	AsTypedPercent
	// AsChance is a whole percentage that never shows a small chance as none.
	AsChance
	AsSignedPercent
	AsOrdinal
	AsDate
	// AsDay is a date with its weekday, for the dates that a buyer acts on.
	AsDay
)

func (l Look) isNumber() bool { return l >= AsTyped }

// hasFixedWidth reports the looks whose cells need no measuring, which saves time on a long sheet.
func (l Look) hasFixedWidth() bool {
	return l == AsPercent || l == AsChance || l == AsOrdinal || l == AsDate || l == AsDay
}

// Format returns Excel's number format. Only the looks of exact values use decimals.
func (l Look) Format(decimals int) string {
	switch l {
	case AsCode:
		return sheetml.AsText
	case AsTyped:
		return "#,##0" + decimalPlaces(decimals)
	case AsSigned:
		digits := AsTyped.Format(decimals)
		return "+" + digits + ";-" + digits + ";0"
	case AsAmount:
		// An underscore leaves the room of the next character, which keeps the units' places in line.
		return "[>=100]#,##0_._0_0;[>=10]0.0_0;#,##0.00"
	case AsEffect:
		return `+#,##0.0;-#,##0.0;""`
	case AsUnits:
		return AsTyped.Format(min(decimals, 2))
	case AsStock:
		digits := AsTyped.Format(decimals)
		return digits + ";[Red]-" + digits
	case AsPrice:
		return AsTyped.Format(min(max(decimals, 2), 4))
	case AsMoney:
		return "#,##0.00"
	case AsWhole:
		return "#,##0"
	case AsRatio:
		return "0.00"
	case AsPercent:
		return "0.0%"
	case AsTypedPercent:
		return "0" + decimalPlaces(min(decimals-2, 2)) + "%"
	case AsChance:
		return `[=0]0%;[<0.005]"under 1%";0%`
	case AsSignedPercent:
		return "+0%;-0%;0%"
	case AsOrdinal:
		return "0"
	case AsDate:
		return "d mmm yyyy"
	case AsDay:
		return "ddd d mmm yyyy"
	}
	return ""
}

func decimalPlaces(decimals int) string {
	if decimals <= 0 {
		return ""
	}
	return "." + strings.Repeat("0", decimals)
}

func (l Look) style(decimals int) sheetml.Style {
	return sheetml.Style{Format: l.Format(decimals), Right: l.isNumber(), Indent: 1, Top: true}
}

// chars is the width that a column's largest number needs, with its sign.
func (l Look) chars(largest float64, decimals int) int {
	switch l {
	case AsDate:
		return len("28 May 2027")
	case AsDay:
		return len("Wed 28 May 2027")
	case AsChance:
		return len("under 1%")
	case AsPercent:
		return len("100.0%")
	case AsOrdinal:
		return len("1048576")
	case AsTypedPercent, AsSignedPercent:
		largest, decimals = 100*largest, 3
	case AsAmount, AsMoney, AsRatio, AsEffect:
		decimals = 2
	case AsPrice:
		decimals = min(max(decimals, 2), 4)
	case AsUnits:
		decimals = min(decimals, 2)
	case AsWhole:
		decimals = 0
	}
	digits := int(math.Log10(largest+1)) + 1
	commas, sign, point := (digits-1)/3, 1, min(decimals, 1)
	return sign + digits + commas + point + decimals
}

// stockDecimals gives a column's largest figure at least three digits.
func stockDecimals(largest float64) int {
	switch {
	case largest >= 100:
		return 0
	case largest >= 10:
		return 1
	}
	return 2
}

// decimalsOf is how many decimals show a number in full, or two for one that never ends.
func decimalsOf(x float64) int {
	if x == math.Trunc(x) {
		return 0
	}
	for decimals := range 7 {
		if scaled := x * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) < 1e-6 {
			return decimals
		}
	}
	return 2
}
