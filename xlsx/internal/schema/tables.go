package schema

import "slices"

// Table is one input sheet.
type Table struct {
	Name    string
	Aliases []string
	Help    string
	Columns []*Field
	// Required are the columns of the long form that must be there.
	Required []*Field
	// Wide marks a table that may also have its periods or its items across.
	Wide bool
	// Source is the parameter that names another sheet or a file to read it from.
	Source *Field

	choosers map[*Field]*Field
}

// ColumnParameter returns the parameter, such as Sales Quantity column, that names a column's header.
func (t *Table) ColumnParameter(column *Field) *Field { return t.choosers[column] }

func declare(t Table) *Table {
	t.Source = &Field{
		Name: t.Name + " source", Default: "the sheet " + t.Name,
		Help: "Another sheet to read " + t.Name + " from, or a CSV or xlsx file in or below this workbook's folder.",
	}
	t.choosers = map[*Field]*Field{}
	for _, column := range t.Columns {
		t.choosers[column] = &Field{Name: t.Name + " " + column.Name + " column", Help: "The header of the column to read as " + column.Name + "."}
	}
	return &t
}

// The columns.
var (
	Parameter = &Field{Name: "Parameter", Aliases: names("Setting, Name, Option"), Help: "The parameter's name."}
	Value     = &Field{Name: "Value", Aliases: names("Values, Your value"), Help: "Leave it blank for the default."}

	Item = &Field{
		Name:    "Item",
		Aliases: names("SKU, Material, Item No., Item number, Item code, Item ID, Product ID, Product code, Product No., Product number, Part, Part No., Part number, Stock code, Article, Article No., Article number, Material No., Material number, SKU code, SKU ID, Internal reference"),
		Weak:    names("Product, Code, No., Item name, Product name, Artikel, Row labels"),
		Help:    "The item's code. 0042 and 42 are two items; upper and lower case are one.",
	}
	Location = &Field{
		Name: "Location", Aliases: names("Location code, Location ID, Warehouse, Warehouse code, Plant, Depot"), Weak: names("Site, Store, Branch"),
		Help: "Where the item is stocked. Each item and location is planned by itself.",
	}
	Description = &Field{Name: "Description", Weak: names("Item description, Product description, Material description, Item name, Product name, Name"), Help: "Shown beside the code in the result."}
	Supplier    = &Field{
		Name: "Supplier", Aliases: names("Vendor, Supplier name, Vendor name"), Weak: names("Supplier code, Supplier ID, Supplier No., Vendor code, Vendor ID, Vendor No., Buy-from Vendor No."),
		Help: "Ties an item to its supplier's lead times. Spell it the same on every sheet.",
	}
	UnitCost = &Field{
		Name: "Unit cost", Aliases: names("Cost per unit, Standard cost, Cost price, Purchase price, Item cost"), Weak: names("Cost"),
		Kind: Amount, Range: notNegative, Help: "What one unit costs to buy. It puts orders and safety stock in money.",
	}
	LeadTime = &Field{
		Name: "Lead time", Aliases: names("LT, Delivery time, Supplier lead time, Planned delivery time"), Kind: Duration, Range: notNegative,
		Help: "The time from placing an order to having the goods.",
	}
	OnHand = &Field{
		Name: "On hand", Aliases: names("Qty on hand, Quantity on hand, On hand qty, On hand quantity, Stock on hand, In stock, SOH"), Weak: names("Stock, Inventory, Current stock, Unrestricted"),
		Kind: Amount, Range: anySign, Help: "Units in stock now. Type 0 for none: a blank means that the stock is not known.",
	}
	OnOrder = &Field{
		Name: "On order", Aliases: names("Qty on order, Quantity on order, On order qty, Open orders, Open PO, Open PO qty, On PO, Qty on PO, Qty. on Purch. Order"), Weak: names("Incoming"),
		Kind: Amount, Range: notNegative, Help: "Units ordered from the supplier and not yet received.",
	}
	Backordered = &Field{
		Name: "Backordered", Aliases: names("Backorders, Backorder, Backorder qty, Qty backordered, Backlog"),
		Kind: Amount, Range: notNegative, Help: "Units owed to customers.",
	}
	CurrentPoint = &Field{
		Name: "Current reorder point", Aliases: names("Current ROP, Reorder point, ROP, Reorder level"),
		Kind: Amount, Range: notNegative, Help: "The reorder point in use today. The result compares it with the new one.",
	}
	DemandPeriod = &Field{
		Name: "Period", Aliases: names("From, Period start, From period, Week starting, Week ending"), Weak: names("Date, Month, Week, Quarter, Day, Start, Start date"),
		Kind: Period, Help: "A date in the period, a number from 1, or a month's name for a year that repeats.",
	}
	To = &Field{
		Name: "To", Aliases: names("Until, Through, To period"), Weak: names("End, End date, Period end"),
		Kind: Period, Help: "Optional. The row then holds for each period from Period to this one.",
	}
	Year = &Field{Name: "Year", Kind: Whole, Range: Range{Low: 1927, High: 2199}, Help: "Completes periods that are only a month or a week's number."}
	Mean = &Field{
		Name: "Mean", Aliases: names("Mean demand, Average demand, Expected demand, Forecast, Forecast qty, Forecast quantity, Demand, μ, Mu"), Weak: names("Quantity, Qty, Units, Average, Avg"),
		Kind: Amount, Range: notNegative, Help: "The units that you expect to be asked for in one period.",
	}
	StdDev = &Field{
		Name: "Std dev", Aliases: names("Standard deviation, Std deviation, St dev, SD, Std, Sigma, σ, Demand std dev"),
		Kind: Amount, Range: notNegative, Help: "How far one period's demand typically is from the mean, in units. 0 is certain demand.",
	}
	Measure = &Field{
		Name: "Measure", Aliases: names("Metric, Statistic, Key figure"), Kind: Choice, Choices: names("Mean, Std dev"),
		Help: "In a wide table: what the row holds.",
	}
	Probability = &Field{
		Name: "Probability", Aliases: names("Prob, Chance, Likelihood"), Weak: names("P, Share, Weight"),
		Kind: Share, Range: Range{High: 1}, Help: "How often that lead time comes true. Each item's or supplier's rows add up to 100%.",
	}
	SaleDate = &Field{
		Name: "Date", Aliases: names("Posting date, Invoice date, Order date, Sales date, Sale date, Transaction date, Document date, Ship date, Shipment date, Billing date, Datum, Week starting, Week ending"),
		Weak: names("Period, Month, Week, Quarter, Day"), Kind: Date, Help: "The day of the sale, or the first or last day of the period that the row sums.",
	}
	Quantity = &Field{
		Name: "Quantity", Aliases: names("Qty, Units sold, Qty sold, Quantity sold, Sold qty, Sales qty, Sales quantity, Units, Invoiced quantity, Shipped qty, Qty shipped, Quantity shipped, Qty ordered, Quantity ordered, Order qty, Order quantity, Menge"),
		Weak: names("Sales, Sold, Demand, Usage, Consumption"), Kind: Amount, Range: anySign, Help: "Units sold. Returns are negative.",
	}
	OutOfStock = &Field{
		Name: "Out of stock", Aliases: names("Stockout, Stocked out, OOS, Stockout flag, Out of stock flag, OOS flag"), Kind: Choice, Choices: names("yes, no"),
		Help: "Yes marks a period whose sales were not its demand. That period is left out for the item.",
	}
	EntryType = &Field{
		Name: "Type", Aliases: names("Entry type, Movement type, Transaction type, Direction, In/Out, Movement, Trans type"), Weak: names("Document type"),
		Help: "In a ledger: what kind of movement the row is. See the parameter Sales types.",
	}
	Ordered = &Field{
		Name: "Ordered", Aliases: names("Order date, Date ordered, Ordered on, Ordered date, PO date, Purchase date, Purchase order date"),
		Kind: Date, Help: "The day the order was placed.",
	}
	Received = &Field{
		Name: "Received", Aliases: names("Receipt date, Received date, Date received, Received on, Goods receipt date, GR date, GRN date, Date of receipt, Arrival date, Delivered, Delivered date, Actual delivery date, Actual receipt date"),
		Weak: names("Posting date, Delivery date"), Kind: Date, Help: "The day the goods really came, not the day that was promised.",
	}
)

