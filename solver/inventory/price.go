package inventory

import (
	"math"
	"time"
)

// Price is what a supplier asks for each unit of an item, on a line that reaches FromQuantity.
type Price struct {
	// Item is the item's code. The price holds at all its locations.
	Item string
	// Supplier is empty for a price that holds for whoever supplies the item.
	Supplier     string
	FromQuantity float64
	// Price is for one unit of stock, in the supplier's currency.
	Price float64
	// Currency is empty unless the price list names it.
	Currency string
	// ValidFrom and ValidTo are the first and the last day on which it holds. The zero time sets no bound.
	ValidFrom, ValidTo time.Time
	Place              Place
}

// Company is who places the orders.
type Company struct {
	Name, DeliveryAddress string
	// Currency is the code of our own money. It may be empty.
	Currency string
}

// A PriceBreak is a lower price that a larger order would get.
type PriceBreak struct {
	// Quantity is the least order that gets Price, which is in the supplier's currency.
	Quantity, Price float64
	// Saving is what the lower price takes off that order, and Extra how much more the order would cost
	// than today's. Both are in the supplier's currency.
	Saving, Extra float64
	// YearlySaving is in our money, and below 0 if holding the stock costs more than the price saves.
	// It is unknown without an ordering and a holding cost.
	YearlySaving Number
	// Passes is a limit that the order would break.
	Passes Limit
}

// LineTerms says what the supplier's terms and the Spend limit made of one line.
type LineTerms struct {
	// Number is that of the purchase order that the line is on.
	Number string
	// Price is the price list's for one unit, in Currency. That is empty if none is named.
	Price    Number
	Currency string
	// NextBreak is nil if no larger order has a lower price.
	NextBreak *PriceBreak
	// ForBreak and ForContainer are the parts of the quantity that were added to reach a price break and to fill a container.
	ForBreak, ForContainer float64
	// NextContainer was left for a later container, and WaitsForCash was put off by the Spend limit.
	NextContainer, WaitsForCash float64
}

// Amount returns the line's Quantity at its Price, to the cent, as it stands on the supplier's order.
func (o *Order) Amount() Number {
	return Number{Value: math.Round(100*o.Price.Value*o.Quantity+1e-7) / 100, Known: o.Price.Known}
}

// A PurchaseOrder is one order as its supplier gets it.
type PurchaseOrder struct {
	// Number is the same whenever the same day is planned, until an open order has it.
	Number string
	// Repeat counts the orders of the same day, supplier and place that are among the open orders already.
	Repeat int
	// Location is empty where the supplier gets one order for all locations.
	Location string
	Lines    []*ItemPlan
	// Total sums the lines that have a price, in the supplier's currency. Unpriced counts the others.
	Total    float64
	Unpriced int
	// Load is the order's volume or its weight, whichever fills more, in containers. Containers is how many that takes.
	Load       float64
	Containers int
}

// Containers counts those of all the supplier's orders.
func (o *SupplierOrder) Containers() (count int) {
	for _, order := range o.Orders {
		count += order.Containers
	}
	return count
}

// Full returns how full those containers are on average. It is unknown if there are none.
func (o *SupplierOrder) Full() (share Number) {
	for _, order := range o.Orders {
		if order.Containers > 0 {
			share = Known(min(share.Value+order.Load/float64(o.Containers()), 1))
		}
	}
	return share
}

// Total sums the orders' totals, in the supplier's currency. It is unknown if no line has a price.
func (o *SupplierOrder) Total() (total Number) {
	for _, order := range o.Orders {
		if order.Unpriced < len(order.Lines) {
			total = Known(total.Value + order.Total)
		}
	}
	return total
}

// Spending sets today's orders against the Spend limit.
type Spending struct {
	// Placed is the value of the open orders that were placed this week. Ordered is that of today's.
	Limit, Placed, Ordered float64
	// Waiting is the value of what was put off.
	Waiting float64
}

// SupplierRecord says how a supplier has delivered, and what that costs. A figure with no data behind it is unknown.
type SupplierRecord struct {
	Supplier   string
	Deliveries int
	// Usual is the average lead time of those deliveries, and Slow that of the latest twelfth of them. Both are in periods.
	Usual, Slow Number
	// OnTime is the share that came by the day that was promised.
	OnTime Number
	// Overdue is the value of the OverdueLines of its open orders.
	Overdue      Number
	OverdueLines int
	// StockForLateness is the part of today's points that guards against its uncertain lead time.
	// As with the safety stock in [Totals], it is in money if any item has a unit cost, and else in units.
	StockForLateness Number
}
