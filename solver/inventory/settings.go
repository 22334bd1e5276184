package inventory

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/policy"
)

// Settings are an item's parameters. Start from [DefaultSettings].
type Settings struct {
	Method       solver.Method
	ShortageRate float64
	Preference   solver.Preference
	RankStep     float64
	// HoldingCost is per unit per year. Without it, HoldingRate times the unit cost is used.
	HoldingCost, HoldingRate    Number
	OrderingCost, BackorderCost Number
	// OrderQuantity is the economic order quantity unless known.
	OrderQuantity Number
	// MinOrder and PackSize are 0 for none.
	MinOrder, PackSize float64
	// ReviewTime, in periods, is added to every lead time.
	ReviewTime float64
	// ReviewInWorkingDays says that it is counted in our working days: see [DaysPerWorkingDay].
	ReviewInWorkingDays bool
	Distribution        Distribution
	// SpreadExponent is 0.5 for a typed schedule, and learnt from sales, unless known.
	SpreadExponent Number
	// Decimals is how many digits points and orders are rounded up to.
	Decimals int

	// FillRate, if known, is the share of units to deliver from stock. It takes the place of ShortageRate.
	FillRate Number
	// OwnTarget marks a service level or fill rate that was given for this item,
	// its supplier or its class. Such an item takes no part in [Input.Range].
	OwnTarget bool
	// LostSales says that customers do not wait: demand that finds no stock is gone.
	LostSales bool

	// OrderCover makes a lot of so many periods of coming demand, unless OrderQuantity is known.
	OrderCover Number
	// MaxStock is the most units to have on hand and on order together.
	MaxStock Number
	// ShelfLife, in periods, limits an order to what will sell in that time.
	ShelfLife Number
	// MaxCover, in periods, limits a computed lot to the demand of that time. It is a year unless known.
	MaxCover Number
	// MaxSafetyCover, in periods, keeps the allowance from lifting safety stock above the demand of that time.
	// It never lowers the method's own point.
	MaxSafetyCover Number
	// ExcessAfter, in periods, is how much coming demand may be held above the
	// reorder point before it counts as excess. It is six months unless known.
	ExcessAfter Number
}

// DefaultSettings returns the robust shortage point at a service level of 95%.
func DefaultSettings() Settings {
	return Settings{ShortageRate: 0.05, RankStep: solver.DefaultRankStep}
}

// RoundUp rounds up to the item's Decimals, but never for float noise alone.
func (s *Settings) RoundUp(x float64) float64 { return s.sizes().RoundUp(x) }

// Orderable returns the least quantity at or above the given one that meets
// the minimum order and is whole packs or, without packs, is rounded up.
func (s *Settings) Orderable(quantity float64) float64 { return s.sizes().Orderable(quantity) }

func (s *Settings) sizes() policy.Sizes {
	return policy.Sizes{MinOrder: s.MinOrder, PackSize: s.PackSize, Decimals: s.Decimals}
}

// Distribution is the planner's choice of the shape of demand.
type Distribution int

// The choices. The default is normal for a typed schedule and Auto for sales.
const (
	DefaultDistribution Distribution = iota
	Auto
	Normal
	Gamma
	NegativeBinomial
)
