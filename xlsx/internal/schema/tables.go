package schema

import "slices"

// Table is one input sheet.
type Table struct {
	Name    string
	Help    string
	Columns []*Field
	// Required are the columns of the long form that must be there.
	Required []*Field
	// Period and Figure are set for a table that may also be wide, with its periods or its items across.
	// They are the two columns that a wide table spreads out.
	Period, Figure *Field
	// Optional marks a name that planners also give to sheets of their own. Such a sheet
	// is passed over with a note if it lacks the required columns.
	Optional bool
	// MayBeEmpty marks a table whose header alone says something, such as that nothing is on order.
	MayBeEmpty bool
	// StandIns holds, for a required column, another that will do if it is missing.
	StandIns map[*Field]*Field
	// Look tells an export of this table from the others.
	Look Look
	// Source is the parameter that names another sheet or a file to read it from.
	Source *Field

	choosers map[*Field]*Field
}

// ColumnParameter returns the parameter, such as Sales Quantity column, that names a column's header.
func (t *Table) ColumnParameter(column *Field) *Field { return t.choosers[column] }

// MayBeWide reports whether the table may have its periods or its items across.
func (t *Table) MayBeWide() bool { return t.Period != nil }

// Forgives reports whether a fault in the column is worth only a warning, and not the plan or an item.
func (t *Table) Forgives(column *Field) bool { return t.Optional || column.Lenient }

func declare(t Table) *Table {
	t.Source = &Field{
		Name: t.Name + " source", Default: "the sheet " + t.Name,
		Help: "To read " + t.Name + " from an export, name its CSV or Excel file, in or below this workbook's folder. " +
			"The name of another sheet works too.",
	}
	t.choosers = map[*Field]*Field{}
	for _, column := range t.Columns {
		t.choosers[column] = &Field{
			Name: t.Name + " " + column.Name + " column",
			Help: "The header of the column to read as " + column.Name + ".",
		}
	}
	return &t
}

