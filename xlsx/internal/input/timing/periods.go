package timing

import (
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A Calendar numbers the periods that the tables name.
type Calendar struct {
	plan.Calendar
	// numbered is set if the tables count their periods from 1, and do not date them.
	numbered bool
	// Guessed is set if the length of a period was taken from the dates of the sales.
	Guessed bool
}

// indexOf returns the calendar's index of a period. A month's name stands for its next turn.
func (c Calendar) indexOf(period layout.Period) (int, error) {
	named := unitOf(period.Grain)
	switch {
	case period.Grain == table.Ordinal && period.Number > schema.MaxPeriods:
		return 0, fault.OverLimit(schema.MaxPeriods, "periods")
	case period.Grain == table.Ordinal && c.Dated() && !c.numbered:
		return 0, fault.New("periods-mixed",
			fmt.Sprintf("The period is the number %d, where the others are dates.", period.Number),
			"Write all periods the same way.")
	case period.Grain == table.Ordinal:
		return int(period.Number) - 1, nil
	case !c.Dated():
		return 0, fault.New("periods-mixed",
			"The period is a date or a month, where the others are numbers.",
			"Write all periods the same way, or set First period starts.")
	case named > c.Unit || period.Grain == table.MonthName && c.Unit != plan.Month:
		return 0, fault.New("period-too-long",
			fmt.Sprintf("The cell names a %s, but the plan is by %s.", named, c.Unit),
			"Change Period, or write the periods to match it.")
	case period.Grain == table.MonthName:
		monthsAhead := (int(period.Number) - int(c.AsOf.Month()) + 12) % 12
		return c.Current() + monthsAhead, nil
	case period.Grain == table.ISOWeek:
		thursday := period.Day() + 3 // the plan's weeks may start on another day than Monday
		return c.Index(thursday.Date()), nil
	}
	return c.Index(period.Day().Date()), nil
}

// A PeriodCache spares the calendar's arithmetic for the few periods that many rows share.
type PeriodCache struct {
	Calendar Calendar
	known    map[int64]int
}

// NewPeriodCache returns an empty cache for a calendar.
func NewPeriodCache(c Calendar) PeriodCache { return PeriodCache{c, map[int64]int{}} }

// IndexAt returns the calendar's index of a timeline's period.
func (c PeriodCache) IndexAt(timeline *layout.Timeline, at int) (int, error) {
	period := timeline.Periods[at]
	if index, known := c.known[period.Key()]; known {
		return index, nil
	}
	if period.Grain == 0 {
		return 0, timeline.Fault(at)
	}
	index, err := c.Calendar.indexOf(period)
	if err == nil {
		c.known[period.Key()] = index
	}
	return index, err
}
