// Package plan works out a whole workbook's plan: [Solve] turns an [Input]
// into a [Result] of plain data. It does no I/O; package xlsx reads the one
// and writes the other.
package plan

import (
	"strings"
	"time"

	"example.com/reorder/solver"
)

// Input is everything that a plan is made from.
type Input struct {
	Calendar Calendar
	// AsOfTyped marks an As of date that is stored with the plan, and so does not advance.
	AsOfTyped bool
	// LeadTimeUnit is the unit in which lead times are reported.
	LeadTimeUnit Unit
	// Horizon is how many periods to report. 0 means to the end of a typed
	// schedule, and a year for one derived from sales.
	Horizon int
	// BackTestPeriods is how many periods to hold out. Unknown means a year's,
	// or as many as the history allows.
	BackTestPeriods Number
	// DetailRows is the most rows on a detail sheet. 0 means [DefaultDetailRows].
	DetailRows int
	// AllDetail works out the detail of every item, not only of those that fit.
	AllDetail bool
	ERP       ERP
	Items     []Item
	// Previous is an earlier day's result to compare with, or nil.
	Previous *Snapshot
	// Sources and Problems are what reading found. They pass into the Result.
	Sources  []Source
	Problems []Problem
}

// DefaultDetailRows keeps a result quick to open.
const DefaultDetailRows = 100_000

// ERP is the system whose import the upload table is laid out for.
type ERP int

// The systems.
const (
	NoERP ERP = iota
	Odoo
	BusinessCentral
)

// Number is a figure that may be missing, which is not the same as 0.
type Number struct {
	Value float64
	Known bool
}

// Known returns a Number that is not missing.
func Known(value float64) Number { return Number{value, true} }

// Key identifies what is planned. Location is empty in a plan without locations.
type Key struct{ Item, Location string }

// String returns the key as a planner reads it.
func (k Key) String() string {
	if k.Location == "" {
		return k.Item
	}
	return k.Item + " @ " + k.Location
}

// Folded returns the form in which keys are compared: case does not count.
func (k Key) Folded() Key { return Key{strings.ToUpper(k.Item), strings.ToUpper(k.Location)} }

// Item is one item at one location. Its demand is Demand if that is set, else derived from Sales.
type Item struct {
	Key
	Description, Supplier string
	// Place is the item's own row, for messages.
	Place    Place
	Settings Settings
	UnitCost Number
	// OnHand is unknown for an item with no stock figure.
	OnHand               Number
	OnOrder, Backordered float64
	CurrentPoint         Number
	Demand               *Demand
	Sales                *Sales
	LeadTimes            *LeadTimes
	// TypedLeadTime, in periods, is only compared with LeadTimes that come from receipts.
	TypedLeadTime Number
	// Failure says why the item could not be read. Such an item is reported, not planned.
	Failure string
}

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
	ReviewTime   float64
	Distribution Distribution
	// SpreadExponent is 0.5 for a typed schedule, and learnt from sales, unless known.
	SpreadExponent Number
	// Decimals is how many digits points and orders are rounded up to.
	Decimals int
}

// DefaultSettings returns the robust shortage point at a service level of 95%.
func DefaultSettings() Settings {
	return Settings{ShortageRate: 0.05, RankStep: solver.DefaultRankStep}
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

// Demand is a typed schedule with no gaps.
type Demand struct {
	// First is the calendar's index of the first period.
	First        int
	Mean, StdDev []float64
	// Source says where the schedule came from, in a planner's words.
	Source string
	Place  Place
}

// Sales is an item's history of whole periods before the current one.
type Sales struct {
	// First is the calendar's index of the first period.
	First int
	// Quantity is net of returns, and NaN where demand is not known.
	Quantity []float64
	Place    Place
}

// LeadTimes holds Scenarios or else Deliveries, in periods. Items may share one.
type LeadTimes struct {
	Scenarios []solver.Scenario
	// Deliveries are the lead times of past receipts.
	Deliveries []float64
	// Source says where they came from, in a planner's words.
	Source string
	Place  Place
}

// Source is one table that was read.
type Source struct {
	// Table is what it was read as, such as Sales, and Name the sheet or file.
	Table, Name string
	Rows        int
	// Modified is when its file was last saved.
	Modified time.Time
}

// Snapshot is what a result leaves for a later one to compare with.
type Snapshot struct {
	AsOf  time.Time
	Items []SnapshotItem
}

// SnapshotItem is one item's rounded reorder point, unknown if it has never been planned.
type SnapshotItem struct {
	Key
	Point Number
}
