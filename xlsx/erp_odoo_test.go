package xlsx_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
)

// sheetAsOdooReadsIt gives each cell's stored value, but a date for a number that is shown as one.
func sheetAsOdooReadsIt(file book, sheet string) [][]string {
	rows := file.rows(sheet)
	shown, err := file.GetRows(sheet)
	must(file.t, err)
	for r, row := range rows {
		for c, value := range row {
			serial, notNumber := strconv.ParseFloat(value, 64)
			if _, notDate := time.Parse("2 Jan 2006", shown[r][c]); notNumber == nil && notDate == nil {
				date, err := excelize.ExcelDateToTime(serial, false)
				must(file.t, err)
				row[c] = date.Format(time.DateOnly)
			}
		}
	}
	return rows
}

func forOdoo(version int) func(*plan.Input) {
	return func(in *plan.Input) { in.ERPOptions.OdooVersion = float64(version) }
}

// ruleOfA100 returns its minimum and maximum.
func (o *odoo) ruleOfA100(location string) string {
	rule := o.rule("A100", location)
	return rule.values["product_min_qty"] + " " + rule.values["product_max_qty"]
}

func wantError(t *testing.T, what string, got, want error) {
	if t.Helper(); !errors.Is(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestOdooRefusesTheUploadOfFormat1(t *testing.T) {
	header := []string{"product_id", "location_id", "product_min_qty", "product_max_qty"}
	load := func(database *odoo, row ...string) error { return database.load(odooRule, [][]string{header, row}) }
	wantError(t, "no location", load(newOdoo(18, "A100"), "A100", "", "101", "130"), errOdooRequired)
	wantError(t, "a code from CSV", load(newOdoo(18, "-A100"), "'-A100", "WH/Stock", "11", "15"), errOdooNoMatch)

	database := newOdoo(18, "A100")
	must(t, load(database, "A100", "WH/Stock", "101", "130"))
	equal(t, "an order with packs of 6", fmt.Sprint(database.ordersAt(database.rule("A100", "WH/Stock"), 95)), "35")
	wantError(t, "the second night", load(database, "A100", "WH/Stock", "101", "130"), errOdooSecondRule)
}

func TestOdooTakesNightAfterNight(t *testing.T) {
	for _, version := range []int{16, 18, 19} {
		database := newOdoo(version, erpItems...)
		first := nightFor(t, plan.Odoo, forOdoo(version))
		must(t, database.load(odooRule, first.firstSheet("odoo-rules.xlsx")))
		equal(t, "the first night", database.ruleOfA100("WH/Stock"), "101 130")

		second := nightFor(t, plan.Odoo, forOdoo(version), nextMorning)
		must(t, database.load(odooRule, second.firstSheet("odoo-rules.xlsx")))
		equal(t, "the second night", database.ruleOfA100("WH/Stock"), "201 230")
		equal(t, "rules", fmt.Sprint(len(database.all(odooRule))), "4")

		// The result's own sheet is the same table.
		must(t, database.load(odooRule, sheetAsOdooReadsIt(opened(t, written(t, first.Result)), "Upload")))
		equal(t, "from the result", database.ruleOfA100("WH/Stock"), "101 130")
	}
}

func TestOdooRefusesTheOtherVersionsPacks(t *testing.T) {
	rules := func(version int) [][]string {
		return nightFor(t, plan.Odoo, forOdoo(version)).firstSheet("odoo-rules.xlsx")
	}
	wantError(t, "no version", newOdoo(19, erpItems...).load(odooRule, rules(0)), errOdooUnknownField)
	wantError(t, "too late a version", newOdoo(18, erpItems...).load(odooRule, rules(19)), errOdooUnknownField)
}

func TestOdooOrdersWholePacksOnReachingThePoint(t *testing.T) {
	for _, version := range []int{16, 17, 18, 19} {
		database := newOdoo(version, erpItems...)
		must(t, database.load(odooRule, nightFor(t, plan.Odoo, forOdoo(version)).firstSheet("odoo-rules.xlsx")))
		for item, point := range map[string]int{"A100": 100, "LOOSE": 7} {
			for stock := -20; stock < 140; stock++ {
				order := int(database.ordersAt(database.rule(item, "WH/Stock"), float64(stock)))
				if order%6 != 0 || stock+order <= point || stock > point && order != 0 {
					t.Fatalf("Odoo %d orders %d of %s at a stock of %d", version, order, item, stock)
				}
			}
		}
	}
}

func TestOdooPackUnits(t *testing.T) {
	nightFor(t, plan.Odoo).wantProblems("erp-pack-units", 0)
	crates := func(item *plan.Item) { item.PackUnit = "Crate" }
	nightFor(t, plan.Odoo, forOdoo(19), changing("A100", crates)).wantProblems("erp-pack-units", 1)
	night := nightFor(t, plan.Odoo, forOdoo(19), changing("A100", crates), changing("LOOSE", crates))
	night.wantProblems("erp-pack-units", 0)
	rules := opened(t, night.files["odoo-rules.xlsx"])
	equal(t, "units", rules.columns("Upload", "replenishment_uom_id"), "Crate; ; Crate; ")
}

func TestOdooUpdatesThePlannersOwnRules(t *testing.T) {
	const id = "__export__.stock_warehouse_orderpoint_7_1a2b3c4d"
	withARule := func() *odoo {
		database := newOdoo(18, erpItems...)
		must(t, database.load(odooRule, [][]string{{"id", "product_id", "trigger"}, {id, "A100", "manual"}}))
		return database
	}
	err := withARule().load(odooRule, nightFor(t, plan.Odoo).firstSheet("odoo-rules.xlsx"))
	wantError(t, "without the planner's id", err, errOdooSecondRule)

	ownID, database := changing("A100", func(item *plan.Item) { item.ExternalID = id }), withARule()
	must(t, database.load(odooRule, nightFor(t, plan.Odoo, ownID).firstSheet("odoo-rules.xlsx")))
	must(t, database.load(odooRule, nightFor(t, plan.Odoo, ownID, nextMorning).firstSheet("odoo-rules.xlsx")))
	equal(t, "the rule", database.ruleOfA100("WH/Stock")+" "+database.byID[id].values["trigger"], "201 230 manual")

	night := nightFor(t, plan.Odoo, ownID, alsoAt("EAST/Stock"))
	if strings.Contains(string(night.csv["upload.csv"]), id) || len(night.problemsWith("erp-rule-id-shared")) == 0 {
		t.Errorf("two locations share an id, or lose it with no warning: %s", night.csv["upload.csv"])
	}
}

func TestOdooLocations(t *testing.T) {
	database := newOdoo(18, erpItems...)
	inTheEast := func(in *plan.Input) { in.ERPOptions.Location = "EAST/Stock" }
	must(t, database.load(odooRule, nightFor(t, plan.Odoo).firstSheet("odoo-rules.xlsx")))
	must(t, database.load(odooRule, nightFor(t, plan.Odoo, inTheEast, nextMorning).firstSheet("odoo-rules.xlsx")))
	equal(t, "two plans", database.ruleOfA100("WH/Stock")+", "+database.ruleOfA100("EAST/Stock"),
		"101 130, 201 230")
}

func TestOdooIDs(t *testing.T) {
	idsOf := func(keys ...plan.Key) (ids []string) {
		night := nightFor(t, plan.Odoo, func(in *plan.Input) {
			model := in.Items[0]
			in.Items = nil
			for _, model.Key = range keys {
				in.Items = append(in.Items, model)
			}
		})
		for _, row := range night.csvRows("upload.csv")[1:] {
			ids = append(ids, row[4])
		}
		return ids
	}
	// Rules in planners' databases have IDs of this form, so it can never change.
	const fixed = "[reorder_rule___c3_84_2d1__wh_2fstock]"
	equal(t, "in capitals", fmt.Sprint(idsOf(plan.Key{Item: "Ä-1"})), fixed)
	equal(t, "in small letters", fmt.Sprint(idsOf(plan.Key{Item: "ä-1", Location: "wh/stock"})), fixed)

	var keys []plan.Key
	alike := []string{"A", "A_", "_A", "A__A", "A-", "A.", "A_2D", "A A", "AA", "A/", "WH/Stock", "品", "名"}
	for _, item := range alike {
		for _, location := range append(alike, "") {
			keys = append(keys, plan.Key{Item: item, Location: location})
		}
	}
	ids := idsOf(keys...)
	if slices.Sort(ids); len(slices.Compact(ids)) != len(keys) || strings.ContainsAny(strings.Join(ids, ""), " .,") {
		t.Errorf("%d keys have the ids %v", len(keys), ids)
	}
}

func TestOdooNeverOrdersADiscontinuedItem(t *testing.T) {
	stop := changing("A100", func(item *plan.Item) { item.Discontinued = true })
	database, night := newOdoo(18, erpItems...), nightFor(t, plan.Odoo, stop)
	must(t, database.load(odooRule, nightFor(t, plan.Odoo).firstSheet("odoo-rules.xlsx")))
	must(t, database.load(odooRule, night.firstSheet("odoo-rules.xlsx")))
	onBackorder := func(item string) float64 { return database.ordersAt(database.rule(item, "WH/Stock"), -5) }
	equal(t, "the rule", database.ruleOfA100("WH/Stock"), "0 0")
	equal(t, "orders of A100 and IDLE", fmt.Sprint(onBackorder("A100"), onBackorder("IDLE")), "0 5")
	night.wantProblems("erp-trigger-assumed", 1)

	night = nightFor(t, plan.Odoo, stop, func(in *plan.Input) { in.ERPOptions.OdooTrigger = plan.ManualTrigger })
	must(t, database.load(odooRule, night.firstSheet("odoo-rules.xlsx")))
	equal(t, "with manual rules", fmt.Sprint(onBackorder("IDLE")), "0")
	night.wantProblems("erp-trigger-assumed", 0)
}

func TestOdooDraftsDoNotDouble(t *testing.T) {
	for _, version := range []int{18, 19} {
		database := newOdoo(version, erpItems...)
		first := nightFor(t, plan.Odoo, forOdoo(version))
		rerun := nightFor(t, plan.Odoo, forOdoo(version), func(in *plan.Input) { slices.Reverse(in.Items) })
		for _, night := range []erpNight{first, first, rerun} {
			must(t, database.load(odooOrder, night.firstSheet("odoo-orders.xlsx")))
			equal(t, "one day's drafts", database.drafts(), "Acme Ltd: -A100 15 A100 90")
		}
		second := nightFor(t, plan.Odoo, forOdoo(version), nextMorning)
		must(t, database.load(odooOrder, second.firstSheet("odoo-orders.xlsx")))
		equal(t, "two days' drafts", database.drafts(), "Acme Ltd: -A100 15 A100 90; Acme Ltd: A100 210")
	}
}

func TestOdooDraftsBySupplierAndLocation(t *testing.T) {
	supplied := func(name string) func(*plan.Input) {
		return changing("-A100", func(item *plan.Item) { item.Supplier = name })
	}
	database, night := newOdoo(18, erpItems...), nightFor(t, plan.Odoo, supplied("+Plus GmbH"), alsoAt("EAST/Stock"))
	must(t, database.load(odooOrder, night.firstSheet("odoo-orders.xlsx")))
	equal(t, "drafts", database.drafts(), "+Plus GmbH: -A100 15; Acme Ltd: A100 90; Acme Ltd: A100 90")
	night.wantProblems("erp-deliver-to", 1)
	must(t, database.load(odooOrder, nightFor(t, plan.Odoo).firstSheet("odoo-orders.xlsx")))
	equal(t, "another supplier", database.drafts(), "+Plus GmbH:; Acme Ltd: -A100 15 A100 90; Acme Ltd: A100 90")

	database, night = newOdoo(18, erpItems...), nightFor(t, plan.Odoo, supplied(""))
	must(t, database.load(odooOrder, night.csvRows("upload-orders.csv")))
	equal(t, "drafts from CSV", database.drafts(), "Acme Ltd: A100 90")
	night.wantProblems("erp-order-without-supplier", 1)
	night.wantProblems("erp-deliver-to", 0)
}

// lineValues lists what each line of the drafts comes to.
func (o *odoo) lineValues() string {
	var values []string
	for _, line := range o.all(odooLine) {
		values = append(values, fmt.Sprint(line.values["product_id"], " ",
			line.number("product_qty")*line.number("price_unit")))
	}
	return strings.Join(values, "; ")
}

func TestOdooDraftsArePricedByThePiece(t *testing.T) {
	costs := func(code string) func(*plan.Input) {
		return changing(code, func(item *plan.Item) { item.UnitCost = plan.Known(1.5) })
	}
	for _, c := range []struct {
		night           erpNight
		values, warning string
	}{
		{nightFor(t, plan.Odoo, costs("A100"), costs("-A100")), "-A100 22.5; A100 135", ""},
		{nightFor(t, plan.Odoo, costs("A100")), "-A100 0; A100 135", "of -A100. Their price in Odoo's drafts is 0"},
		{nightFor(t, plan.Odoo), "-A100 270; A100 1620", "price of a whole pack"},
	} {
		database := newOdoo(18, erpItems...)
		must(t, database.load(odooOrder, c.night.firstSheet("odoo-orders.xlsx")))
		equal(t, "values", database.lineValues(), c.values)
		c.night.wantProblems("erp-order-terms", 1)
		c.night.wantCause("erp-order-unpriced", c.warning)
	}
}

// wantCause wants one problem with a code, whose cause has a phrase. With no phrase it wants none.
func (n erpNight) wantCause(code plan.Code, phrase string) {
	n.t.Helper()
	found := n.problemsWith(code)
	if len(found) != min(len(phrase), 1) || phrase != "" && !strings.Contains(found[0].Cause, phrase) {
		n.t.Errorf("%s should say %q, and is %v", code, phrase, found)
	}
}

func TestOdooGetsALocationForAWarehouse(t *testing.T) {
	atWarehouse := func(in *plan.Input) {
		for i := range in.Items {
			in.Items[i].Location = "My Company"
		}
	}
	inTheEast := func(in *plan.Input) { in.ERPOptions.Location = "EAST/Stock" }
	database, night := newOdoo(18, erpItems...), nightFor(t, plan.Odoo, atWarehouse)
	wantError(t, "a warehouse", database.load(odooRule, night.firstSheet("odoo-rules.xlsx")), errOdooNoMatch)
	night.wantCause("erp-not-a-location", "over My Company.")

	night = nightFor(t, plan.Odoo, atWarehouse, inTheEast)
	must(t, database.load(odooRule, night.firstSheet("odoo-rules.xlsx")))
	equal(t, "the rule", database.ruleOfA100("EAST/Stock"), "101 130")
	night.wantCause("erp-not-a-location", "")
	night.wantCause("erp-location-replaced", "EAST/Stock in place of My Company")

	// Two warehouses must not share one location's rules.
	night = nightFor(t, plan.Odoo, atWarehouse, inTheEast, alsoAt("Branch"))
	night.wantCause("erp-not-a-location", "My Company and Branch")
	night.wantCause("erp-location-replaced", "")
	nightFor(t, plan.Odoo, alsoAt("EAST/Stock")).wantCause("erp-not-a-location", "")
}

func TestOdooRowsThatWouldUndoTheImportAreNamed(t *testing.T) {
	archived := changing("IDLE", func(item *plan.Item) { item.Discontinued = true })
	database, night := newOdoo(18, "A100", "-A100", "LOOSE"), nightFor(t, plan.Odoo, archived)
	wantError(t, "an archived product", database.load(odooRule, night.firstSheet("odoo-rules.xlsx")), errOdooNoMatch)
	equal(t, "rules", fmt.Sprint(len(database.all(odooRule))), "0")
	night.wantCause("erp-refused-rows", "the discontinued IDLE")
	night.wantCause("erp-backorder-rule", "")

	owed := changing("A100", func(item *plan.Item) { item.Backordered = 50 })
	nightFor(t, plan.Odoo, owed).wantCause("erp-backorder-rule", "owed A100.")
	ownRule := changing("A100", func(item *plan.Item) { item.ExternalID = "mine.seven" })
	nightFor(t, plan.Odoo, owed, ownRule).wantCause("erp-backorder-rule", "")
}

func TestOdooVersionIsNotAssumedInSilence(t *testing.T) {
	path := workbook(t, erpWorkbook)
	nightOf(t, planned(t, path, "ERP=odoo")).wantCause("erp-version-assumed", "version 18")
	nightOf(t, planned(t, path, "ERP=odoo", "Odoo version=18")).wantCause("erp-version-assumed", "")
}
