package summary

import (
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
)

// answerNetwork returns the answer on transfers and work orders, or none in a plan where all is bought.
func (s *writer) answerNetwork() []answer {
	comes := func(way inventory.Sourcing) bool {
		return s.AnyItem(func(p *inventory.ItemPlan) bool { return p.Sourcing == way })
	}
	sends, makes := comes(inventory.Transferred), comes(inventory.Made)
	if !sends && !makes || s.Totals.WithStock == 0 {
		return nil
	}
	verb := words.If(sends, "send") + words.If(sends && makes, " and ") + words.If(makes, "make")
	a := answer{question: "What do I " + verb + " today?", sheets: []string{tab.Transfers, tab.MakeNow, tab.OrderPlan}}

	lines := s.Transfers()
	var routes, short, rebalanced, lacking int
	for _, route := range s.Routes {
		for _, l := range route.Lines {
			short, rebalanced = short+count(l.Quantity < l.Wanted), rebalanced+count(l.Rebalance)
		}
		routes += count(slices.ContainsFunc(route.Lines, func(l inventory.Transfer) bool { return l.Quantity > 0 }))
	}
	for _, order := range s.MakeNow {
		lacking += count(order.Short != nil)
	}
	var tasks []string
	if lines > 0 {
		tasks = append(tasks, words.Counted(lines, "line")+" to send on "+words.Counted(routes, "route"))
	}
	if len(s.MakeNow) > 0 {
		tasks = append(tasks, words.Counted(len(s.MakeNow), "item")+" to start")
	}
	if a.headline = words.Listed(tasks); tasks == nil {
		a.headline = "Nothing"
	}
	a.detail = words.Sentences(
		words.If(short > 0, "There is too little stock for "+words.Counted(short, "transfer")+"."),
		words.If(rebalanced > 0, "Excess stock is moved on "+words.Counted(rebalanced, "line")+", and spares buying it."),
		words.If(lacking > 0, "Parts are short for "+words.Counted(lacking, "item")+"."))
	return []answer{a}
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
