package points

import (
	"math"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/inventory"
)

// partsOf takes today's rounded point apart. The method Average lead time is the hinge: its point
// guards against busy times alone, so what the item's own method adds to it is for a late supplier.
func (p *Points) partsOf(item *Case, curve *demand.Curve) inventory.PointParts {
	if item.Discontinued {
		return inventory.PointParts{}
	}
	onTime := p.Today.Shortage.AverageLeadTime
	if item.Target.Method.UsesCosts() {
		onTime = p.Today.Cost.AverageLeadTime
	}
	expected := curve.Over(clock.Periods(supply.Average(item.Target.Model.Scenarios)))
	placed, takes := item.Supply.Calendar.NextOrderDay(0), item.Supply.Average
	if item.Supply.Opening != nil || item.Supply.Calendar.Pace() < 1 {
		takes, _ = item.Supply.AverageFrom(0)
	}
	leadTime := min(curve.Over(item.Supply.Span(placed, takes)), expected)
	// The methods' points lack the shift of events to their own days, which the curve has.
	guarded := onTime + p.EventShift
	own := p.Today.Recommended + p.EventShift

	// Each running sum is rounded, so that the parts add up as they are shown.
	scale := math.Pow10(item.Settings.Decimals)
	if p.Rounded[0]*scale < 100 {
		scale *= 10
	}
	sum := 0.0
	upTo := func(total float64) float64 {
		part := policy.Tidy(math.Round(total*scale)/scale - sum)
		sum += part
		return part
	}
	var parts inventory.PointParts
	parts.LeadTime = upTo(leadTime)
	parts.Wait = upTo(expected)
	parts.BusyTimes = upTo(guarded)
	parts.LateSupplier = upTo(own)
	parts.Allowance = upTo(p.Recommended[0] - p.Booked)
	parts.Booked = upTo(p.Recommended[0])
	parts.Rounding = upTo(p.Rounded[0])
	return parts
}

// keepToEnding lowers each point to what can still be sold, and to 0 once an order would come too late.
// An ERP that orders by the points then keeps to the Sell until date too.
func (p *Points) keepToEnding(clk *clock.Clock, item *Case, curve *demand.Curve) {
	p.Ended = item.Discontinued
	if item.SellUntil.IsZero() {
		return
	}
	basis, today := target.Case{Item: item.Item, Supply: item.Supply, Demand: item.Demand}, p.Rounded[0]
	for period := range p.Rounded {
		ending, _ := basis.EndingFrom(clk, curve, clk.FirstDay(period))
		p.Rounded[period] = min(p.Rounded[period], item.Settings.RoundUp(ending.Sellable))
		if ending.TooLate {
			p.Rounded[period], p.Ended = 0, p.Ended || period == 0
		}
	}
	p.Parts.SellUntil = policy.Tidy(p.Rounded[0] - today)
}
