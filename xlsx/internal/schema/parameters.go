package schema

import "slices"

// The parameters of a whole workbook.
var (
	PeriodLength = &Field{
		Name: "Period", Kind: Choice,
		Choices: names("day, week, month, quarter"),
		Default: "from the dates",
		Help:    "How long one period is. Sales are added up by period, and each period gets its own reorder point.",
	}
	PeriodsPerYear = &Field{
		Name: "Periods per year", Kind: Whole, Range: Range{Low: 1, High: MaxPeriods},
		Default: "365, 52, 12 or 4",
		Help:    "You need this only if your periods are numbered and Period is blank.",
	}
	LeadTimeUnit = &Field{
		Name: "Lead time unit", Kind: Choice,
		Choices: names("days, working days, weeks, months, periods"),
		Default: "days",
		Help: "The unit in which you type lead times and review times. A cell such as 2 weeks, or a header such " +
			"as Lead time (weeks), keeps its own unit.",
	}
	AsOf = &Field{
		Name: "As of", Kind: Date,
		Default: "today",
		Help: "The day to plan for. Sales and receipts from this day on are not used. Leave it blank for a " +
			"nightly run, since a date that you type stays the same.",
	}
	FirstPeriodStarts = &Field{
		Name: "First period starts", Kind: Date,
		Help: "If your periods are numbered, this is the day on which period 1 starts. Without it, period 1 " +
			"starts on the planning date.",
	}
	WeekStarts = &Field{
		Name: "Week starts", Kind: Choice,
		Choices: names("Sunday, Monday, Tuesday, Wednesday, Thursday, Friday, Saturday"),
		Default: "from the dates, else Monday",
		Help:    "The first day of a week.",
	}
	BackTestPeriods = &Field{
		Name: "Back-test periods", Kind: Whole, Range: Range{High: MaxPeriods},
		Default: "a year's, or half a short history",
		Help: "The forecast is tested on this many of your latest periods, as if they had not happened yet. Type " +
			"0 to skip the test.",
	}
	Horizon = &Field{
		Name: "Horizon", Kind: Whole, Range: Range{Low: 1, High: MaxPeriods},
		Default: "the schedule's end; a year from sales",
		Help:    "How many periods the result shows, starting with the current one.",
	}
	ResultSheets = &Field{
		Name: "Result sheets", Kind: Choice,
		Choices: names("all, buyer"),
		Default: "all",
		Help:    "Choose buyer to see only the sheets and columns that a buyer works from. The others are hidden, and not removed.",
	}
	DetailRows = &Field{
		Name: "Detail rows", Kind: Whole, Range: Range{Low: 1, High: 1<<20 - 1},
		Default: "100000",
		Help: "The most rows that a detail sheet of the result may have. If there are more, it keeps the items " +
			"with the highest annual value.",
	}
	ERP = &Field{
		Name: "ERP", Kind: Choice,
		Choices: names("none, odoo, business-central"),
		Default: "none",
		Help:    "Writes the points and today's orders as files that this system imports.",
	}
	DateOrder = &Field{
		Name: "Date order", Kind: Choice,
		Choices: names("day first, month first, year first"),
		Default: "from the column",
		Help: "Whether a date in text, such as 03/04/2027, has its day or its month first. You need this only if " +
			"no date in the column shows it.",
	}
	DecimalMark = &Field{
		Name: "Decimal mark", Kind: Choice,
		Choices: names("point, comma"),
		Default: "from the column",
		Help: "Whether a number in text, such as 1.234, uses a point or a comma for decimals. You need this only " +
			"if no number in the column shows it.",
	}
	Encoding = &Field{
		Name:    "Encoding",
		Default: "from the file",
		Help:    "The code page of a text export whose accents come out wrong, such as Windows-1251 or Shift-JIS.",
	}
	SalesSign = &Field{
		Name: "Sales sign", Kind: Choice,
		Choices: names("positive, negative"),
		Default: "positive",
		Help:    "Choose negative if your export shows sales as negative quantities, as a stock ledger does.",
	}
	BlankSales = &Field{
		Name: "Blank sales", Kind: Choice,
		Choices: names("unknown, zero"),
		Default: "zero in a pivot table, else unknown",
		Help:    "What a blank cell means where Sales has its periods or its items across.",
	}
	SalesTypes = &Field{
		Name: "Sales types",
		Help: "If Sales has a column Type, list the types that count as demand, with commas between them, such as " +
			"Out, Return.",
	}
)

// The parameters that say how the service of the whole range is reached.
var (
	RangeFillRate = &Field{
		Name: "Range fill rate", Kind: Share, Range: openShare,
		Help: "One fill rate for all items together, reached with the least stock. " +
			"Items with a target on Items, Suppliers or Classes keep their own.",
	}
	StockBudget = &Field{
		Name: "Stock budget", Kind: Amount, Range: Range{High: MaxAmount, OpenLow: true},
		Help: "What the average stock may be worth, for all items with no target of their own. It is spent where it serves best. " +
			"Give this or Range fill rate.",
	}
	RangeWeight = &Field{
		Name: "Range weight", Kind: Choice,
		Choices: names("value, units"),
		Default: "value",
		Help:    "Whether the range's fill rate counts the value that you deliver or the units.",
	}
	MinFillRate = &Field{
		Name: "Min fill rate", Kind: Share, Range: Range{High: 1, OpenHigh: true},
		Help: "The least fill rate that any one item gets under Range fill rate or Stock budget.",
	}
	TuneToHistory = &Field{
		Name: "Tune to history", Kind: Choice,
		Choices: names("yes, no"),
		Default: "yes",
		Help: "Yes adjusts the points until they would have given your service on your past sales. " +
			"No gives the method's own points.",
	}
)

// ServiceParameters hold for the whole range.
var ServiceParameters = []*Field{RangeFillRate, StockBudget, RangeWeight, MinFillRate, TuneToHistory}

// WorkbookParameters hold for the whole plan.
var WorkbookParameters = []*Field{
	PeriodLength, PeriodsPerYear, LeadTimeUnit, WorkingDays, Country, AsOf, FirstPeriodStarts, WeekStarts, BackTestPeriods, Horizon,
	ResultSheets, DetailRows, MinActionValue, ERP, DateOrder, DecimalMark, Encoding, SalesSign, SalesTypes, BlankSales,
}

// AllParameters returns every parameter: the workbook's, the items', and those
// that name each table's source and columns.
func AllParameters() []*Field {
	all := slices.Concat(WorkbookParameters, ServiceParameters, NetworkParameters, PurchaseParameters, ERPParameters, ItemParameters)
	for _, table := range Tables {
		all = append(all, table.Source)
		for _, column := range table.Columns {
			all = append(all, table.ColumnParameter(column))
		}
	}
	return all
}
