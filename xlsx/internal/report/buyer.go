package report

import (
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

// buyersColumns are those of Order now that stay in view for a buyer. Together they fit a laptop's screen.
var buyersColumns = []string{
	"Item", "Location", "Order", "Supplier", "Order value", "Description", "Note", "Sold 13 weeks",
	"Check", "Cautious order", "My order", "Until",
}

// trimForBuyer hides the sheets and folds the columns that a buyer does not work from. It moves and removes nothing.
func (r *report) trimForBuyer(book *sheetml.Book, daily, analysts []*grid.Table) {
	if !r.AnyItem(func(p *inventory.ItemPlan) bool { return p.Sourcing == inventory.Made }) {
		book.HideSheets(tab.OrderPlan)
	}
	for _, t := range analysts {
		if t.Name != supplierRecordSheet {
			book.HideSheets(t.Name)
		}
	}
	for _, t := range daily {
		if t.Name == tab.OrderNow {
			t.Shown = buyersColumns
		}
		if slices.Contains([]string{tab.Projection, tab.Changes, tab.Upload, tab.UploadOrders}, t.Name) {
			book.HideSheets(t.Name)
		}
	}
}
