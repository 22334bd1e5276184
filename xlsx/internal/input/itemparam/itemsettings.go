package itemparam

import (
	"slices"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/schema"
)

// Combined are an item's parameters once every level has had its say.
type Combined struct {
	plan.Settings
	// approach and method are indexes into their fields' choices.
	approach, method int
	Variation        plan.Number
}

// Levels are the places that give an item its parameters, from the farthest to the nearest.
type Levels struct {
	Defaults, Class, Supplier, Location, Own Level
	// transferred marks the levels of a branch, whose class may yet be exchanged.
	transferred bool
}

// buyingTerms say how much is bought at a time. A branch that is sent its goods does not inherit them.
var buyingTerms = []*schema.Field{schema.OrderQuantity, schema.OrderCover, schema.OrderingCost, schema.MinOrder}

// ForTransfers returns the levels of a branch. Its lots come from its location alone, or from a row that is for that location.
func (l Levels) ForTransfers(rowIsLocated bool) Levels {
	l.transferred, l.Defaults, l.Supplier = true, l.Defaults.Without(buyingTerms...), l.Supplier.Without(buyingTerms...).Without(schema.ReviewTime)
	if !rowIsLocated {
		l.Own = l.Own.Without(buyingTerms...)
	}
	return l
}

// Without returns the level without some parameters.
func (l Level) Without(fields ...*schema.Field) Level {
	return slices.DeleteFunc(slices.Clone(l), func(given Setting) bool { return slices.Contains(fields, given.Field) })
}

// Combine lets each level overrule those before it.
func Combine(given Levels, units *uom.Converter) (Combined, error) {
	s := Combined{Settings: plan.DefaultSettings()}
	s.applyLevel(inUnits(units, given.Defaults))
	if given.transferred {
		given.Class = given.Class.Without(buyingTerms...)
	}
	for _, settings := range [...]Level{given.Class, given.Supplier, given.Location, given.Own} {
		s.applyLevel(inUnits(units, settings))
		s.OwnTarget = s.OwnTarget || settings.hasTarget()
	}
	err := s.settleMethod()
	return s, err
}

func (s *Combined) applyLevel(settings Level) {
	// The planner prefers an Order quantity to an Order cover. A nearer cover must still beat a farther quantity.
	isCover := func(given Setting) bool { return given.Field == schema.OrderCover && given.Number > 0 }
	if slices.ContainsFunc(settings, isCover) {
		s.OrderQuantity = plan.Number{}
	}
	for _, given := range settings {
		s.apply(given)
	}
}

// apply has a case for each of schema.ItemParameters.
func (s *Combined) apply(given Setting) {
	switch number := given.Number; given.Field {
	case schema.Approach:
		s.approach = given.choice
	case schema.Method:
		s.method = given.choice
	case schema.ServiceLevel, schema.ShortageRate:
		s.ShortageRate, _ = given.shortageRate()
		s.FillRate = plan.Number{}
	case schema.FillRate:
		s.FillRate = plan.Known(number)
	case schema.UnmetDemand:
		s.LostSales = given.Field.Choices[given.choice] == "lost"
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
	case schema.OrderQuantity:
		s.OrderQuantity = unlessZero(number)
	case schema.OrderCover:
		s.OrderCover = unlessZero(number)
	case schema.MaxStock:
		s.MaxStock = unlessZero(number)
	case schema.ShelfLife:
		s.ShelfLife = unlessZero(number)
	case schema.MaxCover:
		s.MaxCover = unlessZero(number)
	case schema.MaxSafetyCover:
		s.MaxSafetyCover = plan.Known(number)
	case schema.ExcessAfter:
		s.ExcessAfter = plan.Known(number)
	case schema.MinOrder:
		s.MinOrder = number
	case schema.PackSize:
		s.PackSize = number
	case schema.ReviewTime:
		s.ReviewTime, s.ReviewInWorkingDays = number, given.inWorkingDays
	case schema.DemandVariation:
		s.Variation = plan.Known(number)
	case schema.Distribution:
		s.Distribution = [...]plan.Distribution{plan.Normal, plan.Gamma, plan.NegativeBinomial, plan.Auto}[given.choice]
	case schema.SpreadExponent:
		s.SpreadExponent = plan.Known(number)
	case schema.Decimals:
		s.Decimals = int(number)
	}
}

// unlessZero is for a figure that ERPs export as 0 where it is not set.
func unlessZero(number float64) plan.Number { return plan.Number{Value: number, Known: number > 0} }

// settleMethod joins the approach and the method's name, which may come from different sheets.
func (s *Combined) settleMethod() error {
	name, approach := schema.Method.Choices[s.method], schema.Approach.Choices[s.approach]
	for method := range solver.Method(plan.Methods) {
		if method.UsesCosts() == (approach == "cost") && strings.EqualFold(method.String(), name) {
			s.Method = method
			return nil
		}
	}
	return methodOutsideApproach(name, approach)
}
