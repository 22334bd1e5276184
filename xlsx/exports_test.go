package xlsx_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
	"pgregory.net/rapid"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
	"example.com/reorder/xlsx/internal/codepage"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// An exportCase is one file of testdata/exports.txtar.
type exportCase struct {
	title, table, want string
	problems           []string
	content            []byte
}

func exportCases(t testing.TB) (cases []exportCase) {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/exports.txtar")
	must(t, err)
	for _, file := range archive.Files {
		name := append(strings.Split(file.Name, " | "), "UTF-8")
		c := exportCase{title: name[0], table: name[1]}
		var text string
		c.want, text, _ = strings.Cut(string(file.Data), "\n")
		if problems, rest, _ := strings.Cut(text, "\n"); strings.HasPrefix(problems, "!") {
			c.problems, text = strings.Fields(problems)[1:], rest
		}
		c.content, err = codepage.Named(name[2]).NewEncoder().Bytes([]byte(text))
		must(t, err)
		cases = append(cases, c)
	}
	return cases
}

// saveExport writes a file that has lain still, so that nobody waits for its writer.
func saveExport(t *testing.T, path string, content []byte) string {
	t.Helper()
	must(t, os.WriteFile(path, content, 0o644))
	must(t, os.Chtimes(path, today, today))
	return path
}

// planFor returns a plan that has all but the table.
func planFor(t *testing.T, name string) string {
	t.Helper()
	sheets := "# Parameters;Parameter|Value;Period|month;Lead time unit|days;" + name + " source|export.csv\n"
	if name != "Receipts" {
		sheets += "# Scenarios;Lead time|Probability;7|1\n"
	}
	if name != "Sales" {
		sheets += "# Demand;Item|Period|To|Mean|Std dev;*|Jan|Dec|10|1\n"
	}
	if name != "Sales" && name != "Items" {
		sheets += "# Items;Item;A;B\n"
	}
	return workbook(t, sheets)
}

// whatWasRead writes the items as exports.txtar says.
func whatWasRead(in *plan.Input, name string) string {
	days := func(periods float64) string { return fmt.Sprintf("%.0fd", periods*in.Calendar.Days(plan.Period)) }
	var lines []string
	for _, item := range in.Items {
		parts := []string{item.String()}
		switch {
		case item.Failure != "":
			continue
		case name == "Sales":
			parts = append(parts, strings.ReplaceAll(fmt.Sprint(item.Sales.Quantity), "NaN ", ""))
		case name == "Receipts":
			parts = append(parts, days(item.LeadTimes.Deliveries[0]))
		case name == "Prices":
			for _, price := range in.Prices {
				if price.Item == item.Item {
					parts = append(parts, fmt.Sprint(price.FromQuantity, ":", price.Price))
				}
			}
		case name == "Customer orders":
			for _, order := range in.CustomerOrders {
				if order.Key == item.Key {
					parts = append(parts, fmt.Sprint(order.Quantity, " ", order.Customer, order.Due.Format(" 2 Jan")))
				}
			}
		case name == "Components":
			for _, line := range in.Components {
				if line.Parent == item.Item {
					parts = append(parts, fmt.Sprint(line.Quantity, "×", line.Part))
				}
			}
		case name == "Open orders":
			for _, order := range in.OpenOrders {
				if order.Key == item.Key {
					parts = append(parts, fmt.Sprint(order.Quantity))
				}
			}
		default:
			parts = append(parts, stockOf(item))
		}
		if item.TypedLeadTime.Known {
			parts = append(parts, days(item.TypedLeadTime.Value))
		}
		if parts = append(parts, item.Supplier); item.UnitCost.Known {
			parts = append(parts, fmt.Sprint(item.UnitCost.Value))
		}
		lines = append(lines, strings.Join(strings.Fields(strings.Join(parts, " ")), " "))
	}
	slices.Sort(lines)
	return strings.Join(lines, ", ")
}

func stockOf(item plan.Item) string {
	if !item.OnHand.Known {
		return "?"
	}
	text := fmt.Sprint(item.OnHand.Value)
	if item.OnOrder > 0 {
		text += fmt.Sprint("+", item.OnOrder)
	}
	if item.Reserved > 0 {
		text += fmt.Sprint("-", item.Reserved)
	}
	return text
}

