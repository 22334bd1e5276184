// Package books sets tonight's data against those of an earlier night. Past sales do not change, stock falls
// by what sold, and what leaves the open orders turns up in stock. An export that is valid but wrong breaks one of these.
package books

import (
	"fmt"
	"time"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Balance is what the comparison found. Slices are indexed by ID.
type Balance struct {
	// Books and Items are tonight's, to be kept for later nights. Books is nil for a backdated plan.
	Books *inventory.Books
	Items []inventory.ItemBooks
	// Held says in one sentence why the night is held, and is empty if it is not.
	Held string
	// Since has an entry for each item that the last night knew, unless the range as a whole has moved since.
	Since []*Since
}

// Since is what has become of one item since the last night.
type Since struct {
	Before *inventory.SnapshotItem
	AsOf   time.Time
	// MostUsed is the most that ordinary business could have taken from its stock.
	MostUsed float64
	// Jump is the zero value if its books balance.
	Jump Jump
}

// A Jump is a move in one item's figures that business does not explain.
type Jump struct {
	Kind JumpKind
	// Units is the part that is not explained. Why is one sentence.
	Units float64
	Why   string
}

// JumpKind says what a [Jump] does to an order.
type JumpKind int

// The kinds.
const (
	NoJump JumpKind = iota
	// LessStock lowers the position, and MoreStock raises it.
	LessStock
	MoreStock
	// MoreSales raises the point.
	MoreSales
	// OtherJump needs no Check: it makes an order smaller, if anything.
	OtherJump
)

// Compare draws up tonight's books, and balances them against the last trusted night's.
func Compare(run *work.Run, clk *clock.Clock, in *inventory.Input, items []*catalog.Item) Balance {
	t := newTonight(run, clk, items)
	balance := Balance{Items: t.figures, Since: make([]*Since, run.Size())}
	if in.Backdated {
		return balance
	}
	balance.Books = &t.books

	trusted := t.against(in.Trusted)
	if trusted != nil {
		if trusted.isStockUnchanged() {
			t.books.StockSince = in.Trusted.Books.StockSince
			trusted.warnOfStillStock(run)
		}
		if moved := trusted.imbalance(); moved != "" && in.AcceptData {
			run.Log(inventory.Problem{
				Severity: inventory.Note, Code: "data-accepted", Cause: moved + " These data were accepted.", Fix: "Nothing needs doing.",
			})
		} else if balance.Held = moved; moved != "" {
			run.Log(inventory.Problem{
				Severity: inventory.Warning, Code: "night-held", Cause: moved + " So no order and no file for the ERP was written.",
				Fix: "Export the data again, and run again. If they are right, type yes at the top of the result's Summary, " +
					"save it and run again, or run with --accept-data.",
			})
		}
	}
	// A second run in a day compares its items with the day before again, so that their Checks stay.
	last := trusted
	if in.Previous != nil && in.Previous != in.Trusted && in.Previous.Books != nil {
		last = t.against(in.Previous)
	}
	if last != nil && last.imbalance() == "" {
		last.noteJumps(run, balance.Since)
	}
	return balance
}

// noteJumps fills in what has become of each item.
func (c *comparison) noteJumps(run *work.Run, since []*Since) {
	all := make([]Since, len(c.pairs))
	for i := range c.pairs {
		p := &c.pairs[i]
		if p.item == nil {
			continue
		}
		all[i] = Since{Before: p.before, AsOf: c.then.AsOf, MostUsed: p.mostUsed}
		since[p.item.ID()] = &all[i]
		for _, rule := range rules {
			if gap, _ := rule.gap(p); gap > 0 && rule.ofItem != "" {
				before, now := rule.figures(p)
				all[i].Jump = Jump{rule.kind, gap, c.sentence(rule.ofItem, before, now) + "."}
				break
			}
		}
		warnOfHiddenOrder(run, p, all[i].Jump)
	}
}

// warnOfHiddenOrder is for a jump that takes a line off the order, where no Check could show it.
func warnOfHiddenOrder(run *work.Run, p *pair, jump Jump) {
	const far = 10
	was := &p.before.Books
	usual := max(p.before.Point.Value+was.Lot, was.OnHand.Value+was.OnOrder, 1)
	if jump.Kind == MoreStock && jump.Units >= (far-1)*usual && was.Daily > 0 {
		run.Report(p.item, inventory.Problem{
			Severity: inventory.Warning, Code: "stock-jumped", Place: p.item.Place,
			Cause: jump.Why + " If that is a slip, the item will not be ordered when it should be.",
			Fix:   "Check the figure and its unit.",
		})
	}
}

// warnOfStillStock catches an export that is written afresh each night, with the same old figures.
func (c *comparison) warnOfStillStock(run *work.Run) {
	const aWeek = 7
	since := c.DayOf(c.then.Books.StockSince)
	if !c.daily || -since <= aWeek {
		return
	}
	selling, days := 0, c.window(since+1, 0)
	for i := range c.pairs {
		if p := &c.pairs[i]; p.item != nil && p.now.OnHand.Value > 0 && days.sum(p.item.Sales) > 0 {
			selling++
		}
	}
	if selling >= fewestItems {
		run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "stock-unchanged",
			Cause: fmt.Sprintf("No stock figure has changed since %s, although %d of the items in stock have sold since.",
				c.DayName(since), selling),
			Fix: "Bring the stock figures up to date, and check that any export still runs.",
		})
	}
}
