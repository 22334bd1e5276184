package schema

// The columns of Prices.
var (
	FromQuantity = &Field{
		Name: "From quantity", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The least order that gets this price. Leave it blank for any quantity.",
	}
	Price = &Field{
		Name: "Price", Kind: Amount, Range: notNegative,
		Help: "What the supplier asks for every unit of such an order, in its own currency.",
	}
	ValidFrom = &Field{Name: "Valid from", Kind: Date, Help: "The first day of this price. Leave it blank if it holds already."}
	ValidTo   = &Field{Name: "Valid to", Kind: Date, Help: "The last day of this price. Leave it blank if it has no end."}
	PricePer  = &Field{
		Name: "Per", Term: "Price per", Kind: Amount, Range: positive,
		Help: "How many units the price is for, such as 100. Blank means one.",
	}
	ProductTemplate = &Field{
		Name: "Product template", Incidental: true, NamesItem: true,
		Help: "In Odoo's list, the item of a row that names no variant.",
	}
	Discount = &Field{
		Name: "Discount", Kind: Share, Range: Range{High: 1, OpenHigh: true},
		Help: "What comes off the price, such as 5%.",
	}
)

// The columns of Items that say how much of a container an item takes.
var (
	Volume = &Field{
		Name: "Volume", Kind: Amount, Range: notNegative, Lenient: true, Incidental: true,
		Help: "The volume of one unit, in the same measure as Container volume.",
	}
	Weight = &Field{
		Name: "Weight", Kind: Amount, Range: notNegative, Lenient: true, Incidental: true,
		Help: "The weight of one unit, in the same measure as Container weight.",
	}
)

// The columns of Suppliers that shape a purchase order.
var (
	Currency = &Field{
		Name: "Currency", Incidental: true,
		Help: "The currency of the supplier's prices and minimum, such as USD. Leave it blank for your own.",
	}
	Rate = &Field{
		Name: "Rate", Kind: Amount, Range: positive,
		Help: "Your money for one of theirs. If one USD costs you 0.80, type 0.80.",
	}
	ContainerVolume = &Field{
		Name: "Container volume", Kind: Amount, Range: notNegative,
		Help: "The volume that one container or truck holds. Orders are then made up to whole ones.",
	}
	ContainerWeight = &Field{
		Name: "Container weight", Kind: Amount, Range: notNegative,
		Help: "The weight that one container or truck may carry.",
	}
	Address = &Field{Name: "Address", Incidental: true, Help: "The supplier's address, for the head of its order."}
	Email   = &Field{Name: "Email", Incidental: true, Help: "Where to send the order. It stands below the address."}
)

// The parameters of purchase orders.
var (
	Company         = &Field{Name: "Company", Help: "Your firm's name, for the head of each order."}
	DeliveryAddress = &Field{Name: "Delivery address", Help: "Where the goods should go, for the head of each order."}
	OwnCurrency     = &Field{
		Name: "Currency", Term: "Own currency",
		Help: "Your own currency, such as EUR. A supplier with that Currency needs no Rate.",
	}
	SpendLimit = &Field{
		Name: "Spend limit", Kind: Amount, Range: notNegative, Default: "no limit",
		Help: "The most to order in one week. Open orders that were placed this week count against it.",
	}
)

// PurchaseParameters hold for all purchase orders.
var PurchaseParameters = []*Field{Company, DeliveryAddress, OwnCurrency, SpendLimit}

// Prices is the suppliers' price list.
var Prices = declare(Table{
	Name: "Prices", Optional: true,
	Columns:  []*Field{Item, Supplier, FromQuantity, Price, ValidFrom, ValidTo, Unit, PricePer, Discount, Currency, ProductTemplate},
	Required: []*Field{Item, Price},
	Look: Look{
		Rows: AnyRows, Party: WithSuppliers,
		Telling: []*Field{FromQuantity, ValidFrom, ValidTo}, Against: []*Field{OnHand, Available, Ordered},
	},
	Help: "What your suppliers charge. Give an item one row for each price break.",
})
