package report

import (
	"slices"

	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

const (
	guideHelp = "What each term, method and column means."
)

var buyersTerms = []grid.Entry{
	{Name: "Position", Help: "What you have on hand, plus what is on order, less what customers are owed."},
	{Name: "Reorder point", Help: "Order when the position falls to this number. " +
		"It covers demand until the order arrives, so it rises and falls with the season."},
	{Name: "Lot", Help: "How much you order at a time. With a point of 100, a position of 20 and lots of 30, " +
		"you order 90: the fewest lots that raise the position above the point."},
	{Name: "Safety stock",
		Help: "The part of the reorder point that is there in case demand is high or the supplier is late."},
	{Name: "Service level",
		Help: "The share of deliveries that come before stock runs out. At 95%, one in twenty comes too late."},
	{Name: "Shortage rate", Help: "The share of deliveries that come too late: 100% less the service level."},
	{Name: "Fill rate", Help: "The share of demand that is served straight from stock. " +
		"If customers ask for 100 units and 3 have to wait, it is 97%."},
}

var actionTerms = []grid.Entry{
	{Name: "Chase", Help: "An open order is overdue. Ask the supplier for a date."},
	{Name: "Bring forward", Help: "An open order is needed before it arrives. Ask for it sooner."},
	{Name: "Late for customer", Help: "A customer's order cannot be shipped in full on its day. Date is the day on which it can."},
	{Name: "Runs out",
		Help: "Stock runs out before a new order could arrive. Order today, and ask the supplier to hurry."},
	{Name: "Put off", Help: "An open order would arrive when you have too much. Ask to delay or cancel it."},
	{Name: "Excess",
		Help: "You hold more than the reorder point plus the coming months' demand, or plus one lot if that is more."},
	{Name: "Expired", Help: "You hold stock that is past its date. It does not count as on hand."},
	{Name: "Waiting for cash", Help: "The Spend limit put off this line, or a part of it. Date is when the item is next ordered."},
	{Name: "Dead stock", Help: "You hold stock, and no demand is expected for it."},
}

var allowanceTerm = grid.Entry{
	Name: "Allowance",
	Help: "What is added to a method's point to make the service come true on your own sales. " +
		"It covers large orders that take the position far below the point in one day. It may be negative.",
}

var analystsTerms = []grid.Entry{
	{Name: "Order cycle", Help: "The time from one order to the next."},
	{Name: "Scenario",
		Help: `One lead time that may come true, with its chance. "If latest" means under the longest one.`},
	{Name: "Robust", Help: "A point that holds up under every lead time, and most strictly under the likely ones. " +
		"It usually gives more service than you ask for, and takes more stock."},
	{Name: "Basic CDF", Help: "The most risk that the robust point accepts. " +
		"For each shortage rate, it says how likely the lead times that stay within that rate must be."},
	{Name: "The paper", Help: "M. Tamura, K. Morizawa and H. Nagasawa (2010), Dynamic robust optimal reorder point " +
		"with uncertain lead time and changeable demand distribution, doi:10.1631/jzus.A1001096."},
}

// sharedColumns explain the columns that are declared with no help of their own, most of which several sheets have.
var sharedColumns = []grid.Entry{
	{Name: "Item", Help: "The item's code."},
	{Name: "Location", Help: "Where the item is kept."},
	{Name: "Description", Help: "The item's name, as you gave it."},
	{Name: "Supplier", Help: "Whom the goods come from."},
	{Name: "Unit cost", Help: "What one unit is worth in stock."},
	{Name: "From", Help: "The location that sends."},
	{Name: "To", Help: "The location that receives."},
	{Name: "Quantity", Help: "How many units."},
	{Name: "Ordered", Help: "The day on which the order is placed."},
	{Name: "Order No.", Help: "The purchase order's number."},
	{Name: "Currency", Help: "The supplier's currency."},
	{Name: "Name", Help: "The what-if's name."},
	{Name: "Note", Help: "Whatever the row's figures do not show."},
	{Name: "Why", Help: "The reason, in a sentence."},
	{Name: "Made on", Help: "The planning date of the result in which you typed the decision."},
	{Name: "Compared with", Help: "Where the earlier point comes from."},
	{Name: "Table", Help: "What the sheet or file was read as."},
	{Name: "Cell", Help: "Where the problem is."},
	{Name: "Problem", Help: "What is wrong."},
	{Name: "Fix", Help: "What to do about it."},
	{Name: "Demand from", Help: "The rows or the forecast that the item's demand comes from."},
	{Name: "Lead times from", Help: "The rows that its lead times come from."},
}

// fillGuide explains only what this result has.
func (r *report) fillGuide(page *sheetml.Page, daily, analysts []*grid.Table) {
	page.Title("Guide")
	page.Say(guideHelp, grid.Aside)
	page.Heading("Terms")
	terms := slices.Clone(buyersTerms)
	if r.AnyItem(facts.HasAllowance) {
		terms = append(terms, allowanceTerm)
	}
	if len(r.Actions) > 0 {
		terms = append(terms, actionTerms...)
	}
	grid.ListEntries(page, terms, false)
	page.Heading("Columns that mean the same on every sheet")
	grid.ListEntries(page, slices.DeleteFunc(slices.Clone(sharedColumns), func(e grid.Entry) bool {
		return !slices.ContainsFunc(slices.Concat(daily, analysts), func(t *grid.Table) bool { return t.Index(e.Name) >= 0 })
	}), false)
	explainTables(page, daily)
	page.Heading("Terms of the analyst's sheets")
	grid.ListEntries(page, analystsTerms, false)
	explainTables(page, analysts)
	page.EndSection()
}

func explainTables(page *sheetml.Page, tables []*grid.Table) {
	for _, t := range tables {
		var entries []grid.Entry
		for _, h := range t.Headings {
			if h.Help != "" {
				entries = append(entries, grid.Entry{Name: h.Name, Help: h.Help})
			}
		}
		page.Heading(t.Name)
		page.Say(t.Help, grid.Aside)
		grid.ListEntries(page, entries, false)
	}
}
