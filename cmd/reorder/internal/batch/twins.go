package batch

import (
	"fmt"
	"path/filepath"

	"example.com/reorder/solver/inventory"
)

// Orders remembers what the plans of one run order, to find a copy of a plan that orders it all again.
// The zero value is ready for use.
type Orders struct{ by map[orderLine]string }

// An orderLine is an item that a plan in some folder orders from a supplier, in folded words.
type orderLine struct {
	folder, supplier string
	item             inventory.Key
}

// add records a plan's lines, and returns a warning if an earlier plan in its folder has some of the same.
func (o *Orders) add(workbook string, result *inventory.Result) (problem inventory.Problem, found bool) {
	if o.by == nil {
		o.by = map[orderLine]string{}
	}
	folder, shared := absolute(filepath.Dir(workbook)), 0
	var twin string
	var first *inventory.ItemPlan
	for _, p := range result.Orders {
		line := orderLine{folder, inventory.FoldName(p.Supplier), p.Folded()}
		switch other, taken := o.by[line]; {
		case !taken:
			o.by[line] = workbook
		case twin == "" || other == twin:
			if shared++; twin == "" {
				twin, first = other, p
			}
		}
	}
	if shared == 0 {
		return problem, false
	}
	items := first.String() + " from the same supplier"
	if shared > 1 {
		items = fmt.Sprintf("%d of the same items from the same suppliers, such as %s", shared, first.Key)
	}
	return inventory.Problem{
		Severity: inventory.Warning, Code: "plans-order-same-items",
		Cause: fmt.Sprintf("%s and %s both order %s. If both orders are sent, the goods come twice.",
			filepath.Base(twin), filepath.Base(workbook), items),
		Fix: "If one plan is a copy, move it out of the folder, and compare choices on the sheet What-ifs. " +
			"If they are for different places, give their items a Location, or give each plan a folder of its own.",
	}, true
}
