package erp

import (
	"fmt"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
)

// checkNetwork is needed because a reorder point does not tell the ERP where the goods come from. Left alone, it would buy them.
func (c *checker) checkNetwork() {
	unbought := c.CountItems(func(p *inventory.ItemPlan) bool { return p.Sourcing != inventory.Bought })
	if unbought == 0 || c.Input.ERP == inventory.NoERP {
		return
	}
	setting := "Route"
	if c.Input.ERP == inventory.BusinessCentral {
		setting = "Replenishment System"
	}
	c.log.Add(inventory.Problem{
		Severity: inventory.Note, Code: "upload-has-no-routes", Place: inventory.Place{Sheet: tab.Upload},
		Cause: fmt.Sprintf("The upload has reorder points for %s that you transfer or make. It does not tell the ERP so, and its orders are purchases only.",
			words.Counted(unbought, "item")),
		Fix: "Check their " + setting + " in the ERP before it orders by those points. Enter transfers and work orders from Transfers and Make now.",
	})
}
