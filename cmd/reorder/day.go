package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"example.com/reorder/cmd/reorder/internal/batch"
	"example.com/reorder/solver/plan"
)

// The terminal shows this many suppliers and actions. The result has them all.
const shownSuppliers, shownActions = 5, 3

// dayLines tells a buyer what is short, what to order from whom, and what else to do.
func dayLines(day *batch.Day) (lines []string) {
	if day == nil {
		return nil
	}
	if day.OutOfStock > 0 {
		lines = append(lines, "Out of stock: "+counted(day.OutOfStock, "item")+".")
	}
	if day.RunningOut > 0 {
		lines = append(lines, "Running out before more can arrive: "+counted(day.RunningOut, "item")+".")
	}
	lines = append(lines, supplierLines(day.Suppliers)...)
	lines = append(lines, actionLines(day.Actions)...)
	if day.Chase > 0 {
		lines = append(lines, "To chase: "+counted(day.Chase, "purchase order")+", on the Chase sheet.")
	}
	if day.Decisions > 0 {
		lines = append(lines, "In force: "+counted(day.Decisions, "decision")+" of yours, on the Decisions sheet.")
	}
	return lines
}

func supplierLines(orders []batch.SupplierOrder) (lines []string) {
	if len(orders) == 0 || len(orders) == 1 && orders[0].Supplier == "" {
		return nil // the summary has already counted the lines
	}
	lines = append(lines, "Order from:")
	for _, order := range orders[:min(len(orders), shownSuppliers)] {
		line := fmt.Sprintf("  %s: %s", cmp.Or(order.Supplier, "No supplier"), counted(order.Lines, "line"))
		if order.Value.Known {
			line += ", worth " + money(order.Value.Value)
			if order.UncostedLines > 0 {
				line += fmt.Sprintf(" without the %d with no unit cost", order.UncostedLines)
			}
		}
		lines = append(lines, strings.TrimRight(line+". "+order.Note, " "))
	}
	if more := len(orders) - shownSuppliers; more > 0 {
		lines = append(lines, fmt.Sprintf("  And %d more, on the By supplier sheet.", more))
	}
	return lines
}

func actionLines(actions []batch.Action) (lines []string) {
	if len(actions) == 0 {
		return nil
	}
	counts := map[plan.ActionKind]int{}
	for _, action := range actions {
		counts[action.Kind]++
	}
	var kinds []string
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		kinds = append(kinds, fmt.Sprintf("%s %d", kind, counts[kind]))
	}
	lines = append(lines, "Actions: "+strings.Join(kinds, ", ")+".")
	for _, action := range actions[:min(len(actions), shownActions)] {
		lines = append(lines, fmt.Sprintf("  %s, %s: %s", action.Kind, action.Key, action.Why))
	}
	if more := len(actions) - shownActions; more > 0 {
		lines = append(lines, fmt.Sprintf("  And %d more, on the Actions sheet.", more))
	}
	return lines
}

// money has no currency, since the workbook names none.
func money(value float64) string { return message.NewPrinter(language.English).Sprintf("%.2f", value) }
