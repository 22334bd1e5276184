package input

import (
	"fmt"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
)

// warnOfSlips points to each typed figure that has a digit or two too many, by the look of it.
func (s *demandSheet) warnOfSlips(built *schedule, problems *fault.Scope) {
	warn := func(field *schema.Field, figures []float64, t int, cell layout.Entry) {
		neighbour, wild := standsOut(figures, t)
		if !wild {
			return
		}
		problems.Warn(s.Place(cell.Row, cell.Column), "figure-far-above-neighbours",
			fmt.Sprintf("%s is %.10g for %s, which is %.0f times the figures around it. It was planned for as typed.",
				field.Name, figures[t], s.calendar.Label(built.First+t), figures[t]/neighbour),
			"Check it for a slip, such as a 0 too many. If it is one large order, type the usual figure and list the order on Events.")
	}
	for t, cell := range s.meanCells {
		if cell.Row < 0 {
			continue
		}
		warn(schema.Mean, built.Mean, t, cell)
		if _, wild := standsOut(built.Mean, t); wild { // its deviation may rightly follow it
			continue
		}
		if s.stdDevs.Index >= 0 {
			cell.Column = s.stdDevs.Index
			warn(schema.StdDev, built.StdDev, t, cell)
		} else if own := s.stdDevCells[t]; own.Row >= 0 {
			warn(schema.StdDev, built.StdDev, t, own)
		}
	}
}

// standsOut reports whether a figure is about ten times its neighbours or more, and returns the larger of those.
// One cell may fill several periods, so equal figures count as one. Periods with no demand say nothing, and are passed over.
func standsOut(figures []float64, t int) (neighbour float64, wild bool) {
	// A slip of one digit makes a figure ten times what it was, and it may have been a little below its neighbours.
	// Several periods in a row may be a season, which can rightly be ten times the rest of the year.
	const fewUnits = 20
	times := 8.0
	if t+1 < len(figures) && figures[t+1] == figures[t] || t == 0 && len(figures) > 1 && figures[len(figures)-1] == figures[0] {
		times = 50
	}
	figure := figures[t]
	if !(figure >= fewUnits) || t > 0 && figures[t-1]*times > figure {
		return 0, false
	}
	for _, step := range [...]int{-1, 1} {
		i := t + step
		for step > 0 && i < len(figures) && figures[i] == figure {
			i++
		}
		for i >= 0 && i < len(figures) && !(figures[i] > 0) {
			i += step
		}
		if i >= 0 && i < len(figures) {
			neighbour = max(neighbour, figures[i])
		}
	}
	return neighbour, neighbour > 0 && figure >= times*neighbour
}
