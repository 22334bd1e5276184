package schema

// The columns.
var (
	Parameter = &Field{
		Name: "Parameter",
		Help: "The parameter's name.",
	}
	Value = &Field{
		Name: "Value",
		Help: "Leave it blank for the default.",
	}

	Item = &Field{
		Name: "Item", NamesItem: true,
		Help: "The item's code, the same on every sheet. 0042 and 42 are different items. Capitals make no " +
			"difference.",
	}
	Location = &Field{
		Name: "Location",
		Help: "Where the item is stocked. Leave it blank if you have only one place.",
	}
	Description = &Field{
		Name: "Description",
		Help: "The item's name. The result shows it beside the code.",
	}
	Supplier = &Field{
		Name: "Supplier",
		Help: "Who you buy from. Spell the name the same on every sheet.",
	}
	UnitCost = &Field{
		Name: "Unit cost", Kind: Amount, Range: notNegative,
		Help: "What you pay for one unit. With it, the result shows what your orders and your stock are worth.",
	}
	LeadTime = &Field{
		Name: "Lead time", Kind: Duration, Range: notNegative,
		Help: "The time from placing an order to having the goods.",
	}
	OnHand = &Field{
		Name: "On hand", Kind: Amount, Range: anySign, InUnits: true,
		Help: "The units in stock now. Type 0 if there are none. If you leave it blank, the item gets a reorder " +
			"point but no order.",
	}
	OnOrder = &Field{
		Name: "On order", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units that you have ordered and not yet received. To give their due dates, use the sheet Open " +
			"orders instead.",
	}
	Backordered = &Field{
		Name: "Backordered", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units that customers have ordered and are still waiting for.",
	}
	CurrentPoint = &Field{
		Name: "Current reorder point", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The reorder point in use today. The result compares it with the new one.",
	}
	DemandPeriod = &Field{
		Name: "Period", Term: "Demand period", Kind: Period,
		Help: "Any date in the period, or the period's number. A month's name, such as March, holds for that " +
			"month in every year.",
	}
	To = &Field{
		Name: "To", Kind: Period,
		Help: "The last period, if the row holds for several. It then gives the same demand to each of them.",
	}
	Year = &Field{
		Name: "Year", Kind: Whole, Range: Range{Low: 1927, High: 2199},
		Help: "The year, if the period is only a month's name or a week's number.",
	}
	Mean = &Field{
		Name: "Mean", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units that you expect to be asked for in one period.",
	}
	StdDev = &Field{
		Name: "Std dev", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "How far one period's demand usually is from the Mean, in units. Type 0 if the demand is certain.",
	}
	Measure = &Field{
		Name: "Measure", Kind: Choice,
		Choices: names("Mean, Std dev"),
		Help:    "In a table with periods across, this says whether the row holds means or standard deviations.",
	}
	Probability = &Field{
		Name: "Probability", Kind: Share, Range: Range{High: 1},
		Help: "How often a delivery takes this long. The rows of one item or supplier must add up to 100%.",
	}
	SaleDate = &Field{
		Name: "Date", Kind: Date,
		Help: "The day of the sale. For a week's or a month's total, give its first or its last day.",
	}
	Quantity = &Field{
		Name: "Quantity", Kind: Amount, Range: anySign, InUnits: true,
		Help: "The units sold. Give a return as a negative number.",
	}
	OutOfStock = &Field{
		Name: "Out of stock", Kind: Choice,
		Choices: names("yes, no"),
		Help: "Choose yes if the item was out of stock in this period. Its low sales then do not lower the " +
			"forecast.",
	}
	EntryType = &Field{
		Name: "Type",
		Help: "The kind of movement, in a stock ledger. The parameter Sales types says which kinds are demand.",
	}
	Ordered = &Field{
		Name: "Ordered", Kind: Date,
		Help: "The day the order was placed.",
	}
	Received = &Field{
		Name: "Received", Kind: Date,
		Help: "The day the goods really came, not the day that was promised.",
	}
)