func graveCodes(problems []plan.Problem) (codes []string) {
	for _, problem := range problems {
		if problem.Severity != plan.Note && !slices.Contains(codes, string(problem.Code)) {
			codes = append(codes, string(problem.Code))
		}
	}
	return codes
}

func TestExportsAsTheyCome(t *testing.T) {
	plans, kinds := map[string]string{}, map[string]bool{}
	for _, c := range exportCases(t) {
		if plans[c.table] == "" {
			plans[c.table] = planFor(t, c.table)
		}
		t.Run(c.title, func(t *testing.T) {
			path := saveExport(t, filepath.Join(filepath.Dir(plans[c.table]), "export.csv"), c.content)
			in, err := xlsx.Read(t.Context(), plans[c.table], xlsx.ReadOptions{Today: today})
			must(t, err)
			equal(t, "read", whatWasRead(in, c.table), c.want)
			if got := graveCodes(in.Problems); !slices.Equal(got, c.problems) {
				t.Errorf("got %v, want %v: %v", got, c.problems, in.Problems)
			}
			exports, err := xlsx.IdentifyWith(t.Context(), []string{path}, xlsx.IdentifyOptions{Today: today})
			if must(t, err); c.want != "" && !slices.Contains(exports[0].Tables, c.table) {
				t.Errorf("identified as %+v", exports)
			}
			if strings.HasPrefix(c.want, "A ? ") && slices.Contains(exports[0].Tables, "Stock") {
				t.Error("it has no stock figures, yet was taken for Stock")
			}
			kinds[exports[0].Kind] = true
		})
	}
	for _, profile := range vocab.Profiles() {
		if !kinds[profile.Name] && !t.Failed() {
			t.Errorf("no case is known as %s", profile.Name)
		}
	}
}

func TestEncodingSettlesADoubt(t *testing.T) {
	path := planFor(t, "Sales")
	saveExport(t, filepath.Join(filepath.Dir(path), "export.csv"),
		[]byte("Item,Date,Quantity\n\xc2\xdf\xe4\xe1,2026-11-01,3\n\xc2\xdf\xe4\xe1,2026-12-31,4\n"))
	for encoding, want := range map[string]string{
		"Windows-1253": "Βίδα [3 4] []", "1251": "ВЯдб [3 4] []", "Klingon": " [invalid-value encoding-unclear]",
		"UTF-8": "\ufffd\ufffd\ufffd\ufffd [3 4] [garbled-code]",
	} {
		options := xlsx.ReadOptions{Today: today, Settings: []xlsx.Setting{{Name: "Encoding", Value: encoding}}}
		in, err := xlsx.Read(t.Context(), path, options)
		must(t, err)
		equal(t, encoding, fmt.Sprint(whatWasRead(in, "Sales"), " ", graveCodes(in.Problems)), want)
	}
}

func TestAFaultInALaterBlockNamesItsOwnCell(t *testing.T) {
	result := planned(t, workbook(t, history+"# Sales;Item|2025-11|2025-12;A|1|2;;Item|2026-01|2026-02;A|3|many"))
	if len(result.Problems) == 0 || result.Problems[0].Place.String() != "Sales!C5" {
		t.Errorf("got %v", result.Problems)
	}
}

