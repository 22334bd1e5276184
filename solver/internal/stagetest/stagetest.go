// Package stagetest runs the planner's stages up to the one that a test is about.
//
// Its plans are weekly, on Monday 1 March 2027. An [Item] sells a certain 70 a week and takes 14 days, so its point is 140.
package stagetest

import (
	"slices"
	"testing"
	"time"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Day returns the date so many days after the planning date.
func Day(days int) time.Time { return time.Date(2027, time.March, 1+days, 0, 0, 0, 0, time.UTC) }

// Item returns the usual item, at a unit cost of 2.
func Item(code string, onHand float64) inventory.Item {
	return inventory.Item{
		Key: inventory.Key{Item: code}, Supplier: "Acme", Settings: inventory.DefaultSettings(),
		OnHand: inventory.Known(onHand), UnitCost: inventory.Known(2),
		Demand:    &inventory.Demand{Mean: slices.Repeat([]float64{70}, 52), StdDev: make([]float64, 52)},
		LeadTimes: &inventory.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 2, Probability: 1}}},
	}
}

// Selling returns an item that is planned from these weekly sales, of which the last is last week's.
func Selling(code string, onHand float64, weeks []float64) inventory.Item {
	item := Item(code, onHand)
	item.Demand, item.Sales = nil, &inventory.Sales{First: -len(weeks), Quantity: weeks}
	return item
}

// Input returns the plan of some items.
func Input(items ...inventory.Item) *inventory.Input {
	return &inventory.Input{Calendar: inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: Day(0), AsOf: Day(0)}, Items: items}
}

// A Plan holds what has been learnt of an Input. Its methods take the later stages, without the tuning.
type Plan struct {
	Run       *work.Run
	Clock     *clock.Clock
	Catalog   *catalog.Catalog
	Calendars *supply.Calendars
	Past      *demand.Past
	// Learnt has a case for each item, in the Input's order.
	Learnt []*target.Case

	in *inventory.Input
}

// Learn fails the test if an item cannot be planned.
func Learn(t *testing.T, in *inventory.Input) *Plan {
	t.Helper()
	p := &Plan{Run: work.NewRun(t.Context(), nil), Clock: clock.New(in.Calendar), in: in}
	p.Catalog, p.Calendars = catalog.List(p.Run, p.Clock, in), supply.NewCalendars(p.Clock, in)
	var cases []*demand.Case
	for id, supplied := range supply.Plan(p.Run, p.Clock, in, p.Calendars, p.Catalog.Items) {
		cases = append(cases, &demand.Case{Item: p.Catalog.Items[id], Supply: supplied})
	}
	learnt := demand.Learn(p.Run, p.Clock, in, work.Live(p.Run, cases), nil)
	for id, item := range cases {
		if failure := p.Run.Failure(item); failure != "" {
			t.Fatal(failure)
		}
		p.Learnt = append(p.Learnt, &target.Case{Item: item.Item, Supply: item.Supply, Demand: learnt.Items[id]})
	}
	p.Past = learnt.Past
	return p
}

// Aimed returns the items with their targets.
func (p *Plan) Aimed() (cases []*points.Case) {
	for id, aim := range target.Set(p.Run, p.Clock, p.Learnt) {
		item := p.Learnt[id]
		cases = append(cases, &points.Case{Item: item.Item, Supply: item.Supply, Demand: item.Demand, Target: aim})
	}
	return cases
}

// Solved returns the items with their points.
func (p *Plan) Solved() (cases []*ordering.Case) {
	aimed := p.Aimed()
	for id, solved := range points.Solve(p.Run, p.Clock, aimed, points.ShareOutDetail(p.Run, p.in, aimed)) {
		item := aimed[id]
		cases = append(cases, &ordering.Case{Item: item.Item, Supply: item.Supply, Demand: item.Demand, Target: item.Target, Points: solved})
	}
	return cases
}
