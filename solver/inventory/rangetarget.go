package inventory

// RangeTarget is one target for many items, to be met with the least stock.
// It has a FillRate or a Budget. The zero value sets no target.
type RangeTarget struct {
	// FillRate is the share of all demand to deliver from stock.
	FillRate Number
	// Budget is the most that the items' average stock may be worth.
	Budget Number
	// ByUnits makes the range's fill rate count units, where it would count value.
	ByUnits bool
	// MinFillRate is a floor for each item.
	MinFillRate float64
	// Place is the target's cell, for messages.
	Place Place
}

// RangeResult is what a [RangeTarget] came to.
type RangeResult struct {
	// Items counts those that share the target.
	Items int
	// RangePoint is where today's points stand on the Curve.
	RangePoint
	// Met is false if the target is out of reach. A problem then says what can be had.
	Met bool
	// Curve is the least stock for each fill rate, by rising fill rate.
	Curve []RangePoint
}

// RangePoint is a fill rate over the range, and the value of the average stock that it takes.
type RangePoint struct{ FillRate, StockValue float64 }
