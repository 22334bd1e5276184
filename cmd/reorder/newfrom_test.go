package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// A started plan is one that new wrote for some exports, with what it said.
type started struct {
	t    testing.TB
	path string
	said string
	code exitCode
}

// startFrom saves each export under the name before it, and gives them all to new.
func startFrom(t testing.TB, namesAndContents []string, flags ...string) started {
	t.Helper()
	folder, err := os.MkdirTemp("", "exports") // Wine cannot clean up after t.TempDir
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	longAgo := time.Now().Add(-time.Hour) // so that nobody waits for their writer
	for pair := range slices.Chunk(namesAndContents, 2) {
		path := filepath.Join(folder, pair[0])
		if os.WriteFile(path, []byte(pair[1]), 0o644) != nil || os.Chtimes(path, longAgo, longAgo) != nil {
			t.Fatal("cannot save", path)
		}
	}
	s, app := started{t: t, path: filepath.Join(folder, "plan.xlsx")}, newApp()
	var said bytes.Buffer
	app.Writer, app.ErrWriter = &said, &said
	args := []string{"new", s.path, "--from", folder, "--lead-time", "14"}
	for pair := range slices.Chunk(flags, 2) {
		args = append(args, pair[0], filepath.Join(folder, pair[1]))
	}
	s.code = execute(t.Context(), app, args)
	s.said = said.String()
	return s
}

func stored(t *testing.T, paths ...string) (namesAndContents []string) {
	t.Helper()
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		namesAndContents = append(namesAndContents, filepath.Base(path), string(content))
	}
	return namesAndContents
}

// read lists what is known of each item, and then each kind of warning or error.
func (s started) read(asOf string) string {
	s.t.Helper()
	in, err := xlsx.Read(s.t.Context(), s.path, xlsx.ReadOptions{Settings: []xlsx.Setting{{Name: "As of", Value: asOf}}})
	if err != nil {
		s.t.Fatal(err, s.said)
	}
	var parts []string
	for _, item := range in.Items {
		text := fmt.Sprintf("%s sold %g", item.Item, item.UnitsRead.Value)
		if item.OnHand.Known {
			text += fmt.Sprintf(" has %g", item.OnHand.Value-item.Reserved)
		}
		for _, line := range in.OpenOrders {
			if line.Key == item.Key {
				text += fmt.Sprintf(" awaits %g", line.Quantity)
			}
		}
		if item.Discontinued {
			text += " off"
		}
		parts = append(parts, text)
	}
	for _, problem := range in.Problems {
		if problem.Severity != plan.Note && !slices.Contains(parts, string(problem.Code)) {
			parts = append(parts, string(problem.Code))
		}
	}
	return strings.Join(parts, "; ") + ";"
}

// choose picks from the drop-downs of the sheet Columns, as in "Sales|Item|Kod". It fails for what a list does not offer.
func (s started) choose(choices ...string) started {
	s.t.Helper()
	file, err := excelize.OpenFile(s.path)
	if err != nil {
		s.t.Fatal(err)
	}
	rows, _ := file.GetRows("Columns")
	lists, _ := file.GetCols("Column lists")
	for _, choice := range choices {
		parts := strings.Split(choice, "|")
		at := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 1 && slices.Equal(row[:2], parts[:2]) })
		isOffered := parts[0] == "" || slices.ContainsFunc(lists, func(list []string) bool { return slices.Contains(list, parts[2]) })
		if at < 0 || !isOffered || file.SetCellStr("Columns", fmt.Sprint("D", at+1), parts[2]) != nil {
			s.t.Fatalf("%s is not offered: %q", choice, lists)
		}
	}
	if err := file.Save(); err != nil {
		s.t.Fatal(err)
	}
	return s
}

func wantIn(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q lacks %q", got, part)
		}
	}
}

// Each folder holds an invented copy of a fault that a real file showed.
func TestExportsThatWereMisread(t *testing.T) {
	for folder, want := range map[string]string{
		"etsy-no-sku": "Mug sold 210;", "dutch-stock": "A sold 21000 has 20;", "odoo-returns": "A sold 18000;",
		"odoo-production": "B sold 210;", "woocommerce-products-in-a-cell": "Mug sold 210;",
		"blocked-item": "A sold 21000 has 0 off; B sold 21000 has 0;", "zoho-no-sku": "Item 9 sold 21000 has 20;",
		"blank-codes": "A sold 21000 has 20;", "code-in-brackets": "A sold 21000 has 20;",
		"zoho-purchase-orders": "has 0 awaits 20;", "groups-and-a-mean": "A sold 60;",
		"tally-group-name": "Cable sold 21000 has 20;", "tabs-in-quotes": "A sold 21000 has 20;", "1c-months": "A sold 60;",
		"erpnext-invoices": "A sold 210;", "pivot-beside-sales": "A sold 210;", "polish-stock": "A sold 21000 has 20;",
		"sap-entry-date": "A sold 210;", "quickbooks-three-days": "; date-order-unclear;",
		"unknown-stock-headers": "It is most like Stock",
	} {
		t.Run(folder, func(t *testing.T) {
			paths, _ := filepath.Glob(filepath.Join("testdata", "misread", folder, "*"))
			s := startFrom(t, stored(t, paths...))
			wantIn(t, s.said+s.read("2027-03-01"), want)
		})
	}
}

