package schema

import "slices"

// The parameters of a whole workbook.
var (
	PeriodLength = &Field{
		Name: "Period", Aliases: names("Period length, Time bucket, Bucket"), Kind: Choice, Choices: names("day, week, month, quarter"),
		Default: "from the dates", Help: "How long one period is. Sales are added up by it, and each period gets its own reorder point.",
	}
	PeriodsPerYear = &Field{
		Name: "Periods per year", Aliases: names("Periods a year, Periods in a year"), Kind: Whole, Range: Range{Low: 1, High: MaxPeriods},
		Default: "365, 52, 12 or 4", Help: "Needed only when periods are numbered and Period is blank.",
	}
	LeadTimeUnit = &Field{
		Name: "Lead time unit", Aliases: names("Lead time units"), Kind: Choice, Choices: names("days, working days, weeks, months, periods"),
		Default: "days", Help: "The unit of lead times and review times. A header such as Lead time (weeks), or a cell such as 2 weeks, overrules it.",
	}
	AsOf = &Field{
		Name: "As of", Aliases: names("As of date, Planning date, Plan date"), Kind: Date,
		Default: "today", Help: "The planning date. Sales and receipts from this date on are not used. Leave it blank for a nightly run: a typed date does not advance.",
	}
	FirstPeriodStarts = &Field{
		Name: "First period starts", Aliases: names("First period start, First period, Start date"), Kind: Date,
		Help: "Gives numbered periods their dates. Without it, period 1 is the current one.",
	}
	WeekStarts = &Field{
		Name: "Week starts", Aliases: names("Week start, Week starts on, First day of week"), Kind: Choice,
		Choices: names("Sunday, Monday, Tuesday, Wednesday, Thursday, Friday, Saturday"),
		Default: "from the dates, else Monday", Help: "The first day of a week.",
	}
	BackTestPeriods = &Field{
		Name: "Back-test periods", Aliases: names("Back-test, Holdout, Holdout periods"), Kind: Whole, Range: Range{High: MaxPeriods},
		Default: "a year's, or half a short history", Help: "How many of the last periods of sales are held out to test the plan on. 0 turns the back-test off.",
	}
	Horizon = &Field{
		Name: "Horizon", Aliases: names("Planning horizon"), Kind: Whole, Range: Range{Low: 1, High: MaxPeriods},
		Default: "the schedule's end; a year from sales", Help: "How many periods to report, from the current one on.",
	}
	DetailRows = &Field{
		Name: "Detail rows", Kind: Whole, Range: Range{Low: 1, High: 1<<20 - 1},
		Default: "100000", Help: "The most rows on a detail sheet of the result. Past it, the items of highest annual value are kept.",
	}
	ERP = &Field{
		Name: "ERP", Aliases: names("ERP system"), Kind: Choice, Choices: names("none, odoo, business-central"),
		Default: "none", Help: "Lays out the result's Upload sheet for this system's import.",
	}
	DateOrder = &Field{
		Name: "Date order", Aliases: names("Date format"), Kind: Choice, Choices: names("day first, month first, year first"),
		Default: "from the column", Help: "How to read a date typed as text, such as 03/04/2027, where its column does not show it.",
	}
	DecimalMark = &Field{
		Name: "Decimal mark", Aliases: names("Decimal separator"), Kind: Choice, Choices: names("point, comma"),
		Default: "from the column", Help: "How to read a number typed as text, such as 1.234, where its column does not show it.",
	}
	SalesSign = &Field{
		Name: "Sales sign", Kind: Choice, Choices: names("positive, negative"),
		Default: "positive", Help: "Set it to negative for a stock ledger that books sales as negative quantities.",
	}
	SalesTypes = &Field{
		Name: "Sales types", Aliases: names("Sales type"),
		Help: "For a ledger with a Type column: the types that are demand, with commas between, such as Out, Return.",
	}
)

// WorkbookParameters hold for the whole plan.
var WorkbookParameters = []*Field{
	PeriodLength, PeriodsPerYear, LeadTimeUnit, AsOf, FirstPeriodStarts, WeekStarts, BackTestPeriods, Horizon, DetailRows, ERP,
	DateOrder, DecimalMark, SalesSign, SalesTypes,
}

