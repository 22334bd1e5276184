package xlsx_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/reorder/solver/plan"
)

const bcSetupFile, bcPointsFile, bcOrdersFile = "business-central-setup.rapidstart",
	"business-central-points.xlsx", "business-central-orders.xlsx"

func (b *businessCentral) setUpAndImport(night erpNight) {
	night.t.Helper()
	must(night.t, b.importPackage(night.files[bcSetupFile]))
	b.importAndApply(night)
}

func (b *businessCentral) importAndApply(night erpNight) {
	night.t.Helper()
	for _, file := range []string{bcPointsFile, bcOrdersFile} {
		must(night.t, b.importExcel(night.files[file]))
		for code := range b.packages {
			must(night.t, b.apply(code))
		}
	}
}

func (b *businessCentral) points(table int, key ...string) string {
	return b.list(table, append(key, "Reordering Policy", "Reorder Point", "Reorder Quantity")...)
}

func (b *businessCentral) worksheet() string {
	return b.list(bcRequisitionLine, "No.", "Location Code", "Quantity (Base)", "Vendor No.")
}

func TestBusinessCentralRefusesAPlainSheet(t *testing.T) {
	result := written(t, nightFor(t, plan.BusinessCentral).Result)
	wantError(t, "the result's Upload", newBusinessCentral(erpItems...).importExcel(result), errNoXMLMap)
}

func TestBusinessCentralTakesNightAfterNight(t *testing.T) {
	company := newBusinessCentral(erpItems...)
	company.setUpAndImport(nightFor(t, plan.BusinessCentral))
	equal(t, "the first night", company.points(bcItem, "No."),
		"-A100 Fixed Reorder Qty. 10 5; A100 Fixed Reorder Qty. 100 30; "+
			"IDLE Lot-for-Lot 0 0; LOOSE Fixed Reorder Qty. 7 6")
	equal(t, "its orders", company.worksheet(), "-A100 15 V1; A100 90 V1")

	company.importAndApply(nightFor(t, plan.BusinessCentral))
	equal(t, "imported twice", company.worksheet(), "-A100 15 V1; A100 90 V1")

	// Nobody carried out the lines. A100 moves to the top of the list, and must still replace its own line.
	company.importAndApply(nightFor(t, plan.BusinessCentral, nextMorning))
	equal(t, "the second night", company.records[bcItem]["A100"]["Reorder Point"], "200")
	equal(t, "its orders", company.worksheet(), "-A100 15 V1; A100 210 V1")
	equal(t, "other fields", company.list(bcItem, "Description", "Vendor No."), "kept V1; kept V1; kept V1; kept V1")
	equal(t, "stockkeeping units", company.points(bcStockkeepingUnit), "")
}

func TestBusinessCentralLosesNothingWithoutTheSetup(t *testing.T) {
	company, night := newBusinessCentral(erpItems...), nightFor(t, plan.BusinessCentral, alsoAt("EAST"))
	company.records[bcStockkeepingUnit]["EAST|A100|"] = bcRecord{"Item No.": "A100", "Vendor No.": "V2"}
	before := fmt.Sprint(company.records)
	must(t, company.importExcel(night.files[bcPointsFile]))
	if err := company.apply("REORDER"); err == nil || !strings.Contains(err.Error(), "NO SETUP") {
		t.Errorf("a package with every field gives %v", err)
	}
	equal(t, "the records", fmt.Sprint(company.records), before)
	night.wantProblems("erp-package-setup", 1)

	company.setUpAndImport(night)
	equal(t, "after the setup", company.list(bcStockkeepingUnit, "Vendor No.", "Reorder Point"), "V2 100")

	// This is what the last column guards against.
	company = newBusinessCentral(erpItems...)
	must(t, company.importExcel(night.files[bcPointsFile]))
	company.packages["REORDER"][bcItem].included["Item Disc. Group"] = false
	delete(company.packages["REORDER"], bcStockkeepingUnit)
	must(t, company.apply("REORDER"))
	equal(t, "descriptions", company.list(bcItem, "Description"), "; ; ; ")
}

