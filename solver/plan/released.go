package plan

import "example.com/reorder/solver/inventory"

// These are the names that this package has released. Package inventory declares and documents them,
// and names that came later are there alone.

//revive:disable:exported

type (
	Action          = inventory.Action
	ActionKind      = inventory.ActionKind
	AllowanceParts  = inventory.AllowanceParts
	BackTest        = inventory.BackTest
	Batch           = inventory.Batch
	Calendar        = inventory.Calendar
	Change          = inventory.Change
	ChangeKind      = inventory.ChangeKind
	Code            = inventory.Code
	ColumnRead      = inventory.ColumnRead
	Curve           = inventory.Curve
	DaySales        = inventory.DaySales
	Demand          = inventory.Demand
	Distribution    = inventory.Distribution
	ERP             = inventory.ERP
	ERPOptions      = inventory.ERPOptions
	Event           = inventory.Event
	EventKind       = inventory.EventKind
	Fits            = inventory.Fits
	Forecast        = inventory.Forecast
	Input           = inventory.Input
	Item            = inventory.Item
	ItemPlan        = inventory.ItemPlan
	Key             = inventory.Key
	LeadTimes       = inventory.LeadTimes
	Limit           = inventory.Limit
	Log             = inventory.Log
	MethodTotal     = inventory.MethodTotal
	Number          = inventory.Number
	OpenOrder       = inventory.OpenOrder
	Order           = inventory.Order
	OrderBasis      = inventory.OrderBasis
	OrderDays       = inventory.OrderDays
	PeriodPlan      = inventory.PeriodPlan
	Place           = inventory.Place
	Problem         = inventory.Problem
	ProjectedPeriod = inventory.ProjectedPeriod
	Purchase        = inventory.Purchase
	RangePoint      = inventory.RangePoint
	RangeResult     = inventory.RangeResult
	RangeTarget     = inventory.RangeTarget
	Replay          = inventory.Replay
	ReplayScore     = inventory.ReplayScore
	Result          = inventory.Result
	RowsLeftOut     = inventory.RowsLeftOut
	Sales           = inventory.Sales
	Score           = inventory.Score
	Sensitivity     = inventory.Sensitivity
	Settings        = inventory.Settings
	Severity        = inventory.Severity
	Snapshot        = inventory.Snapshot
	SnapshotItem    = inventory.SnapshotItem
	Source          = inventory.Source
	Stock           = inventory.Stock
	Supplier        = inventory.Supplier
	SupplierOrder   = inventory.SupplierOrder
	TableCheck      = inventory.TableCheck
	Today           = inventory.Today
	Totals          = inventory.Totals
	Trigger         = inventory.Trigger
	Unit            = inventory.Unit
)

const (
	DefaultDetailRows   = inventory.DefaultDetailRows
	Period              = inventory.Period
	Day                 = inventory.Day
	Week                = inventory.Week
	Month               = inventory.Month
	Quarter             = inventory.Quarter
	Moved               = inventory.Moved
	New                 = inventory.New
	Dropped             = inventory.Dropped
	NotPlanned          = inventory.NotPlanned
	Unchanged           = inventory.Unchanged
	NoERP               = inventory.NoERP
	Odoo                = inventory.Odoo
	BusinessCentral     = inventory.BusinessCentral
	KeepTrigger         = inventory.KeepTrigger
	AutoTrigger         = inventory.AutoTrigger
	ManualTrigger       = inventory.ManualTrigger
	Promotion           = inventory.Promotion
	OneOff              = inventory.OneOff
	TypedForecast       = inventory.TypedForecast
	OutOfStock          = inventory.OutOfStock
	Closed              = inventory.Closed
	Error               = inventory.Error
	Warning             = inventory.Warning
	Note                = inventory.Note
	Chase               = inventory.Chase
	BringForward        = inventory.BringForward
	RunsOut             = inventory.RunsOut
	PutOff              = inventory.PutOff
	Excess              = inventory.Excess
	DeadStock           = inventory.DeadStock
	ShortageMethods     = inventory.ShortageMethods
	Methods             = inventory.Methods
	NoLimit             = inventory.NoLimit
	MaxStock            = inventory.MaxStock
	ShelfLife           = inventory.ShelfLife
	MaxCover            = inventory.MaxCover
	Lots                = inventory.Lots
	Shortfall           = inventory.Shortfall
	Backorders          = inventory.Backorders
	TopUp               = inventory.TopUp
	DefaultDistribution = inventory.DefaultDistribution
	Auto                = inventory.Auto
	Normal              = inventory.Normal
	Gamma               = inventory.Gamma
	NegativeBinomial    = inventory.NegativeBinomial
)

// Known is [inventory.Known].
func Known(value float64) Number { return inventory.Known(value) }

// Count is [inventory.Count].
func Count(problems []Problem, severity Severity) int { return inventory.Count(problems, severity) }

// DefaultSettings is [inventory.DefaultSettings].
func DefaultSettings() Settings { return inventory.DefaultSettings() }