// The parameters of an item.
var (
	Approach = &Field{
		Name: "Approach", Kind: Choice, Choices: names("shortage, cost"),
		Default: "shortage", Help: "Shortage aims at a service level and needs no costs. Cost weighs holding stock against backorders.",
	}
	Method = &Field{
		Name: "Method", Kind: Choice,
		Choices: names("robust, longest lead time, average lead time, average risk, least average cost, average of optima, least average regret"),
		Default: "robust", Help: "Whose point is recommended. Average risk belongs to the shortage approach, and the last three to the cost approach.",
	}
	ServiceLevel = &Field{
		Name: "Service level", Aliases: names("Target service level, Cycle service level, Service level target, Service target, CSL"), Kind: Share, Range: openShare,
		Default: "95%", Help: "The share of order cycles that should pass without running out. It is not a fill rate.",
	}
	ShortageRate = &Field{
		Name: "Shortage rate", Aliases: names("Stockout rate, Stockout risk, Target shortage rate"), Kind: Share, Range: openShare,
		Default: "5%", Help: "100% less the service level. Give one or the other.",
	}
	Zeta = &Field{
		Name: "Zeta", Aliases: names("ζ, Caution"), Kind: Amount, Range: Range{High: 1},
		Default: "0", Help: "Caution. At 0 a rare delay may run short more often than a usual lead time. At 1 every lead time must meet the service level.",
	}
	Nu = &Field{
		Name: "Nu", Aliases: names("ν"), Kind: Amount, Range: anySign,
		Default: "0", Help: "Above 0, guards more against the rare lead times and less against the common ones. Try 0.15.",
	}
	RankStep = &Field{
		Name: "Rank step", Kind: Amount, Range: Range{High: 1, OpenLow: true},
		Default: "0.01", Help: "Scales the Rank on the Cost sheet. It moves no reorder point.",
	}
	HoldingCost = &Field{
		Name: "Holding cost", Aliases: names("Carrying cost, Annual holding cost, Holding cost per year, Holding cost per unit per year"), Kind: Amount, Range: notNegative,
		Help: "What it costs to keep one unit for a year.",
	}
	HoldingRate = &Field{
		Name: "Holding rate", Aliases: names("Carrying rate, Holding cost rate, Annual holding rate"), Kind: Share, Range: Range{High: 2},
		Help: "The holding cost as a yearly share of Unit cost, such as 20%.",
	}
	OrderingCost = &Field{
		Name: "Ordering cost", Aliases: names("Order cost, Setup cost, Cost per order"), Kind: Amount, Range: notNegative,
		Help: "What it costs to place and receive one order, whatever its size.",
	}
	BackorderCost = &Field{
		Name: "Backorder cost", Aliases: names("Shortage cost, Stockout cost"), Kind: Amount, Range: notNegative,
		Help: "What it costs to be one unit short. The cost approach needs it.",
	}
	OrderQuantity = &Field{
		Name: "Order quantity", Aliases: names("Order qty, Reorder quantity, Reorder qty, Lot size"), Kind: Amount, Range: notNegative,
		Default: "the economic order quantity", Help: "A fixed lot size. 0 is the same as blank.",
	}
	MinOrder = &Field{
		Name: "Min order", Aliases: names("Minimum order, MOQ, Min order qty, Min order quantity, Minimum order qty, Minimum order quantity"), Kind: Amount, Range: notNegative,
		Help: "The least that the supplier accepts.",
	}
	PackSize = &Field{
		Name: "Pack size", Aliases: names("Order multiple, Case pack, Case size, Pack qty, Pack quantity, Units per pack"), Kind: Amount, Range: notNegative,
		Help: "Orders are whole packs of this many units.",
	}
	ReviewTime = &Field{
		Name: "Review time", Aliases: names("Review period, Review interval"), Kind: Duration, Range: notNegative,
		Default: "0", Help: "The time between stock checks. It is added to every lead time.",
	}
	DemandVariation = &Field{
		Name: "Demand variation", Aliases: names("Coefficient of variation, CV"), Kind: Share, Range: Range{High: 10},
		Help: "The standard deviation as a share of the mean, for rows of Demand with no Std dev.",
	}
	Distribution = &Field{
		Name: "Distribution", Aliases: names("Demand distribution"), Kind: Choice, Choices: names("normal, gamma, negative binomial, auto"),
		Default: "normal for Demand, auto for Sales", Help: "The shape of demand. Gamma suits uneven demand, and negative binomial slow sellers of whole units.",
	}
	SpreadExponent = &Field{
		Name: "Spread exponent", Kind: Amount, Range: Range{Low: 0.5, High: 1},
		Default: "0.5 for Demand, learnt for Sales", Help: "How fast the spread grows with the lead time: 0.5 if each period's error is its own, 1 if errors last.",
	}
	Decimals = &Field{
		Name: "Decimals", Aliases: names("Decimal places"), Kind: Whole, Range: Range{High: 6},
		Default: "0", Help: "Reorder points and orders are rounded up to this many decimals.",
	}
)

// ItemParameters hold for every item, unless a column of the same name on Items says otherwise.
var ItemParameters = []*Field{
	Approach, Method, ServiceLevel, ShortageRate, Zeta, Nu, RankStep, HoldingCost, HoldingRate, OrderingCost, BackorderCost,
	OrderQuantity, MinOrder, PackSize, ReviewTime, DemandVariation, Distribution, SpreadExponent, Decimals,
}

// AllParameters returns every parameter: the workbook's, the items', and those
// that name each table's source and columns.
func AllParameters() []*Field {
	all := slices.Concat(WorkbookParameters, ItemParameters)
	for _, table := range Tables {
		all = append(all, table.Source)
		for _, column := range table.Columns {
			all = append(all, table.ColumnParameter(column))
		}
	}
	return all
}
