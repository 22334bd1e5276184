package summary

import (
	"fmt"
	"slices"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
)

// An answer is what the top of Summary says to one of a buyer's questions.
type answer struct {
	question string
	// headline is a few words, and detail at most two lines.
	headline, detail string
	tone             tone
	// sheets hold the rest. The first two that the result has are linked.
	sheets []string
}

// tone says whether an answer is good news. The words say so too, since colour alone is lost in print.
type tone int

const (
	neutral tone = iota
	good
	bad
)

func (s *writer) answers() []answer {
	return []answer{s.answerTrust(), s.answerShortages(), s.withNetwork(s.answerOrders()), s.answerMoney(), s.answerService()}
}

const (
	notKnown = "Not known"
	noStock  = "No item has a stock figure. Give On hand, on Items or on Stock."
)

func (s *writer) answerTrust() answer {
	a := answer{question: "Can I trust today's data?", sheets: []string{tab.Problems, tab.DataCheck}}
	errors, warnings := plan.Count(s.Problems, plan.Error), plan.Count(s.Problems, plan.Warning)
	planned := "All " + words.Counted(s.Planned(), "item") + " are planned."
	if s.Planned() == 1 {
		planned = "The one item is planned."
	}
	switch {
	case s.Held != "":
		a.tone, a.headline, a.detail = bad, "No: the books do not balance against the last trusted night", s.Held
		return a
	case s.Failed() > 0:
		a.tone, a.headline = bad, "Not all of it: "+words.Counted(s.Failed(), "item")+" could not be planned"
		planned = fmt.Sprintf("%s %s planned.", words.Counted(s.Planned(), "item"), words.IsOrAre(s.Planned()))
		if warnings > 0 {
			planned += " Read " + countWarnings(s.Problems) + " too."
		}
	case errors > 0:
		a.tone, a.headline = bad, "Not all of it: mend "+words.Counted(errors, "error")+" first"
	case warnings > 0:
		a.tone, a.headline = bad, "Read "+countWarnings(s.Problems)+" before you order"
	default:
		a.tone, a.headline = good, "Yes: it was read with no error or warning"
	}
	if old := s.oldStock(); old != "" && a.tone == good {
		a.tone, a.headline = bad, "Check your stock figures: they are "+old+" old"
	}
	a.detail = words.Sentences(planned, s.uncheckedItems(), s.oldestSource())
	return a
}

func (s *writer) uncheckedItems() string {
	unchecked := s.CountItems(func(p *plan.ItemPlan) bool { return !p.OnHand.Known && !p.Discontinued })
	if unchecked == 0 || s.Totals.WithStock == 0 {
		return ""
	}
	return words.Counted(unchecked, "item") + " with no stock figure could not be checked for an order."
}

// oldStock returns the age of the stock figures if it is over four days, and else nothing.
// Old figures are expected when As of is typed, so it then returns nothing too.
func (s *writer) oldStock() string {
	const longWeekend = 4 * 24 * time.Hour
	for _, source := range s.Input.Sources {
		since := s.about.Made.Sub(source.Modified)
		if source.Table == "Stock" && !source.Modified.IsZero() && since > longWeekend && !s.Input.AsOfTyped {
			return words.Age(since)
		}
	}
	return ""
}

// oldestSource says how old the oldest of Stock, Sales and Open orders is. The other tables change seldom.
func (s *writer) oldestSource() string {
	daily := slices.DeleteFunc(slices.Clone(s.Input.Sources), func(source plan.Source) bool {
		return source.Modified.IsZero() || !slices.Contains([]string{"Stock", "Sales", "Open orders"}, source.Table)
	})
	if len(daily) == 0 {
		return ""
	}
	oldest := slices.MinFunc(daily, func(a, b plan.Source) int { return a.Modified.Compare(b.Modified) })
	return fmt.Sprintf("%s was last saved %s before this run.", oldest.Table,
		words.Age(s.about.Made.Sub(oldest.Modified)))
}

func (s *writer) answerShortages() answer {
	a := answer{
		question: "What is out of stock, or about to be?",
		sheets:   []string{tab.Actions, tab.Chase, tab.Projection, tab.ReorderPoints},
	}
	out, soon := s.Totals.OutOfStock, s.Totals.RunningOut
	outNow := fmt.Sprintf("%s %s out of stock", words.Counted(out, "item"), words.IsOrAre(out))
	switch {
	case s.Totals.WithStock == 0:
		a.headline, a.detail = notKnown, noStock
		return a
	case out > 0 && soon > 0:
		a.tone, a.headline = bad, outNow+", and "+words.Whole(float64(soon))+" more will run out"
	case out > 0:
		a.tone, a.headline = bad, outNow
	case soon > 0:
		a.tone, a.headline = bad, words.Counted(soon, "item")+" will run out before more can arrive"
	default:
		a.tone, a.headline = good, "Nothing, if demand is as expected"
	}
	a.detail = words.Sentences(s.firstShortages(), s.ordersToHurry())
	return a
}

// firstShortages names the items that head Actions.
func (s *writer) firstShortages() string {
	const most = 3
	var names []string
	for i := 0; i < len(s.Actions) && len(names) < most; i++ {
		name := words.Shortened(s.Actions[i].Plan.String(), 30)
		if s.Actions[i].Short > 0 && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return ""
	}
	return "Start with " + words.Listed(names) + "."
}

