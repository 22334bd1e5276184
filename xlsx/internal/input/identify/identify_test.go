package identify

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/reorder/xlsx/internal/table"
)

// verdicts lists each file's tables, with the needed columns that were guessed (~) or left open (?).
func verdicts(t *testing.T, contents ...string) string {
	t.Helper()
	var files []File
	for i, content := range contents {
		content = strings.ReplaceAll(content, " / ", "\n") + "\n"
		export, err := table.OpenExport("x.csv", strings.NewReader(content), int64(len(content)), table.TextOptions{})
		if err != nil {
			t.Fatal(err)
		}
		head, err := Head(t.Context(), export.Sheets[0])
		files = append(files, File{Label: fmt.Sprint(i), Head: head, Fault: err})
	}
	all, err := Files(t.Context(), files, time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC))
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, v := range all {
		var parts []string
		for _, reading := range v.Readings {
			parts = append(parts, reading.Table.Name)
			for _, field := range reading.Table.Required {
				switch pick := reading.Columns[field]; pick.Basis {
				case ByContent:
					parts = append(parts, "~"+pick.Choice)
				case Undecided:
					parts = append(parts, "?"+field.Name)
				}
			}
		}
		if parts == nil && v.Resembles != nil {
			parts = []string{"like", v.Resembles.Name}
		}
		lines = append(lines, strings.Join(parts, " "))
	}
	return strings.Join(lines, "; ")
}

func TestColumnsAreGuessedOnlyWhereTheValuesShowThem(t *testing.T) {
	const sales = "Item,Date,Qty / K1,2026-11-01,3 / K2,2026-11-01,1 / K1,2026-12-01,4 / K2,2026-12-01,2"
	for name, c := range map[string][]string{
		"shared codes, and not the shelves": {sales, "Hylly,Tuote,Saldo kpl / H1,K1,20 / H2,K2,35", "Sales; Stock ~Tuote ~Saldo kpl"},
		"items, and not customers": {
			"Vevő,Cikk,Dátum,Db / Ann,K1,2026-11-01,3 / Bo,K2,2026-11-09,1 / Cy,K1,2026-12-01,4 / Ann,K2,2026-12-09,2",
			"Vevő,Város / Ann,Győr / Bo,Pécs / Cy,Eger", "Cikk,Készlet / K1,20 / K2,35",
			"Sales ~Cikk ~Db; like Stock; Stock ~Cikk ~Készlet",
		},
		"items have their prices": {
			"Vevő,Cikk,Dátum,Db,Ár / Ann,Tea,2026-11-01,3,2.5 / Bo,Pie,2026-11-09,1,4.5 / Ann,Pie,2026-12-01,4,4.5 / Bo,Tea,2026-12-09,2,2.5",
			"Sales ~Cikk ~Db",
		},
		"nothing tells items from customers": {
			"Vevő,Cikk,Dátum,Db / Ann,Tea,2026-11-01,3 / Bo,Pie,2026-11-09,1 / Ann,Pie,2026-12-01,4 / Bo,Tea,2026-12-09,2",
			"Sales ?Item ~Db",
		},
		"two columns could be the stock": {sales, "Tuote,Oulu,Turku / K1,20,3 / K2,35,4", "Sales; Stock ~Tuote ?On hand"},
		"a known language, and no stock": {sales, "Item,Name,Warranty / K1,Nut,2 / K2,Bolt,5", "Sales; like Stock"},
		"a factor of the amount": {
			"Pvm,Tuote,Hinta,Kpl,Summa / 2026-11-01,K1,20,3,60 / 2026-11-02,K2,11,5,55 / 2026-12-01,K1,20,2,40 / 2026-12-05,K2,11,1,11",
			"Sales ~Tuote ~Pvm ~Kpl",
		},
		"a sparse column counts nothing": {
			"Item,Date,Sale ref / K1,2026-11-01, / K1,2026-11-09, / K1,2026-12-01,55", "Sales ?Quantity",
		},
		"an empty column of codes": {
			"SKU,Menu Item,Date,Qty / ,Tea,2026-11-01,3 / ,Tea,2026-12-01,4 / ,Pie,2026-11-01,1 / ,Pie,2026-12-01,2", "Sales ~Menu Item",
		},
		"totals sold are no stock": {sales, "Item,Customer,Qty / K1,Ann,20 / K2,Bo,35", "Sales; like Sales"},
		"dates ahead, in any order of files": {
			"Item,Date,Qty / K1,2027-01-20,30 / K1,2027-02-20,30", sales, "Open orders; Sales",
		},
	} {
		if got, want := verdicts(t, c[:len(c)-1]...), c[len(c)-1]; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
