package input

import (
	"cmp"
	"fmt"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// decisionSheet reads the plan's Decisions. A bad row is ignored with a warning.
type decisionSheet struct {
	*layout.Records
	dates *table.Dates
}

// addDecisions gives the Input the standing decisions on its items.
func addDecisions(in *inventory.Input, records *layout.Records, b basis.Basis) {
	if records == nil {
		return
	}
	records.SettleNumbers()
	s := decisionSheet{records, records.Dates(records.Cells(records.Index(schema.DecisionUntil)), b.Parameters.DateOrder())}
	planned := map[string][]inventory.Key{}
	for i := range in.Items {
		code := inventory.FoldName(in.Items[i].Item)
		planned[code] = append(planned[code], in.Items[i].Key)
	}
	// A row for one location overrules one for all of them, so it comes later in the list.
	var located []inventory.Decision
	for row := range records.Len() {
		d, column, err := s.decision(row)
		var each []inventory.Decision
		for _, key := range planned[d.Folded().Item] {
			if d.Location == "" || d.Folded() == key.Folded() {
				each = append(each, d)
				each[len(each)-1].Key = key
			}
		}
		if err == nil && each == nil {
			column, err = schema.Item, fault.New("decision-matches-nothing",
				fmt.Sprintf("%s is not in the plan.", d.Key), "Spell it as on Items, or delete the row.")
		}
		switch {
		case err != nil:
			problem := fault.At(s.PlaceOf(row, column), err)
			b.Log.Warn(problem.Place, problem.Code, problem.Cause+" The decision was not followed.", problem.Fix)
			records.LeaveOut("at fault", 1)
		case d.Location == "":
			in.Decisions = append(in.Decisions, each...)
		default:
			located = append(located, each...)
		}
	}
	in.Decisions = append(in.Decisions, located...)
}

// decision reads a row. With an error, it returns the column at fault.
func (s *decisionSheet) decision(row int) (d inventory.Decision, column *schema.Field, err error) {
	item, kind := s.Value(row, schema.Item), s.Value(row, schema.Decision)
	d = inventory.Decision{
		Key:  inventory.Key{Item: item.String(), Location: s.Value(row, schema.Location).String()},
		Note: s.Value(row, schema.DecisionNote).String(), Place: s.PlaceOf(row, schema.Decision),
	}
	if err := cmp.Or(s.Ragged(row), parse.Require(schema.Item, item)); err != nil {
		return d, schema.Item, err
	}
	choice, err := parse.Choice(schema.Decision, kind)
	if err = cmp.Or(parse.Require(schema.Decision, kind), err); err != nil {
		return d, schema.Decision, err
	}
	if d.Kind = [...]inventory.DecisionKind{inventory.Hold, inventory.FixedPoint}[choice]; d.Kind == inventory.FixedPoint {
		quantity := s.Value(row, schema.DecisionQuantity)
		if err = parse.Require(schema.DecisionQuantity, quantity); err == nil {
			d.Quantity, err = parse.Number(s.Column(schema.DecisionQuantity), quantity)
		}
		if err != nil {
			return d, schema.DecisionQuantity, err
		}
	}
	if until := s.Value(row, schema.DecisionUntil); until.Kind != table.Blank {
		d.Until, _, err = parse.Days(schema.DecisionUntil, until, s.dates)
	}
	return d, schema.DecisionUntil, err
}