// The tables.
var (
	Parameters = declare(Table{
		Name:     "Parameters",
		Columns:  []*Field{Parameter, Value},
		Required: []*Field{Parameter, Value},
		Help:     "The settings of the plan. Any that you leave blank has a default.",
	})
	Items = declare(Table{
		Name: "Items",
		Columns: slices.Concat([]*Field{
			Item, Location, Description, Supplier, UnitCost, LeadTime, LeadTimeUnit,
			OnHand, OnOrder, Backordered, Reserved, Blocked, Available, Expires, CurrentPoint,
			ItemStatus, Discontinued, Active, ReplacedBy, SellUntil, Like, Group, Class, TargetFillRate, Supply, SuppliedFrom,
		}, ItemParameters, []*Field{RuleID, ExternalID, StockUnit, PackUnit, Volume, Weight}),
		Required: []*Field{Item},
		Look: Look{Rows: OneRow, Within: []string{"Stock"}, Against: []*Field{DeliveredPart}, Telling: slices.Concat([]*Field{
			Supplier, LeadTime, UnitCost, CurrentPoint, ItemStatus, Discontinued, Active, Blocked,
		}, ItemParameters)},
		Help: "The items to plan, one to a row. With no rows here, every item on Demand or Sales is planned.",
	})
	Demand = declare(Table{
		Name: "Demand", Period: DemandPeriod, Figure: Mean,
		Columns:  []*Field{Item, Location, DemandPeriod, To, Year, Mean, StdDev, Measure, Unit},
		Required: []*Field{DemandPeriod, Mean},
		Look:     Look{Rows: AnyRows, Ahead: DemandPeriod, Telling: []*Field{StdDev, Mean}},
		Help:     "The demand that you expect in each period. Rows for the item * hold for all items that have none.",
	})
	Scenarios = declare(Table{
		Name:     "Scenarios",
		Columns:  []*Field{Item, Location, Supplier, LeadTime, LeadTimeUnit, Probability},
		Required: []*Field{LeadTime, Probability},
		Look:     Look{Rows: AnyRows, Telling: []*Field{Probability}},
		Help: "How long deliveries may take, and how often. Give rows for an item, a supplier, or * for all " +
			"others.",
	})
	Sales = declare(Table{
		Name: "Sales", Period: SaleDate, Figure: Quantity,
		Columns: []*Field{
			Item, Location, SaleDate, Year, Quantity, Unit, OutOfStock, DaysOutOfStock,
			EntryType, OrderStatus, Cancelled, DocumentType, SalesOrder, LineText,
		},
		Required: []*Field{Item, SaleDate, Quantity},
		Look:     Look{Rows: ManyRows, Party: WithCustomers, Past: SaleDate, Within: []string{"Stock"}},
		Help: "Your past sales, as invoice lines or as totals. Items with no rows on Demand are forecast from " +
			"them.",
	})
	Receipts = declare(Table{
		Name:     "Receipts",
		Columns:  []*Field{Item, Location, Supplier, Ordered, Received, Promised, ReceivedQuantity, OrderStatus, Cancelled},
		Required: []*Field{Ordered, Received},
		Look:     Look{Rows: AnyRows, Party: WithSuppliers, Past: Received, Within: []string{"Open orders"}},
		Help: "Your past deliveries. With eight or more, the lead times of an item or a supplier are learnt from " +
			"them.",
	})
	Stock = declare(Table{
		Name: "Stock",
		Columns: []*Field{
			Item, Location, OnHand, OnOrder, Backordered, Reserved, Blocked, Available,
			Unit, StockStatus, Expires, StockDate, Discontinued, Active, LineText,
		},
		Required: []*Field{Item, OnHand},
		Look:     Look{Rows: FewRows, Within: []string{"Items", "Sales"}},
		Help:     "Today's stock. It takes the place of the same columns on Items.",
	})
	OpenOrders = declare(Table{
		Name: "Open orders", Optional: true, MayBeEmpty: true,
		Columns: []*Field{
			Item, Location, OrderedQuantity, DeliveredPart, CancelledPart, Outstanding, Due, Ordered, OrderNumber, Supplier,
			Unit, PurchaseStatus, OrderClosed, OrderCancelled, DocumentType, LineText, TransferFrom,
		},
		Required: []*Field{Item, OrderedQuantity},
		Look: Look{
			Rows: AnyRows, Party: WithSuppliers, Ahead: Due, Within: []string{"Receipts"},
			Telling: []*Field{Due, Outstanding, DeliveredPart}, Against: []*Field{OnHand},
		},
		StandIns: map[*Field]*Field{OrderedQuantity: Outstanding},
		Help:     "What you have ordered and not yet received, one line to a row. It takes the place of On order.",
	})
	Suppliers = declare(Table{
		Name: "Suppliers", Optional: true,
		Columns: slices.Concat([]*Field{Supplier, OrderDays, WorkingDays, Country, MinOrderValue, LeadTime, LeadTimeUnit}, ItemParameters,
			[]*Field{Currency, Rate, ContainerVolume, ContainerWeight, Address, Email}),
		Required: []*Field{Supplier},
		Look:     Look{Rows: OneRow, Telling: []*Field{LeadTime, OrderDays, MinOrderValue}},
		Help:     "Each supplier's order days, minimum and lead time. Add any item parameter as a column.",
	})
	Classes = declare(Table{
		Name: "Classes", Optional: true,
		Columns:  slices.Concat([]*Field{Class}, ItemParameters),
		Required: []*Field{Class},
		Help:     "Parameters for the A, B and C items, or for classes of your own. Add any item parameter as a column.",
	})
	Events = declare(Table{
		Name: "Events", Optional: true,
		Columns: []*Field{
			Item, Group, Supplier, Location, EventFrom, EventTo, EventKind, EventQuantity, EventChange, EventNote,
		},
		Required: []*Field{EventFrom, EventKind},
		Help:     "Promotions, one-offs and closures, past or coming. A row with no Item, Group or Supplier is for every item.",
	})
)

// Tables are all but Parameters.
var Tables = []*Table{Items, Demand, Scenarios, Sales, Receipts, Stock, OpenOrders, CustomerOrders, Suppliers, Prices, Classes, Events, Locations, Components, Decisions, WhatIfs}
