package batch

import (
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
)

// Day is what a buyer needs to know first. It is a copy, so that the result's memory can be freed.
type Day struct {
	// OutOfStock and RunningOut count items, as in [plan.Totals].
	OutOfStock, RunningOut int
	// OrderLines counts the items to order today. OrderValue is unknown if none has a unit cost.
	OrderLines int
	OrderValue plan.Number
	// Transfers counts the lines to send today, and WorkOrders the items to start making.
	Transfers, WorkOrders int
	// Suppliers are those with an order today, the largest first.
	Suppliers []SupplierOrder
	// Actions has the most harm first.
	Actions []Action
	// Chase counts the purchase orders to chase, and Decisions those in force.
	Chase, Decisions int
	SmallActions     inventory.ActionTotal
}

// SupplierOrder is a [plan.SupplierOrder] with its lines counted.
type SupplierOrder struct {
	Supplier string
	// Value leaves out the UncostedLines, and is unknown if there are no others.
	Lines, UncostedLines int
	Value, MinOrderValue plan.Number
	Note                 string
}

// Action is a [plan.Action] with only the key of its item.
type Action struct {
	plan.Key
	Kind        plan.ActionKind
	OrderNumber string
	Quantity    float64
	Value       plan.Number
	Date        time.Time
	Why         string
	New         bool
}

// dayOf returns nil if no item has a stock figure.
func dayOf(result *plan.Result) *Day {
	totals := result.Totals
	if totals.WithStock == 0 {
		return nil
	}
	day := &Day{
		OutOfStock:   totals.OutOfStock,
		RunningOut:   totals.RunningOut,
		OrderLines:   len(result.Orders),
		Transfers:    result.Transfers(),
		WorkOrders:   len(result.MakeNow),
		Chase:        len(result.Chase),
		Decisions:    len(result.Decisions),
		SmallActions: result.SmallActions,
		OrderValue:   plan.Number{Value: totals.OrderValue, Known: totals.UncostedOrders < len(result.Orders)},
	}
	for _, order := range result.BySupplier {
		if len(order.Lines) == 0 {
			continue
		}
		day.Suppliers = append(day.Suppliers, SupplierOrder{
			Supplier:      order.Supplier,
			Lines:         len(order.Lines),
			UncostedLines: order.UncostedLines,
			Value:         plan.Number{Value: order.Value, Known: order.UncostedLines < len(order.Lines)},
			MinOrderValue: order.MinOrderValue,
			Note:          order.Note,
		})
	}
	for _, action := range result.Actions {
		day.Actions = append(day.Actions, Action{
			Key:         action.Plan.Key,
			Kind:        action.Kind,
			OrderNumber: action.OrderNumber,
			Quantity:    action.Quantity,
			Value:       action.Value,
			Date:        action.Date,
			Why:         action.Why,
			New:         action.New,
		})
	}
	return day
}
