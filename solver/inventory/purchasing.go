package inventory

import "time"

// Supplier holds the terms of one supplier. Its Name is matched with an
// item's Supplier as keys are: see [Key.Folded].
type Supplier struct {
	Name      string
	OrderDays OrderDays
	// WorkingDays are the days on which it delivers, and those that a lead time in working days counts.
	WorkingDays WorkingDays
	// MinOrderValue is the least that one day's order must be worth, in the supplier's Currency. It is 0 for none.
	MinOrderValue float64
	Place         Place

	// Currency is empty for our own. Rate is our money for one of theirs.
	Currency string
	Rate     Number
	// ContainerVolume and ContainerWeight are what one container holds, or 0.
	ContainerVolume, ContainerWeight float64
	Address, Email                   string
}

// Minimum returns MinOrderValue in our money. With no Currency or no Rate, it is taken to be that already.
func (s *Supplier) Minimum() float64 {
	if s.Currency == "" {
		return s.MinOrderValue
	}
	return s.MinOrderValue * s.Rate.Or(1)
}

// OrderDays are the days on which a supplier takes orders. They take the place
// of its items' review time. The zero value means any day.
type OrderDays struct {
	// Weekdays is indexed by [time.Weekday].
	Weekdays [7]bool
	// MonthDays is indexed by the day of the month, from 1. A day that a month lacks falls on its last.
	MonthDays [32]bool
	// InMonth holds the first to the fourth such weekday of each month, and then the last.
	InMonth [LastInMonth + 1][7]bool
}

// LastInMonth is the index in [OrderDays.InMonth] of a month's last Monday, Tuesday and so on.
const LastInMonth = 4

// OpenOrder is one line of a purchase order that has not fully arrived.
type OpenOrder struct {
	// Key is that of one of the Input's items.
	Key
	// Quantity is what is still to come.
	Quantity float64
	// Due and Ordered are the zero time if they are not known.
	Due, Ordered     time.Time
	Number, Supplier string
	Place            Place
	// From is empty for a purchase. For a transfer it is the location that the goods have left.
	From string
	// Received is the part of the line that has come.
	Received float64
}

// Batch is stock on hand that can be sold up to and on the day that it Expires.
type Batch struct {
	// Key is that of one of the Input's items.
	Key
	Quantity float64
	Expires  time.Time
	Place    Place
}

// Stock is where an item stands on the planning date, in units.
type Stock struct {
	// Position is OnHand less Expiring, plus OnOrder, less what is backordered or reserved.
	Position float64
	// OnHand takes in the stock of the items that this one replaces.
	OnHand float64
	// Expiring is the part of OnHand that will expire before it can sell.
	Expiring float64
	// OnOrder is due soon enough to count towards the position, and DueLater is the rest.
	OnOrder, DueLater float64
}

// Free returns what can be sold to new customers today. It is below 0 if more is owed than there is.
func (s *Stock) Free(item *Item) float64 {
	return s.OnHand - s.Expiring - item.Backordered - item.Reserved
}

// SupplierOrder sums today's orders from one supplier. Items with no supplier share one with no name.
type SupplierOrder struct {
	Supplier string
	// Lines are in the order of [Result.Orders].
	Lines []*ItemPlan
	// Value sums the lines, of which UncostedLines have no unit cost.
	Value         float64
	UncostedLines int
	MinOrderValue Number
	// NextOrderDay is the first day after the planning date on which the supplier takes orders.
	NextOrderDay time.Time
	// Note is empty, or says in a sentence what became of the minimum or why there is no order today.
	Note string

	// Terms are the supplier's, with the Currency and the Rate that were used.
	Terms Supplier
	// Orders holds the Lines as they are sent: in one order, or in one for each [Input.OrderLocation].
	Orders []PurchaseOrder
	// Deferred marks a supplier that takes orders today, but whose whole order waits.
	Deferred bool
	// Checked counts the Lines that have a Check.
	Checked CheckTotal
}

// Purchase is the value of the orders that are planned with one supplier in one period.
type Purchase struct {
	Supplier string
	// Period counts from the current one, which is 0.
	Period int
	// Value sums the orders, of which UncostedOrders have no unit cost.
	Value          float64
	UncostedOrders int
	// Containers counts those that the orders take, if the supplier has a container.
	Containers int
}

// ProjectedPeriod is one period of an item's future, if demand and lead times
// are as expected and each day's advice is followed. The current period counts
// from the planning date.
type ProjectedPeriod struct {
	// Demand is all that is asked for. Lost is the part that finds no stock and does not wait.
	Demand, Lost float64
	// Arrivals are the open and the planned orders that come in, and PlannedOrders those that are placed.
	Arrivals, PlannedOrders float64
	// Stock is at the period's end, and below 0 by what is backordered.
	Stock float64
	// StockIfLate is the same, had every delivery taken the longest lead time.
	StockIfLate float64
}

// Action is something that the buyer should do besides ordering.
type Action struct {
	Plan *ItemPlan
	Kind ActionKind
	// OrderNumber is that of the open order in question, if there is one and it has a number.
	OrderNumber string
	// Quantity is that order's for Chase and BringForward, what will be short for
	// RunsOut, and what is too much for the rest. Value is that at unit cost.
	Quantity float64
	Value    Number
	// Date is when the order was due for Chase, when it is due for PutOff, and the
	// day that stock runs out for BringForward and RunsOut. Otherwise it is the zero time.
	Date time.Time
	// Short is how many units will be missing if nothing is done. It is 0 if the action is not about a shortage.
	Short float64
	// Why says it in a sentence or two.
	Why string

	// New marks an action that the last result of an earlier day did not have.
	New bool
	// Supplier and Due are those of the open order that is chased, and RunsOut is the first day without stock.
	Supplier     string
	Due, RunsOut time.Time
}

// ActionKind says what an [Action] asks for.
type ActionKind int

// The kinds.
const (
	// Chase is for an open order that is overdue.
	Chase ActionKind = iota
	// BringForward is for an open order that arrives after stock runs out.
	BringForward
	// RunsOut is for an item that runs out before a new order could arrive, with nothing more on order.
	RunsOut
	// PutOff is for an open order that would arrive into excess.
	PutOff
	// Excess is for stock far beyond the reorder point and the coming demand.
	Excess
	// DeadStock is for stock with no demand ahead.
	DeadStock
	// LateForCustomer is for a customer's line that cannot be shipped in full on its day.
	// Its OrderNumber and Quantity are the line's, and its Date is the day on which it can.
	LateForCustomer
	// Expired is for stock that is past its date.
	Expired
	// WaitingForCash is for a line, or the part of one, that the Spend limit put off. Its Date is when the item is next ordered.
	WaitingForCash
)

// IsChased reports the kinds that ask a supplier to hurry an open order.
func (k ActionKind) IsChased() bool { return k == Chase || k == BringForward }

// String returns the kind as the Actions sheet names it.
func (k ActionKind) String() string {
	if k < Chase || k > WaitingForCash {
		return "unknown"
	}
	return [...]string{"Chase", "Bring forward", "Runs out", "Put off", "Excess", "Dead stock", "Late for customer", "Expired", "Waiting for cash"}[k]
}