// TestAnExportSavedAgainReadsTheSame saves one table in the ways that people, Windows and spreadsheets do.
func TestAnExportSavedAgainReadsTheSame(t *testing.T) {
	path := planFor(t, "Sales")
	rapid.Check(t, func(r *rapid.T) {
		dates := pick(r, "dates", time.DateOnly, "02.01.2006", "1/2/2006", "2/1/06", "2006/01/02 15:04", "2-Jan-06",
			"January 2, 2006", "20060102", time.RFC3339, "2006年1月2日")
		row := func(item string, month time.Month, day int, quantity string) []string {
			return []string{item, time.Date(2026, month, day, 0, 0, 0, 0, time.UTC).Format(dates), quantity}
		}
		rows := [][]string{
			strings.Split(pick(r, "header", "Item,Date,Quantity", "ITEM,DATE,QTY", " sku , date , units sold "), ","),
			row("Café", 11, 1, pick(r, "number", "1234.5", "1234,5", "1,234.50", "1.234,50", "1 234,5")),
			row("Café", 12, 31, "4"),
		}
		if rapid.Bool().Draw(r, "title") {
			rows = slices.Insert(rows, 0, []string{"Sales report, all customers"}, nil)
		}
		if rapid.Bool().Draw(r, "empty rows") {
			rows = append(slices.Insert(rows, len(rows)-1, []string{"", "", ""}), nil, nil)
		}
		var text strings.Builder
		if separator := pick(r, "separator", ",", ";", "\t", "|", "HTML"); separator == "HTML" {
			text.WriteString("<table>")
			for _, cells := range rows {
				text.WriteString("<tr><td>" + strings.Join(cells, "</td><td>") + "</td></tr>")
			}
			text.WriteString("</table>")
		} else {
			writer := csv.NewWriter(&text)
			writer.Comma, writer.UseCRLF = rune(separator[0]), rapid.Bool().Draw(r, "CRLF")
			must(r, writer.WriteAll(rows))
		}
		page := codepage.Named(pick(r, "page", "UTF-8", "UTF-16", "UTF-16BE", "1252"))
		content, err := page.NewEncoder().String(text.String())
		if err != nil {
			content = "\ufeff" + text.String()
		}
		saveExport(t, filepath.Join(filepath.Dir(path), "export.csv"), []byte(content))
		in, err := xlsx.Read(t.Context(), path, xlsx.ReadOptions{Today: today})
		must(r, err)
		if got := whatWasRead(in, "Sales"); got != "Café [1234.5 4]" || graveCodes(in.Problems) != nil {
			r.Fatalf("%q gives %s, %v", content, got, in.Problems)
		}
	})
}

func TestWhichExportIsWhich(t *testing.T) {
	const (
		lines = "Item,Date,Qty\nA,2026-11-01,3\nA,2026-12-31,4\n"
		list  = "Item,Supplier,Lead time,On hand\nA,Acme,14,5\nB,Acme,7,6\n"
		count = "Item,Qty\nA,5\nB,6\n"

		orders  = "Customer,Item,Qty,Order date,Ship date\n"
		booked  = orders + "Ann,A,3,2026-12-01,2027-01-20\nBo,A,4,2026-12-20,2027-02-01\n"
		shipped = orders + "Ann,A,3,2026-11-01,2026-11-03\nBo,B,4,2026-12-20,2026-12-22\n"
		bought  = "Vendor,Item,Qty,Order date,Price\nX,A,300,2026-11-01,2\nX,A,400,2026-12-20,2\n"
	)
	for _, c := range []struct{ names, contents, want []string }{
		{[]string{"a", "b"}, []string{count, lines}, []string{"Stock", "Sales"}},
		{[]string{"a"}, []string{list}, []string{"Stock Items"}},
		{[]string{"a", "b"}, []string{list, count}, []string{"Items", "Stock"}},
		{[]string{"a", "b"}, []string{count, list}, []string{"Stock", "Items"}},
		{[]string{"a", "b"}, []string{lines, lines}, []string{"Sales", "table-taken"}},
		{[]string{"a", "open_orders"}, []string{lines, lines}, []string{"Sales", "Open orders"}},
		{[]string{"a"}, []string{"Item,Date,Qty\nA,2026-12-31,3\nB,2026-12-31,4\n"}, []string{"Stock"}},
		{[]string{"a"}, []string{"PO,Item,Qty,Order date,ETA\n1,A,9,2026-12-20,2027-01-20\n"}, []string{"Open orders"}},
		{[]string{"a"}, []string{"Vendor,SKU,Qty,PO date,Received\nX,A,9,2026-01-20,2026-02-20\n"}, []string{"Receipts Open orders"}},
		{[]string{"a"}, []string{"SKU,Qty,Order date,Delivery date\nA,9,2026-01-20,2026-01-22\n"}, []string{"Sales"}},
		{[]string{"a"}, []string{"Vendor,Lead time\nAcme,14\nBolt,7\n"}, []string{"Suppliers"}},
		{[]string{"forecast"}, []string{"Item,Jan,Feb,Mar\nA,1,2,3\n"}, []string{"Demand"}},
		{[]string{"a", "b"}, []string{booked, lines}, []string{"Customer orders", "Sales"}},
		{[]string{"a", "b"}, []string{shipped, shipped}, []string{"Sales", "table-taken"}},
		{[]string{"a", "b"}, []string{lines, "Item,Date,Qty\nA,2027-01-20,3\n"}, []string{"Sales", "Open orders"}},
		{[]string{"a", "b"}, []string{bought, lines}, []string{"missing-column", "Sales"}},
		{[]string{"a", "b"}, []string{lines, "Kit,Part,Qty\nA,X,2\nA,Y,1\n"}, []string{"Sales", "Components"}},
		{[]string{"a"}, []string{"SKU,Part number,Qty\nA,X,2\nB,Y,1\n"}, []string{"Stock"}},
		{[]string{"a"}, []string{"Warehouse,Supplied by,Lead time\nNorth,Main,2\n"}, []string{"Locations"}},
		{[]string{"a"}, []string{"Item,Vendor,Min qty,Price\nA,X,1,5\nA,X,100,4\n"}, []string{"Prices"}},
		{[]string{"a"}, []string{"Item,Vendor,Min qty,Price,Stock\nA,X,1,5,9\nB,X,10,4,9\n"}, []string{"Stock Items"}},
		{[]string{"a", "b"}, []string{lines, "SKU,Supplier,1+,100+,500+\nA,X,5,4,3\n"}, []string{"Sales", "Prices"}},
		{[]string{"a"}, []string{"Customer,Town\nAnn,Leeds\n"}, []string{"missing-column"}},
	} {
		var paths, got []string
		for i, name := range c.names {
			paths = append(paths, saveExport(t, filepath.Join(t.TempDir(), name+".csv"), []byte(c.contents[i])))
		}
		exports, err := xlsx.IdentifyWith(t.Context(), paths, xlsx.IdentifyOptions{Today: today})
		must(t, err)
		for _, export := range exports {
			got = append(got, strings.Join(export.Tables, " ")+string(export.Fault.Code))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%q: got %q, want %q", c.contents, got, c.want)
		}
	}
}

