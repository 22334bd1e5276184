package inventory

// Totals sums the current period over the planned items.
//
// Safety stock is in money if Costed is above 0, and then counts only the items
// with a unit cost; otherwise it is in units. Rates are plain averages over the
// items that have demand.
type Totals struct {
	// Costed and WithStock count the items with a unit cost and with a stock figure.
	Costed, WithStock int
	// OrderValue sums today's orders, of which UncostedOrders have no value.
	OrderValue     float64
	UncostedOrders int
	// TargetRate is the shortage rate asked for.
	TargetRate  float64
	Recommended MethodTotal
	Methods     [Methods]MethodTotal
	// ByServiceLevel and ByZeta are the recommended safety stock if every item had that setting.
	ByServiceLevel, ByZeta Curve
	// StockValue, OnOrderValue and ExcessValue are at unit cost, over the items that
	// have one. ExcessValue takes in dead stock.
	StockValue, OnOrderValue, ExcessValue float64
	// OutOfStock counts the items that should be in stock and have nothing to sell today. RunningOut
	// counts the others that will run out before more can arrive.
	OutOfStock, RunningOut int
	// FillRate is the share of demand that today's points are expected to deliver
	// from stock. It weighs the items by annual value if Costed is above 0, and else by units.
	FillRate Number
	// FillerValue is the part of OrderValue that is there only to fill containers.
	FillerValue float64
	// Checked counts the orders that have a Check.
	Checked CheckTotal
}

// MethodTotal is one method's stock and risk over the Items that have it.
type MethodTotal struct {
	Items                               int
	SafetyStock, ShortageRate, IfLatest float64
}

// Curve is safety stock against a setting.
type Curve struct {
	Setting, SafetyStock []float64
	// Today is the setting that most items have.
	Today float64
}