// The right figures are those that the Odoo itself showed.
func TestExportsOfARealOdoo(t *testing.T) {
	folder := filepath.Join(os.Getenv("REORDER_SHARED"), "formats", "odoo19")
	if os.Getenv("REORDER_SHARED") == "" {
		t.Skip("REORDER_SHARED is not set")
	}
	read := func(names ...string) string {
		for i := range names {
			names[i] = filepath.Join(folder, names[i])
		}
		return startFrom(t, stored(t, names...)).read("2026-12-24")
	}
	for _, pair := range [][2]string{
		{"so.csv", "products.xlsx"}, {"so_fr.csv", "pr_de.csv"}, {"so_wh.csv", "products.xlsx"}, {"so.csv", "quants.xlsx"},
		{"salereport.xlsx", "stockreport.xlsx"}, {"so.csv", "rules_all.xlsx"}, {"so_wh.csv", "quants.xlsx"},
	} {
		t.Run(pair[0]+" "+pair[1], func(t *testing.T) {
			wantIn(t, read(pair[0], pair[1], "po.csv"),
				"A-100 sold 120 has 24 awaits 6;", "B-200 sold 132 has 8 awaits 12;", "C-300 sold 120 has 25;")
		})
	}
	wantIn(t, read("inv_notype.csv"), "A-100 sold 73;")
}

