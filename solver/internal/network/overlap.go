package network

import (
	"cmp"
	"math"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/work"
)

// An origin is an item that customers buy, with the spread that it causes in the demand of another.
type origin struct {
	id     work.ID
	spread float64
}

// mostOrigins keeps the work for each link the same, however many products share a part.
const mostOrigins = 16

func spreadOf(d *demand.Demand) float64 { return math.Sqrt(d.UsualVariance()) }

// overlap returns an item's variance over that of independent users, and notes its origins. A product that
// reaches a part by two ways moves both at once, so those spreads add up, and not their squares.
func (n *Network) overlap(memory *pooling, item *catalog.Item, found *node) float64 {
	all := memory.origins[:0]
	all = append(all, found.origins...)
	apart := all[0].spread * all[0].spread
	for _, link := range item.Users {
		if term, passes := n.termOf(link); passes {
			apart += link.Per * link.Per * term.UsualVariance()
			for _, o := range n.nodes[link.Other].origins {
				all = append(all, origin{o.id, link.Per * o.spread})
			}
		}
	}
	memory.origins = all
	slices.SortStableFunc(all, func(a, b origin) int { return cmp.Compare(a.id, b.id) })
	merged, added := all[:0], 0.0
	for _, o := range all {
		if last := len(merged) - 1; last >= 0 && merged[last].id == o.id {
			added += 2 * merged[last].spread * o.spread
			merged[last].spread += o.spread
		} else if o.spread > 0 {
			merged = append(merged, o)
		}
	}
	slices.SortFunc(merged, func(a, b origin) int {
		if a.spread != b.spread {
			return cmp.Compare(b.spread, a.spread)
		}
		return catalog.Compare(n.Items[a.id], n.Items[b.id])
	})
	found.origins = slices.Clone(merged[:min(len(merged), mostOrigins)])
	if added == 0 {
		return 1
	}
	return 1 + added/apart
}
