package schema

import "slices"

// The columns and parameters that link items to each other.
var (
	SuppliedFrom = &Field{
		Name: "Supplied from", Lenient: true,
		Help: "The location that sends goods to this one. Leave it blank for a place that buys from suppliers. " +
			"On Items it overrules Locations, and none there means that the item is bought.",
	}
	Supply = &Field{
		Name: "Supply", Kind: Choice, Lenient: true,
		Choices: names("bought, made, kit"),
		Help: "For a parent on Components. A kit is put together when it is sold, and has no stock. " +
			"A made item is kept in stock, and its Lead time is the time to make it. Blank means kit.",
	}
	TransferFrom = &Field{
		Name: "From", Term: "Transfer from", Incidental: true,
		Help: "For a transfer, the location that the goods have left. Leave it blank for a purchase.",
	}
	Parent = &Field{
		Name: "Parent", NamesItem: true,
		Help: "The code of the product or assembly. A blank cell means the same as above.",
	}
	Component = &Field{
		Name: "Component", NamesItem: true,
		Help: "The code of one of its parts, which may have parts of its own.",
	}
	QuantityPer = &Field{
		Name: "Quantity", Term: "Quantity per", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "How much of the part one parent takes.",
	}
	ParentQuantity = &Field{
		Name: "Parent quantity", Kind: Amount, Range: notNegative,
		Help: "For a recipe that makes several parents at once, how many that is. Blank means one.",
	}
	Scrap = &Field{
		Name: "Scrap", Kind: Share, Range: Range{High: 10},
		Help: "The share that is added for waste: 2 at 10% take 2.2.",
	}

	Rebalance = &Field{
		Name: "Rebalance", Kind: Choice,
		Choices: names("yes, no"),
		Default: "yes",
		Help:    "Yes moves a branch's excess stock to where it is needed, before more is bought.",
	}
	SalesIncludeIssues = &Field{
		Name: "Sales include issues", Kind: Choice,
		Choices: names("yes, no"),
		Default: "told from the sales",
		Help:    "Yes if the Sales of a part take in what was issued to make its parents. That is then not counted twice.",
	}
)

// NetworkParameters hold for a plan with Locations or Components.
var NetworkParameters = []*Field{Rebalance, SalesIncludeIssues}

// The tables that link items to each other.
var (
	Locations = declare(Table{
		Name: "Locations", Optional: true,
		Columns:  slices.Concat([]*Field{Location, SuppliedFrom, LeadTime, LeadTimeUnit, OrderDays, WorkingDays, Country}, ItemParameters),
		Required: []*Field{Location},
		Look:     Look{Rows: OneRow, Telling: []*Field{SuppliedFrom}, Against: []*Field{Item}},
		Help:     "Which warehouse supplies each branch, and how long that takes. Add any item parameter as a column.",
	})
	Components = declare(Table{
		Name: "Components", Optional: true,
		Columns:  []*Field{Parent, Component, QuantityPer, Scrap, Unit, Location, ParentQuantity},
		Required: []*Field{Parent, Component, QuantityPer},
		Look:     Look{Rows: AnyRows, Telling: []*Field{Component, Parent}},
		Help:     "The parts of each kit or made item, one to a row. A matrix works too, with parts down and products across.",
	})
)
