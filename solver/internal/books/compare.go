package books

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// A comparison sets each item of an earlier night beside tonight's.
type comparison struct {
	*tonight
	then  *inventory.Snapshot
	pairs []pair
}

// A pair is one item on both nights.
type pair struct {
	// item is nil if tonight's data lack it.
	item   *catalog.Item
	before *inventory.SnapshotItem
	// now has tonight's figures, with the sales of the earlier night's windows.
	now inventory.ItemBooks
	// leastUsed and mostUsed bound what has left the stock in between.
	leastUsed, mostUsed float64
	// fromElsewhere is the most that the item's other locations could have sent it.
	fromElsewhere float64
}

// against returns nil if there are no books to compare with.
func (t *tonight) against(then *inventory.Snapshot) *comparison {
	if then == nil || then.Books == nil {
		return nil
	}
	c := &comparison{tonight: t, then: then, pairs: make([]pair, 0, len(then.Items))}
	find, books := t.finder(), then.Books
	var earlier, recent, sinceLast, sinceCount window
	counted, last := t.DayOf(books.StockSince), t.DayOf(then.AsOf)
	ofAllSales := books.SalesFrom.IsZero() && !books.SalesEnd.IsZero()
	if !books.SalesEnd.IsZero() {
		latelyFrom, end := t.DayOf(books.LatelyFrom), t.DayOf(books.SalesEnd)
		if !ofAllSales {
			earlier, recent = t.window(t.DayOf(books.SalesFrom), latelyFrom), t.window(latelyFrom, end)
		}
		sinceLast, sinceCount = t.window(last, 0), t.window(min(end, counted), 0)
	}
	// Exports are not made at the same moment, and a day with no record of its sales may have been a busy one.
	const daysApart, busy = 2, 3
	for i := range then.Items {
		p := pair{before: &then.Items[i], item: find(i, then.Items[i].Key)}
		if p.before.Books == (inventory.ItemBooks{}) || p.item != nil && t.run.Failure(p.item) != "" {
			continue
		}
		if p.item != nil {
			p.now = t.figures[p.item.ID()]
			p.now.SoldEarlier, p.now.SoldLately = earlier.sum(p.item.Sales), recent.sum(p.item.Sales)
			if ofAllSales && p.item.Typed() == nil {
				p.now.SoldEarlier = p.item.UnitsRead.Value - sinceLast.sum(p.item.Sales)
			}
			unrecorded := -counted
			if t.daily && p.item.Sales != nil {
				unrecorded = min(unrecorded, -t.salesEnd)
				p.leastUsed, p.mostUsed = sinceLast.sum(p.item.Sales), max(sinceCount.sum(p.item.Sales), 0)
			}
			p.mostUsed += p.before.Books.Daily*float64(daysApart+busy*unrecorded) + max(p.before.Books.Owed-p.now.Owed, 0)
		}
		c.pairs = append(c.pairs, p)
	}
	// A planner who has put their own items in place of a template's examples has begun a new plan.
	const examples = 10
	if len(then.Items) < examples && !slices.ContainsFunc(c.pairs, func(p pair) bool { return p.item != nil }) {
		return nil
	}
	c.allowForUsers()
	c.allowForTransfers()
	return c
}

// finder returns a look-up of tonight's items. Most nights list them in the same order, which spares it an index.
func (t *tonight) finder() func(place int, key inventory.Key) *catalog.Item {
	var byKey map[inventory.Key]*catalog.Item
	return func(place int, key inventory.Key) *catalog.Item {
		if place < len(t.items) && t.items[place].Key == key {
			return t.items[place]
		}
		if byKey == nil {
			byKey = make(map[inventory.Key]*catalog.Item, len(t.items))
			for _, item := range t.items {
				byKey[item.Folded()] = item
			}
		}
		return byKey[key.Folded()]
	}
}

// allowForUsers adds to what may have left an item's stock all that its branches and parents could have drawn.
func (c *comparison) allowForUsers() {
	pairOf, settled := make([]*pair, len(c.items)), make([]bool, len(c.items))
	for i := range c.pairs {
		if p := &c.pairs[i]; p.item != nil {
			pairOf[p.item.ID()] = p
		}
	}
	var settle func(p *pair)
	settle = func(p *pair) {
		if p == nil || settled[p.item.ID()] {
			return
		}
		settled[p.item.ID()] = true
		for _, link := range p.item.Users {
			if user := pairOf[link.Other]; user != nil {
				settle(user)
				was := &user.before.Books
				gained := max(user.now.OnHand.Value-was.OnHand.Value, 0) + max(user.now.OnOrder-was.OnOrder, 0)
				p.mostUsed += link.Per * (max(gained, was.Order) + user.mostUsed)
			}
		}
	}
	for _, p := range pairOf {
		settle(p)
	}
}

// allowForTransfers lets what one location has lost explain what another has gained.
func (c *comparison) allowForTransfers() {
	type moved struct{ gained, lost float64 }
	movedOf := func(p *pair) moved {
		was := &p.before.Books
		return moved{
			gained: max(p.now.OnHand.Value+p.now.OnOrder-was.OnHand.Value-was.OnOrder+p.leastUsed, 0),
			lost:   max(was.OnHand.Value+was.OnOrder-p.now.OnHand.Value-p.now.OnOrder-p.leastUsed, 0),
		}
	}
	byCode := map[string]moved{}
	for i := range c.pairs {
		if p := &c.pairs[i]; p.item != nil && p.item.Location != "" {
			all, own := byCode[p.item.Key.Item], movedOf(p)
			byCode[p.item.Key.Item] = moved{all.gained + own.gained, all.lost + own.lost}
		}
	}
	for i := range c.pairs {
		if p := &c.pairs[i]; p.item != nil && p.item.Location != "" {
			all, own := byCode[p.item.Key.Item], movedOf(p)
			p.mostUsed += all.gained - own.gained
			p.fromElsewhere = all.lost - own.lost
		}
	}
}

func (c *comparison) isStockUnchanged() bool {
	return !slices.ContainsFunc(c.pairs, func(p pair) bool { return p.item != nil && p.now.OnHand != p.before.Books.OnHand })
}

// fewestItems must be out of balance before the range counts as such. Fewer get a Check on their lines.
const fewestItems = 3

// imbalance says in one sentence what has moved in the range as a whole, and is empty if nothing has.
//
// Items are counted, and not units or money, so that no one item can hold a night, however large its jump.
func (c *comparison) imbalance() string {
	for _, rule := range rules {
		var judged, off int
		var gaps, aDay, before, now float64
		for i := range c.pairs {
			p := &c.pairs[i]
			gap, applies := rule.gap(p)
			if applies {
				judged++
			}
			if gap > 0 {
				was, is := rule.figures(p)
				off, gaps, aDay, before, now = off+1, gaps+gap, aDay+p.before.Books.Daily, before+was, now+is
			}
		}
		if off >= fewestItems && float64(off) >= rule.share*float64(judged) && gaps >= rule.days*aDay {
			return fmt.Sprintf("For %s of %s, %s.", words.Figure(float64(off)), words.Counted(float64(judged), "item"),
				c.sentence(rule.ofRange, before, now))
		}
	}
	return ""
}

// sentence fills in a rule's words.
func (c *comparison) sentence(format string, before, now float64) string {
	since := "since " + c.DayName(c.DayOf(c.then.AsOf))
	if c.DayOf(c.then.AsOf) == 0 {
		since = "since the last run"
	}
	return fmt.Sprintf(format, words.Figure(before), words.Figure(now), since)
}
