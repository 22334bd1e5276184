package xlsx_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// The files of testdata/format1 are what users stored with the first release. They are never regenerated.
func TestFormat1(t *testing.T) {
	for _, name := range []string{"schedule", "history"} {
		t.Run(name, func(t *testing.T) { checkFrozen(t, "format1", name) })
	}
}

// Those of testdata/format2 were stored with 1.1.0, and use the sheets that it added.
func TestFormat2(t *testing.T) {
	for _, name := range []string{"schedule", "history"} {
		t.Run(name, func(t *testing.T) { checkFrozen(t, "format2", name) })
	}
}

// Those of testdata/format3 were stored with 1.2.0. They have branches, parts, calendars, prices, decisions and what-ifs.
func TestFormat3(t *testing.T) {
	for _, name := range []string{"schedule", "history"} {
		t.Run(name, func(t *testing.T) { checkFrozen(t, "format3", name) })
	}
}

// typed.results.xlsx is the first night's result as a buyer saved it, and carried.results.xlsx the next night's.
func TestFormat3KeepsABuyersDecisions(t *testing.T) {
	for _, name := range []string{"typed", "carried"} {
		var memory xlsx.Memory
		must(t, memory.Recall(t.Context(), "testdata/format3/"+name+".results.xlsx", xlsx.RecallOptions{}))
		options := xlsx.ReadOptions{Settings: []xlsx.Setting{{Name: "As of", Value: "2027-03-03"}}}
		in, err := xlsx.Read(t.Context(), "testdata/format3/schedule.xlsx", options)
		must(t, err)
		memory.Inform(in, in.Calendar.AsOf)
		var decisions []string
		for _, d := range in.Decisions {
			if !d.Standing() {
				decisions = append(decisions, fmt.Sprintf("%s %s%s %g %s %s", d.Kind, d.Item, d.OrderNumber, d.Quantity, d.Until.Format("2 Jan"), d.Note))
			}
		}
		slices.Sort(decisions)
		equal(t, name, strings.Join(decisions, "; "), "order 0042 200 15 Mar Shelf is full; snooze PO-1 0 9 Mar ")
		if in.Previous == nil || in.Previous.Books == nil {
			t.Errorf("%s keeps no books", name)
		}
	}
}

// checkFrozen plans a stored workbook again, and compares the new result with the stored one.
//
// What follows from typed demand must keep its value. A forecast may improve, so
// there it is enough that the sheets, columns and items are still in place.
func checkFrozen(t *testing.T, folder, name string) {
	t.Helper()
	stem := filepath.Join("testdata", folder, name)
	stored := stem + ".results.xlsx"
	content, err := os.ReadFile(stored)
	must(t, err)
	in, err := xlsx.Read(t.Context(), stem+".xlsx", xlsx.ReadOptions{})
	must(t, err)
	if folder == "format1" {
		// Format 1 had no limit on a lot. Its item 007 was told to buy 13 months' demand, which Max cover now cuts.
		for i := range in.Items {
			in.Items[i].Settings.MaxCover = plan.Known(float64(10 * in.Calendar.PerYear))
		}
	}
	solved, err := plan.Solve(t.Context(), in)
	must(t, err)
	then, now := opened(t, content), opened(t, written(t, solved))
	forecast := map[string]bool{}
	for _, item := range solved.Input.Items {
		forecast[item.Item] = item.Demand == nil && item.Sales != nil
	}

	// Before format 3, projections took no account of a supplier's minimum, and expected an overdue line a whole lead time late.
	unprojected := maps.Clone(forecast)
	for _, item := range in.Items {
		hasMinimum := func(s plan.Supplier) bool { return s.Name == item.Supplier && s.MinOrderValue > 0 }
		isOverdue := func(o plan.OpenOrder) bool {
			return o.Key == item.Key && !o.Due.IsZero() && o.Due.Before(in.Calendar.AsOf)
		}
		unprojected[item.Item] = forecast[item.Item] || slices.ContainsFunc(in.Suppliers, hasMinimum) || slices.ContainsFunc(in.OpenOrders, isOverdue)
	}

	for _, sheet := range then.GetSheetList() {
		if visible, _ := then.GetSheetVisible(sheet); !visible {
			continue
		}
		if visible, _ := now.GetSheetVisible(sheet); !visible {
			t.Fatalf("the sheet %s is gone or hidden", sheet)
		}
		if isPage := slices.Contains([]string{"Summary", "Item view", "Guide"}, sheet); isPage {
			continue
		}
		keepsItsColumns(t, then, now, sheet)
		keepsItsItems(t, then, now, sheet)
		if sheet == "Projection" && folder != "format3" {
			keepsItsValues(t, then, now, sheet, unprojected)
		} else {
			keepsItsValues(t, then, now, sheet, forecast)
		}
	}

	stamp, err := xlsx.Inspect(stored)
	must(t, err)
	if stamp.Kind != xlsx.ResultFile || stamp.Edited || stamp.Origin != name+".xlsx" {
		t.Errorf("the stored result has the stamp %+v", stamp)
	}
	previous, err := xlsx.ReadPrevious(t.Context(), stored, solved.Input.Calendar.AsOf.AddDate(0, 0, 1))
	must(t, err)
	var loaded []string
	for _, item := range previous.Items {
		if item.Point.Known {
			loaded = append(loaded, fmt.Sprint(item.Item, " ", item.Point.Value))
		}
	}
	header := then.rows("Reorder points")[0]
	firstPeriod := slices.IndexFunc(header, func(name string) bool { return name != "Item" && name != "Location" })
	equal(t, "the stored points", strings.Join(loaded, "; "),
		then.columns("Reorder points", "Item", header[firstPeriod]))
}

