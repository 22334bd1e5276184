// Package inventory holds what a plan is made from, an [Input], and what it comes to, a [Result].
// It is plain data. Package plan turns the one into the other, and package xlsx reads and writes them.
package inventory

import (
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
	// Trusted is the last night whose data were trusted, or nil. It may be of the same day.
	// If tonight's books are far from its, the night is held unless AcceptData is set.
	Trusted    *Snapshot
	AcceptData bool
	// Backdated marks a plan for a day before the last trusted night. It is never held, and leaves no books.
	Backdated bool
	// PeriodGuessed says that the length of a period was taken from the dates of the sales.
	PeriodGuessed bool
	// MinActionValue is the least that an action must be worth to be listed, unless it is about running out.
	MinActionValue float64
	// Sources and Problems are what reading found. They pass into the Result.
	Sources  []Source
	Problems []Problem
	// Checks say how each table was read.
	Checks []TableCheck

	ERPOptions ERPOptions
	Suppliers  []Supplier
	Events     []Event
	// WorkingDays are our own. Nothing is ordered, received or used on other days. The zero value is every day.
	WorkingDays WorkingDays
	// Receipts are the suppliers' past deliveries, for their records. What an item learns from is in its LeadTimes.
	Receipts []Receipt
	// CustomerOrders take the place of every item's Reserved and Backordered, if there are any.
	CustomerOrders []CustomerOrder
	// OpenOrders are what is on order, line by line. They take the place of every
	// item's OnOrder if there are any, or if OpenOrdersGiven is set.
	OpenOrders []OpenOrder
	// OpenOrdersGiven says that an empty OpenOrders means that nothing is on order.
	OpenOrdersGiven bool
	// Batches are the parts of the items' OnHand that have an expiry date ahead.
	Batches []Batch
	// Decisions are the buyer's, from the plan and from earlier results. Those that have ended are passed over.
	Decisions []Decision
	// Prices holds every supplier's prices. Each item is bought at those of its own Supplier.
	Prices  []Price
	Company Company
	// SpendLimit is the most to order in one week, in our money.
	SpendLimit Number
	// Range is one target for all the items that have none of their own.
	Range RangeTarget
	// NoTuning recommends each method's own point, with no allowance.
	NoTuning bool
	// Sites and Components link the items: see [Item.Sourcing].
	Sites      []Site
	Components []Component
	Issues     Issues
	// NoRebalancing leaves excess stock where it is.
	NoRebalancing bool
	// WhatIfs are other choices to compare with the plan.
	WhatIfs []WhatIf
	// BuyerSheets hides the result's sheets and columns that a buyer does not work from.
	BuyerSheets bool
	// Progress, if set, hears how far the planner has come, as a share from 0 to 1.
	// It is called from one goroutine at a time.
	Progress func(share float64)
}

// DefaultDetailRows keeps a result quick to open.
const DefaultDetailRows = 100_000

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
	// TypedInWorkingDays says that it was typed in working days.
	TypedInWorkingDays bool
	// Failure says why the item could not be read. Such an item is reported, not planned.
	Failure string

	// Reserved is promised to customers, and comes off the position as Backordered does.
	Reserved float64
	// Expired is in stock but past its date, and is not part of OnHand.
	Expired float64
	// Discontinued items are never ordered. They need no demand and no lead time.
	Discontinued bool
	// ReplacedBy is the code of the item that takes over this one's sales, stock
	// and open orders, at the same location. It implies Discontinued.
	ReplacedBy string
	// Like is the code of the item whose level and season a new item borrows.
	Like string
	// Group names items that share a season.
	Group string
	// Class is the planner's own. If it is empty, the item is given A, B or C by its annual value.
	Class string
	// ByClass holds the Settings that the item has as an A, a B or a C item.
	// It is nil if Class is given, or if those classes have no parameters.
	ByClass *[3]Settings
	// UnitsRead is the net sum of the item's sales rows before the planning date, before any cleaning.
	UnitsRead Number
	// ExternalID is the id of the item's reordering rule in the planner's ERP, if it has one.
	ExternalID string
	// StockUnit and PackUnit are the ERP's names for the unit that stock is counted in, and for a pack.
	StockUnit, PackUnit string
	// Volume and Weight are of one unit, and 0 if they are not known.
	Volume, Weight float64

	// Sourcing says how the item gets to its place, and LeadTimes how long that takes. A kit needs none.
	// An item that others draw on needs no demand of its own.
	Sourcing Sourcing
	// SuppliedFrom is the location that a transferred item comes from.
	SuppliedFrom string

	// DemandChange and Delay are those of an [ItemChange].
	DemandChange, Delay float64

	// SellUntil is the last day on which the item is sold, or the zero time. Nothing is
	// ordered that would arrive after it, and nothing for demand after it.
	SellUntil time.Time
}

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
	// DaysOutOfStock is nil, or says for each period of Quantity on how many days there was nothing to sell.
	DaysOutOfStock []float64
	// Days holds the same sales day by day, oldest first, and also those since the
	// last whole period. Days with no sale are left out. It is nil if only the
	// periods' totals are known.
	Days []DaySales
}

// DaySales is the net quantity that an item sold on one day. It is small, since a plan may hold millions.
type DaySales struct {
	// Day counts from the planning date, so yesterday is −1.
	Day      int32
	Quantity float32
}

// LeadTimes holds Scenarios or else Deliveries, in periods. Items may share one.
type LeadTimes struct {
	Scenarios []solver.Scenario
	// Deliveries are the lead times of past receipts.
	Deliveries []float64
	// Source says where they came from, in a planner's words.
	Source string
	Place  Place
	// Ordered is nil, or holds the day on which each of the Deliveries was ordered.
	// With it, the days on which the supplier did not work are taken out of them, and old ones count for less.
	Ordered []time.Time
	// Weights is nil, or holds what each of the Deliveries counts for: see [Receipt].
	Weights []float64
	// WorkingDays says that they are counted in the supplier's working days: see [DaysPerWorkingDay].
	WorkingDays bool
}

// Source is one table that was read.
type Source struct {
	// Table is what it was read as, such as Sales, and Name the sheet or file.
	Table, Name string
	Rows        int
	// Modified is when its file was last saved.
	Modified time.Time
}
