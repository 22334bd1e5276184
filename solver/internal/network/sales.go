package network

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// weighedSales are one item's sales, which may be nil, as they count for another. Annual is its coming demand in that one's units.
type weighedSales struct {
	*inventory.Sales
	per, annual float64
}

// sumSales returns what all the terms sold. It is nil if much of their demand is typed, since the rest would pass for all.
func sumSales(memory *[]float64, terms []weighedSales) *inventory.Sales {
	const mostTyped = 0.1
	var typed, all float64
	var sum *inventory.Sales
	end, firstDay, byDay := 0, int32(0), true
	for _, t := range terms {
		if all += t.annual; t.Sales == nil {
			typed += t.annual
			continue
		}
		if sum == nil {
			sum, end = &inventory.Sales{First: t.First, Place: t.Place}, t.First
		}
		sum.First, end = min(sum.First, t.First), max(end, t.First+len(t.Quantity))
		if len(t.Days) > 0 {
			firstDay = min(firstDay, t.Days[0].Day)
		} else if slices.ContainsFunc(t.Quantity, func(sold float64) bool { return sold > 0 }) {
			byDay = false
		}
	}
	if sum == nil || typed > mostTyped*all {
		return nil
	}
	sum.Quantity = make([]float64, end-sum.First)
	*memory = append((*memory)[:0], make([]float64, -firstDay)...)
	for _, t := range terms {
		if t.Sales == nil {
			continue
		}
		for i, sold := range t.Quantity {
			if !math.IsNaN(sold) {
				sum.Quantity[t.First-sum.First+i] += t.per * sold
			}
		}
		for _, sale := range t.Days {
			if sale.Day < 0 {
				(*memory)[sale.Day-firstDay] += t.per * float64(sale.Quantity)
			}
		}
	}
	for day, sold := range *memory {
		if byDay && sold != 0 {
			sum.Days = append(sum.Days, inventory.DaySales{Day: firstDay + int32(day), Quantity: float32(sold)}) //nolint:gosec // days are few
		}
	}
	return sum
}

// A usage sets an item's own sales beside what its users took, over one year.
type usage struct {
	item      *catalog.Item
	own, took float64
	// rough says that some parents have no sales, so their coming demand stood in.
	rough bool
}

// matches reports sales that look like nothing but what the users took.
func (u usage) matches() bool {
	most := 1.3
	if u.rough {
		most = 2
	}
	return u.own >= u.took/most && u.own <= u.took*most
}

// ownShares returns the share of each item's own demand that counts. It is below 1 for a part whose sales hold
// what its parents took. An export holds such issues for all parts or for none, so the parts decide together.
func (n *Network) ownShares(run *work.Run) []float64 {
	parts, warehouses := n.usages(run)
	shares := slices.Repeat([]float64{1}, len(n.Items))
	selling := slices.DeleteFunc(slices.Clone(parts), func(u usage) bool { return u.own == 0 })
	included := n.in.Issues == inventory.IssuesInSales || n.in.Issues == inventory.GuessIssues && mostlyMatch(parts)
	for _, u := range selling {
		if !included {
			break
		}
		if shares[u.item.ID()] = max(1-u.took/u.own, 0); u.rough && u.matches() {
			shares[u.item.ID()] = 0
		}
	}
	if len(selling) > 0 && n.in.Issues == inventory.GuessIssues {
		run.Log(issuesAssumed(selling, included))
	}
	if n.in.Issues != inventory.IssuesNotInSales && mostlyMatch(warehouses) {
		u := warehouses[slices.IndexFunc(warehouses, usage.matches)]
		run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "transfers-in-sales", Place: inventory.Place{Sheet: u.item.Sales.Place.Sheet},
			Cause: fmt.Sprintf("%s sold %s in a year, and its branches %s. Most items there are as close, so its sales may be its transfers. "+
				"They were planned for on top of the branches'.", u.item.Key, words.Figure(u.own), words.Figure(u.took)),
			Fix: "If they are transfers, leave them out of the export, or all is bought twice. " +
				`If they are sales to customers, set the parameter "Sales include issues" to no.`,
		})
	}
	return shares
}

func mostlyMatch(usages []usage) bool {
	matching := 0
	for _, u := range usages {
		if u.matches() {
			matching++
		}
	}
	return 2*matching > len(usages)
}

func issuesAssumed(selling []usage, included bool) inventory.Problem {
	u := selling[max(slices.IndexFunc(selling, func(u usage) bool { return u.matches() == included }), 0)]
	problem := inventory.Problem{
		Severity: inventory.Note, Code: "issues-not-in-sales", Place: inventory.Place{Sheet: u.item.Sales.Place.Sheet},
		Cause: "The parts' Sales were taken to hold no issues to production, so their parents' demand comes on top. ",
		Fix:   `Set the parameter "Sales include issues" to yes if they do, or to no if this is right.`,
	}
	if included {
		problem.Severity, problem.Code = inventory.Warning, "issues-in-sales"
		problem.Cause = "The parts' Sales were taken to hold their issues to production, so those are not counted twice. "
		problem.Fix = `Set the parameter "Sales include issues" to yes if this is right, or to no if they are sales to customers.`
	}
	problem.Cause += fmt.Sprintf("In a year %s sold %s, and its parents take %s.", u.item.Key, words.Figure(u.own), words.Figure(u.took))
	return problem
}

// usages returns those of the parts and of the warehouses whose users took anything. Items with typed demand are left out.
func (n *Network) usages(run *work.Run) (parts, warehouses []usage) {
	// through is what left each item in the last year, for its customers and its users.
	through, rough := make([]float64, len(n.Items)), make([]bool, len(n.Items))
	for _, level := range n.levels {
		for _, id := range level {
			item := n.Items[id]
			if run.Failure(item) != "" {
				continue
			}
			toParents, toBranches := usage{item: item, own: n.soldInAYear(item.Sales)}, usage{item: item, own: n.soldInAYear(item.Sales)}
			for _, link := range item.Users {
				u := &toParents
				if n.Items[link.Other].Sourcing == inventory.Transferred {
					u = &toBranches
				}
				u.took, u.rough = u.took+link.Per*through[link.Other], u.rough || rough[link.Other]
			}
			// The larger of the two is right whether or not the sales hold the issues, unless the part also sells well by itself.
			through[id], rough[id] = max(toParents.own, toParents.took)+toBranches.took, toParents.rough || toBranches.rough
			if item.HasCustomers() && item.Typed() != nil {
				through[id], rough[id] = through[id]+n.Demands[id].Annual, true
				continue
			}
			if toParents.took > 0 && !isKit(item) {
				parts = append(parts, toParents)
			}
			if toBranches.took > 0 && !toBranches.rough {
				warehouses = append(warehouses, toBranches)
			}
		}
	}
	return parts, warehouses
}

// soldInAYear returns the last year's sales, or those of a shorter history at a yearly rate.
func (n *Network) soldInAYear(sales *inventory.Sales) float64 {
	if sales == nil {
		return 0
	}
	var sum, periods float64
	for _, sold := range sales.Quantity[max(len(sales.Quantity)-n.clock.PerYear(), 0):] {
		if !math.IsNaN(sold) {
			sum, periods = sum+sold, periods+1
		}
	}
	return max(sum, 0) / max(periods, 1) * float64(n.clock.PerYear())
}
