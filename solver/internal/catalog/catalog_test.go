package catalog_test

import (
	"slices"
	"testing"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/stagetest"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

func list(t *testing.T, in *inventory.Input) *catalog.Catalog {
	return catalog.List(work.NewRun(t.Context(), nil), clock.New(in.Calendar), in)
}

func TestSpellingsOfOneSupplierAreOneSupplier(t *testing.T) {
	a, b, c := stagetest.Item("A", 0), stagetest.Item("B", 0), stagetest.Item("C", 0)
	a.Supplier, b.Supplier, c.Supplier = "Smith-Jones", "SMITH–JONES ", "Smith"
	in := stagetest.Input(a, b, c)
	in.Suppliers = []inventory.Supplier{{Name: "smith-jones", MinOrderValue: 500}}
	items := list(t, in).Items
	if items[0].Supplier != items[1].Supplier || items[1].Supplier.MinOrderValue != 500 || items[2].Supplier.MinOrderValue != 0 {
		t.Errorf("the suppliers are %+v, %+v and %+v", items[0].Supplier, items[1].Supplier, items[2].Supplier)
	}
}

func TestASuccessorTakesOverAndTheInputStays(t *testing.T) {
	old, successor := stagetest.Selling("old", 30, []float64{5, 4, 0}), stagetest.Selling("new", 10, []float64{0, 1, 6})
	old.ReplacedBy = "NEW"
	in := stagetest.Input(old, successor)
	got := list(t, in).Items[1]
	if got.OnHand.Value != 40 || !slices.Equal(got.Sales.Quantity, []float64{5, 5, 6}) {
		t.Errorf("it has %v on hand and sold %v", got.OnHand, got.Sales.Quantity)
	}
	if given := in.Items[1]; given.OnHand.Value != 10 || given.Sales.Quantity[0] != 0 {
		t.Errorf("the Input became %+v", given)
	}
}
