package demand

import (
	"cmp"
	"math"
	"slices"

	"example.com/reorder/solver/internal/clock"
)

// Dated is certain demand on one day.
type Dated struct {
	Day      clock.Day
	Quantity float64
}

// WithDated returns the same demand with more on top of it. What lies in the past counts for today.
// The Schedule stays as it is: the solver spreads a period's demand evenly, so only the [Curve] can hold this.
func (d *Demand) WithDated(dated []Dated) *Demand {
	added := make([]booking, len(dated))
	for i, demand := range dated {
		added[i] = booking{day: max(demand.Day, 0), firm: demand.Quantity}
	}
	with := *d
	with.book(added)
	return &with
}

// OnlyDated reports an item that expects nothing but its dated demand.
func (d *Demand) OnlyDated() bool {
	return (len(d.bookings) > 0 || d.drawn != nil) && d.Annual-d.datedAnnual < 1e-9
}

// book adds to the bookings, and to the year's demand. Copies of d keep theirs.
func (d *Demand) book(added []booking) {
	year := d.clock.InDays(clock.Periods(d.clock.PerYear())).Whole()
	all := slices.Concat(d.bookings, added)
	slices.SortStableFunc(all, func(a, b booking) int { return cmp.Compare(a.day, b.day) })
	d.bookings = all[:0]
	var firm, used, annual float64
	for _, b := range all {
		if last := len(d.bookings) - 1; last >= 0 && d.bookings[last].day == b.day {
			d.bookings[last].firm += b.firm
			d.bookings[last].used += b.used
		} else {
			b.firmBefore, b.usedBefore = firm, used
			d.bookings = append(d.bookings, b)
		}
		firm, used = firm+b.firm, used+b.used
		if b.day < year {
			annual = firm - used
		}
	}
	d.Annual, d.datedAnnual = d.Annual-d.datedAnnual+annual, annual
}

// A booking is what dated demand does to one day.
type booking struct {
	day clock.Day
	// firm is the certain demand of the day, and used the part of its forecast that customers' orders have used up.
	firm, used float64
	// firmBefore and usedBefore are the sums over all earlier days.
	firmBefore, usedBefore float64
}

// bookings are in the order of their days.
type bookings []booking

// upTo returns the sums up to a time. A day's certain demand is wanted whole, as soon as the day has begun.
func (bs bookings) upTo(time clock.Days) (firm, used float64) {
	const noise = 1e-6 // windows are converted from periods
	// The projection asks several times for each day, so the search is spelt out.
	end, begun := clock.Day(math.Ceil(float64(time)-noise)), 0
	for left := len(bs); left > 0; {
		half := left / 2
		if bs[begun+half].day < end {
			begun, left = begun+half+1, left-half-1
		} else {
			left = half
		}
	}
	if begun == 0 {
		return 0, 0
	}
	b := &bs[begun-1]
	return b.firmBefore + b.firm, b.usedBefore + b.used*min(float64(time)-float64(b.day), 1)
}

// added returns how much more is wanted up to a time than the forecast alone says.
func (bs bookings) added(time clock.Days) float64 {
	firm, used := bs.upTo(time)
	return firm - used
}
