package ordering

import (
	"fmt"
	"strings"

	"example.com/reorder/solver/internal/purchase"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// A remark is a sentence on a purchase order. One with a code is also a warning.
type remark struct {
	text string
	code inventory.Code
	fix  string
}

// explain says what the terms did to an order, and warns of what they could not do.
func (r *buyer) explain(order *purchaseOrder) string {
	var sentences []string
	for _, remark := range append(order.containerRemarks(), order.minimumRemark(), order.cashRemark()) {
		if remark.text == "" {
			continue
		}
		if order.location != "" {
			remark.text = "For " + order.location + ": " + remark.text
		}
		sentences = append(sentences, remark.text)
		if remark.code != "" {
			r.run.Log(inventory.Problem{
				Severity: inventory.Warning, Code: remark.code, Place: order.supplier.Place,
				Cause: order.supplier.Name + ": " + remark.text, Fix: remark.fix,
			})
		}
	}
	for _, l := range order.lines {
		if order.HasContainer && isOversize(l.Item) {
			r.run.Report(l, inventory.Problem{
				Severity: inventory.Warning, Code: "larger-than-container", Place: l.Place,
				Cause: "One pack of the item is more than its supplier's container holds, so its Volume and Weight were not used.",
				Fix:   "Give them for one unit, in the same measures as Container volume and Container weight.",
			})
		}
	}
	return strings.Join(sentences, " ")
}

// valueOf returns what a part of each line costs, at the line's price.
func (o *purchaseOrder) valueOf(part func(*purchase.Line) float64) (value float64) {
	for _, l := range o.Lines {
		if units := part(l); units > 0 {
			whole := max(l.Quantity, l.Wanted)
			value += l.Value(whole) * units / whole
		}
	}
	return value
}

// linesWith names the lines that have something on them and meet a condition.
func (o *purchaseOrder) linesWith(meets func(*line) bool) (names []string) {
	for _, l := range o.lines {
		if l.fit != nil && l.fit.Quantity > 0 && meets(l) {
			names = append(names, l.String())
		}
	}
	return names
}

func (o *purchaseOrder) minimumRemark() remark {
	minimum, gap := words.Figure(o.Terms.Minimum), words.Figure(o.Terms.Minimum-o.Value())
	switch added := o.valueOf(func(l *purchase.Line) float64 { return l.ForMinimum }); {
	case o.IsEmpty():
	case o.supplier.MinOrderValue > 0 && o.lacksRate():
		return remark{
			code: "minimum-not-checked", fix: "Give the supplier a Rate.",
			text: "The order may be below the minimum. That was not checked, since its currency has no Rate.",
		}
	case o.Minimum == purchase.Unknown:
		uncosted := o.linesWith(func(l *line) bool { return l.fit.Value(l.fit.Quantity) == 0 })
		return remark{
			code: "minimum-not-checked", fix: "Give a Unit cost to every item of this supplier.",
			text: fmt.Sprintf("The order may be below the minimum of %s. That cannot be told, with no Unit cost on %s.",
				minimum, words.Counted(float64(len(uncosted)), "line")),
		}
	case o.Minimum == purchase.OutOfReach:
		return remark{
			code: "minimum-not-reached",
			text: fmt.Sprintf("The order is %s below the minimum of %s. It was not topped up, "+
				"since that would take excess stock or break the items' limits.", gap, minimum),
			fix: "Ask the supplier to take the smaller order, or let it wait. A longer Excess after allows a larger top-up.",
		}
	case o.Minimum == purchase.Unaffordable:
		return remark{
			code: "minimum-not-reached", fix: "Raise the Spend limit or your own quantities, or let the order wait.",
			text: fmt.Sprintf("Your own lines are %s below the minimum of %s, and the Spend limit allows no top-up.", gap, minimum),
		}
	case added > 0:
		return remark{text: fmt.Sprintf("Goods worth %s were added to reach the minimum.", words.Figure(added))}
	}
	return remark{}
}

func (o *purchaseOrder) containerRemarks() (remarks []remark) {
	if !o.HasContainer {
		return nil
	}
	goods := func(part func(*purchase.Line) float64, what string) {
		units := 0.0
		for _, l := range o.Lines {
			units += part(l)
		}
		if value := o.valueOf(part); value > 0 {
			remarks = append(remarks, remark{text: fmt.Sprintf("Goods worth %s %s.", words.Figure(value), what)})
		} else if units > 0 {
			remarks = append(remarks, remark{text: fmt.Sprintf("Goods of %s %s.", words.Units(units), what)})
		}
	}
	goods(func(l *purchase.Line) float64 { return l.ForContainer }, "were added to fill the container")
	goods(func(l *purchase.Line) float64 { return l.NextContainer }, "can wait for the next container")
	lacking := func(measure string, holds float64, of func(*line) float64) {
		if names := o.linesWith(func(l *line) bool { return of(l) == 0 }); holds > 0 && len(names) > 0 {
			remarks = append(remarks, remark{
				code: "no-" + inventory.Code(strings.ToLower(measure)), fix: fmt.Sprintf("Give these items a %s on Items.", measure),
				text: fmt.Sprintf("The container may be overfull, since it counts no %s for %s.", measure, someOf(names)),
			})
		}
	}
	lacking("Volume", o.supplier.ContainerVolume, func(l *line) float64 { return l.Volume })
	lacking("Weight", o.supplier.ContainerWeight, func(l *line) float64 { return l.Weight })
	if o.Containers() > 0 && o.LastContainer() < purchase.MostlyEmpty {
		why := "To fill it would take excess stock or break the items' limits."
		if o.fitted > o.Value() {
			why = "The Spend limit allows no more."
		}
		remarks = append(remarks, remark{
			code: "container-mostly-empty", fix: "Send it as a part load, or let it wait. A longer Excess after allows more to be added.",
			text: fmt.Sprintf("The last container is only %.0f%% full. %s", 100*o.LastContainer(), why),
		})
	}
	return remarks
}

func (o *purchaseOrder) cashRemark() remark {
	waiting := o.valueOf(func(l *purchase.Line) float64 { return l.WaitsForCash })
	switch {
	case waiting == 0:
		return remark{}
	case o.IsEmpty() && o.Terms.Minimum > 0:
		return remark{text: fmt.Sprintf("The whole order waits for cash, since what is left does not reach the minimum. It needs %s.",
			words.Figure(min(o.Terms.Minimum, o.fitted)))}
	}
	return remark{text: fmt.Sprintf("Goods worth %s wait for cash.", words.Figure(waiting))}
}
