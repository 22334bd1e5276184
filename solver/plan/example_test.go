package plan_test

import (
	"context"
	"fmt"
	"log"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
)

func ExampleSolve() {
	hose := plan.Item{
		Key: plan.Key{Item: "hose"}, Settings: plan.DefaultSettings(), OnHand: plan.Known(120),
		Demand:    &plan.Demand{Mean: []float64{100, 400, 300, 100}, StdDev: []float64{0, 0, 0, 0}},
		LeadTimes: &plan.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 1, Probability: 0.8}, {LeadTime: 1.5, Probability: 0.2}}},
	}
	result, err := plan.Solve(context.Background(), &plan.Input{Calendar: plan.Calendar{Unit: plan.Quarter, PerYear: 4}, Items: []plan.Item{hose}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Items[0].Points, "order", result.Orders[0].Order.Quantity)
	// Output: [300 550 350 150] order 180
}
