package erp

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

// odooStockLocation is that of the warehouse which Odoo starts with.
const odooStockLocation = "WH/Stock"

// isOdooLocation tells a location's full name, such as WH/Stock, from a warehouse's name, such as My Company.
func isOdooLocation(name string) bool { return strings.Contains(name, "/") }

// soleOdooWarehouse returns the warehouse's name that all items have as their location, if the planner
// has typed an ERP location for it. WH/Stock is never assumed: a branch's plan would overwrite its rules.
func soleOdooWarehouse(f *facts.Facts) string {
	if f.Input.ERP != plan.Odoo || f.Input.ERPOptions.Location == "" || len(f.Leading) == 0 {
		return ""
	}
	name := f.Leading[0].Location
	isElsewhere := func(p *plan.ItemPlan) bool { return !strings.EqualFold(p.Location, name) }
	if isOdooLocation(name) || f.AnyItem(isElsewhere) {
		return ""
	}
	return name
}

// odooHasPackUnits reports whether packs are units of measure, as they are after Odoo 18.
func (u *uploader) odooHasPackUnits() bool { return u.Input.ERPOptions.OdooVersion > 18 }

// odooRules lays out stock.warehouse.orderpoint. Odoo orders up to the maximum
// once the forecast stock is strictly below the minimum.
func (u *uploader) odooRules() []grid.Column[facts.Line] {
	ids := u.odooRuleIDs()
	rules := grid.Columns(
		codeCol("product_id", "", func(l facts.Line) string { return l.Key.Item }),
		codeCol("location_id", "The item's location, or else the parameter ERP location.",
			func(l facts.Line) string { return u.key(l.ItemPlan).Location }),
		amountCol("product_min_qty",
			"One unit above the reorder point, since Odoo orders only below its minimum. 0 for an item with no demand.",
			func(l facts.Line) float64 { return abovePoint(l, leastStep(l)) }),
		// Odoo 17 and 18 round an order down to whole packs.
		// A maximum less than a pack above the point would order nothing.
		amountCol("product_max_qty", "The reorder point plus one lot, which Odoo orders up to.",
			func(l facts.Line) float64 { return abovePoint(l, lotOrLeast(l)) }),
		codeCol("id", "The rule's external ID. It is the same every night, so each import updates the rule.",
			func(l facts.Line) string { return ids[l.ItemPlan] }),
		u.odooPackColumn())
	if u.setsOdooTrigger() {
		const help = "Whether Odoo orders by itself. A discontinued item is manual, or a backorder would order it."
		rules = append(rules, codeCol("trigger", help, u.odooTrigger))
	}
	return rules
}

func abovePoint(l facts.Line, by float64) float64 {
	if !isStocked(l) {
		return 0
	}
	return l.Settings.RoundUp(uploadPoint(l) + by)
}

func (u *uploader) odooPackColumn() grid.Column[facts.Line] {
	if u.odooHasPackUnits() {
		const help = "The unit of one pack, which must exist in Odoo. Blank for an item with no pack."
		return codeCol("replenishment_uom_id", help, odooPackUnit)
	}
	const help = "The pack size, so that Odoo orders whole packs. After Odoo 18, set the parameter Odoo version."
	return amountCol("qty_multiple", help,
		func(l facts.Line) float64 { return cmp.Or(l.Settings.PackSize, leastStep(l)) })
}

func odooPackUnit(l facts.Line) string {
	size := l.Settings.PackSize
	if l.PackUnit != "" || size == 0 || size == 1 {
		return l.PackUnit
	}
	return "Pack of " + strconv.FormatFloat(size, 'f', -1, 64)
}

// setsOdooTrigger reports whether the rules need the column trigger.
// It is left out where possible, since it overwrites every rule's own setting.
func (u *uploader) setsOdooTrigger() bool {
	for l := range u.Lines(facts.One) {
		if l.Ended {
			return true
		}
	}
	return u.Input.ERPOptions.OdooTrigger != plan.KeepTrigger
}

func (u *uploader) odooTrigger(l facts.Line) string {
	if l.Ended || u.Input.ERPOptions.OdooTrigger == plan.ManualTrigger {
		return "manual"
	}
	return "auto"
}

// A purchaseLine is one line of a draft purchase order.
type purchaseLine struct {
	*plan.ItemPlan
	orderID string
	// opens marks the first line of its order.
	opens bool
}

