// Package catalog turns an Input into the items that are planned. Identity is settled here, once:
// whose an open order is, which item replaces which, which draws on which, and which names mean one supplier.
package catalog

import (
	"cmp"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Catalog is all that is planned.
type Catalog struct {
	// Items is indexed by ID. It follows the Input's items, with those that could not be read.
	Items []*Item
	// Suppliers holds those that any item names, by their folded names.
	Suppliers []*Supplier
	// Levels holds the items that draw on others or are drawn on, from the customer upwards.
	// All that draw on an item are on earlier levels than its own.
	Levels [][]work.ID
}

// Item is one item at one location.
type Item struct {
	// Item is the Input's own, or a changed copy. The Input is never changed.
	*inventory.Item
	// Supplier is never nil. The items that name none share one with no name.
	// For an item that is not bought it stands for the route or the workshop, and has no name either.
	Supplier *Supplier
	// Open and Batches are the item's rows of the Input's OpenOrders and Batches.
	Open    []inventory.OpenOrder
	Batches []inventory.Batch
	// Owed are its rows of the Input's CustomerOrders, by their dates. Those before today are also in Backordered.
	Owed []*inventory.CustomerOrder
	// Replaces holds the codes of the items whose sales and stock this one took over.
	Replaces []string
	Decided
	// Sources are the items that this one draws on, and Users those that draw on it. Both are in the order of their keys.
	Sources, Users []Link
	// Taken is known once demand has been pooled.
	Taken  Taken
	Prices PriceList

	// successor is the item that took over from this one, or nil.
	successor *Item
	id        work.ID
}

// Supplier is one supplier with its terms. Name is spelt as in its terms, or else as by the first item that names it.
type Supplier struct {
	inventory.Supplier
	// Folded is the name in the form in which names are compared.
	Folded string
}

// ID returns the item's place in the catalog.
func (item *Item) ID() work.ID { return item.id }

// Typed returns the schedule that the planner typed. It is nil for an item that is planned from sales.
func (item *Item) Typed() *inventory.Demand { return item.Demand }

// Sizes returns in which quantities the item can be ordered.
func (item *Item) Sizes() policy.Sizes {
	return policy.Sizes{MinOrder: item.Settings.MinOrder, PackSize: item.Settings.PackSize, Decimals: item.Settings.Decimals}
}

// AllowedRate returns α₀: the share of order cycles that may run short or, with a fill rate, of units.
func (item *Item) AllowedRate() float64 {
	if item.Settings.FillRate.Known {
		return 1 - item.Settings.FillRate.Value
	}
	return item.Settings.ShortageRate
}

// Compare orders items by their keys, so that a sum over items does not depend on the order of their rows.
func Compare(a, b *Item) int {
	return cmp.Or(cmp.Compare(a.Key.Item, b.Key.Item), cmp.Compare(a.Location, b.Location), cmp.Compare(a.id, b.id))
}

// edit gives the item its own copy of the Input's, and returns that for changing.
func (item *Item) edit() *inventory.Item {
	own := *item.Item
	item.Item = &own
	return item.Item
}
