package outlook

import (
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/purchase"
	"example.com/reorder/solver/internal/timeline"
	"example.com/reorder/solver/internal/work"
)

// A member is an item whose orders depend on those of others.
type member struct {
	memory
	item  *Case
	setup timeline.Setup
	line  purchase.Line
}

// A group holds the items that go on one purchase order. They are followed together, a day at a time.
type group struct {
	items   []*Case
	members []member
	order   purchase.Order
	// end is the first day that no member follows, and containers counts those that are sent on each day before.
	end        clock.Day
	containers []int
}

// groupsOf parts the items that must be followed together from those that stand alone.
func groupsOf(items []*Case) (groups []*group, alone []*Case) {
	byTerms := map[*purchase.Terms]*group{}
	for _, item := range items {
		if item.Purchase == nil || !item.OnHand.Known || item.Discontinued {
			alone = append(alone, item)
			continue
		}
		g := byTerms[item.Purchase.Terms]
		if g == nil {
			g = new(group)
			g.order.Reset(item.Purchase.Terms)
			byTerms[item.Purchase.Terms], groups = g, append(groups, g)
		}
		g.items = append(g.items, item)
	}
	return groups, alone
}

// followGroups fills in the outlooks of the groups' items. Only a Spend limit ties one group to another.
func (r *projector) followGroups(run *work.Run, groups []*group, outlooks []*Outlook) {
	if len(groups) == 0 {
		return
	}
	limit := groups[0].order.Limit
	if limit == nil {
		work.InParallel(run, 0.04, len(groups), func(spare *[]member, i int) {
			g := groups[i]
			r.start(g, *spare)
			for day := clock.Day(1); day < g.end; day++ {
				g.fit(day)
				g.pass(day)
			}
			r.finish(run, g, outlooks)
			*spare, g.members = g.members, nil
		})
		return
	}

	each := func(do func(*group)) {
		work.InParallel(run, 0, len(groups), func(_ *work.NoMemory, i int) { do(groups[i]) })
	}
	each(func(g *group) { r.start(g, nil) })
	var end clock.Day
	var orders []*purchase.Order
	for _, g := range groups {
		end, orders = max(end, g.end), append(orders, &g.order)
	}
	cash := limit.Left
	for day := clock.Day(1); day < end && run.Err() == nil; day++ {
		if ordering.WeekStart(r.Clock, day) == day {
			cash = limit.Weekly
		}
		each(func(g *group) {
			if day > 1 {
				g.pass(day - 1)
			}
			if g.order.Reset(g.order.Terms); cash > 0 {
				g.fit(day)
			}
		})
		cash -= purchase.KeepWithin(cash, orders)
	}
	each(func(g *group) {
		if end > 1 {
			g.pass(end - 1)
		}
		r.finish(run, g, outlooks)
	})
}

// start sets the members up in the spare ones' memory, and places today's order as it was decided.
func (r *projector) start(g *group, spare []member) {
	g.members = slices.Grow(spare[:0], len(g.items))[:len(g.items)]
	for i, item := range g.items {
		m := &g.members[i]
		m.item, m.setup = item, r.setUp(&m.memory, item)
		m.timeline.Start(m.setup)
		m.line = purchase.Line{Item: item.Purchase.Item, Rule: m.adviser.ruleOn(0), Wanted: m.setup.FirstOrder}
		g.order.Add(&m.line)
		g.end = max(g.end, clock.Day(len(m.setup.Demand)))
	}
	g.containers = make([]int, g.end)
	g.pass(0)
}

// fit settles a morning's order, but for the Spend limit.
func (g *group) fit(day clock.Day) {
	g.order.Reset(g.order.Terms)
	for i := range g.members {
		m := &g.members[i]
		if m.line.Rule = nil; int(day) >= len(m.setup.Demand) {
			continue
		}
		morning := m.timeline.Morning()
		m.line = purchase.Line{Item: m.line.Item, Rule: morning.Rule, Position: morning.Position, DueLater: morning.DueLater, Wanted: morning.Wanted}
		if morning.Wanted > 0 {
			m.line.Owed = ordering.Owed(&m.adviser.curve, morning.Rule, day, morning.Position)
			g.order.Add(&m.line)
		}
	}
	if len(g.order.Lines) > 0 && g.order.MayGrow() {
		for i := range g.members {
			if line := &g.members[i].line; line.Rule != nil && line.Wanted == 0 {
				g.order.Add(line)
			}
		}
	}
	g.order.Fit()
}

// pass places the order, and lets the day go by.
func (g *group) pass(day clock.Day) {
	if day >= g.end {
		return
	}
	g.containers[day] = g.order.Containers()
	for i := range g.members {
		if m := &g.members[i]; int(day) < len(m.setup.Demand) {
			m.timeline.Pass(m.line.Rule, m.line.Quantity)
			m.line.Quantity = 0
		}
	}
}

func (r *projector) finish(run *work.Run, g *group, outlooks []*Outlook) {
	for i := range g.members {
		m := &g.members[i]
		days := m.timeline.Days()
		waiting, err := r.waitingForCash(run, &m.memory, m.item, days)
		if err != nil {
			run.Fail(m.item, err)
			continue
		}
		outlook := r.read(&m.memory, m.item, m.setup, days)
		outlook.Actions = append(outlook.Actions, waiting...)
		outlooks[m.item.ID()] = outlook
	}
	if first := outlooks[g.items[0].ID()]; first != nil && g.order.HasContainer {
		first.Containers = make([]int, len(r.firstDays)-1)
		for period := range first.Containers {
			for _, sent := range g.containers[min(r.firstDays[period], g.end):min(r.firstDays[period+1], g.end)] {
				first.Containers[period] += sent
			}
		}
	}
}
