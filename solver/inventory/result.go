package inventory

import (
	"time"

	"example.com/reorder/solver"
)

// Result is a finished plan.
type Result struct {
	Input *Input
	// Items follows Input.Items, with those that could not be planned. It leaves out the Kits.
	Items []ItemPlan
	// Leading holds the planned items by falling annual value.
	Leading []*ItemPlan
	// Orders holds the items to order today, most urgent first.
	Orders []*ItemPlan
	// Changes is largest first, and empty if there is nothing to compare with.
	Changes  []Change
	Totals   Totals
	BackTest BackTest
	// BackTestPeriods is how many periods were held out.
	BackTestPeriods int
	Problems        []Problem

	// BySupplier holds today's orders by supplier, the largest first. Suppliers
	// that take no orders today follow, with no lines.
	BySupplier []SupplierOrder
	// Actions is what needs doing besides ordering, most harm first.
	Actions []Action
	// PurchasePlan is the value of the planned orders, by supplier and then by period.
	PurchasePlan []Purchase
	// Replay is nil if no item has sales to replay.
	Replay *Replay
	// Range is nil unless Input.Range sets a target.
	Range *RangeResult

	// Held says in one sentence how the data differ from the last trusted night's. It is empty
	// unless they differ by more than business can explain. No order of a held night should be sent.
	Held string
	// Books goes with each item's, and is nil for a backdated plan.
	Books *Books
	// Chase sums the actions that are about open orders, by purchase order, most harm first.
	Chase []ChaseOrder
	// SmallActions are those that Input.MinActionValue keeps off Actions.
	SmallActions ActionTotal
	Decisions    []DecisionInForce
	// Spending is nil without a Spend limit.
	Spending *Spending
	// Records is empty if nothing is known of how any supplier delivers.
	Records []SupplierRecord

	// Routes and MakeNow are what to send and to start today.
	Routes  []Route
	MakeNow []WorkOrder
	Kits    []KitPlan

	// Comparisons is empty for a plan with no what-ifs. Otherwise the first is of the plan itself.
	Comparisons []Comparison
}

// Planned returns how many items were planned.
func (r *Result) Planned() int { return len(r.Leading) }

// Failed returns how many items could not be planned.
func (r *Result) Failed() int { return len(r.Items) - len(r.Leading) }

// ShortageMethods and Methods count the values of [solver.Method].
const (
	ShortageMethods = int(solver.CostRobust)
	Methods         = int(solver.CostLeastAverageRegret) + 1
)

// ItemPlan is one item's plan.
type ItemPlan struct {
	*Item
	// Failure says why the item has no plan. If set, only Problems below is meaningful.
	Failure string
	// Problems are those that solving found with this item.
	Problems []Problem

	// The next fields are the inputs as used.
	Method         solver.Method
	Distribution   solver.Distribution
	SpreadExponent float64
	DemandSource   string
	// CDF's lead times are in periods and include the review time.
	CDF          *solver.BasicCDF
	AnnualDemand float64
	HoldingCost  Number
	// OrderQuantity is Q, raised to the minimum order and to whole packs.
	OrderQuantity Number
	// SeasonalQuantity is the paper's Q_t for the next quarter, for information.
	SeasonalQuantity Number
	// NoCosts says why the item has no cost approach, and is empty if it has.
	NoCosts string

	// Points are the recommended reorder points, rounded up, from the current period on.
	Points []float64
	Today  Today
	// Order is nil if there is nothing to buy or no stock figure.
	Order *Order
	// Forecast is the schedule derived from sales, from the current period on.
	Forecast Forecast
	BackTest BackTest

	// Periods and Sensitivity are the detail. They are worked out for the items
	// that fit the detail sheets, or for all with Input.AllDetail; Periods also
	// for the ten leading items.
	Periods     []PeriodPlan
	Sensitivity []Sensitivity
	Fits        Fits

	// Class is the planner's own, or else A, B or C.
	Class string
	// Scenarios are the supplier's lead times alone, in periods and in the order of CDF's.
	Scenarios []solver.Scenario
	// ReviewTime is the wait, in periods, between two chances to order: the
	// setting of that name, or what the supplier's order days make it.
	ReviewTime float64
	// ClosedTime is how much longer today's order must last because of days off and closures, in periods.
	// ThroughClosure says that a closure on Events is among them.
	ClosedTime     float64
	ThroughClosure bool
	// WorkingLeadTimes are the Scenarios in working days. It is nil unless the item's LeadTimes count those.
	WorkingLeadTimes []float64
	// TargetFillRate is the fill rate that the item's points aim at: its own, or its
	// part of the range's. It is unknown if they aim at a service level or at least cost.
	TargetFillRate Number
	// FillRate is the share of units that today's recommended point is expected to deliver from stock.
	FillRate Number
	// Allowance is what the replay added to the method's point for today. It is
	// in Points, and not in Today or Periods. It is unknown for an item that has none.
	Allowance      Number
	AllowanceParts AllowanceParts
	// EventShift is what today's point has beyond its method's because events fall on certain days.
	// The methods take a period's demand as even. It is negative where demand comes later than they assume.
	EventShift float64
	// Lot is what to order on reaching today's point: OrderQuantity as it can be
	// ordered, within the item's limits. It is unknown for an item with no OrderQuantity.
	Lot Number
	// Stock is where the item stands today. It is meaningful if OnHand is known.
	Stock Stock
	// Projection is detail too: it is kept for an item with a stock figure that fits
	// the Projection sheet or has Periods.
	Projection []ProjectedPeriod
	Links      Links

	// Overruled is what would be ordered today but for a buyer's decision. It is nil if that is nothing, or if there is no decision.
	Overruled *Order
	// Basis and Books are kept for a later plan to compare with.
	Basis PointBasis
	Books ItemBooks

	// UnitPrice is what a unit costs today, in our money, when it is bought in its Lot.
	UnitPrice Number
	// Ended marks an item that is not ordered any more: it is discontinued, or goods would arrive after its SellUntil.
	Ended bool
	// WaitsForCash is how much the Spend limit put off today.
	WaitsForCash float64
	Parts        PointParts
	Sold         Sold
}

