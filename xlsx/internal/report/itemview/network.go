package itemview

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
)

// addDrivers says which branches or products make an item's demand, in a plan where any do.
func (v *View) addDrivers() {
	if slices.ContainsFunc(v.items, func(p *inventory.ItemPlan) bool { return p.Links.Drivers != nil }) {
		v.say(explainDrivers, grid.Plain)
	}
}

// addSmoothNote says why the methods' points differ from the reorder point of an item that others order from.
func (v *View) addSmoothNote() {
	isDrawnOn := func(p *inventory.ItemPlan) bool { return p.Links.DrawnShare > 0 }
	if slices.ContainsFunc(v.items, isDrawnOn) {
		v.say(func(p *inventory.ItemPlan) string {
			return words.If(isDrawnOn(p), "These take demand as even. The reorder point covers the same time, but follows the planned orders of branches and production.")
		}, grid.Aside)
	}
}

func explainDrivers(p *inventory.ItemPlan) string {
	const most = 6
	var total, named float64
	for _, d := range p.Links.Drivers {
		total += d.Annual
	}
	var parts []string
	for _, d := range words.First(p.Links.Drivers, most) {
		name := d.Item
		switch {
		case d.Annual == 0:
			continue
		case d.Key == p.Key:
			name = "its own customers"
		case d.Item == p.Key.Item:
			name = d.Location
		}
		named += d.Annual
		parts = append(parts, fmt.Sprintf("%s for %s (%s)", words.Roughly(d.Annual), words.Shortened(name, 40), words.Percent(d.Annual/total)))
	}
	if more := len(p.Links.Drivers) - most; more > 0 && total > named {
		parts = append(parts, fmt.Sprintf("%s for %s", words.Roughly(total-named), words.Counted(more, "other")))
	}
	return words.If(parts != nil, "In the coming year it takes "+words.Listed(parts)+".")
}

// explainSupply ends the first sentence for an item that is made or sent.
func explainSupply(p *inventory.ItemPlan) string {
	links := &p.Links
	switch {
	case links.Wanted == 0 && links.MovedIn > 0:
		return ", with " + words.Exactly(links.MovedIn) + " that another location has to spare."
	case links.Wanted == 0:
		return ", so it needs nothing today."
	case p.Sourcing == inventory.Made:
		return ", so start " + words.Exactly(links.Wanted) + " today." +
			words.If(links.Given < links.Wanted, " The parts reach for "+words.Exactly(links.Given)+".")
	case links.Given < links.Wanted:
		return fmt.Sprintf(", so it wants %s. %s can send %s today.", words.Exactly(links.Wanted), p.SuppliedFrom, words.Exactly(links.Given))
	}
	return fmt.Sprintf(", so send %s from %s today.", words.Exactly(links.Given), p.SuppliedFrom)
}

func whyDrawn(p *inventory.ItemPlan) string {
	if p.Links.DrawnShare == 0 && p.Parts.Drawn == 0 {
		return ""
	}
	return words.Sentences(
		words.If(p.Parts.Drawn < 0, "Their stock and their lots put off a part of the usual demand."),
		words.If(p.Parts.Drawn > 0, "They will order more than their usual demand in that time."),
		words.If(p.Links.DrawnToday > 0, "They want "+words.Roughly(p.Links.DrawnToday)+" today."))
}
