package catalog

import (
	"slices"

	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// ClassNames are those of the classes that items get by annual value, highest first.
var ClassNames = [...]string{"A", "B", "C"}

// Classes says which of the [ClassNames] each item has earned.
type Classes struct {
	// Of holds an index into ClassNames for each item that could be planned.
	Of map[work.ID]int
	// ByValue is false if no item has a unit cost, so that units stood in for value.
	ByValue bool
}

func (item *Item) awaitsClass() bool { return item.ByClass != nil && item.Class == "" }

// NeedsClasses reports whether any item's parameters depend on a class that it has yet to be given.
func (c *Catalog) NeedsClasses() bool { return slices.ContainsFunc(c.Items, (*Item).awaitsClass) }

// WithClasses returns the catalog in which such items have the parameters of their class.
func (c *Catalog) WithClasses(run *work.Run, classes Classes) *Catalog {
	classed := *c
	classed.Items = slices.Clone(c.Items)
	for id, item := range c.Items {
		class, planned := classes.Of[item.id]
		if !planned || !item.awaitsClass() {
			continue
		}
		own := *item
		edited := own.edit()
		edited.Class, edited.Settings = ClassNames[class], item.ByClass[class]
		classed.Items[id] = &own
		if classes.ByValue && !item.UnitCost.Known && !item.Discontinued {
			run.Report(item, inventory.Problem{
				Severity: inventory.Warning, Code: "class-without-cost", Place: inventory.Place{Sheet: item.Place.Sheet},
				Cause: "The item has no Unit cost and so no annual value. It was planned with the parameters of class C.",
				Fix:   "Give it a Unit cost or a Class.",
			})
		}
	}
	return &classed
}
