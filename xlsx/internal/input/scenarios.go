package input

import (
	"fmt"
	"math"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// scenarioSheet reads Scenarios. Its methods return nil where it has no rows.
type scenarioSheet struct {
	records *layout.Records
	// suppliers holds the rows that name a supplier and no item, and items all the others.
	items, suppliers keyed.Lookup
	durations        *parse.DurationReader
	// built lets the items that share rows share their lead times.
	built map[*keyed.Group]*plan.LeadTimes
}

func readScenarios(records *layout.Records, b basis.Basis) scenarioSheet {
	if records == nil {
		return scenarioSheet{}
	}
	item, supplier := records.Index(schema.Item), records.Index(schema.Supplier)
	records.Tidy(layout.Roles{
		Keys:   []int{item, supplier},
		Step:   records.Index(schema.LeadTime),
		Values: []int{records.Index(schema.Probability)},
	})
	isSuppliers := func(row int) bool { return !isName(records.Cell(row, item)) && isName(records.Cell(row, supplier)) }
	return scenarioSheet{
		records:   records,
		items:     keyed.GroupRows(records, schema.Item, func(row int) bool { return !isSuppliers(row) }),
		suppliers: keyed.GroupRows(records, schema.Supplier, isSuppliers),
		durations: b.Durations,
		built:     map[*keyed.Group]*plan.LeadTimes{},
	}
}

// isName reports a key that names one item or supplier, and does not stand for all of them.
func isName(key table.Cell) bool { return key.Kind != table.Blank && key.Text != keyed.AnyItem }

// headerUnit returns the unit of time that the header of the lead times names.
func (s *scenarioSheet) headerUnit() (unit plan.Unit, ok bool) {
	if s.records != nil {
		unit, _, ok = table.TimeUnit(s.records.Column(schema.LeadTime).Unit)
	}
	return unit, ok
}

// ofItem returns an item's own scenarios. If they name several suppliers, only those of its own count.
func (s *scenarioSheet) ofItem(folded plan.Key, supplier string, problems *fault.Scope) *plan.LeadTimes {
	g := s.items.Find(folded)
	if g == nil || supplier == "" || !s.records.Has(schema.Supplier) {
		return s.leadTimes(g, "Scenarios", problems)
	}
	parts := s.items.BySupplier(g)
	if own := parts[keyed.FoldName(supplier)]; own != nil {
		if len(parts) > 1 {
			g = own
		}
		return s.leadTimes(g, "Scenarios", problems)
	}
	if parts[""] != nil {
		return s.leadTimes(g, "Scenarios", problems)
	}

	// The item's rows all name other suppliers.
	place, other := s.records.PlaceOf(g.FirstRow(), schema.Supplier), s.records.Value(g.FirstRow(), schema.Supplier)
	const fix = "Give the item rows for its present supplier, or correct the supplier on Items."
	if s.suppliers.Find(plan.Key{Item: keyed.FoldName(supplier), Location: folded.Location}) != nil {
		problems.Warn(place, "scenarios-of-other-supplier",
			fmt.Sprintf("The item's own scenarios are those of %s, so those of its supplier %q were used instead.",
				other.Quoted(), supplier), fix)
		return nil
	}
	if a, b := vocab.Plain(supplier), vocab.Plain(other.String()); !strings.Contains(a, b) && !strings.Contains(b, a) {
		problems.Warn(place, "scenarios-of-other-supplier",
			fmt.Sprintf("The item's scenarios are those of %s, but its supplier is %q. They were used all the same.",
				other.Quoted(), supplier), fix)
	}
	return s.leadTimes(g, "Scenarios", problems)
}

func (s *scenarioSheet) ofSupplier(name, location string, problems *fault.Scope) *plan.LeadTimes {
	if name == "" {
		return nil
	}
	g := s.suppliers.Find(plan.Key{Item: name, Location: location}.Folded())
	return s.leadTimes(g, "Scenarios of "+name, problems)
}

func (s *scenarioSheet) ofEveryItem(location string, problems *fault.Scope) *plan.LeadTimes {
	g := s.items.Find(plan.Key{Item: keyed.AnyItem, Location: location}.Folded())
	return s.leadTimes(g, "Scenarios, the rows for every item", problems)
}

func (s *scenarioSheet) leadTimes(g *keyed.Group, source string, problems *fault.Scope) *plan.LeadTimes {
	if g == nil {
		return nil
	}
	if !g.FailedBefore(problems) && s.built[g] == nil {
		s.built[g] = s.build(g, source, problems)
	}
	return s.built[g]
}

func (s *scenarioSheet) build(g *keyed.Group, source string, problems *fault.Scope) *plan.LeadTimes {
	built := &plan.LeadTimes{Source: source, Place: s.records.PlaceOf(g.FirstRow(), schema.Probability)}
	if len(g.Rows) > schema.MaxScenarios {
		g.Fail(problems, built.Place, fault.New("over-limit",
			fmt.Sprintf("There are %d scenarios, over the limit of %d.", len(g.Rows), schema.MaxScenarios),
			"Merge like lead times, or put single deliveries on Receipts."))
		return built
	}
	s.items.FailRagged(g, problems)
	for _, row := range g.Rows {
		leadTime, err := s.readLeadTime(int(row))
		if err != nil {
			g.Fail(problems, s.records.PlaceOf(int(row), schema.LeadTime), err)
		}
		probability, err := s.readProbability(int(row))
		if err != nil {
			g.Fail(problems, s.records.PlaceOf(int(row), schema.Probability), err)
		}
		built.Scenarios = append(built.Scenarios, solver.Scenario{LeadTime: leadTime, Probability: probability})
	}
	if g.Failure == nil {
		s.scaleToOne(g, built, problems)
		built.WorkingDays = s.inWorkingDays(g)
	}
	return built
}

func (s *scenarioSheet) readLeadTime(row int) (float64, error) {
	cell := s.records.Value(row, schema.LeadTime)
	if err := parse.Require(schema.LeadTime, cell); err != nil {
		return 0, err
	}
	return s.durations.Read(s.records.Column(schema.LeadTime), cell, s.records.Value(row, schema.LeadTimeUnit))
}

// inWorkingDays reports whether all of a group's lead times are in that unit. Real days can be counted only then.
func (s *scenarioSheet) inWorkingDays(g *keyed.Group) bool {
	var working, others []int
	for _, row := range g.Rows {
		cell, unit := s.records.Value(int(row), schema.LeadTime), s.records.Value(int(row), schema.LeadTimeUnit)
		if s.durations.InWorkingDays(s.records.Column(schema.LeadTime), cell, unit) {
			working = append(working, int(row))
		} else {
			others = append(others, int(row))
		}
	}
	if len(working) > 0 && len(others) > 0 {
		s.records.Log.Warn(s.records.PlaceOf(others[0], schema.LeadTime), "working-days-mixed",
			"Some of these scenarios are in working days and some are not. So each working day was taken as a fifth of a week, whatever the holidays.",
			"Type them all in working days.")
	}
	return len(others) == 0
}

// readProbability leaves 25 as it is: only the sum shows whether 1 means 1% or all.
func (s *scenarioSheet) readProbability(row int) (float64, error) {
	cell := s.records.Value(row, schema.Probability)
	if err := parse.Require(schema.Probability, cell); err != nil {
		return 0, err
	}
	probability, _, err := s.records.Column(schema.Probability).Numbers.Read(cell)
	if err == nil && probability < 0 {
		err = layout.Refuse(schema.Probability, cell)
	}
	return probability, err
}

// scaleToOne forgives probabilities that were rounded, such as three of 33%.
func (s *scenarioSheet) scaleToOne(g *keyed.Group, built *plan.LeadTimes, problems *fault.Scope) {
	const largestGap, rounding = 2 + 1e-9, 1e-4 // in percentage points
	sum := 0.0
	for _, scenario := range built.Scenarios {
		sum += scenario.Probability
	}
	percent := 100 * sum
	if sum > 10 { // they were typed as 25, not as 0.25
		percent = sum
	}
	whose := g.Key.String()
	if g.Key.Item == keyed.AnyItem {
		whose = "the rows for every item"
	}
	cause := fmt.Sprintf("The probabilities of %s add up to %.4g%%, not 100%%", whose, percent)
	switch gap := math.Abs(percent - 100); {
	case gap > largestGap:
		g.Fail(problems, built.Place, fault.New("probabilities-not-100", cause+".",
			"Make each item's or supplier's probabilities add up to 100%."))
	case gap > rounding:
		s.records.Log.Warn(built.Place, "probabilities-scaled", cause+", and were scaled.",
			"Make them add up to 100% to be rid of this warning.")
	}
	for i := range built.Scenarios {
		built.Scenarios[i].Probability /= sum
	}
}