// keepsItsColumns allows new columns only at the end, since a script may read them by position.
func keepsItsColumns(t *testing.T, then, now book, sheet string) {
	t.Helper()
	want, got := then.rows(sheet)[0], now.rows(sheet)[0]
	if !slices.Equal(got[:min(len(got), len(want))], want) {
		t.Fatalf("the columns of %s:\n got %v\nwant %v", sheet, got, want)
	}
}

// keepsItsValues compares the rows of the items that are not forecast. Sentences may be reworded.
func keepsItsValues(t *testing.T, then, now book, sheet string, forecast map[string]bool) {
	t.Helper()
	header := then.rows(sheet)[0]
	if sheet == "Problems" || header[0] != "Item" {
		return
	}
	typedRows := func(b book) [][]string {
		return slices.DeleteFunc(b.rows(sheet)[1:], func(row []string) bool { return forecast[row[0]] })
	}
	want, got := typedRows(then), typedRows(now)
	if len(got) != len(want) {
		t.Fatalf("%s has %d rows of typed demand, and had %d", sheet, len(got), len(want))
	}
	padding := make([]string, len(header))
	for row := range want {
		wantCells, gotCells := slices.Concat(want[row], padding), slices.Concat(got[row], padding)
		for i, column := range header {
			isProse := slices.Contains([]string{"Note", "Status", "Attention", "Why"}, column)
			// The stored ones took all months as equally long, and events as even over their period.
			isCorrected := slices.Contains([]string{"Days of cover", "Chance of running out"}, column)
			wasLeftBlank := sheet == "New open orders" && column == "Order No."
			if !isProse && !isCorrected && !wasLeftBlank && !sameCell(gotCells[i], wantCells[i]) {
				t.Errorf("%s, %s of %s: got %s, want %s", sheet, column, wantCells[0], gotCells[i], wantCells[i])
			}
		}
	}
}

// keepsItsItems passes over the sheets on which the forecast decides who is listed.
func keepsItsItems(t *testing.T, then, now book, sheet string) {
	t.Helper()
	listedByForecast := slices.Contains([]string{"Order now", "New open orders", "Actions", "Problems"}, sheet)
	if listedByForecast || !slices.Contains(then.rows(sheet)[0], "Item") {
		return
	}
	items := func(b book) string {
		codes := strings.Split(b.columns(sheet, "Item"), "; ")
		slices.Sort(codes)
		return strings.Join(slices.Compact(codes), ", ")
	}
	equal(t, "the items of "+sheet, items(now), items(then))
}
