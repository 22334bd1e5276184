// Package methods names, explains and colours the paper's methods, in the same way on every sheet.
package methods

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/sheetml"
)

// A Description is how a method is drawn and explained, everywhere.
type Description struct {
	sheetml.Look
	// Paper is what the paper calls the method.
	Paper, Help string
}

// Info describes each method.
var Info = [plan.Methods]Description{
	solver.ShortageRobust: {
		draw.RobustLook, "s*",
		"The lowest point that holds up under every lead time, and most strictly under the likely ones.",
	},
	solver.ShortageLongestLeadTime: {
		draw.LongestLook, "Max L",
		"Meets the service level if the supplier is always at its latest.",
	},
	solver.ShortageAverageLeadTime: {
		draw.AverageLook, "Exp L",
		"Meets the service level only if the supplier always takes its average time.",
	},
	solver.ShortageAverageRisk: {
		sheetml.Look{Color: draw.Green, Width: draw.Thin}, "the method of the expected shortage rate",
		"Meets the service level on average, and often runs short when the supplier is late.",
	},
	solver.CostRobust: {
		draw.RobustLook, "s_b*",
		"The point that stays closest to the cheapest one under every lead time, and closest under the likely ones.",
	},
	solver.CostLongestLeadTime: {
		draw.LongestLook, "Max L",
		"The cheapest point if the supplier is always at its latest.",
	},
	solver.CostAverageLeadTime: {
		draw.AverageLook, "Exp L",
		"The cheapest point if the supplier always takes its average time.",
	},
	solver.CostLeastAverageCost: {
		sheetml.Look{Color: draw.Sky, Width: draw.Thin}, "the aim of its third method",
		"The cheapest point on average over the lead times.",
	},
	solver.CostAverageOfOptima: {
		sheetml.Look{Color: draw.Pink, Width: draw.Thin, Dash: sheetml.Dotted}, "the formula of its third method",
		"The average of each lead time's own cheapest point.",
	},
	solver.CostLeastAverageRegret: {
		sheetml.Look{Color: draw.Grey, Width: draw.Thin, Dash: sheetml.Dashed}, "the method of the expected regret",
		"The point that is closest to the cheapest on average.",
	},
}

// Shortage lists the methods of the shortage approach, in the order of their columns.
var Shortage = []solver.Method{
	solver.ShortageRobust, solver.ShortageLongestLeadTime, solver.ShortageAverageLeadTime, solver.ShortageAverageRisk,
}

// Cost lists those of the cost approach.
var Cost = []solver.Method{
	solver.CostRobust, solver.CostLongestLeadTime, solver.CostAverageLeadTime,
	solver.CostLeastAverageCost, solver.CostAverageOfOptima, solver.CostLeastAverageRegret,
}

// ApproachOf names a method's approach, as the planner types it.
func ApproachOf(method solver.Method) string {
	if method.UsesCosts() {
		return "cost"
	}
	return "shortage"
}

// Textbook is where a plan.BackTest has the textbook formula's score, after those of the shortage methods.
const Textbook = plan.ShortageMethods

// TestedName names the method that has an index in a [plan.BackTest].
func TestedName(index int) string {
	if index == Textbook {
		return "Textbook"
	}
	return solver.Method(index).String()
}

// IfLatestName heads the column of a method's shortage rate under the longest lead time.
func IfLatestName(method solver.Method) string { return method.String() + " if latest" }