func TestTheOnlySheetThatFitsIsTheSource(t *testing.T) {
	path := planFor(t, "Sales")
	build(t, filepath.Join(filepath.Dir(path), "erp.xlsx"),
		"# People;Person|Region;Ann|West\n# Orders;SKU|Date|Qty;A|@2026-11-01|3;A|@2026-12-31|4")
	equal(t, "read", whatWasRead(planned(t, path, "Sales source=erp.xlsx").Input, "Sales"), "A [3 4]")
}

// FuzzExportLayouts gives any text to a plan as each of its tables. It must be read or explained.
func FuzzExportLayouts(f *testing.F) {
	for _, c := range exportCases(f) {
		f.Add(c.content)
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		export, err := table.OpenExport("x.csv", bytes.NewReader(content), int64(len(content)), table.TextOptions{})
		if err != nil || len(export.Sheets) == 0 {
			return
		}
		for _, declared := range []*schema.Table{schema.Sales, schema.Demand, schema.Stock, schema.OpenOrders} {
			records, err := layout.Load(t.Context(), export.Sheets[0], declared, layout.Options{}, &fault.Log{})
			if _, explained := errors.AsType[plan.Problem](err); err != nil && !explained && !errors.Is(err, layout.ErrEmpty) {
				t.Errorf("as %s: %v", declared.Name, err)
			}
			if err != nil {
				continue
			}
			if declared.MayBeWide() {
				layout.NewSeries(records, true)
			}
			for row := range records.Len() {
				if records.Place(row, len(records.Header)-1).Cell == "" {
					t.Errorf("as %s, row %d has no place", declared.Name, row)
				}
			}
		}
	})
}

func TestATemplateTakesWeeklyDemand(t *testing.T) {
	const rest = "# Items;Item|Lead time;A|7 days\n# Demand;Item|Period|Mean|Std dev"
	var dated, numbered string
	for week := range 20 {
		dated += ";A|" + today.AddDate(0, 0, 7*week-4).Format("@2006-01-02") + "|70|0"
		numbered += fmt.Sprintf(";A|Wk %d|70|0", 9+week)
	}
	equal(t, "by its dates", points(planned(t, workbook(t, "# Parameters;Parameter|Value;Period|\n"+rest+dated))), "A 70 70 70")
	byNumber := planned(t, workbook(t, "# Parameters;Parameter|Value;As of|@2027-03-01\n"+rest+numbered))
	equal(t, "by number", points(byNumber), "A 70 70 70")
	equal(t, "first week", byNumber.Input.Calendar.Origin.Format(time.DateOnly), "2027-03-01")
	monthly := planned(t, workbook(t, "# Parameters;Parameter|Value;Period|month\n"+rest+dated))
	equal(t, "against Period", warned(monthly.Problems), "ERROR period-repeated Parameters!B2")
}
