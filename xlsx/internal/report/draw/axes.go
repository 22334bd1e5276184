package draw

import (
	"math"
	"slices"

	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// mostLabels is about how many labels fit along a chart.
const mostLabels = 8

// TimeAxis spans the periods from first to last.
func TimeAxis(first, last sheetml.Cell) sheetml.Axis {
	end := max(last.Number, first.Number+1)
	if first.Kind != sheetml.Day {
		start := first.Number - 1
		step := stepFor(end-start, 1, 2, 5, 10, 25, 50, 100, 250, 500, 1000)
		return sheetml.Axis{Title: "Period", Format: "0", Min: start, Max: end, Step: step}
	}
	// On a scatter chart dates are plain numbers, so a month has no step of its own. These steps
	// are a little too long, never too short, so that no month's label comes twice.
	step := stepFor(end-first.Number, 1, 2, 7, 14, 31, 62, 92, 184, 366, 731, 1827, 3653, 36525)
	axis := sheetml.Axis{Title: "Period starting", Format: "mmm yyyy", Min: first.Number, Max: end, Step: step}
	// A tick on the 21st of a month must not be read as that month's start.
	if step <= 31 {
		axis.Format = "d mmm"
	}
	return axis
}

// stepFor returns the first of the rising steps that gives a span no more than mostLabels, or else the last.
func stepFor(span float64, steps ...float64) float64 {
	for _, step := range steps {
		if step*mostLabels >= span {
			return step
		}
	}
	return steps[len(steps)-1]
}

// UnitsAxis is for quantities of one item.
func UnitsAxis(title string) sheetml.Axis {
	return sheetml.Axis{Title: title + " (units)", Format: `[<10]General;#,##0`}
}

// RateAxis is for shares. It hides any label above 100%, since an axis that scales itself may go that far.
func RateAxis(title string) sheetml.Axis {
	return sheetml.Axis{Title: title, Format: `[>1.001]"";0.0%`, FromZero: true}
}

// ServiceAxis runs from just below the lowest service to 100%.
func ServiceAxis(title string, lowest float64) sheetml.Axis {
	step := stepFor(1-lowest, 0.01, 0.02, 0.05, 0.1, 0.2)
	steps := math.Floor((1-lowest)/step+1e-9) + 1
	return sheetml.Axis{Title: title, Format: "0%", Min: max(math.Round(100*(1-steps*step))/100, 0), Max: 1, Step: step}
}

// ZetaAxis spans all values of the paper's ζ.
var ZetaAxis = sheetml.Axis{Title: "Zeta (caution, from 0 to 1)", Format: "0.00", Max: 1, Step: 0.25}

// StockAxis is for totals of stock. It starts at 0 unless one is negative.
func StockAxis(title string, stocks []float64) sheetml.Axis {
	axis := sheetml.Axis{Title: title, Format: "0.0", FromZero: slices.Min(stocks) >= 0}
	if slices.ContainsFunc(stocks, func(x float64) bool { return math.Abs(x) >= 100 }) {
		axis.Format = grid.AsWhole.Format(0)
	}
	return axis
}
