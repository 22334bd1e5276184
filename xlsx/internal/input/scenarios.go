package input

import (
	"fmt"
	"math"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// scenarioSheet builds lead times from Scenarios. Its own groups are the items' rows.
type scenarioSheet struct {
	*sheet
	// suppliers is the same table, grouped by supplier, of the rows that name no item.
	suppliers *sheet
	built     map[*group]*plan.LeadTimes
}

func newScenarioSheet(s *sheet) *scenarioSheet {
	if s == nil {
		return &scenarioSheet{}
	}
	item, supplier := s.index(schema.Item), s.index(schema.Supplier)
	s.tidy(table.Roles{Keys: []int{item, supplier}, Step: s.index(schema.LeadTime), Values: []int{s.index(schema.Probability)}})
	suppliers := *s
	isSuppliers := func(row int) bool {
		code := s.Cell(row, item).String()
		return (code == "" || code == anyItem) && s.Cell(row, supplier).Kind != table.Blank && s.Cell(row, supplier).Text != anyItem
	}
	s.groupRows(item, func(row int) bool { return !isSuppliers(row) })
	suppliers.groupRows(supplier, isSuppliers)
	if unit, _, ok := table.TimeUnit(s.column(schema.LeadTime).unit); ok && !s.reader.parameters[schema.LeadTimeUnit].given() {
		s.reader.in.LeadTimeUnit = unit
	}
	return &scenarioSheet{sheet: s, suppliers: &suppliers, built: map[*group]*plan.LeadTimes{}}
}

// give sets an item's lead times from a group, and reports whether there was one.
func (s *scenarioSheet) give(d draft, g *group, source string) bool {
	switch {
	case g == nil:
		return false
	case g.failure != nil:
		d.failWith(*g.failure)
	case s.built[g] == nil:
		s.built[g] = s.build(d, g, source)
	}
	d.LeadTimes = s.built[g]
	return true
}

// ownRows returns an item's rows: if they name several suppliers, only those of its own.
func (s *scenarioSheet) ownRows(d draft) *group {
	g := s.find(d.folded)
	if g == nil {
		return nil
	}
	if own := s.rowsOfSupplier(g, d.Supplier); len(own) > 0 && len(own) < len(g.rows) {
		return &group{key: g.key, rows: own}
	}
	return g
}

func (s *scenarioSheet) build(d draft, g *group, source string) *plan.LeadTimes {
	leadTimes, probabilities := s.column(schema.LeadTime), s.column(schema.Probability)
	built := &plan.LeadTimes{Source: source, Place: s.place(int(g.rows[0]), probabilities.index)}
	if len(g.rows) > schema.MaxScenarios {
		d.failIn(g, built.Place, fault("Merge like lead times, or put single deliveries on Receipts.", "There are %d scenarios, over the limit of %d.", len(g.rows), schema.MaxScenarios))
		return built
	}
	s.failRagged(d, g)
	for _, index := range g.rows {
		row := int(index)
		var scenario solver.Scenario
		err := missing(s.Cell(row, leadTimes.index), schema.LeadTime)
		if err == nil {
			scenario.LeadTime, err = s.reader.duration(leadTimes.valueReader, s.Cell(row, leadTimes.index), s.Cell(row, s.index(schema.LeadTimeUnit)))
		}
		if err != nil {
			d.failIn(g, s.place(row, leadTimes.index), err)
		}
		if scenario.Probability, err = readProbability(probabilities.valueReader, s.Cell(row, probabilities.index)); err != nil {
			d.failIn(g, s.place(row, probabilities.index), err)
		}
		built.Scenarios = append(built.Scenarios, scenario)
	}
	if g.failure == nil {
		s.scale(d, g, built)
	}
	return built
}

func missing(cell table.Cell, field *schema.Field) error {
	if cell.Kind == table.Blank {
		return fault("Fill it in, or delete the row.", "%s is missing.", field.Name)
	}
	return nil
}

// readProbability leaves 25 as it is: only the sum shows whether 1 means 1% or all.
func readProbability(v valueReader, cell table.Cell) (float64, error) {
	if err := missing(cell, v.field); err != nil {
		return 0, err
	}
	probability, _, err := v.numbers.Read(cell)
	if err == nil && probability < 0 {
		err = v.refuse(cell)
	}
	return probability, err
}

func (s *scenarioSheet) scale(d draft, g *group, built *plan.LeadTimes) {
	sum := 0.0
	for _, scenario := range built.Scenarios {
		sum += scenario.Probability
	}
	percent := 100 * sum
	if sum > 10 {
		percent = sum
	}
	whose := g.key.String()
	if g.key.Item == anyItem {
		whose = "the rows for every item"
	}
	cause := fmt.Sprintf("The probabilities of %s add up to %.4g%%, not 100%%", whose, percent)
	switch gap := math.Abs(percent - 100); {
	case gap > 2+1e-9:
		d.failIn(g, built.Place, fault("Make each item's or supplier's probabilities add up to 100%.", "%s.", cause))
	case gap > 1e-4:
		s.reader.report(plan.Warning, built.Place, cause+", and were scaled.", "Make them add up to 100% to be rid of this warning.")
	}
	for i := range built.Scenarios {
		built.Scenarios[i].Probability /= sum
	}
}
