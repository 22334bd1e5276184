package itemview

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// A term is one row of the sum that leads from the demand to the order.
type term struct {
	label string
	units func(*plan.ItemPlan) float64
	// why may be nil.
	why func(*plan.ItemPlan) string
	// always keeps the row even if it is 0 for every item.
	always, total bool
}

// addSum shows the chosen item's point, and then its order, as a table that adds up.
func (v *View) addSum() {
	terms := []term{
		{label: "Demand over the usual lead time", always: true, why: v.whyLeadTime,
			units: func(p *plan.ItemPlan) float64 { return p.Parts.LeadTime }},
		{label: "+ Demand while you wait to order again", why: v.whyWait,
			units: func(p *plan.ItemPlan) float64 { return p.Parts.Wait }},
		{label: "+ Against a late supplier", always: true, why: v.whyLate,
			units: func(p *plan.ItemPlan) float64 { return p.Parts.LateSupplier }},
		{label: "+ Against busy " + v.Input.Calendar.Unit.String() + "s", always: true, why: whyBusy,
			units: func(p *plan.ItemPlan) float64 { return p.Parts.BusyTimes }},
		{label: "+ Allowance", why: whyAllowance, units: func(p *plan.ItemPlan) float64 { return p.Parts.Allowance }},
		{label: "+ Firm demand beyond the forecast", units: func(p *plan.ItemPlan) float64 { return p.Parts.Booked }},
		{label: "+ Your own point, beyond ours", units: func(p *plan.ItemPlan) float64 { return p.Parts.Decided }},
		{label: "+ What branches and production will order", why: whyDrawn, units: func(p *plan.ItemPlan) float64 { return p.Parts.Drawn }},
		{label: "+ Cut for its Sell until date", units: func(p *plan.ItemPlan) float64 { return p.Parts.SellUntil }},
		{label: "+ Rounding up", units: func(p *plan.ItemPlan) float64 { return p.Parts.Rounding }},
		{label: "= Reorder point", always: true, total: true, why: whyPoint, units: func(p *plan.ItemPlan) float64 { return p.Points[0] }},
	}
	if slices.ContainsFunc(v.items, func(p *plan.ItemPlan) bool { return p.OnHand.Known }) {
		terms = append(terms,
			term{label: "− Position", always: true, why: whyPosition, units: func(p *plan.ItemPlan) float64 { return p.Stock.Position }},
			term{label: "= Short of the point", always: true, total: true, why: whyShort, units: shortOfPoint},
			term{label: "Order today", always: true, total: true, why: v.whyOrder, units: ordered})
	}
	v.page.Gap()
	for _, t := range terms {
		if t.always || slices.ContainsFunc(v.items, func(p *plan.ItemPlan) bool { return t.units(p) != 0 }) {
			v.addTerm(t)
		}
	}
	v.page.Gap()
}

func (v *View) addTerm(t term) {
	const labelColumns = 3
	style := sheetml.Style{Rule: sheetml.Hairline, Indent: 1, Bold: t.total}
	if t.total {
		style.Fill = sheetml.Mist
	}
	label := sheetml.Span{Cell: sheetml.String(t.label), Columns: labelColumns, Style: style}
	units := sheetml.Span{Cell: v.number(t.units), Columns: 1, Style: style}
	units.Style.Right = true // in the General format, since one item has whole units and the next has decimals
	style.Bold, style.Color = false, sheetml.Muted
	why := sheetml.Span{Style: style}
	if t.why != nil {
		why = v.text(ifOrdered(t.why), "", style)
	}
	why.Columns = sheetml.PageColumns - labelColumns - 1
	v.page.Add(label, units, why)
}

func (v *View) whyLeadTime(p *plan.ItemPlan) string {
	average := 0.0
	for i, scenario := range p.CDF.Scenarios {
		average += scenario.Probability * facts.LeadTimeOf(p, i)
	}
	return words.Sentences("Goods take "+v.takes(p, average)+words.If(len(p.CDF.Scenarios) > 1, " on average")+".",
		words.If(words.Roughly(p.EventShift) != "0", "What is due on certain days counts on those days."))
}

// takes writes one of an item's lead times, in working days if it is counted in those.
func (v *View) takes(p *plan.ItemPlan, periods float64) string {
	last := len(p.WorkingLeadTimes) - 1
	if last < 0 || periods == 0 {
		return v.leadTime(periods)
	}
	number := words.Grouped(periods/facts.LeadTimeOf(p, last)*p.WorkingLeadTimes[last], 1)
	return number + " working day" + words.If(number != "1", "s")
}

func (v *View) whyWait(p *plan.ItemPlan) string {
	closed := p.ClosedTime
	return words.Sentences(words.If(p.ReviewTime > 0, "The next chance to order is "+v.leadTime(p.ReviewTime)+" later."),
		words.If(closed > 0, "Days off and closures add "+v.leadTime(closed)+"."))
}

