package supply

import (
	"cmp"
	"fmt"
	"math"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/words"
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
	if item.Sourcing == inventory.Kit { // it has no lead time, whatever was typed
		return
	}
	if len(item.LeadTimes.Scenarios) > 0 {
		if typed.Known && typed.Value > 1.25*float64(s.Longest()) {
			r.run.Report(item, inventory.Problem{
				Severity: inventory.Note, Code: "lead-time-beyond-scenarios", Place: item.Place,
				Cause: fmt.Sprintf("The Lead time typed, %s, is longer than any of the item's scenarios, and they were used.",
					r.asTyped(item)),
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
				r.asTyped(item), r.in.FormatLeadTime(average)),
			Fix: "Nothing needs doing if the receipts are right. A row on Scenarios overrules both.",
		})
	}
}

// asTyped writes an item's typed lead time in the planner's own unit.
func (r *planner) asTyped(item *catalog.Item) string {
	if !item.TypedInWorkingDays {
		return r.in.FormatLeadTime(item.TypedLeadTime.Value)
	}
	return words.Counted(math.Round(float64(r.InDays(clock.Periods(item.TypedLeadTime.Value)))/inventory.DaysPerWorkingDay*10)/10, "working day")
}

// tellOfPace says that older receipts were left out. That is news for a year.
func (r *planner) tellOfPace(item *catalog.Item, change paceChange) {
	if change.count == 0 {
		return
	}
	problem := inventory.Problem{
		Severity: inventory.Warning, Code: "supplier-slower", Place: item.LeadTimes.Place,
		Fix: "Nothing needs doing if that will last. Otherwise give the supplier rows on Scenarios.",
	}
	pace := "slower"
	if change.after < change.before {
		pace, problem.Code = "faster", "supplier-faster"
	}
	if change.since < -365 {
		problem.Severity = inventory.Note
	}
	problem.Cause = fmt.Sprintf("%s has become %s. The %d deliveries ordered since %s took %s on average, and those before %s. Only the newer ones were used.",
		cmp.Or(item.Supplier.Name, "The supplier"), pace, change.count, r.DayName(change.since),
		r.in.FormatLeadTime(change.after), r.in.FormatLeadTime(change.before))
	r.run.Report(item, problem)
}

// tellOfReviewTime says what became of a Review time that is longer than the wait between two order days.
func (r *planner) tellOfReviewTime(item *catalog.Item, s *Supply) {
	review := r.InDays(s.typedReview)
	if !s.Calendar.HasOrderDays() || review <= s.Calendar.longestWait+0.5 {
		return
	}
	problem := inventory.Problem{
		Severity: inventory.Note, Code: "review-time-replaced", Place: item.Supplier.Place,
		Cause: fmt.Sprintf("The Order days come more often than the Review time of %s, and take its place.", r.in.FormatLeadTime(float64(s.typedReview))),
		Fix:   "If you do not order on each of them, keep only those on which you do.",
	}
	if review > 7.5 { // one of up to a week is mostly the plan's default
		problem.Severity = inventory.Warning
	}
	if s.Calendar.skipsOrderDays(review) {
		problem.Code = "review-time-skips-order-days"
		problem.Cause = fmt.Sprintf("The Review time of %s is longer than the wait between two Order days. "+
			"An order is listed on any of those days, and lasts for the whole Review time.", r.in.FormatLeadTime(float64(s.typedReview)))
		problem.Fix = "Nothing needs doing if you use only some of those days. If you order on each, clear the Review time."
	}
	r.run.Report(item, problem)
}

// noteIfClosedToday explains a day with no orders.
func (r *planner) noteIfClosedToday(calendars *Calendars, items []*catalog.Item) {
	if ours := calendars.Of(new(catalog.Supplier), ""); !ours.WeAreOpen(0) && len(items) > 0 {
		r.run.Log(inventory.Problem{
			Severity: inventory.Note, Code: "closed-today",
			Cause: fmt.Sprintf("You are closed on %s, so nothing is ordered. You are next open on %s.",
				r.DayName(0), r.DayName(ours.Opening.Open().Next(0))),
			Fix: "To see that day's orders now, plan with that date as As of.",
		})
	}
}
