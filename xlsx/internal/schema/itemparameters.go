package schema

// The parameters of an item.
var (
	Approach = &Field{
		Name: "Approach", Kind: Choice,
		Choices: names("shortage, cost"),
		Default: "shortage",
		Help: "Choose shortage to aim at a service level, which needs no costs. Choose cost to weigh the cost of " +
			"stock against the cost of running short.",
	}
	Method = &Field{
		Name: "Method", Kind: Choice,
		Choices: names("robust, longest lead time, average lead time, average risk, least average cost, average of " +
			"optima, least average regret"),
		Default: "robust",
		Help: "The method whose reorder point is recommended. Keep robust unless you have a reason. Average risk " +
			"goes with the shortage approach, and the last three go with the cost approach.",
	}
	ServiceLevel = &Field{
		Name: "Service level", Kind: Share, Range: openShare,
		Default: "95%",
		Help: "How often your stock should last until the next delivery. At 95%, you run out before one delivery " +
			"in twenty. To aim at a share of units instead, use Fill rate.",
	}
	ShortageRate = &Field{
		Name: "Shortage rate", Kind: Share, Range: openShare,
		Default: "5%",
		Help: "Another way to give the service level: 5% here means the same as 95% there. Give only one of the " +
			"two.",
	}
	FillRate = &Field{
		Name: "Fill rate", Kind: Share, Range: openShare, Lenient: true,
		Help: "The share of units that you want to deliver straight from stock. It takes the place of Service level.",
	}
	UnmetDemand = &Field{
		Name: "Unmet demand", Kind: Choice, Lenient: true,
		Choices: names("backordered, lost"),
		Default: "backordered",
		Help:    "What happens when you have no stock. Choose lost if your customers do not wait.",
	}
	Zeta = &Field{
		Name: "Zeta", Kind: Amount, Range: Range{High: 1},
		Default: "0",
		Help: "How careful to be about rare delays. At 0, you may well run out when a delivery is unusually late. " +
			"At 1, you keep your service level even then, which takes more stock.",
	}
	Nu = &Field{
		Name: "Nu", Kind: Amount, Range: anySign,
		Default: "0",
		Help: "Leave it at 0 unless you want to move stock towards rare delays. A value such as 0.15 guards more " +
			"against those, and less against the usual lead times.",
	}
	RankStep = &Field{
		Name: "Rank step", Kind: Amount, Range: Range{High: 1, OpenLow: true},
		Default: "0.01",
		Help: "It sets the scale of the column Rank on the result's Cost sheet. It does not change any reorder " +
			"point.",
	}
	HoldingCost = &Field{
		Name: "Holding cost", Kind: Amount, Range: notNegative,
		Help: "What it costs to keep one unit for a year.",
	}
	HoldingRate = &Field{
		Name: "Holding rate", Kind: Share, Range: Range{High: 2},
		Help: "What it costs to keep stock for a year, as a share of Unit cost. At 20%, a unit that costs 10 " +
			"costs 2 a year to keep.",
	}
	OrderingCost = &Field{
		Name: "Ordering cost", Kind: Amount, Range: notNegative,
		Help: "What it costs to place and receive one order, whatever its size.",
	}
	BackorderCost = &Field{
		Name: "Backorder cost", Kind: Amount, Range: notNegative,
		Help: "What it costs to be one unit short. The cost approach needs it.",
	}
	OrderQuantity = &Field{
		Name: "Order quantity", Kind: Amount, Range: notNegative,
		Default: "the economic order quantity",
		Help:    "A fixed lot, if you always order the same quantity. 0 is the same as blank.",
	}
	OrderCover = &Field{
		Name: "Order cover", Kind: Duration, Range: notNegative, Lenient: true,
		Help: "How long one order should last, such as 4 weeks. It gives you a lot size without any costs.",
	}
	MaxStock = &Field{
		Name: "Max stock", Kind: Amount, Range: notNegative, Lenient: true,
		Help: "An order is cut so that the position stays within this: on hand plus on order, less what you owe.",
	}
	ShelfLife = &Field{
		Name: "Shelf life", Kind: Duration, Range: notNegative, Lenient: true,
		Help: "How long the goods keep once they arrive, such as 30 days. An order is cut to what will sell in that time.",
	}
	MaxCover = &Field{
		Name: "Max cover", Kind: Duration, Range: notNegative, Lenient: true,
		Default: "1 year",
		Help:    "The longest that a computed lot may last, such as 6 months. It keeps you from buying years of a cheap item.",
	}
	MaxSafetyCover = &Field{
		Name: "Max safety cover", Kind: Duration, Range: notNegative, Lenient: true,
		Default: "no limit",
		Help: "The allowance never raises safety stock above the demand of this much time, such as 8 weeks. " +
			"It keeps you from buying for large orders that may never come again.",
	}
	ExcessAfter = &Field{
		Name: "Excess after", Kind: Duration, Range: notNegative, Lenient: true,
		Default: "6 months",
		Help:    "Stock counts as excess once it would last this long on top of the reorder point.",
	}
	MinOrder = &Field{
		Name: "Min order", Kind: Amount, Range: notNegative,
		Help: "The fewest units of the item that the supplier accepts on one order.",
	}
	PackSize = &Field{
		Name: "Pack size", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "The units in one pack. Orders are rounded up to whole packs.",
	}
	ReviewTime = &Field{
		Name: "Review time", Kind: Duration, Range: notNegative,
		Default: "0",
		Help: "How long you wait between two chances to order, such as 1 week. Each order must last that much " +
			"longer.",
	}
	DemandVariation = &Field{
		Name: "Demand variation", Kind: Share, Range: Range{High: 10},
		Help: "How far demand usually is from what you expect, as a share of it. It is used for rows of Demand " +
			"that have no Std dev.",
	}
	Distribution = &Field{
		Name: "Distribution", Kind: Choice,
		Choices: names("normal, gamma, negative binomial, auto"),
		Default: "normal for Demand, auto for Sales",
		Help: "The shape of demand. Normal suits steady sellers, gamma suits uneven ones, and negative binomial " +
			"suits slow sellers of whole units. Auto chooses for each item.",
	}
	SpreadExponent = &Field{
		Name: "Spread exponent", Kind: Amount, Range: Range{Low: 0.5, High: 1},
		Default: "0.5 for Demand, learnt for Sales",
		Help: "How fast the doubt about demand grows with the lead time. Use 0.5 if good and bad periods even " +
			"out, and up to 1 if a busy period tends to be followed by more.",
	}
	Decimals = &Field{
		Name: "Decimals", Kind: Whole, Range: Range{High: 6},
		Default: "0",
		Help:    "Reorder points and orders are rounded up to this many decimals.",
	}
)

// ItemParameters hold for every item, unless a column of the same name on Items, Suppliers or Classes says otherwise.
// Of two that set the same thing in one row, the later wins.
var ItemParameters = []*Field{
	Approach, Method, ServiceLevel, ShortageRate, FillRate, UnmetDemand, Zeta, Nu, RankStep,
	HoldingCost, HoldingRate, OrderingCost, BackorderCost,
	OrderQuantity, OrderCover, MinOrder, PackSize, ReviewTime, MaxStock, ShelfLife, MaxCover, MaxSafetyCover, ExcessAfter,
	DemandVariation, Distribution, SpreadExponent, Decimals,
}
