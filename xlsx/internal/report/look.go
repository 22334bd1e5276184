package report

import (
	"math"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

// look is how a column's values are shown. The cells keep their digits.
type look int

const (
	asText look = iota
	asCode
	asProse
	// asTyped shows as many decimals as the column's exact values have.
	asTyped
	// asSigned is asTyped with a plus on a rise.
	asSigned
	asAmount
	asWhole
	asRatio
	asPercent
	asSignedPercent
	asOrdinal
	asDate
)

func (l look) format(decimals int) string {
	typed := "#,##0"
	if decimals > 0 {
		typed += "." + strings.Repeat("0", decimals)
	}
	return [...]string{
		asCode: sheetml.AsText, asTyped: typed, asSigned: "+" + typed + ";-" + typed + ";0",
		asAmount: "#,##0.00", asWhole: "#,##0", asRatio: "0.000", asPercent: "0.00%", asSignedPercent: "+0.0%;-0.0%;0.0%",
		asOrdinal: "0", asDate: "d mmm yyyy",
	}[l]
}

func (l look) style(decimals int) sheetml.Style {
	return sheetml.Style{Format: l.format(decimals), Right: l >= asTyped, Indent: 1, Top: true, Wrap: l == asProse}
}

// chars is the width that a column's largest number needs, with its sign.
func (l look) chars(largest float64, decimals int) int {
	switch l {
	case asDate:
		return len("28 May 2027")
	case asPercent, asSignedPercent:
		largest, decimals = 100*largest, 3
	case asAmount, asRatio:
		decimals = 3
	}
	digits := int(math.Log10(largest+1)) + 1
	return 1 + digits + (digits-1)/3 + min(decimals, 1) + decimals
}

// decimalsOf is how many decimals show a number in full, or two for one that never ends.
func decimalsOf(x float64) int {
	for decimals := range 7 {
		if scaled := x * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) < 1e-6 {
			return decimals
		}
	}
	return 2
}

func formatOfPeriod(period sheetml.Cell) string {
	if period.Kind == sheetml.Day {
		return asDate.format(0)
	}
	return asOrdinal.format(0)
}

// figure and typed leave an unknown number's cell blank.
func figure(n plan.Number) sheetml.Cell {
	if !n.Known {
		return sheetml.Cell{}
	}
	return sheetml.Number(n.Value)
}

func typed(n plan.Number) sheetml.Cell {
	if !n.Known {
		return sheetml.Cell{}
	}
	return sheetml.Precise(n.Value)
}

// The colours are Okabe and Ito's, which colour-blind readers can tell apart, with a darker blue.
const (
	blue      sheetml.Color = "0B4F8A"
	vermilion sheetml.Color = "D55E00"
	orange    sheetml.Color = "E69F00"
	green     sheetml.Color = "009E73"
	sky       sheetml.Color = "56B4E9"
	pink      sheetml.Color = "CC79A7"
	grey      sheetml.Color = "8C8C8C"
	slate     sheetml.Color = "3F4A54"
	silver    sheetml.Color = "B4BEC8"
)

const thin, thick = 1.5, 2.75

// A methodInfo is how a method is drawn and explained, everywhere.
type methodInfo struct {
	sheetml.Look
	paper, help string
}

var (
	robustLook  = sheetml.Look{Color: blue, Width: thick}
	longestLook = sheetml.Look{Color: vermilion, Width: thin, Dash: sheetml.Dashed}
	averageLook = sheetml.Look{Color: orange, Width: thin, Dash: sheetml.DashDot}
)

var methods = [plan.Methods]methodInfo{
	solver.ShortageRobust:          {robustLook, "s*", "The lowest point that holds up under every lead time, and most strictly under the likely ones."},
	solver.ShortageLongestLeadTime: {longestLook, "Max L", "Meets the service level if the supplier is always at its latest."},
	solver.ShortageAverageLeadTime: {averageLook, "Exp L", "Meets the service level only if the supplier always takes its average time."},
	solver.ShortageAverageRisk:     {sheetml.Look{Color: green, Width: thin}, "Exp α", "Meets the service level on average, and often runs short when the supplier is late."},
	solver.CostRobust:              {robustLook, "s_b*", "The point that stays closest to the cheapest one under every lead time, and closest under the likely ones."},
	solver.CostLongestLeadTime:     {longestLook, "Max L", "The cheapest point if the supplier is always at its latest."},
	solver.CostAverageLeadTime:     {averageLook, "Exp L", "The cheapest point if the supplier always takes its average time."},
	solver.CostLeastAverageCost:    {sheetml.Look{Color: sky, Width: thin}, "the aim of its third method", "The cheapest point on average over the lead times."},
	solver.CostAverageOfOptima:     {sheetml.Look{Color: pink, Width: thin, Dash: sheetml.Dotted}, "the formula of its third method", "The average of each lead time's own cheapest point."},
	solver.CostLeastAverageRegret:  {sheetml.Look{Color: grey, Width: thin, Dash: sheetml.Dashed}, "Exp ε", "The point that is closest to the cheapest on average."},
}

var (
	shortageMethods = []solver.Method{solver.ShortageRobust, solver.ShortageLongestLeadTime, solver.ShortageAverageLeadTime, solver.ShortageAverageRisk}
	costMethods     = []solver.Method{
		solver.CostRobust, solver.CostLongestLeadTime, solver.CostAverageLeadTime,
		solver.CostLeastAverageCost, solver.CostAverageOfOptima, solver.CostLeastAverageRegret,
	}
)

func approachOf(method solver.Method) string {
	if method.UsesCosts() {
		return "cost"
	}
	return "shortage"
}

// The styles of a page's text.
var (
	plain     = sheetml.Style{}
	aside     = sheetml.Style{Color: sheetml.Muted}
	attention = sheetml.Style{Color: sheetml.Alarm, Bold: true}
)
