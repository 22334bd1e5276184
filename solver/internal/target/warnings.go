package target

import (
	"fmt"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// check reports what is doubtful about an item's target, and refuses one that cannot be aimed at.
func check(run *work.Run, item *Case, t *Target) error {
	if item.Discontinued {
		return nil
	}
	warnOfPoorNormalFit(run, item)
	switch {
	case t.Model.Costs != nil && t.Model.Costs.BreakEvenRate() >= 1:
		run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "backorder-cost-too-low", Place: item.Place,
			Cause: "A backorder costs less than holding a unit for one order cycle, so every point of the cost approach is 0.",
			Fix:   "Check Backorder cost: it is per unit short, and should include lost margin and goodwill.",
		})
	case t.Model.Costs != nil || !item.Settings.Method.UsesCosts():
	case item.Demand.Annual < 1e-9:
		run.Report(item, inventory.Problem{
			Severity: inventory.Note, Code: "no-demand-for-costs", Place: item.Place,
			Cause: "With no demand in the coming year there is no cost approach, so the robust shortage point is given.",
			Fix:   "Nothing needs doing.",
		})
	default:
		return inventory.Problem{
			Code: "costs-missing", Place: item.Place,
			Cause: "The cost approach is chosen, but the item lacks " + missingCosts(item, t) + ".",
			Fix:   "Give the missing costs on Parameters or Items, or set Approach to shortage.",
		}
	}
	return nil
}

// missingCosts lists in words what the cost approach lacks, and is empty if it lacks nothing.
func missingCosts(item *Case, t *Target) string {
	var missing []string
	switch {
	case t.HoldingCost.Value > 0:
	case item.Settings.HoldingRate.Value > 0:
		missing = append(missing, "a Unit cost for its Holding rate")
	default:
		missing = append(missing, "a Holding cost or Holding rate")
	}
	if !item.Settings.BackorderCost.Known {
		missing = append(missing, "a Backorder cost")
	}
	return strings.Join(missing, ", and ")
}

func warnOfPoorNormalFit(run *work.Run, item *Case) {
	if item.Demand.Distribution != solver.Normal {
		return
	}
	mean, stdDev, _ := item.Demand.Schedule.Window(item.Demand.Start(0), item.Supply.LongestWindow())
	if stdDev <= mean/2 {
		return
	}
	place := item.Place
	if item.Typed() != nil {
		place = item.Typed().Place
	}
	run.Report(item, inventory.Problem{
		Severity: inventory.Warning, Code: "too-uneven-for-normal", Place: place,
		Cause: fmt.Sprintf("Demand over the longest lead time is %.3g ± %.3g: "+
			"too uneven for the normal distribution, which understates its peaks.", mean, stdDev),
		Fix: "Set Distribution to auto, or to gamma or negative binomial.",
	})
}
