package target

import (
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/portfolio"
	"example.com/reorder/solver/internal/work"
)

// Classify gives each item a class by its annual value. If no item has a unit cost, units stand in for value.
func Classify(items []*Case) catalog.Classes {
	classes := catalog.Classes{
		Of:      make(map[work.ID]int, len(items)),
		ByValue: slices.ContainsFunc(items, func(item *Case) bool { return item.UnitCost.Value > 0 }),
	}
	values := make([]float64, len(items))
	for i, item := range items {
		values[i] = item.Demand.Annual
		if classes.ByValue {
			values[i] *= item.UnitCost.Value
		}
	}
	for i, class := range portfolio.Classes(values) {
		classes.Of[items[i].ID()] = class
	}
	return classes
}
