package plan

import (
	"cmp"
	"strings"

	"example.com/reorder/solver"
)

// prepareCosts settles the order quantity, and the cost approach if the item has what it needs.
func (w *worker) prepareCosts(p *ItemPlan) error {
	settings := &p.Settings
	p.Method, p.HoldingCost = settings.Method, settings.HoldingCost
	if !p.HoldingCost.Known && settings.HoldingRate.Known && p.UnitCost.Known {
		p.HoldingCost = Known(settings.HoldingRate.Value * p.UnitCost.Value)
	}
	if err := w.prepareQuantity(p); err != nil {
		return err
	}
	if p.AnnualDemand < 1e-9 {
		p.NoCosts = "it has no demand in the coming year"
		if p.Method.UsesCosts() {
			p.Method = solver.ShortageRobust
			p.report(Note, p.Place, "With no demand in the coming year there is no cost approach, so the robust shortage point is given.", "Nothing needs doing.")
		}
		return nil
	}
	if missing := p.missingCosts(); missing != "" {
		p.NoCosts = "it lacks " + missing
		if p.Method.UsesCosts() {
			return refusal{p.Place, "The cost approach is chosen, but the item lacks " + missing + ".", "Give the missing costs on Parameters or Items, or set Approach to shortage."}
		}
		return nil
	}
	p.model.Costs = &solver.Costs{
		Holding: p.HoldingCost.Value, Backorder: settings.BackorderCost.Value,
		OrderQuantity: p.OrderQuantity.Value, AnnualDemand: p.AnnualDemand, RankStep: settings.RankStep,
	}
	if p.model.Costs.BreakEvenRate() >= 1 {
		p.report(Warning, p.Place, "A backorder costs less than holding a unit for one order cycle, so every point of the cost approach is 0.",
			"Check Backorder cost: it is per unit short, and should include lost margin and goodwill.")
	}
	return nil
}

func (w *worker) prepareQuantity(p *ItemPlan) error {
	settings, quantity := &p.Settings, p.Settings.OrderQuantity
	if settings.OrderingCost.Known && p.HoldingCost.Value > 0 {
		economic, err := solver.EconomicOrderQuantity(settings.OrderingCost.Value, p.HoldingCost.Value, p.AnnualDemand)
		if err != nil {
			return err
		}
		if !quantity.Known {
			quantity = Known(economic)
		}
		// Q_t: Eq. 1 with R replaced by four times the next quarter's demand.
		quarter, _, quarterErr := p.model.Demand.Window(w.start(p, 0), float64(w.Calendar.PerYear)/4)
		seasonal, err := solver.EconomicOrderQuantity(settings.OrderingCost.Value, p.HoldingCost.Value, 4*quarter)
		if err := cmp.Or(quarterErr, err); err != nil {
			return err
		}
		p.SeasonalQuantity = Known(seasonal)
	}
	// Free ordering gives Q = 0, which only a minimum order or a pack turns into a lot.
	if lot := settings.raise(quantity.Value); quantity.Known && lot > 0 {
		p.OrderQuantity = Known(lot)
	}
	return nil
}

func (p *ItemPlan) missingCosts() string {
	var missing []string
	switch {
	case p.HoldingCost.Value > 0:
	case p.Settings.HoldingRate.Value > 0:
		missing = append(missing, "a Unit cost for its Holding rate")
	default:
		missing = append(missing, "a Holding cost or Holding rate")
	}
	if !p.OrderQuantity.Known && p.Settings.OrderingCost.Value == 0 {
		missing = append(missing, "an Ordering cost or Order quantity")
	}
	if !p.Settings.BackorderCost.Known {
		missing = append(missing, "a Backorder cost")
	}
	return strings.Join(missing, ", and ")
}
