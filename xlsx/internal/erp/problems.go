package erp

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/erp/configpack"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
)

// Places says where a run puts its files, so that a problem can name them.
type Places struct {
	// Result is the name of the result workbook, and Folder that of the folder with the ERP's files.
	Result, Folder string
	// CSV is true if CSV files are written as well.
	CSV bool
}

// An checker looks for what the ERP would refuse, or take in a way that the planner does not expect.
type checker struct {
	*uploader
	places Places
	log    plan.Log
}

// Problems returns what the planner should know before importing the result's uploads.
func Problems(result *plan.Result, places Places) []plan.Problem {
	c := &checker{uploader: newUploader(facts.Of(result)), places: places}
	if places.CSV {
		c.checkCodesInCSV()
	}
	switch result.Input.ERP {
	case plan.Odoo:
		c.checkDoubledItems()
		c.checkOdooVersion()
		c.checkOdooLocations()
		c.checkOdooRefusals()
		c.checkOdooRules()
		c.checkOdooOrders()
		c.checkOdooPrices()
		c.checkOrderLines()
	case plan.BusinessCentral:
		c.checkDoubledItems()
		c.checkBusinessCentral()
		c.checkRequisitionPrices()
		c.checkOrderLines()
	}
	c.checkNetwork()
	return c.log.Problems()
}

func (c *checker) warn(p *plan.ItemPlan, code plan.Code, cause, fix string) {
	c.log.Add(plan.Problem{
		Severity: plan.Warning, Code: code, Place: p.Place, Item: p.String(), Cause: cause, Fix: fix,
	})
}

func (c *checker) note(code plan.Code, cause, fix string) {
	c.log.Add(plan.Problem{Severity: plan.Note, Code: code, Cause: cause, Fix: fix})
}

func (c *checker) inFolder(file string) string { return file + " in the folder " + c.places.Folder }

// checkCodesInCSV finds the codes that a CSV file cannot hold both as they are and as text.
func (c *checker) checkCodesInCSV() {
	points, orders := "the sheet "+tab.Upload+" of "+c.places.Result, ""
	switch c.Input.ERP {
	case plan.Odoo:
		points, orders = c.inFolder(odooRulesFile), c.inFolder(odooOrdersFile)
	case plan.BusinessCentral:
		points, orders = c.inFolder(packagePointsFile), c.inFolder(packageOrdersFile)
	}
	c.checkCodesOf(c.points(), points)
	c.checkCodesOf(c.orders(), orders)
}

func (c *checker) checkCodesOf(t *grid.Table, instead string) {
	if t.Count == 0 {
		return
	}
	first, changed := "", map[string]bool{}
	for cells := range t.Rows {
		for i := range cells {
			if text := cells[i].Text; grid.Defused(text) != text {
				first, changed[text] = cmp.Or(first, text), true
			}
		}
	}
	if first == "" {
		return
	}
	cause := fmt.Sprintf("In %s, the code %s is written as %s, or a spreadsheet would take it for a formula. "+
		"An ERP does not know it with the apostrophe.", t.CSVName(), first, grid.Defused(first))
	if len(changed) > 1 {
		cause += " This holds for " + words.Counted(len(changed), "code") + "."
	}
	c.log.Add(plan.Problem{
		Severity: plan.Warning, Code: "code-changed-in-csv", Cause: cause,
		Fix: "Import " + instead + " instead. It has every code as it is.",
	})
}

// doubledInERP returns the items with no location that are also planned at the ERP location.
func (u *uploader) doubledInERP() map[*plan.ItemPlan]bool {
	located, doubled := map[plan.Key]bool{}, map[*plan.ItemPlan]bool{}
	for l := range u.Lines(facts.One) {
		if l.Location != "" {
			located[l.Folded()] = true
		}
	}
	for l := range u.Lines(facts.One) {
		if l.Location == "" && located[u.key(l.ItemPlan).Folded()] {
			doubled[l.ItemPlan] = true
		}
	}
	return doubled
}

func (c *checker) checkDoubledItems() {
	doubled := c.doubledInERP()
	for l := range c.Lines(facts.One) {
		if doubled[l.ItemPlan] {
			c.warn(l.ItemPlan, "erp-item-twice",
				fmt.Sprintf("%s is planned with no location and also at %s, which is the same place to the ERP. "+
					"It can hold only one reorder point there.", l.Key, c.key(l.ItemPlan).Location),
				"Give the item a location on every row, or set ERP location on Parameters to another one.")
		}
	}
}

func (c *checker) checkBusinessCentral() {
	c.note("erp-package-setup",
		"Business Central must have the package "+c.options().Package+" before the first import. "+
			"Without it, each point is refused with an error about the code "+configpack.GuardCode+".",
		"Once for each company, and again after each upgrade of this program, choose Import Package and take "+
			c.inFolder(packageSetupFile)+". An older package may put the wrong vendor on an order.")
	for l := range c.Lines(facts.One) {
		if key := c.key(l.ItemPlan); !fitsBusinessCentral(key) {
			c.warn(l.ItemPlan, "erp-code-too-long",
				fmt.Sprintf("%s is not in the files for Business Central, where an item's code has at most "+
					"%d characters and a location's %d.", key, longestItemNo, longestLocationCode),
				"Use Business Central's own codes in the plan, and not names.")
		}
	}
}

// checkOrderLines holds for either ERP.
func (c *checker) checkOrderLines() {
	if c.orders().Count == 0 {
		return
	}
	hasNoUnit := func(p *plan.ItemPlan) bool { return p.StockUnit == "" }
	if c.Input.ERPOptions.StockUnit == "" && slices.ContainsFunc(c.Orders, hasNoUnit) {
		c.note("erp-unit-assumed",
			"The orders for the ERP are counted in "+c.options().StockUnit+", for items that name no Stock unit.",
			"Set ERP unit on Parameters to the unit of your stock, or add a column Stock unit to Items.")
	}
	if c.Input.ERP == plan.Odoo && c.Input.AsOfTyped {
		c.note("erp-fixed-date",
			"As of is typed, so each run's purchase orders get the same ids, and an import changes the earlier orders.",
			"Clear As of on Parameters before you import orders on another day.")
	}
}
