package inventory

import "time"

// Replay is what would have happened in the warehouse, had the points been
// followed each morning over past sales that the tuning did not see.
type Replay struct {
	// From and To are the first and the last day that count.
	From, To time.Time
	// Items counts the items replayed, which in a large range are a sample.
	Items int
	// TotalsOnly says that the sales had no days of their own, so each period's total was divided among its days.
	TotalsOnly bool
	// ByUnits says that the fill rates count units, as the range's target does.
	ByUnits bool
	// Tuned is false if the history was too short to tune the allowance to.
	Tuned bool
	// Recommended and Textbook follow our point and the usual spreadsheet formula's.
	Recommended, Textbook ReplayScore
	// Current follows the planner's current reorder points. It is nil if there are none.
	Current *ReplayScore
	// RecommendedCurve and TextbookCurve repeat the replay with less and more safety stock, by rising stock.
	RecommendedCurve, TextbookCurve []ReplayScore
	// MissedTarget is nil unless a target is out of reach, or Max safety cover holds it back.
	MissedTarget *MissedTarget
}

// A MissedTarget is a target that the replay missed, with the price of coming nearer. It counts the items that have such a target.
type MissedTarget struct {
	// ByFillRate says that service is a fill rate here. Otherwise it is a service level.
	ByFillRate bool
	// Braked says that Max safety cover is the cause.
	Braked bool
	// Reached is the service with an average stock of StockValue.
	Asked, Reached, StockValue float64
	// Next and NextStockValue are the same with twice the Max safety cover if Braked, and else with a larger allowance.
	Next, NextStockValue float64
}

// AllowanceParts says where an item's allowance comes from. Undershoot and Tuning add up to it, in units.
type AllowanceParts struct {
	// Undershoot covers the sales that carry the stock past the point before the
	// next look, a large order included.
	Undershoot float64
	// Tuning is what the replay of the whole range showed to be lacking. It is
	// negative where the model is too careful, and 0 if the history is too short.
	Tuning float64
	// HeldBack is how much higher the allowance would be without Max safety cover.
	HeldBack float64
}

// ReplayScore is how one set of points fared.
type ReplayScore struct {
	// ShortageRate is the share of deliveries that found the shelf empty.
	ShortageRate float64
	// FillRate is the share of sales served from stock.
	FillRate float64
	// StockValue is the average stock. It and FillRate count value if any item has a unit cost, and else units.
	StockValue float64
	Orders     int
}
