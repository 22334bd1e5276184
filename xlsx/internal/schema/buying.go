package schema

// The columns of Items that say where an item is in its life, and which items it is like.
var (
	ItemStatus = &Field{
		Name: "Status", Term: "Item status", Kind: Choice, Lenient: true,
		Choices: names("active, discontinued"),
		Help:    "A discontinued item is never ordered. It needs no demand and no lead time.",
	}
	Discontinued = &Field{
		Name: "Discontinued", Kind: Choice, Lenient: true,
		Choices: names("yes, no"),
		Help:    "Yes means the same as the Status discontinued.",
	}
	Active = &Field{
		Name: "Active", Kind: Choice, Lenient: true, Incidental: true,
		Choices: names("yes, no"),
		Help:    "No means the same as the Status discontinued.",
	}
	ReplacedBy = &Field{
		Name: "Replaced by", NamesItem: true, Lenient: true,
		Help: "The code of the item that you now buy in place of this one. " +
			"This item is never ordered, and its sales, stock and open orders count for the new one.",
	}
	SellUntil = &Field{
		Name: "Sell until", Kind: Date,
		Help: "The last day on which the item is sold, as for Christmas goods. " +
			"Nothing is ordered that would arrive after it, and nothing for demand after it.",
	}
	Like = &Field{
		Name: "Like", NamesItem: true, Lenient: true,
		Help: "For a new item, the code of an item that sells much as it will. " +
			"It borrows that item's level and season until it has enough sales of its own.",
	}
	Group = &Field{
		Name: "Group", Lenient: true,
		Help: "A name for items that share a season, such as Garden.",
	}
	Class = &Field{
		Name: "Class", Lenient: true,
		Help: "The name of a class, whose parameters stand on Classes. " +
			"An item with no Class is given A, B or C by its annual value.",
	}
	TargetFillRate = &Field{
		Name: "Target fill rate", Kind: Share, Range: openShare, Lenient: true,
		Help: "The same as Fill rate. Where Items has both columns, as a result does, only this one is read.",
	}
)

// The columns of Open orders.
var (
	OrderedQuantity = &Field{
		Name: "Quantity", Term: "Ordered quantity", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units that you ordered on this line.",
	}
	DeliveredPart = &Field{
		Name: "Received", Term: "Received quantity", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units of this line that have come already. Leave it blank if none have.",
	}
	CancelledPart = &Field{
		Name: "Quantity cancelled", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units of this line that will never come.",
	}
	Outstanding = &Field{
		Name: "Outstanding", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units that are still to come. Where an export has this, it is used in place of Quantity and Received.",
	}
	Due = &Field{
		Name: "Due", Kind: Date,
		Help: "The day on which you expect the goods. A line with no date still counts as on order.",
	}
	OrderNumber = &Field{
		Name: "Order No.",
		Help: "Your number for the order. The result names it when an order needs chasing.",
	}
	PurchaseStatus = &Field{
		Name: "Status", Term: "Purchase status", Kind: Choice,
		Choices: names("open, draft, complete, cancelled"),
		Help:    "Complete and cancelled lines do not count. Your own drafts do, so that you are not told to order them again.",
	}
	OrderClosed = &Field{
		Name: "Closed", Term: "Order closed", Kind: Choice,
		Choices: names("yes, no"),
		Help:    "Yes means that nothing more will come on this line.",
	}
	OrderCancelled = &Field{
		Name: "Cancelled", Term: "Order cancelled", Kind: Choice,
		Choices: names("yes, no"),
		Help:    "Yes means that the line was cancelled or deleted.",
	}
)

// The columns of Suppliers.
var (
	OrderDays = &Field{
		Name: "Order days",
		Help: "The days on which you order from this supplier: weekdays such as Tue or Mon, Thu, " +
			"or days of the month such as 1, 15 or first Fri. Leave it blank for any day.",
	}
	MinOrderValue = &Field{
		Name: "Min order value", Kind: Amount, Range: notNegative,
		Help: "The least that one order must be worth. A smaller order is topped up with the items that are due soonest.",
	}
)

// The columns of Events.
var (
	EventFrom = &Field{
		Name: "From", Term: "Event from", Kind: Date,
		Help: "The event's first day.",
	}
	EventTo = &Field{
		Name: "To", Term: "Event to", Kind: Date,
		Help: "The event's last day. Leave it blank for an event of one day.",
	}
	// EventKind has its choices in the order of plan.EventKind.
	EventKind = &Field{
		Name: "Kind", Kind: Choice,
		Choices: names("promotion, one-off, forecast, out of stock, closed"),
		Help: "A promotion lifts sales, and a one-off is a single large order. A forecast sets the demand of those days. " +
			"Out of stock marks past days with nothing to sell. Closed is for you or, with a Supplier, for that supplier. The Supplier * closes them all.",
	}
	EventQuantity = &Field{
		Name: "Quantity", Term: "Event quantity", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "For a one-off or a forecast: the units over all of its days together.",
	}
	EventChange = &Field{
		Name: "Change", Kind: Share, Range: Range{Low: -1, High: 100},
		Help: "For a coming promotion: how much more you expect to sell, such as 50%. " +
			"Leave it blank to use the lift of past promotions.",
	}
	EventNote = &Field{
		Name: "Note", Incidental: true,
		Help: "Your own words about the event.",
	}
)

// UnusedSheetNote stands beside the header of a template's Open orders. Without it,
// a header with no lines below it means that nothing is on order.
//
// Saved templates hold this very text, so the reader must always know it.
const UnusedSheetNote = "Optional. While this sheet has no lines, On order on Items or Stock is used."