// The tables.
var (
	Parameters = declare(Table{
		Name: "Parameters", Aliases: names("Parameter, Params, Settings"), Columns: []*Field{Parameter, Value}, Required: []*Field{Parameter, Value},
		Help: "The plan's settings, one to a row.",
	})
	Items = declare(Table{
		Name: "Items", Aliases: names("Item, Item master, Item list, Products, SKUs, Materials, Articles, Parts"),
		Columns:  slices.Concat([]*Field{Item, Location, Description, Supplier, UnitCost, LeadTime, LeadTimeUnit, OnHand, OnOrder, Backordered, CurrentPoint}, ItemParameters),
		Required: []*Field{Item}, Help: "The items to plan, one to a row. Without it, every item in Demand or Sales is planned.",
	})
	Demand = declare(Table{
		Name: "Demand", Aliases: names("Forecast, Forecasts, Demand forecast, Demand schedule, Demand plan"), Wide: true,
		Columns: []*Field{Item, Location, DemandPeriod, To, Year, Mean, StdDev, Measure}, Required: []*Field{DemandPeriod, Mean},
		Help: "The demand that you expect, period by period. Item * stands for every item without rows of its own.",
	})
	Scenarios = declare(Table{
		Name: "Scenarios", Aliases: names("Scenario, Lead times, Lead time, Lead time scenarios"),
		Columns: []*Field{Item, Location, Supplier, LeadTime, LeadTimeUnit, Probability}, Required: []*Field{LeadTime, Probability},
		Help: "The lead times that may come true, for an item or a supplier. Item * stands for every other item.",
	})
	Sales = declare(Table{
		Name: "Sales", Aliases: names("Sales history, History, Demand history, Sales data, Usage"), Wide: true,
		Columns: []*Field{Item, Location, SaleDate, Year, Quantity, OutOfStock, EntryType}, Required: []*Field{Item, SaleDate, Quantity},
		Help: "Past sales: invoice lines or period totals. They are forecast for every item that has no rows on Demand.",
	})
	Receipts = declare(Table{
		Name: "Receipts", Aliases: names("Receipt history, Purchase receipts, Goods receipts, Deliveries, Purchases"),
		Columns: []*Field{Item, Location, Supplier, Ordered, Received}, Required: []*Field{Ordered, Received},
		Help: "Past deliveries. From eight on, they give an item or a supplier its scenarios.",
	})
	Stock = declare(Table{
		Name: "Stock", Aliases: names("Inventory, Stock on hand, On hand, Stock levels"),
		Columns: []*Field{Item, Location, OnHand, OnOrder, Backordered}, Required: []*Field{Item, OnHand},
		Help: "Today's stock. It overrules the same columns of Items.",
	})
)

// Tables are all but Parameters.
var Tables = []*Table{Items, Demand, Scenarios, Sales, Receipts, Stock}
