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
	item    *Case
	setup   timeline.Setup
	steered timeline.Steered
	line    purchase.Line
}

// A group holds the items that go on one purchase order. They are followed together, a day at a time.
type group struct {
	items   []*Case
	members []member
	// quietUntil holds, for each member, a day before which it is not due. Until then it is left alone.
	quietUntil []clock.Day
	// order is that of day, and added says which members are on it.
	day   clock.Day
	order purchase.Order
	added []int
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
			g = &group{order: purchase.Order{Rough: true}}
			g.order.Reset(item.Purchase.Terms)
			byTerms[item.Purchase.Terms], groups = g, append(groups, g)
		}
		g.items = append(g.items, item)
	}
	return groups, alone
}

// followGroups fills in the outlooks of the groups' items. Only a Spend limit ties one group to another.
func (r *projector) followGroups(run *work.Run, groups []*group, outlooks []*Outlook) {
	if len(groups) > 0 && groups[0].order.Limit != nil {
		r.followWithin(run, groups[0].order.Limit, groups, outlooks)
		return
	}
	work.InParallel(run, 0.04, len(groups), func(spare *[]member, i int) {
		g := groups[i]
		r.start(g, *spare)
		for day := clock.Day(1); day < g.end; day++ {
			g.moveTo(day)
		}
		r.finish(run, g, outlooks)
		*spare, g.members = g.members, nil
	})
}

// followWithin follows all groups side by side, since each day's orders share what is left of the week's cash.
func (r *projector) followWithin(run *work.Run, limit *purchase.Limit, groups []*group, outlooks []*Outlook) {
	each := func(do func(*group)) {
		work.InParallel(run, 0, len(groups), func(_ *work.NoMemory, i int) { do(groups[i]) })
	}
	each(func(g *group) { r.start(g, nil) })
	var end clock.Day
	var orders []*purchase.Order
	for _, g := range groups {
		end, orders = max(end, g.end), append(orders, &g.order)
	}
	// What a cut leaves over would buy next to nothing, and to rank every line again for it is slow.
	const crumbs = 0.002
	cash := limit.Left
	for day := clock.Day(1); day < end && run.Err() == nil; day++ {
		if ordering.WeekStart(r.Clock, day) == day {
			cash = limit.Weekly
		}
		if cash > crumbs*limit.Weekly {
			each(func(g *group) { g.moveTo(day) })
			cash -= purchase.KeepWithin(cash, orders)
		}
	}
	each(func(g *group) { r.finish(run, g, outlooks) })
}

// start sets the members up in the spare ones' memory, with today's order as it was decided.
func (r *projector) start(g *group, spare []member) {
	g.members = slices.Grow(spare[:0], len(g.items))[:len(g.items)]
	g.quietUntil = make([]clock.Day, len(g.items))
	for i, item := range g.items {
		m := &g.members[i]
		m.item, m.setup = item, r.setUp(&m.memory, item)
		m.steered.Start(m.setup)
		m.line = purchase.Line{Item: item.Purchase.Item, Rule: m.adviser.ruleOn(0), Wanted: m.setup.FirstOrder}
		g.add(i)
		g.end = max(g.end, clock.Day(len(m.setup.Demand)))
	}
	g.containers = make([]int, g.end)
}

func (g *group) add(member int) {
	g.order.Add(&g.members[member].line)
	g.added = append(g.added, member)
}

// moveTo places the order that was settled last. It then settles that of a later day, but for the Spend limit.
func (g *group) moveTo(day clock.Day) {
	g.place()
	g.order.Reset(g.order.Terms)
	g.day, g.added = day, g.added[:0]
	for i, until := range g.quietUntil {
		if until > day {
			continue
		}
		if m := &g.members[i]; m.wake(day) && m.line.Wanted > 0 {
			g.add(i)
		} else {
			g.quietUntil[i] = m.quietUntil(day + 1)
		}
	}
	if len(g.added) > 0 && g.order.MayGrow() {
		for i, until := range g.quietUntil {
			if until > day && g.members[i].wake(day) {
				g.add(i)
			}
		}
	}
	g.order.Fit()
}

// wake sets the member's line to a morning's, and reports whether it can be ordered then.
func (m *member) wake(day clock.Day) bool {
	if int(day) >= len(m.setup.Demand) {
		return false
	}
	morning := m.steered.Morning(int(day))
	m.line = purchase.Line{Item: m.line.Item, Rule: morning.Rule, Position: morning.Position, DueLater: morning.DueLater, Wanted: morning.Wanted}
	if morning.Wanted > 0 {
		m.line.Owed = ordering.Owed(&m.adviser.curve, morning.Rule, day, morning.Position)
	}
	return morning.Rule != nil
}

func (m *member) quietUntil(from clock.Day) clock.Day {
	if until := m.steered.QuietUntil(int(from)); until < len(m.setup.Demand) {
		return clock.Day(until)
	}
	return clock.LastDay + 1
}

func (g *group) place() {
	if len(g.added) == 0 {
		return
	}
	g.containers[g.day] = g.order.Containers()
	for _, i := range g.added {
		if m := &g.members[i]; m.line.Quantity > 0 {
			m.steered.Place(m.line.Rule, m.line.Quantity)
			g.quietUntil[i] = m.quietUntil(max(g.day+1, g.quietUntil[i]))
		}
	}
}

func (r *projector) finish(run *work.Run, g *group, outlooks []*Outlook) {
	g.place()
	on := new(timeline.Timeline)
	for i := range g.members {
		m := &g.members[i]
		days := m.steered.Record(on)
		waiting, err := r.waitingForCash(run, &m.memory, m.item, days)
		if err != nil {
			run.Fail(m.item, err)
			continue
		}
		outlook := r.read(on, &m.memory, m.item, m.setup, days)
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
