package supply

import (
	"fmt"
	"math"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/inventory"
)

func (r *planner) warnOfClampedNu(item *catalog.Item, s *Supply) {
	cdf, nu := s.CDF, item.Settings.Preference.Nu
	if cdf.NuMin < 0 && math.Abs(nu-cdf.Nu) > 1e-8 {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "nu-out-of-range", Place: item.LeadTimes.Place,
			Cause: fmt.Sprintf("Nu %.3g is outside the range of %.3g to %.3g that these lead times allow, so %.3g was used.",
				nu, cdf.NuMin, cdf.NuMax, cdf.Nu),
			Fix: "Nothing needs doing if that suits you. A Nu column on Items sets it for each item.",
		})
	}
}

// warnOfUnguardedLeadTime points out a cliff: a small change in a very rare
// scenario's probability decides whether it counts at all.
func (r *planner) warnOfUnguardedLeadTime(item *catalog.Item, s *Supply) {
	last := len(s.CDF.Scenarios) - 1
	allowed := s.CDF.Applied[last] * item.AllowedRate()
	if allowed <= 0.5+1e-9 || last == 0 {
		return
	}
	effect := fmt.Sprintf("lets it run short %.0f%% of the time", 100*allowed)
	if allowed >= 1-1e-9 {
		effect = "sets no bound for it"
	}
	latest := s.Scenarios[len(s.Scenarios)-1]
	r.run.Report(item, inventory.Problem{
		Severity: inventory.Warning, Code: "rare-lead-time-unguarded", Place: item.LeadTimes.Place,
		Cause: fmt.Sprintf("The lead time of %s is so rare (%.3g%%) that the robust point %s. "+
			"A small change in its probability can move the point a long way.",
			r.in.FormatLeadTime(latest.LeadTime), 100*latest.Probability, effect),
		Fix: "To guard against that lead time, raise Zeta or the service level.",
	})
}

// warnOfLeadTimes says where the lead times that were used are at odds with others that the planner gave.
func (r *planner) warnOfLeadTimes(item *catalog.Item, s *Supply, derived derivedScenarios) {
	typed := item.TypedLeadTime
	if len(item.LeadTimes.Scenarios) > 0 {
		if typed.Known && typed.Value > 1.25*float64(s.Longest()) {
			r.run.Report(item, inventory.Problem{
				Severity: inventory.Note, Code: "lead-time-beyond-scenarios", Place: item.Place,
				Cause: fmt.Sprintf("The Lead time typed, %s, is longer than any of the item's scenarios, and they were used.",
					r.in.FormatLeadTime(typed.Value)),
				Fix: "To plan with it, give the item its own row on Scenarios.",
			})
		}
		return
	}
	if derived.ceiling > 0 && derived.latest > 1.2*derived.ceiling {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "freak-delivery", Place: item.LeadTimes.Place,
			Cause: fmt.Sprintf("A delivery took %s, far longer than the rest, and was counted as %s (%s).",
				r.in.FormatLeadTime(derived.latest), r.in.FormatLeadTime(derived.ceiling), item.LeadTimes.Source),
			Fix: "If such a delay can come again, give the supplier rows on Scenarios.",
		})
	}
	if average := Average(derived.scenarios); typed.Known && math.Abs(average-typed.Value) > 0.25*typed.Value {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "lead-time-unlike-receipts", Place: item.Place,
			Cause: fmt.Sprintf("The Lead time typed is %s, but receipts took %s on average, and they were used.",
				r.in.FormatLeadTime(typed.Value), r.in.FormatLeadTime(average)),
			Fix: "Nothing needs doing if the receipts are right. A row on Scenarios overrules both.",
		})
	}
}
