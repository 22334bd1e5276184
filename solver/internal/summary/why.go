package summary

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// basisOf returns what today's point rests on.
func (r *assembler) basisOf(item *Case) inventory.PointBasis {
	parts := &item.Points.Parts
	return inventory.PointBasis{
		Known: true, Demand: parts.LeadTime + parts.Wait + parts.Booked + parts.Drawn,
		Days:         float64(r.InDays(clock.Periods(supply.Average(item.Target.Model.Scenarios)))),
		LateSupplier: parts.LateSupplier, BusyTimes: parts.BusyTimes, Allowance: parts.Allowance,
		Imposed: parts.SellUntil + parts.Decided,
	}
}

// booksOf adds what the plan made of an item to what the data say.
func (r *assembler) booksOf(item *Case) inventory.ItemBooks {
	const year, lately = 365, 28
	books := r.Balance.Items[item.ID()]
	books.Daily = max(item.Demand.Annual/year, item.Points.Today.Mean/float64(r.InDays(1)), books.SoldLately/lately)
	books.Lot = item.Proposal.Lot.Value
	if item.Order != nil {
		books.Order = item.Order.Quantity
	} else if order := item.Proposal.Order; order != nil && item.Sourcing != inventory.Bought {
		books.Order = order.Quantity
	}
	return books
}

// whyMoved names the parts of a point that have moved most, each with its units.
func whyMoved(before inventory.PointBasis, p *inventory.ItemPlan, units float64) string {
	now := p.Basis
	switch {
	case p.Discontinued:
		return "The item is discontinued."
	case !before.Known:
		return ""
	}
	type part struct {
		units        float64
		raised, fell string
	}
	// What the earlier pace would have added over the further days is put down to those days.
	forDays := 0.0
	if before.Days > 0 {
		forDays = before.Demand * (now.Days/before.Days - 1)
	} else if now.Days > 0 {
		forDays = now.Demand - before.Demand
	}
	var days string
	if forDays != 0 {
		days = fmt.Sprintf("it must cover %s in place of %s", words.Counted(math.Round(10*now.Days)/10, "day"), words.Figure(math.Round(10*before.Days)/10))
	}
	imposed := "a decision or a Sell until date"
	parts := [...]part{
		{now.Demand - before.Demand - forDays, "more demand is expected", "less demand is expected"},
		{forDays, days, days},
		{now.LateSupplier - before.LateSupplier, "more against a late supplier", "less against a late supplier"},
		{now.BusyTimes - before.BusyTimes, "more against busy times", "less against busy times"},
		{now.Allowance - before.Allowance, "a larger allowance", "a smaller allowance"},
		{now.Imposed - before.Imposed, imposed, imposed},
	}
	slices.SortStableFunc(parts[:], func(a, b part) int { return cmp.Compare(math.Abs(b.units), math.Abs(a.units)) })
	const most, leastShare = 3, 0.15
	scale := math.Pow10(p.Settings.Decimals)
	var reasons []string
	for _, part := range parts[:most] {
		size := math.Round(math.Abs(part.units)*scale) / scale
		switch {
		case size == 0 || size < leastShare*math.Abs(units):
		case part.units > 0:
			reasons = append(reasons, part.raised+" (+"+words.Figure(size)+")")
		default:
			reasons = append(reasons, part.fell+" (-"+words.Figure(size)+")")
		}
	}
	if reasons == nil {
		return "A small move that rounds the other way."
	}
	text := strings.Join(reasons, "; ")
	return strings.ToUpper(text[:1]) + text[1:] + "."
}
