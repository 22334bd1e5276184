package solver_test

import (
	"fmt"
	"log"

	"example.com/reorder/solver"
)

// The paper's first example, in its first quarter.
func Example() {
	s, err := solver.New(solver.Item{
		Demand: solver.Schedule{Mean: []float64{100}, StdDev: []float64{30}, PeriodsPerYear: 100},
		Scenarios: []solver.Scenario{
			{LeadTime: 3, Probability: 0.05},
			{LeadTime: 4, Probability: 0.2},
			{LeadTime: 5, Probability: 0.5},
			{LeadTime: 6, Probability: 0.2},
			{LeadTime: 7, Probability: 0.05},
		},
		ShortageRate: 0.05,
		Costs:        &solver.Costs{Holding: 5, Backorder: 2, OrderQuantity: 200, AnnualDemand: 10000},
	})
	if err != nil {
		log.Fatal(err)
	}
	shortage, err := s.Shortage(0)
	if err != nil {
		log.Fatal(err)
	}
	cost, err := s.Cost(0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("robust %.2f, average risk %.2f, robust on cost %.2f\n", shortage.Robust, shortage.AverageRisk, cost.Robust)
	// Output: robust 766.80, average risk 690.90, robust on cost 657.54
}

func ExampleEconomicOrderQuantity() {
	quantity, err := solver.EconomicOrderQuantity(10, 5, 10000)
	fmt.Println(quantity, err)
	// Output: 200 <nil>
}

func ExampleNewBasicCDF() {
	cdf, err := solver.NewBasicCDF([]solver.Scenario{{LeadTime: 2, Probability: 0.8}, {LeadTime: 5, Probability: 0.2}}, solver.Preference{})
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range cdf.Steps {
		fmt.Printf("%.0f%% of orders stay within %.3f times the target\n", 100*step.Cumulative, step.Tolerance)
	}
	// Output:
	// 80% of orders stay within 0.625 times the target
	// 100% of orders stay within 2.500 times the target
}
