package input

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/reorder/solver/plan"
)

// activity follows all items' sales together, to find the faults of an export
// that no single row shows. Its lists have a place for each period, the latest first.
type activity struct {
	// selling counts the items that sold, and doubled those whose every row was there twice.
	selling, doubled []float64
	// unpaired holds, for one item, the exclusive or of its rows' hashes: equal rows cancel.
	unpaired []uint64
}

func (a *activity) startItem(periods int) {
	a.unpaired = append(a.unpaired[:0], make([]uint64, periods)...)
	for len(a.selling) < periods {
		a.selling, a.doubled = append(a.selling, 0), append(a.doubled, 0)
	}
}

func (a *activity) addRow(age int, date day, quantity float64) {
	const golden = 0x9E3779B97F4A7C15
	hash := (math.Float64bits(quantity)>>20 ^ uint64(date)<<44) * golden
	a.unpaired[age] ^= hash ^ hash>>29
}

func (a *activity) endItem(history *plan.Sales) {
	for age, unpaired := range a.unpaired {
		if history.Quantity[len(history.Quantity)-1-age] > 0 {
			if a.selling[age]++; unpaired == 0 {
				a.doubled[age]++
			}
		}
	}
}

func (s *salesSheet) warnOfActivity() {
	s.warnOfQuietEnd()
	s.warnOfHole()
	s.warnOfDoubledRows()
}

func (s *salesSheet) labelAt(age int) string { return s.calendar.Label(s.end - 1 - age) }

// isTooQuiet judges the periods from one age up to another by those around them.
func (s *salesSheet) isTooQuiet(from, to int, around []float64) bool {
	const fewestMissed, quietShare, fewestDays = 6, 0.1, 7
	due := float64(to-from) * floats.Sum(around) / float64(len(around))
	for _, shift := range [...]int{s.calendar.PerYear, -s.calendar.PerYear} { // a business may close for the season
		if from+shift >= 0 && to+shift <= len(s.selling) && to-from <= s.calendar.PerYear && floats.Sum(s.selling[from+shift:to+shift]) <= due/4 {
			return false
		}
	}
	return due >= fewestMissed && floats.Sum(s.selling[from:to]) <= quietShare*due && s.calendar.Convert(float64(to-from), plan.Period, plan.Day) >= fewestDays
}

const comparedPeriods = 6

// warnOfQuietEnd finds an old export that its dates do not give away: one with a
// stray late row, or a grid whose formulas fill the months to come with 0.
func (s *salesSheet) warnOfQuietEnd() {
	for quiet := min(len(s.selling)-1, s.calendar.PerYear); quiet > 0; quiet-- {
		before := s.selling[quiet:min(quiet+comparedPeriods, len(s.selling))]
		if before[0] >= slices.Max(before)/2 && s.isTooQuiet(0, quiet, before) {
			s.reader.report(plan.Warning, plan.Place{Sheet: s.Name},
				fmt.Sprintf("Hardly any item has a sale after %s, although the table goes on. Where that reads as no demand, reorder points are far too low.", s.labelAt(quiet)),
				"Export the sales again, up to yesterday, or take out the rows and zeros that follow the real figures.")
			return
		}
	}
}

// warnOfHole finds a stretch, longer than a holiday, that the export lacks or that a slip in a year opened.
func (s *salesSheet) warnOfHole() {
	const longestHoliday = 16
	for from := 1; from < len(s.selling); from++ {
		length := slices.IndexFunc(s.selling[from:], func(items float64) bool { return items > 0 })
		if s.form == long && s.selling[from-1] > 0 && s.calendar.Convert(float64(length), plan.Period, plan.Day) > longestHoliday &&
			s.isTooQuiet(from, from+length, s.selling[max(from-comparedPeriods, 0):from]) {
			s.reader.report(plan.Warning, plan.Place{Sheet: s.Name},
				fmt.Sprintf("No item has a sale between %s and %s. That was read as no demand.", s.labelAt(from+length), s.labelAt(from-1)),
				"If the export lacks that time, export it again. If the earlier date is a slip, correct it.")
			return
		}
		from += max(length, 0)
	}
}

func (s *salesSheet) warnOfDoubledRows() {
	const fewestByChance = 4
	oldest, doubled := 0, 0.0
	for age, selling := range s.selling {
		if selling > 0 && s.doubled[age] == selling {
			oldest, doubled = age, doubled+selling
		}
	}
	if doubled >= fewestByChance && s.form == long {
		s.reader.report(plan.Warning, plan.Place{Sheet: s.Name},
			fmt.Sprintf("In some periods, starting with %s, every row is there twice, and both were counted.", s.labelAt(oldest)),
			"If an export was pasted over the end of another, delete the repeated rows.")
	}
}
