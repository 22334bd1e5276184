package inventory

// Sold is what an item has really sold, for a buyer to set beside its order. Returns are taken off.
// A figure is unknown if the sales do not reach that far back.
type Sold struct {
	FourWeeks, ThirteenWeeks Number
	// LastYear is for the weeks that an order must cover: until its lot is used up, or the next order's goods come.
	LastYear Number
	// LargestDay is within the last 13 weeks. It is unknown if the sales are totals for longer periods.
	LargestDay Number
}

// Check is a reason for a person to look at an order line. The zero value is none.
type Check struct {
	// Why is one sentence.
	Why string
	// Cautious is what to order if the doubt is right.
	Cautious float64
}

// CheckTotal counts the order lines that have a Check, and sums their value.
type CheckTotal struct {
	Lines int
	Value float64
}

// PointParts add up to today's rounded reorder point, in units. Any but the first two may be negative.
type PointParts struct {
	// LeadTime is the demand over the usual lead time. Wait is that of the further time until
	// the goods of the next chance to order come, which order days and closures make longer.
	LeadTime, Wait float64
	// LateSupplier guards against the longer lead times, and BusyTimes against demand above the expected.
	LateSupplier, BusyTimes float64
	// Allowance is that of [ItemPlan].
	Allowance float64
	// Booked is for demand on known days, such as customers' orders, beyond the forecast that it uses up.
	Booked float64
	// Drawn is what branches and made items will order in that time, beyond their usual demand.
	Drawn float64
	// SellUntil takes off what could no longer be sold.
	SellUntil float64
	// Decided is what a reorder point that the buyer has set has beyond ours.
	Decided float64
	// Rounding takes the sum up to a quantity that can be counted.
	Rounding float64
}
