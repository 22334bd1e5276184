// Package demand settles what each item is expected to sell: the schedule that was typed, or a forecast
// from its sales, and then the events ahead. [Curve] is that demand by the day.
package demand

import (
	"gonum.org/v1/gonum/floats"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Demand is what one item is planned for.
type Demand struct {
	Schedule     solver.Schedule
	Distribution solver.Distribution
	// Current is the index of the current period in Schedule, and Horizon how many periods to report.
	Current, Horizon int
	// Annual is R, the demand of the coming year.
	Annual float64
	// Source says where the schedule came from, in a planner's words.
	Source string
	// Forecast is set for an item that is planned from its sales, or whose demand events change.
	Forecast inventory.Forecast
	// UsualSales and BackTest are set for an item that is planned from its sales.
	// UsualSales follows Sales.Quantity, without returns and one-offs. It is NaN where the item could not be sold.
	UsualSales []float64
	BackTest   inventory.BackTest
	// Support is the evidence behind the level of such an item. PeakMoved says that
	// its latest sales were taken for its yearly peak, on other dates than before.
	Support   forecast.Support
	PeakMoved bool

	clock *clock.Clock
	// opening is nil unless we are closed on some day ahead.
	opening *clock.Opening
	// timing has the periods of Schedule in which demand is uneven from day to day, and oneOffs their certain demand.
	timing  map[int]periodTiming
	oneOffs map[int]float64
	// bookings hold the demand that falls on known days, which adds datedAnnual to Annual.
	bookings    bookings
	datedAnnual float64
	// drawn is nil unless branches or made items order from this one.
	drawn drawn
	// history is set for an item that is planned from its sales.
	history *history
	// spikes lists the periods of the calendar whose sales the forecast cut down by its own guess.
	spikes []int
}

// Start returns the time in Schedule at which the windows begin of the period so many ahead.
// The current period's begin on the planning date.
func (d *Demand) Start(ahead int) float64 {
	if d.opening != nil {
		return float64(d.Current) + d.opening.TimeOf(d.clock.FirstDay(ahead))
	}
	if ahead == 0 {
		return float64(d.Current) + d.clock.Elapsed
	}
	return float64(d.Current + ahead)
}

// Certain returns the part of a period's mean that is known beforehand. The period is an index into Schedule.
func (d *Demand) Certain(period int) float64 { return d.oneOffs[period] }

// A Case is what this stage is given of one item.
type Case struct {
	*catalog.Item
	Supply *supply.Supply
}

// Learnt is what [Learn] found.
type Learnt struct {
	// Items is indexed by ID.
	Items []*Demand
	// HeldOut is how many periods the back-test held out.
	HeldOut int
	// Past makes the forecasts of earlier dates.
	Past *Past
}

type learner struct {
	*clock.Clock
	run      *work.Run
	in       *inventory.Input
	closures closureFinder
	fits     *Fits
	// fitter holds today's models.
	fitter *forecast.Range
}

// memory is what one goroutine reuses from item to item.
type memory struct {
	days  []comingDay
	curve Curve
}

// A draft is an item whose Demand is still being worked on.
type draft struct {
	*Case
	*Demand
	// These are set once the planner has been told what a closure does to typed demand.
	toldKept, toldDropped bool
}

// Learn gives each item the schedule that was typed for it, or else a forecast from its sales.
// It then takes in the events that lie ahead, and scores the forecasts on held-out sales.
func Learn(run *work.Run, clk *clock.Clock, in *inventory.Input, items []*Case, fits *Fits) Learnt {
	r := &learner{Clock: clk, run: run, in: in, fits: fits, fitter: newRange(run, clk.PerYear())}
	r.warnOfStandstill(items)
	events := r.matchEvents(items)
	likes := r.findLikes(items)
	histories := r.readHistories(items, events, likes)
	r.closures = newClosureFinder(clk, histories)
	models := r.fitToday(histories)

	byID := work.Each(run, 0.02, items, func(_ *work.NoMemory, item *Case) (*draft, error) {
		switch id := item.ID(); {
		case item.Typed() != nil:
			return r.typedDemand(item)
		case item.Sales != nil || likes[id] != nil:
			return r.forecastDemand(item, histories[id], models[id], likes[id] != nil)
		}
		return nil, inventory.Problem{
			Code: "no-demand", Place: item.Place,
			Cause: "The item has no demand and no sales.", Fix: "Give it rows on Demand or on Sales.",
		}
	})
	var drafts []*draft
	for _, item := range work.Live(run, items) {
		drafts = append(drafts, byID[item.ID()])
	}
	r.borrowFromLikes(drafts, likes)
	demands := work.Each(run, 0.01, drafts, func(memory *memory, item *draft) (_ *Demand, err error) {
		item.scale(1 + item.DemandChange)
		if item.Annual, err = item.Schedule.AnnualDemand(item.Current); err == nil {
			r.applyComingEvents(&memory.days, item, r.withoutRepeats(item, events[item.ID()]), models[item.ID()])
			r.bookCustomerOrders(&memory.curve, item)
		}
		return item.Demand, err
	})
	learnt := Learnt{Items: demands, HeldOut: r.heldOutPeriods(), Past: &Past{closures: r.closures, fits: fits}}
	r.backTest(learnt.Past, work.Live(run, drafts), learnt.HeldOut)
	return learnt
}

// scale multiplies the usual demand ahead. What is known for certain, such as a customer's order, is added later.
func (d *draft) scale(factor float64) {
	if factor == 1 {
		return
	}
	for _, figures := range []*[]float64{&d.Schedule.Mean, &d.Schedule.StdDev, &d.Forecast.Mean, &d.Forecast.StdDev} {
		if *figures != nil {
			*figures = floats.ScaleTo(make([]float64, len(*figures)), factor, *figures)
		}
	}
}
