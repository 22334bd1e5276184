package books

// A rule is one way in which the books can fail to balance.
type rule struct {
	// gap returns by how many units an item is out of balance, and whether the rule can judge it at all.
	gap func(p *pair) (units float64, applies bool)
	// The range is out of balance if this share of the judged items is, by so many days of their demand together.
	share, days float64
	kind        JumpKind
	// figures returns what the words name: the figure before, and tonight's. The words then take the earlier day.
	figures         func(p *pair) (before, now float64)
	ofRange, ofItem string
}

// The rules come in the order in which they are asked: one that is broken may break those below it too.
//
// A share is low where business seldom looks like the fault, as with past sales that change. It is high where
// it often does: one lorry can raise the stock of many items, and one purchase order what they have on order.
var rules = [...]rule{
	{gap: itemGone, share: 0.25, figures: stock,
		ofRange: "the rows have gone from the data %[3]s, with %[1]s units of stock"},
	{gap: salesLost, share: 0.2, days: 2, kind: OtherJump, figures: pastSales,
		ofRange: "the sales of the same past days fell from %s units to %s %s",
		ofItem:  "The sales of the same past days fell from %s to %s %s"},
	{gap: salesAdded, share: 0.2, days: 2, kind: MoreSales, figures: pastSales,
		ofRange: "the sales of the same past days rose from %s units to %s %s",
		ofItem:  "The sales of the same past days rose from %s to %s %s"},
	{gap: stockLost, share: 0.2, kind: LessStock, figures: stock,
		ofRange: "stock fell from %s units to %s %s, which is far more than sales explain",
		ofItem:  "On hand fell from %s to %s %s, which is far more than sales explain"},
	{gap: ordersLost, share: 0.4, kind: LessStock, figures: onOrder,
		ofRange: "the open orders fell from %s units to %s %s, and the goods have not turned up in stock",
		ofItem:  "On order fell from %s to %s %s, and the goods have not turned up in stock"},
	{gap: stockAdded, share: 0.5, kind: MoreStock, figures: stock,
		ofRange: "stock went from %s units to %s %s, which is far more than sales and deliveries would leave",
		ofItem:  "On hand went from %s to %s %s, which is far more than sales and deliveries would leave"},
	{gap: ordersDoubled, share: 0.7, kind: MoreStock, figures: onOrder,
		ofRange: "the open orders went from %s units to %s %s, which is far more than was to be ordered",
		ofItem:  "On order went from %s to %s %s, which is far more than was to be ordered"},
	{gap: costScaled, share: 0.5, figures: unitCost,
		ofRange: "the unit costs add up to %[2]s, against %[1]s before"},
}

func stock(p *pair) (before, now float64)   { return p.before.Books.OnHand.Value, p.now.OnHand.Value }
func onOrder(p *pair) (before, now float64) { return p.before.Books.OnOrder, p.now.OnOrder }
func unitCost(p *pair) (before, now float64) {
	return p.before.Books.UnitCost.Value, p.now.UnitCost.Value
}
func pastSales(p *pair) (before, now float64) {
	return p.before.Books.SoldEarlier + p.before.Books.SoldLately, p.now.SoldEarlier + p.now.SoldLately
}

// beyond returns a gap that passes its limit, and else 0.
func beyond(gap, limit float64) float64 {
	const noise = 1e-3 // stored figures are rounded
	if gap > limit+noise {
		return gap
	}
	return 0
}

func itemGone(p *pair) (float64, bool) {
	was := &p.before.Books
	inUse := was.OnHand.Value > 0 || was.Daily > 0
	if inUse && p.item == nil {
		return 1, true
	}
	return 0, inUse
}

func salesLost(p *pair) (float64, bool)  { return salesMoved(p, -1) }
func salesAdded(p *pair) (float64, bool) { return salesMoved(p, 1) }

// salesMoved allows for an invoice that is booked or cancelled a day or two late.
func salesMoved(p *pair, sign float64) (float64, bool) {
	const ofAll, ofLately = 0.08, 0.15
	before, now := pastSales(p)
	if p.item == nil || max(before, now) <= 0 {
		return 0, false
	}
	wasLately := p.before.Books.SoldLately
	return max(beyond(sign*(now-before), ofAll*max(before, 0)),
		beyond(sign*(p.now.SoldLately-wasLately), ofLately*max(wasLately, 0))), true
}

// miscount is the share of an item's stock or orders that a count, a breakage or a short delivery may take.
const miscount = 0.35

// stockLost takes a figure that is missing tonight for 0.
func stockLost(p *pair) (float64, bool) {
	least := p.before.Books.OnHand.Value - p.mostUsed
	if p.item == nil || least <= 0 {
		return 0, false
	}
	if p.now.OnHand.Value <= 0 {
		return least - p.now.OnHand.Value, true
	}
	return beyond(least-p.now.OnHand.Value, max(miscount*least, p.item.Sizes().Unit())), true
}

func (p *pair) hasStockFigures() bool {
	return p.item != nil && p.before.Books.OnHand.Known && p.now.OnHand.Known
}

func ordersLost(p *pair) (float64, bool) {
	was := &p.before.Books
	mostReceived := max(p.now.OnHand.Value-was.OnHand.Value+p.mostUsed, 0)
	// An order that is smaller than what the item may have used could come and go unseen.
	if !p.hasStockFigures() || (1-miscount)*was.OnOrder <= p.mostUsed-p.leastUsed {
		return 0, false
	}
	return beyond(was.OnOrder-p.now.OnOrder-mostReceived, miscount*was.OnOrder), true
}

// stockAdded allows for an order that came before any export listed it.
func stockAdded(p *pair) (float64, bool) {
	was := &p.before.Books
	if !p.hasStockFigures() || was.OnHand.Value <= 0 {
		return 0, false
	}
	mostReceived := max(was.OnOrder-p.now.OnOrder, 0) + was.Order + p.fromElsewhere
	most := max(was.OnHand.Value-p.leastUsed, 0) + mostReceived + p.mostUsed - p.leastUsed
	return beyond(p.now.OnHand.Value-most, max(miscount*was.OnHand.Value, p.item.Sizes().Unit())), true
}

// ordersDoubled cannot judge an item whose new orders may be those that were advised, unless they are just twice that.
func ordersDoubled(p *pair) (float64, bool) {
	const nearlyAll, roundedUp = 0.9, 1.2
	was := &p.before.Books
	stillOpen := was.OnOrder - max(p.now.OnHand.Value-was.OnHand.Value+p.leastUsed, 0)
	added := p.now.OnOrder - stillOpen
	if p.hasStockFigures() && was.Order > 0 && added == 2*was.Order {
		return was.Order, true
	}
	if !p.hasStockFigures() || was.OnOrder <= 0 || stillOpen <= 0 || was.Order > 0 && added <= roundedUp*was.Order {
		return 0, false
	}
	return beyond(added, nearlyAll*stillOpen), true
}

// costScaled finds costs that have come in cents, or by the pack.
func costScaled(p *pair) (float64, bool) {
	const times = 5
	before, now := unitCost(p)
	if before <= 0 || now <= 0 {
		return 0, false
	}
	return beyond(max(before/now, now/before), times), true
}
