package summary

import (
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
)

// withNetwork adds today's transfers and work orders to the answer on what to order.
func (s *writer) withNetwork(a answer) answer {
	comes := func(way inventory.Sourcing) bool {
		return s.AnyItem(func(p *inventory.ItemPlan) bool { return p.Sourcing == way })
	}
	sends, makes := comes(inventory.Transferred), comes(inventory.Made)
	if !sends && !makes || s.Totals.WithStock == 0 || s.Held != "" {
		return a
	}
	verbs := slices.DeleteFunc([]string{"order", words.If(sends, "send"), words.If(makes, "make")}, func(verb string) bool { return verb == "" })
	a.question = "What do I " + words.Listed(verbs) + " today?"
	a.sheets = slices.Insert(a.sheets, 1, tab.Transfers, tab.MakeNow)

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
	if tasks != nil {
		a.headline += "; " + words.Listed(tasks)
	}
	a.detail = words.Sentences(a.detail,
		words.If(short > 0, "There is too little stock for "+words.Counted(short, "transfer")+"."),
		words.If(rebalanced > 0, "Excess stock is moved on "+words.Counted(rebalanced, "line")+", and spares buying it."),
		words.If(lacking > 0, "Parts are short for "+words.Counted(lacking, "item")+"."))
	return a
}

// chasedNoun names the rows of Chase, which may be work orders or transfers too.
func (s *writer) chasedNoun() string {
	if slices.ContainsFunc(s.Actions, func(a inventory.Action) bool { return a.Kind.IsChased() && a.Plan.Sourcing != inventory.Bought }) {
		return "order"
	}
	return "purchase order"
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
