// Package facts answers the questions that more than one sheet asks of a result.
package facts

import (
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

// Facts is a result, with what was found by looking through all its items once.
type Facts struct {
	*plan.Result
	Calendar plan.Calendar
	// EveryRow makes the detail tables list every item, whatever the parameter Detail rows says.
	EveryRow bool
	// These say whether any item has a location, a description, a supplier or the cost approach.
	Located, Described, Supplied, Costed bool
	// Priced says that the plan has Prices, and HasCurrencies that one of today's lines names its currency.
	Priced, HasCurrencies bool
	lacksRate             bool
	// Periods has the date or the number of each reported period, from the current one on.
	Periods []sheetml.Cell
	// Waiting holds the suppliers that take no order today, by their folded names.
	Waiting map[string]*plan.SupplierOrder
}

// Of looks through a result.
func Of(result *plan.Result) *Facts {
	f := &Facts{Result: result, Calendar: result.Input.Calendar}
	horizon := 0
	for i := range f.Items {
		p := &f.Items[i]
		f.Located = f.Located || p.Location != ""
		f.Described = f.Described || p.Description != ""
		f.Supplied = f.Supplied || p.Supplier != ""
		if p.Failure == "" {
			f.Costed = f.Costed || p.NoCosts == ""
			horizon = max(horizon, len(p.Points), len(p.Forecast.Mean))
		}
	}
	f.Located = f.Located || slices.ContainsFunc(f.Changes, func(c plan.Change) bool { return c.Location != "" })
	f.Priced = len(f.Input.Prices) > 0
	f.lacksRate = slices.ContainsFunc(f.Problems, func(p plan.Problem) bool { return p.Code == "no-rate" })
	f.HasCurrencies = slices.ContainsFunc(f.Orders, func(p *plan.ItemPlan) bool { return p.Order.Currency != "" })
	now := f.Calendar.Current()
	for period := range horizon {
		f.Periods = append(f.Periods, f.PeriodCell(now+period))
	}
	f.Waiting = map[string]*plan.SupplierOrder{}
	for i, order := range f.BySupplier {
		if len(order.Lines) == 0 && !order.Deferred && !order.NextOrderDay.IsZero() {
			f.Waiting[FoldedName(order.Supplier)] = &f.BySupplier[i]
		}
	}
	return f
}

// FoldedName returns a supplier's name in the form in which names are compared.
func FoldedName(name string) string { return plan.Key{Item: name}.Folded().Item }

// CountItems counts the planned items that meet a condition.
func (f *Facts) CountItems(meets func(*plan.ItemPlan) bool) (count int) {
	for _, p := range f.Leading {
		if meets(p) {
			count++
		}
	}
	return count
}

// AnyItem reports whether a planned item meets a condition.
func (f *Facts) AnyItem(meets func(*plan.ItemPlan) bool) bool {
	return slices.ContainsFunc(f.Leading, meets)
}
