package input

import (
	"math"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// itemSettings are an item's parameters while they are being read.
type itemSettings struct {
	plan.Settings
	costApproach bool
	// method is an index into schema.Method's choices.
	method    int
	variation plan.Number
}

// A settingCell is an item parameter as given on Parameters or on the item's row.
type settingCell struct {
	valueReader
	cell, rowUnit table.Cell
	place         plan.Place
}

// readDefaults reads the item parameters that hold for the whole workbook.
func (r *reader) readDefaults() itemSettings {
	var cells []settingCell
	for _, field := range schema.ItemParameters {
		if p := r.parameters[field]; p.given() {
			v := r.valueReader(field)
			if err := v.checkUnit(r.in.Calendar); err != nil {
				r.stop(p.place, err)
				continue
			}
			cells = append(cells, settingCell{valueReader: v, cell: p.cell, place: p.place})
		}
	}
	settings := itemSettings{Settings: plan.DefaultSettings()}
	r.overrule(&settings, cells, "", r.stop)
	return settings
}

// overrule applies the cells of one level, which come in the order of schema.ItemParameters.
func (r *reader) overrule(s *itemSettings, cells []settingCell, item string, fail func(plan.Place, error)) {
	var last *schema.Field
	for _, c := range cells {
		before := *s
		if err := r.apply(s, c); err != nil {
			*s, last = before, nil
			fail(c.place, err)
			continue
		}
		warn := func(cause, fix string) {
			r.log.Add(plan.Problem{Severity: plan.Warning, Place: c.place, Item: item, Cause: cause, Fix: fix})
		}
		switch rivalGiven := last != nil && last == rivals[c.field]; {
		case rivalGiven && math.Abs(s.ShortageRate-before.ShortageRate) > 1e-9:
			fail(c.place, fault("Clear one of the two.", "Service level and Shortage rate are both given, and do not add up to 100%%."))
		case rivalGiven && c.field == schema.HoldingRate:
			s.HoldingCost = before.HoldingCost
			warn("Holding cost and Holding rate are both given, and Holding cost was used.", "Clear the one that you do not mean.")
		case s.ShortageRate >= 0.5 && (c.field == schema.ServiceLevel || c.field == schema.ShortageRate):
			warn("With a service level of 50% or less, at least every other order cycle runs out.", "Check the value. A service level of 95% is a shortage rate of 5%.")
		}
		last = c.field
	}
}

func (r *reader) apply(s *itemSettings, c settingCell) (err error) {
	var number float64
	var choice int
	switch c.field.Kind {
	case schema.Choice:
		choice, err = c.choice(c.cell)
	case schema.Duration:
		number, err = r.duration(c.valueReader, c.cell, c.rowUnit)
	default:
		number, err = c.number(c.cell)
	}
	switch c.field {
	case schema.Approach:
		s.costApproach = choice == 1
	case schema.Method:
		s.method = choice
	case schema.ServiceLevel:
		s.ShortageRate = math.Round((1-number)*1e14) / 1e14 // so that 95% and 5% are the same to the last bit
	case schema.ShortageRate:
		s.ShortageRate = number
	case schema.Zeta:
		s.Preference.Zeta = number
	case schema.Nu:
		s.Preference.Nu = number
	case schema.RankStep:
		s.RankStep = number
	case schema.HoldingCost:
		s.HoldingCost, s.HoldingRate = plan.Known(number), plan.Number{}
	case schema.HoldingRate:
		s.HoldingCost, s.HoldingRate = plan.Number{}, plan.Known(number)
	case schema.OrderingCost:
		s.OrderingCost = plan.Known(number)
	case schema.BackorderCost:
		s.BackorderCost = plan.Known(number)
	case schema.OrderQuantity: // ERPs export 0 for "not set"
		s.OrderQuantity = plan.Number{Value: number, Known: number > 0}
	case schema.MinOrder:
		s.MinOrder = number
	case schema.PackSize:
		s.PackSize = number
	case schema.ReviewTime:
		s.ReviewTime = number
	case schema.DemandVariation:
		s.variation = plan.Known(number)
	case schema.Distribution:
		s.Distribution = [...]plan.Distribution{plan.Normal, plan.Gamma, plan.NegativeBinomial, plan.Auto}[choice]
	case schema.SpreadExponent:
		s.SpreadExponent = plan.Known(number)
	case schema.Decimals:
		s.Decimals = int(number)
	}
	return err
}

// settle joins the approach and the method's name, which may come from different sheets.
func (s itemSettings) settle() (plan.Settings, error) {
	name := schema.Method.Choices[s.method]
	for method := range solver.Method(plan.Methods) {
		if method.UsesCosts() == s.costApproach && strings.EqualFold(method.String(), name) {
			s.Method = method
			return s.Settings, nil
		}
	}
	approach := schema.Approach.Choices[0]
	if s.costApproach {
		approach = schema.Approach.Choices[1]
	}
	return s.Settings, fault("Change Approach, or choose one of its methods.", "The method %q is not part of the %s approach.", name, approach)
}
