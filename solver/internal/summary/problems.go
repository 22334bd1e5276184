package summary

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/inventory"
)

// listProblems returns what reading and planning found, gravest first.
// Among those as grave, the kinds that touch today's orders lead.
func (r *assembler) listProblems(result *inventory.Result) []inventory.Problem {
	var log inventory.Log
	for _, problem := range r.run.Logged() {
		log.Add(problem)
	}
	for _, p := range result.Leading {
		// A plan with no stock figure at all asks only for reorder points.
		if !p.OnHand.Known && !p.Discontinued && result.Totals.WithStock > 0 {
			log.Add(inventory.Problem{
				Severity: inventory.Warning, Code: "no-stock-figure", Place: p.Place, Item: p.String(),
				Cause: fmt.Sprintf("%s has no On hand figure, so it was not checked for an order.", p.Key),
				Fix:   "Give its On hand on Stock or Items; type 0 if there is none.",
			})
		}
	}
	for _, kit := range result.Kits {
		for _, problem := range kit.Problems {
			log.Add(problem)
		}
	}
	// The log keeps only the first few of a kind, so the items on order go first.
	for _, ordered := range [...]bool{true, false} {
		for i := range result.Items {
			if p := &result.Items[i]; (p.Order != nil) == ordered {
				for _, problem := range p.Problems {
					problem.OnOrder = ordered
					log.Add(problem)
				}
			}
		}
	}
	problems := slices.Concat(markOrdered(r.in.Problems, result.Orders), log.Problems())

	// A problem that names no item is one of the whole plan, and so of its orders too.
	const held, ofWhole, onOrder, other = -3, -2, -1, 0
	ranks := map[inventory.ProblemKind]int{}
	for _, p := range problems {
		rank := other
		switch {
		case p.Code == "night-held":
			rank = held
		case p.OnOrder:
			rank = onOrder
		case p.Item == "" && p.Omitted == 0 && !p.Shared:
			rank = ofWhole
		}
		ranks[p.Kind()] = min(ranks[p.Kind()], rank)
	}
	slices.SortStableFunc(problems, func(a, b inventory.Problem) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(ranks[a.Kind()], ranks[b.Kind()]))
	})
	return problems
}

// markOrdered returns a copy of the problems that reading found, with those marked whose item is ordered today.
func markOrdered(problems []inventory.Problem, orders []*inventory.ItemPlan) []inventory.Problem {
	problems = slices.Clone(problems)
	if len(problems) == 0 {
		return nil
	}
	ordered := make(map[string]bool, len(orders))
	for _, p := range orders {
		ordered[p.String()] = true
	}
	for i := range problems {
		problems[i].OnOrder = ordered[problems[i].Item]
	}
	return problems
}
