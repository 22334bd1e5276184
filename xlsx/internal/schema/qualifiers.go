package schema

// The columns that say what a row's figures mean: their unit, and whether they count.
// Planners may have such columns for reasons of their own, so each is Incidental.
var (
	Unit = &Field{
		Name: "Unit", Incidental: true,
		Help: "What the row's quantity counts, such as EA or CASE. Cases are turned into " +
			"units by the item's Pack size.",
	}
	LineText = &Field{
		Name: "Description", Term: "Line text", Incidental: true,
		Help: "The item's name. A row with no code goes by it.",
	}
	Cancelled = &Field{
		Name: "Cancelled", Incidental: true,
		Help: "Yes, or the date of the cancellation, leaves the row out.",
	}
	OrderStatus = &Field{
		Name: "Status", Term: "Order status", Incidental: true,
		Help: "A row that is cancelled, voided or a draft is left out.",
	}
	DocumentType = &Field{
		Name: "Document type", Incidental: true,
		Help: "A quote or a blanket order is left out. A return or a credit note is no order, and comes off the sales.",
	}
	SalesOrder = &Field{
		Name: "Order No.", Term: "Sales order", Incidental: true,
		Help: "Lets an order's first line cancel its other lines too.",
	}
	DaysOutOfStock = &Field{
		Name: "Days out of stock", Kind: Amount, Range: Range{High: 366}, Incidental: true,
		Help: "On how many days of the row's period there was nothing to sell.",
	}
	ReceivedQuantity = &Field{
		Name: "Quantity received", Kind: Amount, Range: anySign, Incidental: true,
		Help: "A row with a quantity of 0 or less is no delivery, and is left out.",
	}
	Reserved = &Field{
		Name: "Reserved", Kind: Amount, Range: notNegative, InUnits: true, Incidental: true,
		Help: "Units of On hand that are promised to customers. They come off the stock position.",
	}
	Blocked = &Field{
		Name: "Blocked", Kind: Amount, Range: notNegative, InUnits: true, Incidental: true,
		Help: "Units of On hand that cannot be sold. On Items, yes means that the item is never ordered.",
	}
	Available = &Field{
		Name: "Available", Kind: Amount, Range: anySign, InUnits: true, Incidental: true,
		Help: "On hand less what is reserved. It counts only where On hand or Reserved is missing.",
	}
	StockStatus = &Field{
		Name: "Status", Term: "Stock status", Incidental: true,
		Help: "Stock that is blocked, quarantined, damaged or expired does not count.",
	}
	StockDate = &Field{
		Name: "Date", Term: "Stock date", Kind: Date, Incidental: true,
		Help: "The day of the count. If the table lists the same items day after day, only the latest day counts.",
	}
	Expires = &Field{
		Name: "Expires", Kind: Date, Incidental: true,
		Help: "The last day on which the row's stock can be sold. What will not sell by then does not count.",
	}
)
