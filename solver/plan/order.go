package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver"
)

// ceil rounds up, but never for float noise alone.
func ceil(x float64) float64 {
	return math.Ceil(x-1e-9-1e-13*math.Abs(x)) + 0 // adding 0 turns −0 into 0
}

// RoundUp rounds up to the item's Decimals, but never for float noise alone.
func (s *Settings) RoundUp(x float64) float64 {
	scale := math.Pow10(s.Decimals)
	return ceil(x*scale) / scale
}

// tidy removes float noise from a sum or product of typed figures.
func tidy(x float64) float64 {
	if math.Abs(x) > 1e6 {
		return math.Round(x*1e6) / 1e6
	}
	return math.Round(x*1e9)/1e9 + 0
}

// raise lifts a quantity to the minimum order and to whole packs, at least one.
func (s *Settings) raise(quantity float64) float64 {
	quantity = max(quantity, s.MinOrder)
	if s.PackSize > 0 {
		return tidy(max(ceil(quantity/s.PackSize), 1) * s.PackSize)
	}
	return quantity
}

// Orderable returns the least quantity at or above the given one that meets
// the minimum order and is whole packs or, without packs, is rounded up.
func (s *Settings) Orderable(quantity float64) float64 {
	if s.PackSize > 0 {
		return s.raise(quantity)
	}
	return s.RoundUp(s.raise(quantity))
}

func (w *worker) decideOrder(p *ItemPlan) error {
	if !p.OnHand.Known {
		return nil
	}
	order := Order{Position: tidy(p.OnHand.Value + p.OnOrder - p.Backordered)}
	shortfall := tidy(p.Points[0] - order.Position)
	switch lot := p.OrderQuantity; {
	case p.AnnualDemand == 0:
		if order.Position >= 0 {
			return nil
		}
		order.Basis, order.Quantity = Backorders, -order.Position
	case shortfall < 0:
		return nil
	case lot.Known:
		// The position must end above the point, so a shortfall of whole lots takes one more.
		order.Basis, order.Quantity = Lots, (1-ceil(-shortfall/lot.Value))*lot.Value
	default:
		order.Basis, order.Quantity = Shortfall, shortfall
	}
	order.Quantity = p.Settings.Orderable(order.Quantity)
	if order.CanWait = order.Basis == Lots && p.Points[0] == 0 && order.Position == 0; order.CanWait {
		p.report(Note, p.Place, "The item is listed for an order since it has no stock, but its reorder point is 0: next to no demand is expected over the lead time.",
			"Out of season, let the order wait until the reorder point rises.")
	}
	order.Value = Number{order.Quantity * p.UnitCost.Value, p.UnitCost.Known}
	order.DaysOfCover = w.daysOfCover(p, order.Position)
	var err error
	order.RunOutChance, err = w.runOutChance(p, order.Position)
	p.Order = &order
	return err
}

func (w *worker) daysOfCover(p *ItemPlan, position float64) Number {
	if position <= 0 {
		return Known(0)
	}
	periods, share := 0.0, 1-w.elapsed
	for t := range 10 * w.Calendar.PerYear {
		mean, _ := p.model.Demand.At(p.current + t)
		if share*mean >= position {
			return Known(w.Calendar.Convert(periods+position/mean, Period, Day))
		}
		position, periods, share = position-share*mean, periods+share, 1
	}
	return Number{}
}

// runOutChance leaves out the review time: an order placed today does not wait for it.
func (w *worker) runOutChance(p *ItemPlan, position float64) (float64, error) {
	if position < 0 {
		return 1, nil
	}
	s := &w.solver
	if review := p.Settings.ReviewTime; review > 0 {
		prompt := p.model
		prompt.Scenarios = slices.Clone(prompt.Scenarios)
		for i := range prompt.Scenarios {
			prompt.Scenarios[i].LeadTime = max(prompt.Scenarios[i].LeadTime-review, 0)
		}
		var err error
		if s, err = solver.New(prompt); err != nil {
			return 0, err
		}
	}
	risk, err := s.Risk(w.start(p, 0), position)
	return risk.ShortageRate, err
}

func (r *Result) listOrders(log *Log) {
	var unknown []*ItemPlan
	for _, p := range r.Leading {
		if p.Order != nil {
			r.Orders = append(r.Orders, p)
		}
		if !p.OnHand.Known {
			unknown = append(unknown, p)
		}
	}
	slices.SortStableFunc(r.Orders, func(a, b *ItemPlan) int {
		// Chances that differ only in far digits leave the choice to the days of cover.
		chance := func(p *ItemPlan) float64 { return math.Round(1e4 * p.Order.RunOutChance) }
		return cmp.Or(cmp.Compare(chance(b), chance(a)), cmp.Compare(a.Order.DaysOfCover.Value, b.Order.DaysOfCover.Value))
	})
	r.Totals.WithStock = len(r.Leading) - len(unknown)
	if r.Totals.WithStock == 0 {
		return
	}
	for _, p := range unknown {
		log.Add(Problem{
			Severity: Warning, Place: p.Place, Item: p.String(),
			Cause: fmt.Sprintf("%s has no On hand figure, so it was not checked for an order.", p.Key),
			Fix:   "Give its On hand on Stock or Items; type 0 if there is none.",
		})
	}
}
