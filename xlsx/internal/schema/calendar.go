package schema

// The columns and parameters of the calendar.
var (
	WorkingDays = &Field{
		Name: "Working days", Lenient: true, Default: "every day",
		Help: "The days of the week on which you or a supplier work, such as Mon-Fri. " +
			"Outside your own, nothing is ordered, received or used.",
	}
	Country = &Field{
		Name: "Country", Lenient: true, Incidental: true, Default: "no holidays",
		Help: "A code such as GB, US or DE-BY. That country's public holidays are not working days.",
	}
	Promised = &Field{
		Name: "Promised", Kind: Date, Lenient: true, Incidental: true,
		Help: "The date that the supplier gave. It shows how often the supplier is on time.",
	}
)

// The columns of Customer orders.
var (
	CustomerQuantity = &Field{
		Name: "Quantity", Term: "Customer quantity", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units that the customer ordered on this line.",
	}
	ShippedPart = &Field{
		Name: "Shipped", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units of this line that have left already. Leave it blank if none have.",
	}
	ShipBy = &Field{
		Name: "Due", Term: "Ship by", Kind: Date,
		Help: "The day on which the goods must leave you. A line that is overdue or has no date is owed now.",
	}
	CustomerOrderNumber = &Field{
		Name: "Order No.", Term: "Customer order number",
		Help: "The number of the sales order. Actions names it if the line will be late.",
	}
	Customer = &Field{
		Name: "Customer", Incidental: true,
		Help: "Who ordered it.",
	}
)

// CustomerOrders is the table of what customers are owed.
var CustomerOrders = declare(Table{
	Name: "Customer orders", Optional: true, MayBeEmpty: true,
	Columns: []*Field{
		Item, Location, CustomerQuantity, ShippedPart, CancelledPart, Outstanding, ShipBy, CustomerOrderNumber, Customer,
		Unit, PurchaseStatus, OrderClosed, OrderCancelled, DocumentType, LineText,
	},
	Required: []*Field{Item, CustomerQuantity},
	StandIns: map[*Field]*Field{CustomerQuantity: Outstanding},
	Look: Look{
		Rows: AnyRows, Party: WithCustomers, Ahead: ShipBy,
		Telling: []*Field{Outstanding, ShippedPart}, Against: []*Field{OnHand},
	},
	Help: "What customers have ordered and you have not yet shipped, one line to a row. It takes the place of Reserved and Backordered.",
})