// Fits says which detail sheets have room for an item.
type Fits struct{ Periods, Forecast, Sensitivity, Projection bool }

// Forecast is a demand schedule derived from sales.
type Forecast struct {
	Mean, StdDev []float64
	// HeldOut is what the back-test expected of each of the last periods of Sales, from the sales before it.
	HeldOut []float64
	// Usual is Mean without what events add or take away. It is nil if no event touches the forecast.
	Usual []float64
}

// PeriodPlan is every method's point for one period, not rounded.
type PeriodPlan struct {
	Mean, StdDev float64
	Shortage     solver.ShortagePoints
	// Cost is zero for an item with NoCosts.
	Cost solver.CostPoints
	// Recommended is the point of the item's Method, and Risk its risk.
	Recommended float64
	Risk        solver.Risk
	// IfLatest is each shortage method's rate under the longest lead time.
	IfLatest [ShortageMethods]float64
}

// Point returns a method's point.
func (p *PeriodPlan) Point(method solver.Method) float64 {
	if method.UsesCosts() {
		return p.Cost.Of(method)
	}
	return p.Shortage.Of(method)
}

// Today is the current period in full.
type Today struct {
	PeriodPlan
	// Risks holds each method's risk.
	Risks [Methods]solver.Risk
	// Rates holds, for each of the CDF's scenarios, each method's shortage rate.
	Rates [][Methods]float64
	// Rounded is the risk of the rounded recommended point.
	Rounded solver.Risk
	// CurrentPointRate is the shortage rate that the item's CurrentPoint gives.
	CurrentPointRate Number
}

// Sensitivity is both robust points of the current period under another preference.
type Sensitivity struct {
	solver.Preference
	Shortage float64
	Cost     Number
}

// Order is what to order today.
type Order struct {
	// Position is on hand plus on order less backordered.
	Position, Quantity float64
	Basis              OrderBasis
	Value              Number
	// CanWait marks a lot that is due only because position and point are both 0. That is either because it is
	// OutOfSeason, with next to no demand over the lead time, or because its target asks for no stock.
	CanWait, OutOfSeason bool
	// DaysOfCover is how long the position lasts, unknown past ten years.
	DaysOfCover Number
	// RunOutChance is the chance that demand exceeds the position before an order placed today arrives.
	RunOutChance float64
	// GapFrom is the day on which stock runs out while an open order is awaited, and zero if it does not.
	// DaysOfCover and RunOutChance do not show such a gap, since the position counts that order.
	GapFrom time.Time

	// Packs is Quantity in packs, unknown for an item with no pack size.
	Packs Number
	// Expected is the day on which the order arrives, at the average lead time.
	Expected time.Time
	// TopUp is the part of Quantity that was added to reach the supplier's minimum order value.
	TopUp float64
	// CutBy is the limit that made the order smaller. Breaks is a limit that it
	// passes all the same, for the sake of a minimum order, a pack or a typed lot.
	CutBy, Breaks Limit

	// CoverAfter is for how many weeks the position lasts with this order, at the pace of the last 13 weeks.
	CoverAfter Number
	Check      Check
	// Proposed is the plan's own quantity. It is known only where Quantity is the buyer's.
	Proposed Number
	// New marks a line that the last result of an earlier day did not have.
	New bool
	LineTerms
}

// Limit is one of the settings that cut an order down.
type Limit int

// The limits.
const (
	NoLimit Limit = iota
	MaxStock
	ShelfLife
	MaxCover
	SellUntil
	// LaterLine is an open order that is due too late to count, and that this order only has to reach.
	LaterLine
)

// String returns the name of the limit's parameter, and "" for NoLimit.
func (l Limit) String() string {
	switch l {
	case MaxStock:
		return "Max stock"
	case ShelfLife:
		return "Shelf life"
	case MaxCover:
		return "Max cover"
	case SellUntil:
		return "Sell until"
	case LaterLine:
		return "an open order"
	default:
		return ""
	}
}

// OrderBasis says how an order's quantity came about.
type OrderBasis int

// The bases.
const (
	// Lots is the fewest lots of Q that raise the position above the reorder point.
	Lots OrderBasis = iota
	// Shortfall is the gap to the reorder point, for an item with no Q.
	Shortfall
	// Backorders covers what is owed, for an item with no demand ahead.
	Backorders
	// TopUp is not due yet, and is ordered early to reach the supplier's minimum order value.
	TopUp
	// Container is not due yet, and is ordered early to fill the supplier's container.
	Container
)

// BackTest scores the shortage methods, each at its [solver.Method], and then
// the textbook formula, on held-out sales.
type BackTest struct {
	// Periods counts the item-periods scored.
	Periods int
	Methods [ShortageMethods + 1]Score
	// AllowedIfLatest is the rate that the robust point may have under the longest lead time.
	AllowedIfLatest float64
}

// Score is how one method fared. Rates are averages and the rest are sums, in units.
type Score struct {
	ShortageRate, IfLatest float64
	LeftOver, Short, Loss  float64
	// LossRatio is Loss over the textbook's, unknown if that is 0.
	LossRatio Number
}
