package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/reorder/xlsx"
)

var (
	someHeaders = strings.Split("Item|SKU|Product|Item Name|No.|Date|Order Date|Due|Received|Month|Year|Qty|Quantity|On hand|"+
		"Stock|Available|Reserved|Location|Supplier|Customer|Status|Type|Document Type|Unit|Unit cost|Lead time|Blocked|"+
		"Order Lines/Product|Order Lines/Quantity|Lineitem sku|Lineitem quantity|Lineitem name|From|To|Reference|Particulars|"+
		"Parent|Component|Price|Shipped|2026-09|2026-10|Nov 2026|Total|Menge|数量|Tuote|Column A|none|#|%||", "|")
	someValues = [][]string{
		{"A", "B", "[C] Cup", "0042", "Total", "*", "2× A, 1× B", "May"},
		{"2026-10-05", "2026-11-30", "2027-01-15", "03/04/2026", "Wk 9", "Oct 2026", "20261105"},
		{"1", "7", "0", "-3", "2.5", "1.200", "1e300", "$4", "12 pcs", "NaN"},
		{"Yes", "No", "Cancelled", "Quote", "Case", "Sale", "=1+1", "#N/A", `"a""b"`},
	}
)

// someTable has headers that we know and values that need not fit them, with holes, titles and ragged rows.
func someTable(r *rand.Rand) string {
	kinds, separator := make([]int, 1+r.IntN(7)), []string{",", ";", "\t"}[r.IntN(3)]
	lines := []string{"Report", ""}[:r.IntN(5)/2]
	for row := range 1 + r.IntN(12) {
		cells := make([]string, len(kinds)+r.IntN(30)/29)
		for i := range cells {
			at := min(i, len(kinds)-1)
			if row == 0 || r.IntN(25) == 0 {
				kinds[at] = (at + r.IntN(4)/3) % len(someValues)
			}
			switch values := someValues[kinds[at]]; {
			case row == 0 && i < 3 && r.IntN(2) == 0:
				cells[i] = []string{"Item", "Date", "Qty"}[i]
			case row == 0 && r.IntN(8) > 0:
				cells[i] = someHeaders[r.IntN(len(someHeaders))]
			case r.IntN(8) > 0:
				cells[i] = values[r.IntN(1+r.IntN(len(values)))]
			}
		}
		lines = append(lines, strings.Join(cells, separator))
	}
	return strings.Join(lines, "\n") + "\n"
}

// FuzzNewFrom gives generated tables to new. It must write a plan that can be read, or say why not.
func FuzzNewFrom(f *testing.F) {
	for seed := range uint64(25) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 0))
		var files, flags []string
		for i := range 1 + r.IntN(3) {
			files = append(files, fmt.Sprint(i, ".csv"), someTable(r))
		}
		if r.IntN(3) == 0 {
			all := tableFlags()
			flags = []string{"--" + all[r.IntN(len(all))].Names()[0], files[0]}
		}
		s := startFrom(t, files, flags...)
		if s.code == 0 {
			s.read("2027-02-01")
		}
		if s.code != 0 && !strings.Contains(s.said, "no plan was written") || strings.Contains(s.said, "%!") {
			t.Errorf("%q gives %d: %s", files, s.code, s.said)
		}
	})
}

// FuzzAnyTable goes further in the same time, since it writes no plan. It reads a generated table as any table,
// with some columns chosen by their letters.
func FuzzAnyTable(f *testing.F) {
	for seed := range uint64(100) {
		f.Add(seed)
	}
	f.Add(uint64(1204)) // periods across, with a location and no item
	plan := startFrom(f, []string{"sales.csv", plainSales}).path
	path, longAgo := filepath.Join(filepath.Dir(plan), "any.csv"), time.Now().Add(-time.Hour)
	f.Fuzz(func(t *testing.T, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 1))
		content := someTable(r)
		if os.WriteFile(path, []byte(content), 0o644) != nil || os.Chtimes(path, longAgo, longAgo) != nil {
			t.Fatal("cannot save", path)
		}
		exports, err := xlsx.Identify(t.Context(), []string{path})
		if err != nil || len(exports[0].Tables) == 0 && exports[0].Fault.Cause == "" {
			t.Errorf("%q is not explained: %v", content, err)
		}
		tables := append(xlsx.ExportTables(), "Sales", "Sales", "Sales", "Stock", "Open orders")
		table := tables[r.IntN(len(tables))]
		settings := []xlsx.Setting{{Name: table + " source", Value: "any.csv"}, {Name: "As of", Value: "2027-02-01"}}
		for _, field := range []string{"Item", "Date", "Quantity"} {
			choice := xlsx.Setting{Name: table + " " + field + " column", Value: "Column " + string(rune('A'+r.IntN(4)))}
			if r.IntN(5) == 0 && xlsx.CheckSettings([]xlsx.Setting{choice}) == nil {
				settings = append(settings, choice)
			}
		}
		if _, err := xlsx.Read(t.Context(), plan, xlsx.ReadOptions{Settings: settings}); err != nil {
			t.Errorf("%q with %v: %v", content, settings, err)
		}
	})
}