func TestBusinessCentralStockkeepingUnits(t *testing.T) {
	company := newBusinessCentral(erpItems...)
	company.records[bcStockkeepingUnit]["EAST|A100|"] = bcRecord{
		"Location Code": "EAST", "Item No.": "A100", "Vendor No.": "V2", "Reorder Point": "1",
	}
	company.setUpAndImport(nightFor(t, plan.BusinessCentral, alsoAt("EAST"), alsoAt("MAIN"),
		changing("A100", func(item *plan.Item) { item.Discontinued = true })))
	equal(t, "units", company.points(bcStockkeepingUnit, "Item No.", "Location Code", "Vendor No."),
		"A100 EAST V2 Fixed Reorder Qty. 100 30; A100 MAIN V1 Fixed Reorder Qty. 100 30")
	card := company.records[bcItem]["A100"]
	equal(t, "the discontinued card", fmt.Sprintf("%q %s", card["Reordering Policy"], card["Reorder Point"]), `"" 0`)
}

func TestBusinessCentralOptions(t *testing.T) {
	company := newBusinessCentral(erpItems...)
	company.setUpAndImport(nightFor(t, plan.BusinessCentral, func(in *plan.Input) {
		in.ERPOptions = plan.ERPOptions{Location: "MAIN", Package: "R&D", WorksheetTemplate: "REQ", Worksheet: "NIGHT"}
		for i := range in.Items {
			in.Items[i].Supplier = "V2"
		}
	}))
	equal(t, "packages", fmt.Sprint(len(company.packages), len(company.packages["R&D"])), "1 3")
	equal(t, "units", company.list(bcStockkeepingUnit, "Location Code"), "MAIN; MAIN; MAIN; MAIN")
	equal(t, "orders", company.worksheet(), "-A100 MAIN 15 V2; A100 MAIN 90 V2")
	equal(t, "worksheet",
		company.list(bcRequisitionLine, "Worksheet Template Name", "Journal Batch Name", "Order Date"),
		"REQ NIGHT 2027-01-01; REQ NIGHT 2027-01-01")
}

func TestBusinessCentralRefusesAUnitThatIsNotTheBaseUnit(t *testing.T) {
	nightFor(t, plan.BusinessCentral).wantProblems("erp-unit-assumed", 1)
	company := newBusinessCentral(erpItems...)
	night := nightFor(t, plan.BusinessCentral, func(in *plan.Input) { in.ERPOptions.StockUnit = "BOX" })
	night.wantProblems("erp-unit-assumed", 0)
	must(t, company.importPackage(night.files[bcSetupFile]))
	must(t, company.importExcel(night.files[bcOrdersFile]))
	wantError(t, "90 boxes", company.apply("REORDER"), errNotBaseUnit)
}

func TestBusinessCentralGetsNoCodeThatItWouldCut(t *testing.T) {
	other := strings.Repeat("A", 20)
	company := newBusinessCentral(append([]string{other}, erpItems...)...)
	night := nightFor(t, plan.BusinessCentral, changing("A100", func(item *plan.Item) { item.Item = other + "1" }))
	company.setUpAndImport(night)
	equal(t, "the other item's point", company.records[bcItem][other]["Reorder Point"], "")
	equal(t, "orders", company.worksheet(), "-A100 15 V1")
	night.wantProblems("erp-code-too-long", 1)
}

func TestBusinessCentralOrdersFromThePlansVendorAtALocation(t *testing.T) {
	night := nightFor(t, plan.BusinessCentral, alsoAt("EAST"), func(in *plan.Input) {
		for i := range in.Items {
			in.Items[i].Supplier = "V2"
		}
	})
	company := newBusinessCentral(erpItems...)
	company.setUpAndImport(night)
	equal(t, "the unit's own vendor", company.list(bcStockkeepingUnit, "Vendor No."), "V1")
	equal(t, "orders", company.worksheet(), "-A100 15 V2; A100 90 V2; A100 EAST 90 V2")

	// This is what the order of the fields guards against.
	company = newBusinessCentral(erpItems...)
	must(t, company.importPackage(night.files[bcSetupFile]))
	clear(company.packages["REORDER"][bcRequisitionLine].steps)
	company.importAndApply(night)
	equal(t, "in the default order", company.worksheet(), "-A100 15 V2; A100 90 V2; A100 EAST 90 V1")
}