func (v *View) whyLate(p *plan.ItemPlan) string {
	if len(p.CDF.Scenarios) == 1 {
		return "Its lead time is taken as certain."
	}
	return "Goods may take up to " + v.takes(p, facts.LeadTimeOf(p, len(p.CDF.Scenarios)-1)) + "."
}

func whyBusy(p *plan.ItemPlan) string {
	switch {
	case p.Parts.BusyTimes < 0:
		return "It is below 0, since the target is met with less than the average demand in stock."
	case p.Parts.BusyTimes == 0:
		return ""
	}
	return "Demand may come in above what is expected."
}

func whyAllowance(p *plan.ItemPlan) string {
	part := func(units float64, ifMore, ifLess string) string {
		switch {
		case words.Roughly(units) == "0":
			return ""
		case units > 0:
			return words.Roughly(units) + " more, since " + ifMore + "."
		}
		return words.Roughly(-units) + " less, since " + ifLess + "."
	}
	parts := p.AllowanceParts
	return words.Sentences(
		part(parts.Undershoot, "one day's sales can take stock well past the point", "stock seldom reaches the point just after a chance to order"),
		part(parts.Tuning, "the method ran short too often on your past sales", "the method held more than your past sales needed"),
		words.If(words.Roughly(parts.HeldBack) != "0", "Max safety cover held back a further "+words.Roughly(parts.HeldBack)+"."))
}

func whyPoint(p *plan.ItemPlan) string {
	return fmt.Sprintf("Method: %s, in the %s approach.", p.Method, methods.ApproachOf(p.Method))
}

func whyPosition(p *plan.ItemPlan) string {
	if !p.OnHand.Known {
		return "It has no On hand figure."
	}
	stock := p.Stock
	spoken := stock.OnHand + stock.OnOrder - stock.Position
	return words.Exactly(stock.OnHand) + " on hand" + words.If(stock.OnOrder > 0, ", plus "+words.Exactly(stock.OnOrder)+" on order") +
		words.If(spoken > 1e-6, ", less "+words.Exactly(spoken)+" owed"+words.If(stock.Expiring > 0, " or expiring")) + "."
}

func shortOfPoint(p *plan.ItemPlan) float64 {
	return math.Round((p.Points[0]-p.Stock.Position)*1e6) / 1e6
}

func whyShort(p *plan.ItemPlan) string {
	return words.If(p.OnHand.Known && shortOfPoint(p) < 0, "The position is still above the point.")
}

func ordered(p *plan.ItemPlan) float64 {
	if p.Order == nil {
		return p.Links.Wanted
	}
	return p.Order.Quantity
}

func (v *View) whyOrder(p *plan.ItemPlan) string {
	if p.Order == nil && p.Links.Wanted == 0 {
		return ""
	}
	var size string
	if lots := ordered(p) / p.Lot.Value; p.Lot.Known && lots == math.Round(lots) {
		size = words.Counted(int(lots), "lot") + " of " + words.Exactly(p.Lot.Value) + "."
	} else if p.Lot.Known {
		size = "Its lot is " + words.Exactly(p.Lot.Value) + "."
	}
	if p.Order == nil {
		return words.Sentences(size, words.If(p.Settings.PackSize > 0, "It goes in packs of "+words.Exactly(p.Settings.PackSize)+"."))
	}
	if packs := p.Order.Packs; packs.Known {
		size = words.Sentences(size, fmt.Sprintf("That is %s × a pack of %s.", words.Exactly(packs.Value), words.Exactly(p.Settings.PackSize)))
	}
	return words.Sentences(size, v.orderNote(p))
}

// explainSold sets the item's own sales beside the sum.
func explainSold(p *plan.ItemPlan) string {
	sold := p.Sold
	if !sold.ThirteenWeeks.Known {
		return ""
	}
	return words.Sentences(
		fmt.Sprintf("It sold %s in the last 4 weeks, and %s in the last 13.", words.Exactly(sold.FourWeeks.Value), words.Exactly(sold.ThirteenWeeks.Value)),
		words.If(sold.LargestDay.Value > 0, "The most on one day was "+words.Exactly(sold.LargestDay.Value)+"."),
		words.If(sold.LastYear.Known, "A year ago, the weeks that an order must cover sold "+words.Roughly(sold.LastYear.Value)+"."))
}

func explainCheck(p *plan.ItemPlan) string {
	if p.Order == nil || p.Order.Check.Why == "" {
		return ""
	}
	return "Check: " + p.Order.Check.Why + " A cautious order would be " + words.Exactly(p.Order.Check.Cautious) + "."
}
