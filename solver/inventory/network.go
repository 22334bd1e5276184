package inventory

import "time"

// Sourcing says how an item gets to its place.
type Sourcing int

// The ways.
const (
	// Bought items come from a supplier.
	Bought Sourcing = iota
	// Transferred items come from the same item at the location that SuppliedFrom names.
	Transferred
	// Made items are made of their components. Their lead time is the time to make them.
	Made
	// A Kit is put together when it is sold. It has no stock, and its demand is its components'.
	Kit
)

// String returns the way as the result names it.
func (s Sourcing) String() string {
	if s < Bought || s > Kit {
		return "unknown"
	}
	return [...]string{"bought", "transfer", "made", "kit"}[s]
}

// Site holds what all the items at one location share. Its Name is matched with an item's Location as keys are.
type Site struct {
	Name string
	// OrderDays are the days on which goods are sent to it. They hold for transferred items alone.
	OrderDays OrderDays
	// WorkingDays are the days on which it is open.
	WorkingDays WorkingDays
	Place       Place
}

// Component is one line of a bill of materials. It counts only where the parent is made or is a kit.
// Lines for the same parent, part and location add up.
type Component struct {
	// Parent and Part are the codes of items. The part is taken at the parent's location, or else at the only one that it has.
	Parent, Part string
	// Location is empty for a line that holds everywhere. One with a location overrules such a line for the same part.
	Location string
	// Quantity is for one parent, in the part's own unit. Scrap is the share that is added to it.
	Quantity, Scrap float64
	Place           Place
}

// MaxLevels is how many steps may lie between what a customer buys and what a supplier sells.
const MaxLevels = 30

// Issues says whether the sales of a part take in what was issued to make its parents.
type Issues int

// The answers.
const (
	// GuessIssues compares the parts' sales with what their parents used.
	GuessIssues Issues = iota
	IssuesInSales
	IssuesNotInSales
)

// Transfer is what to send from one location to another today.
type Transfer struct {
	// To is the item at the place that gets the goods, and From the same item at the place that sends them.
	To, From *ItemPlan
	// Wanted is above Quantity if the sender has too little.
	Quantity, Wanted float64
	// Packs is Quantity in packs, unknown for an item with no pack size.
	Packs Number
	// Expected is the day on which the goods arrive.
	Expected time.Time
	// Rebalance marks excess stock that is moved, and not a branch's usual supply.
	Rebalance bool
}

// Route is today's transfers between two locations, by item.
type Route struct {
	From, To string
	Lines    []Transfer
}

// WorkOrder is what to start making today.
type WorkOrder struct {
	Plan     *ItemPlan
	Quantity float64
	// Expected is the day on which it is ready, if it starts today.
	Expected time.Time
	// CanStart is the part of Quantity for which all the parts are there.
	CanStart float64
	Short    []Lack
}

// KitPlan is a kit whose demand was passed on to its parts.
type KitPlan struct {
	*Item
	Problems []Problem
}

// Lack is how much of a part is missing.
type Lack struct {
	Part     Key
	Quantity float64
}

// Driver is one source of an item's demand: a branch, a parent or the item's own customers.
type Driver struct {
	Key
	// Annual is what it takes in the coming year, in the units of the item that it draws on.
	Annual float64
}

// Links is where an item stands in the network. It is zero for an item that is planned alone.
type Links struct {
	// Drivers are the largest first. They are nil unless other items draw on this one.
	Drivers []Driver
	// DrawnToday is what branches and parents want of it today. Today's point takes that in.
	DrawnToday float64
	// DrawnShare is the part of its demand that they make up.
	DrawnShare float64
	// Wanted is what a branch or a made item orders today, and Given the part of it that its sources have the stock for.
	Wanted, Given float64
	// InTransit is on its way here from other locations. MovedIn is the part of it that today's rebalancing has yet to send.
	InTransit, MovedIn float64
	// PlannedOrders holds the units to order, make or send in each period.
	PlannedOrders []float64
}

// Transfers counts today's lines between locations that have something to send.
func (r *Result) Transfers() (count int) {
	for _, route := range r.Routes {
		for _, line := range route.Lines {
			if line.Quantity > 0 {
				count++
			}
		}
	}
	return count
}