// weekly repeats some lines for each of ten Mondays from 5 October 2026, with the day in place of DAY.
func weekly(header, lines string) string {
	for week := range 10 {
		header += strings.ReplaceAll(lines, "DAY", time.Date(2026, 10, 5+7*week, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
	}
	return header
}

const afterTenWeeks = "2026-12-14"

var plainSales = weekly("Item,Date,Quantity\n", "K-1,DAY,3\nK-2,DAY,5\n")

func TestColumnsInAnUnknownLanguageAreGuessedAloud(t *testing.T) {
	s := startFrom(t, []string{
		"a.csv", "Hylly;Tuote;Saldo kpl\nH1;K-1;20\nH2;K-2;35\n",
		"b.csv", weekly("Pvm;Tuote;Hinta;Kpl;Summa\n", "DAY;K-1;20;3;60\nDAY;K-2;11;5;55\n"),
	})
	wantIn(t, s.said, "a.csv is read as Stock.", "b.csv is read as Sales.", "it shares its codes with a.csv", `"Kpl" is read as the Quantity`)
	const right = "K-1 sold 30 has 20; K-2 sold 50 has 35;"
	wantIn(t, s.read(afterTenWeeks), right+" choice-guessed;")
	s.choose("Sales|Item|Tuote", "Sales|Date|Pvm", "Sales|Quantity|Kpl", "Stock|Item|Tuote", "Stock|On hand|Saldo kpl")
	if got := s.read(afterTenWeeks); got != right {
		t.Errorf("once confirmed: %s", got)
	}
}

func TestChoicesOnTheSheetColumns(t *testing.T) {
	for name, c := range map[string]struct {
		files, choices []string
		before, after  string
	}{
		"no header": {
			[]string{"a.csv", weekly("", "7,K-1,DAY,3\n9,K-2,DAY,5\n")},
			[]string{"Sales|Item|Column B", "Sales|Date|Column C", "Sales|Quantity|Column D"},
			"choice-needed;", "K-1 sold 30; K-2 sold 50;",
		},
		"a repeated header": {
			[]string{"a.csv", weekly("Item,Date,Qty,Qty\n", "K-1,DAY,36,3\n")},
			[]string{"Sales|Quantity|Column D: Qty"}, "choice-needed;", "K-1 sold 30;",
		},
		"a row for each unit": {
			[]string{"a.csv", weekly("Item,Date,Price\n", "K-1,DAY,2.5\nK-2,DAY,4\nK-1,DAY,2.5\n")},
			[]string{"Sales|Quantity|1 for each row"}, "choice-needed;", "K-1 sold 20; K-2 sold 10;",
		},
		"another file": {
			[]string{"a.csv", plainSales, "b.csv", "Item,Qty\nK-1,20\nK-2,35\n"},
			[]string{"Stock|File|none", "Open orders|File|b.csv"},
			"K-1 sold 30 has 20;", "K-1 sold 30 awaits 20; K-2 sold 50 awaits 35;",
		},
		"a file that was not used": {
			[]string{"a.csv", plainSales, "b.csv", "Item,Description,Shelf\nK-1,Nut,20\nK-2,Bolt,35\n"},
			[]string{"Stock|File|b.csv", "Stock|On hand|Shelf"}, "K-1 sold 30;", "K-1 sold 30 has 20; K-2 sold 50 has 35;",
		},
		"a column too many": {
			[]string{"a.csv", plainSales, "b.csv", "Item,On hand,Reserved\nK-1,20,5\nK-2,35,0\n"},
			[]string{"Stock|Reserved|none"}, "K-1 sold 30 has 15;", "K-1 sold 30 has 20; K-2 sold 50 has 35;",
		},
		"the sign of the sales": {
			[]string{"a.csv", weekly("Item,Date,Qty\n", "K-1,DAY,-3\n")}, []string{"|Sales sign|negative"}, "mostly-negative", "K-1 sold 30;",
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := startFrom(t, c.files)
			wantIn(t, s.read(afterTenWeeks), c.before)
			if got := s.choose(c.choices...).read(afterTenWeeks); got != c.after {
				t.Errorf("got %s, want %s", got, c.after)
			}
		})
	}
}

func TestFlagsSayWhichFileIsWhich(t *testing.T) {
	files := []string{"a.csv", plainSales, "b.csv", "Item,Qty\nK-1,20\n", "c.csv", "Item,Qty\nK-1,7\n"}
	s := startFrom(t, files, "--open-orders", "b.csv")
	wantIn(t, s.read(afterTenWeeks), "K-1 sold 30 has 7 awaits 20;")
	wantIn(t, startFrom(t, files, "--stock", "nonesuch.csv").said, "nonesuch.csv")
}

func TestNothingThatMovesANumberIsPassedOver(t *testing.T) {
	const stock, orders = "Item,On hand\nK-1,0\nK-2,0\n", "Document Type,Document No.,Buy-from Vendor No.,No.,Quantity,Outstanding Quantity\n"
	for name, c := range map[string][]string{
		"posters with no code": {
			weekly("SKU,Item name,Date,Qty\n", "K-1,Mug,DAY,3\n,Poster,DAY,40\n"), "", "K-1 sold 30; Poster sold 400;",
		},
		"outgoing beside reserved": {plainSales, "Item,On hand,Reserved,Outgoing\nK-1,20,1,9\nK-2,5,0,0\n", "unread-column-matters"},
		"a currency on the stock":  {plainSales, "Item,Supplier,Stock ($)\nK-1,Acme,200\nK-2,Acme,50\n", "unread-column-matters"},
		"drop shipments":           {weekly("Item,Date,Qty,Drop Shipment\n", "K-1,DAY,3,No\nK-1,DAY,9,Yes\n"), "", "unread-column-matters"},
		"an inactive item":         {plainSales, "Item,On hand,Active\nK-1,0,FALSE\nK-2,0,TRUE\n", "K-1 sold 30 has 0 off; K-2 sold 50 has 0;"},
		"documents that order nothing": {
			plainSales, stock,
			orders + "Order,1,V,K-1,6,6\nQuote,2,V,K-1,70,70\nBlanket Order,3,V,K-1,800,800\nReturn Order,4,V,K-2,9,9\n",
			"K-1 sold 30 has 0 awaits 6; K-2 sold 50 has 0;",
		},
		"the same in German": {
			weekly("Belegart;Artikel;Datum;Menge\n", "Rechnung;K-1;DAY;5\nAngebot;K-1;DAY;70\nGutschrift;K-1;DAY;2\n"), "",
			"K-1 sold 30;",
		},
		"purchases are no sales": {
			"Vendor,Item,Order date,Qty\nAcme,K-1,2026-10-05,500\nAcme,K-1,2026-11-05,500\n", plainSales, "K-1 sold 30;",
		},
		"or are so only with a warning": {
			"Vendor,Item,Order date,Qty\nAcme,K-1,2026-10-05,500\nAcme,K-1,2026-12-13,500\n", "", "choice-guessed",
		},
		"stock on each line of the sales": {
			"Date,Item,Qty sold,Closing stock\n2026-10-05,K-1,3,47\n2026-11-11,K-2,1,8\n2026-12-13,K-1,7,40\n", "", "K-1 sold 10 has 40;",
		},
	} {
		t.Run(name, func(t *testing.T) {
			var files []string
			for i, content := range c[:len(c)-1] {
				if content != "" {
					files = append(files, fmt.Sprint(i, ".csv"), content)
				}
			}
			wantIn(t, startFrom(t, files).read(afterTenWeeks), c[len(c)-1])
		})
	}
}
