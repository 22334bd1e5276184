package report_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report"
)

func orderFiles(t *testing.T, result *plan.Result) map[string]book {
	t.Helper()
	orders := map[string]book{}
	for supplier, write := range report.OrderFiles(t.Context(), result) {
		var content bytes.Buffer
		must(t, write(&content))
		orders[supplier] = opened(t, content.Bytes())
	}
	return orders
}

func TestASuppliersOrder(t *testing.T) {
	orders := orderFiles(t, morning(t))
	equal(t, "the suppliers", fmt.Sprint(slices.Collect(maps.Keys(orders))), "[Fernhill]")
	order := orders["Fernhill"]
	// This is all that the file holds, so none of the planner's own figures is in it.
	equal(t, "the sheets", fmt.Sprint(order.GetSheetList()), "[Order]")
	equal(t, "the order", order.text("Order"),
		"Purchase order PO-1 | Date: Monday 1 March 2027 | To: Fernhill | "+
			"2 lines. Please confirm with your prices and delivery dates. | "+
			"Item | Description | Quantity | Packs | Pack size | Wanted by | "+
			"hose | Garden hose | 108 | 9 | 12 | 46461 | seed | Garden seed | 60 | 46454")
	properties, err := order.GetCustomProps()
	must(t, err)
	if !slices.Contains(properties, excelize.CustomProperty{Name: "reorder.kind", Value: report.KindOrder}) {
		t.Errorf("the order has no stamp: %v", properties)
	}
}

func TestASuppliersOrderIsSortedByWhereItGoes(t *testing.T) {
	result := morning(t)
	result.Items[0].Location, result.Items[1].Location = "South", "North"
	orderFiles(t, result)["Fernhill"].says("Order", "Deliver to | Wanted by | seed | Garden seed | 60 | North")
}