// purchaseLines groups today's orders by supplier and location. Odoo refuses an order with no supplier.
func (u *uploader) purchaseLines() []purchaseLine {
	var lines []purchaseLine
	for _, p := range u.Orders {
		if p.Order.Quantity > 0 && p.Supplier != "" {
			id := odooID("order", u.orderDay(p), p.Supplier, u.key(p).Location)
			lines = append(lines, purchaseLine{ItemPlan: p, orderID: id})
		}
	}
	slices.SortFunc(lines, func(a, b purchaseLine) int {
		return cmp.Or(strings.Compare(a.orderID, b.orderID), compareKeys(a.Key, b.Key))
	})
	for i := range lines {
		lines[i].opens = i == 0 || lines[i].orderID != lines[i-1].orderID
	}
	return lines
}

// orderDay tells a further order of one day from that which was placed, so that its import does not overwrite it.
func (u *uploader) orderDay(p *plan.ItemPlan) string {
	day := u.Calendar.AsOf.Format("20060102")
	if order := u.drafts[p].PurchaseOrder; order != nil && order.Repeat > 0 {
		return day + "r" + strconv.Itoa(order.Repeat)
	}
	return day
}

// odooLineID leaves out the supplier. If that changes within the day, a second import moves the line to the new order.
func (u *uploader) odooLineID(l purchaseLine) string {
	if l.Location == "" {
		return odooID("line", u.orderDay(l.ItemPlan), l.Key.Item, "", u.options().Location)
	}
	return odooID("line", u.orderDay(l.ItemPlan), l.Key.Item, l.Location)
}

// odooOrders lays out purchase.order. Each line has an id of its own, or a second import would add it again.
func (u *uploader) odooOrders() *grid.Table {
	unitField := "order_line/product_uom"
	if u.odooHasPackUnits() {
		unitField += "_id"
	}
	const help = "Today's orders, as Odoo's draft purchase orders. Importing them twice does not double them."
	lines := u.purchaseLines()
	hasPrice := func(l purchaseLine) bool { return u.priceOf(l.ItemPlan).Known }
	price := grid.When(slices.ContainsFunc(lines, hasPrice),
		grid.Col("order_line/price_unit", grid.AsPrice,
			"The supplier's price, or else Unit cost. Without it, Odoo may take the price of a pack for that of a piece.",
			func(l purchaseLine) sheetml.Cell { return sheetml.Precise(u.priceOf(l.ItemPlan).Value) }))
	return grid.New(tab.UploadOrders, help, slices.Values(lines), grid.Columns(
		orderHeader("id", "The order's external ID, from its day, supplier and location.",
			func(l purchaseLine) string { return l.orderID }),
		orderHeader("partner_id", "The supplier, as Odoo names it.",
			func(l purchaseLine) string { return l.Supplier }),
		orderHeader("origin", "Shown as the order's Source: the day, and where the goods should go.",
			func(l purchaseLine) string {
				return "reorder " + u.Calendar.AsOf.Format(time.DateOnly) + " for " + u.key(l.ItemPlan).Location
			}),
		codeCol("order_line/id", "The line's external ID.", u.odooLineID),
		codeCol("order_line/product_id", "", func(l purchaseLine) string { return l.Key.Item }),
		amountCol("order_line/product_qty", "", func(l purchaseLine) float64 { return l.Order.Quantity }),
		codeCol(unitField, "The unit that stock is counted in.",
			func(l purchaseLine) string { return u.stockUnit(l.ItemPlan) }),
		grid.Col("order_line/date_planned", grid.AsDate, "When the goods are expected.",
			func(l purchaseLine) sheetml.Cell { return sheetml.Date(l.Order.Expected) })),
		price,
		grid.Columns(orderHeader("name", "The order's number, as on the supplier's order.",
			func(l purchaseLine) string { return l.Order.Number })),
		grid.When(u.namesOdooCurrencies(lines), orderHeader("currency_id", "The currency of the prices.", u.odooCurrency)))
}

// orderHeader is a field of the order itself. Odoo reads a row without any as one more line of the order above.
func orderHeader(name, help string, value func(purchaseLine) string) grid.Column[purchaseLine] {
	return grid.Col(name, grid.AsText, help, func(l purchaseLine) sheetml.Cell {
		if !l.opens {
			return sheetml.Cell{}
		}
		return sheetml.String(value(l))
	})
}
