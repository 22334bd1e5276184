package plan

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"example.com/reorder/solver"
)

// prepare settles an item's model: its scenarios, demand, order quantity and costs.
func (w *worker) prepare(p *ItemPlan, leadTimes derivedScenarios) error {
	if err := w.prepareScenarios(p, leadTimes); err != nil {
		return err
	}
	var err error
	switch {
	case p.Demand != nil:
		err = w.prepareSchedule(p)
	case p.Sales != nil:
		err = w.prepareForecast(p)
	default:
		err = refusal{p.Place, "The item has no demand and no sales.", "Give it rows on Demand or on Sales."}
	}
	if err != nil {
		return err
	}
	p.Distribution, p.SpreadExponent = p.model.Distribution, p.model.Demand.SpreadExponent
	if p.AnnualDemand, err = p.model.Demand.AnnualDemand(p.current); err != nil {
		return err
	}
	w.warnOfPoorNormalFit(p)
	return w.prepareCosts(p)
}

func (w *worker) prepareScenarios(p *ItemPlan, leadTimes derivedScenarios) error {
	if len(leadTimes.scenarios) == 0 {
		return refusal{p.Place, "The item has no lead time.", "Give it or its supplier rows on Scenarios, or type a Lead time on Items."}
	}
	scenarios := make([]solver.Scenario, len(leadTimes.scenarios))
	for i, scenario := range leadTimes.scenarios {
		scenario.LeadTime += p.Settings.ReviewTime
		scenarios[i] = scenario
	}
	place := p.LeadTimes.Place
	var err error
	p.CDF, err = solver.NewBasicCDF(scenarios, p.Settings.Preference)
	if errors.Is(err, solver.ErrZeroTolerance) {
		return refusal{place, "With Zeta at 0 and Nu this low, the likeliest lead time may never run short, which takes endless stock.", "Raise Zeta above 0, or bring Nu nearer to 0."}
	} else if err != nil {
		return err
	}
	p.model = solver.Item{Scenarios: p.CDF.Scenarios, Preference: p.Settings.Preference, ShortageRate: p.Settings.ShortageRate}

	if nu := p.Settings.Preference.Nu; p.CDF.NuMin < 0 && math.Abs(nu-p.CDF.Nu) > 1e-8 {
		p.report(Warning, place,
			fmt.Sprintf("Nu %.3g is outside the range of %.3g to %.3g that these lead times allow, so %.3g was used.", nu, p.CDF.NuMin, p.CDF.NuMax, p.CDF.Nu),
			"Nothing needs doing if that suits you. A Nu column on Items sets it for each item.")
	}
	w.warnOfUnguardedLeadTime(p)
	w.warnOfLeadTimes(p, leadTimes)
	return nil
}

// warnOfUnguardedLeadTime points out the cliff: a small change in a very rare
// scenario's probability decides whether it counts at all.
func (w *worker) warnOfUnguardedLeadTime(p *ItemPlan) {
	last := len(p.CDF.Scenarios) - 1
	allowed := p.CDF.Applied[last] * p.Settings.ShortageRate
	if allowed <= 0.5+1e-9 || last == 0 {
		return
	}
	effect := fmt.Sprintf("lets it run short %.0f%% of the time", 100*allowed)
	if allowed >= 1-1e-9 {
		effect = "sets no bound for it"
	}
	latest := p.CDF.Scenarios[last]
	p.report(Warning, p.LeadTimes.Place,
		fmt.Sprintf("The lead time of %s is so rare (%.3g%%) that the robust point %s. A small change in its probability can move the point a long way.",
			w.FormatLeadTime(latest.LeadTime-p.Settings.ReviewTime), 100*latest.Probability, effect),
		"To guard against that lead time, raise Zeta or the service level.")
}

// FormatLeadTime writes a length in periods as the planner counts lead times, such as "14 days".
func (in *Input) FormatLeadTime(periods float64) string {
	length := in.Calendar.Convert(periods, Period, in.LeadTimeUnit)
	precision := 100.0
	if length >= 10 {
		precision = 10
	}
	text := strconv.FormatFloat(math.Round(length*precision)/precision, 'f', -1, 64)
	if text == "1" {
		return "1 " + in.LeadTimeUnit.String()
	}
	return text + " " + in.LeadTimeUnit.String() + "s"
}

func (p *ItemPlan) longestLeadTime() float64 { return p.CDF.Scenarios[len(p.CDF.Scenarios)-1].LeadTime }

func (w *worker) warnOfPoorNormalFit(p *ItemPlan) {
	if p.Distribution != solver.Normal {
		return
	}
	mean, stdDev, _ := p.model.Demand.Window(w.start(p, 0), p.longestLeadTime())
	if stdDev > mean/2 {
		place := p.Place
		if p.Demand != nil {
			place = p.Demand.Place
		}
		p.report(Warning, place,
			fmt.Sprintf("Demand over the longest lead time is %.3g ± %.3g: too uneven for the normal distribution, which understates its peaks.", mean, stdDev),
			"Set Distribution to auto, or to gamma or negative binomial.")
	}
}

// start returns the time, in the item's schedule, at which a reported period's windows begin.
func (w *worker) start(p *ItemPlan, period int) float64 {
	if period == 0 {
		return float64(p.current) + w.elapsed
	}
	return float64(p.current + period)
}