func (s *writer) ordersToHurry() string {
	late := 0
	for i := range s.Actions {
		if s.Actions[i].Kind == inventory.LateForCustomer {
			late++
		}
	}
	return words.Sentences(words.If(late > 0, words.Counted(late, "line")+" of customers' orders will be late."),
		words.If(len(s.Chase) > 0, "You have "+words.Counted(len(s.Chase), s.chasedNoun())+" to chase."))
}

func (s *writer) answerOrders() answer {
	a := answer{
		question: "What do I order today?",
		sheets:   []string{tab.OrderNow, tab.BySupplier, tab.ReorderPoints},
	}
	switch {
	case s.Totals.WithStock == 0:
		a.headline, a.detail = notKnown, "With stock figures, this page says what to order."
	case s.Held != "":
		a.tone, a.headline = bad, "Nothing, until the data are mended or accepted"
		a.detail = "Order now shows what these data would order: " + words.Counted(len(s.Orders), "item") + "."
	case len(s.Orders) == 0 && s.waitsForCash():
		a.tone, a.headline, a.detail = bad, "Nothing: all that is due waits for cash", s.cashNote()
		a.sheets = []string{tab.Actions, tab.BySupplier}
	case len(s.Orders) == 0:
		a.headline, a.detail = "Nothing needs ordering today", s.nextOrderDay()
	default:
		a.headline = words.Counted(len(s.Orders), "item")
		suppliers := s.suppliersToOrderFrom()
		if len(suppliers) > 0 {
			a.headline += " from " + words.Counted(len(suppliers), "supplier")
		}
		if value := s.orderValue(); value.Known {
			a.headline += ", for " + words.Money(value.Value)
		}
		filler := words.If(s.Totals.FillerValue > 0, "Goods worth "+words.Money(s.Totals.FillerValue)+" are there only to fill containers.")
		a.detail = words.Sentences(s.linesToCheck(), filler, s.cashNote(), largestOrders(suppliers), s.LeavesOut(s.Totals.UncostedOrders, "order"))
	}
	return a
}

func (s *writer) linesToCheck() string {
	checked := s.Totals.Checked
	if checked.Lines == 0 {
		return ""
	}
	worth := words.If(checked.Value > 0, ", worth "+words.Money(checked.Value))
	return "Look first at the " + words.Counted(checked.Lines, "line") + " with a Check" + worth + "."
}

// orderValue is unknown, and not 0, if none of the orders has a unit cost.
func (s *writer) orderValue() plan.Number {
	noneCosted := len(s.Orders) > 0 && s.Totals.UncostedOrders == len(s.Orders)
	return plan.Number{Value: s.Totals.OrderValue, Known: !noneCosted}
}

func (s *writer) suppliersToOrderFrom() []plan.SupplierOrder {
	return slices.DeleteFunc(slices.Clone(s.BySupplier), func(o plan.SupplierOrder) bool {
		return o.Supplier == "" || len(o.Lines) == 0
	})
}

func largestOrders(orders []plan.SupplierOrder) string {
	const most = 4
	var parts []string
	for _, order := range words.First(orders, most) {
		size := words.Counted(len(order.Lines), "item")
		if facts.SupplierValue(order).Known {
			size = words.Money(order.Value)
		}
		parts = append(parts, fmt.Sprintf("%s (%s)", words.Shortened(order.Supplier, 30), size))
	}
	if len(orders) > most {
		parts = append(parts, words.Whole(float64(len(orders)-most))+" more")
	}
	if len(parts) == 0 {
		return ""
	}
	return "From " + words.Listed(parts) + "."
}

func (s *writer) nextOrderDay() string {
	var next *plan.SupplierOrder
	for i := range s.BySupplier {
		order := &s.BySupplier[i]
		if order.Supplier == "" || order.NextOrderDay.IsZero() {
			continue
		}
		if next == nil || order.NextOrderDay.Before(next.NextOrderDay) {
			next = order
		}
	}
	if next == nil {
		return ""
	}
	return facts.NextOrders(next)
}

func (s *writer) answerMoney() answer {
	a := answer{
		question: "What is in stock, and what will I spend?",
		sheets:   []string{tab.PurchasePlan, tab.Projection, tab.Items},
	}
	totals := &s.Totals
	switch {
	case totals.WithStock == 0:
		a.headline, a.detail = notKnown, "It takes a stock figure and a Unit cost for each item."
		return a
	case totals.Costed == 0:
		a.headline, a.detail = notKnown, "No item has a Unit cost. Give one on Items, and this page adds up the money."
		return a
	}
	a.headline = fmt.Sprintf("%s in stock, %s on order and %s in excess",
		words.Money(totals.StockValue), words.Money(totals.OnOrderValue), words.Money(totals.ExcessValue))
	var spending []string
	for _, month := range words.First(s.spending(), 3) {
		spending = append(spending, words.Money(month.value)+" in "+month.name)
	}
	if len(spending) > 0 {
		a.detail = "Planned orders come to " + words.Listed(spending) + "."
	}
	if uncosted := s.Planned() - totals.Costed; uncosted > 0 {
		a.detail = words.Sentences(a.detail, "This leaves out "+words.Counted(uncosted, "item")+" with no Unit cost.")
	}
	return a
}
