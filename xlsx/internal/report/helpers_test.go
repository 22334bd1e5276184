package report_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver"
	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %s\nwant %s", what, got, want)
	}
}

func march(day int) time.Time { return time.Date(2027, time.March, day, 0, 0, 0, 0, time.UTC) }

// Excel's serial numbers of some days in March 2027.
const march1, march8, march15 = 46447, 46454, 46461

// steadyItem sells a certain 70 a week, and takes two weeks to come. Its reorder point is 140.
func steadyItem(code string) plan.Item {
	const weeks = 12
	return plan.Item{
		Key: plan.Key{Item: code}, Settings: plan.DefaultSettings(),
		Demand:    &plan.Demand{Mean: slices.Repeat([]float64{70}, weeks), StdDev: make([]float64, weeks)},
		LeadTimes: &plan.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 2, Probability: 1}}},
	}
}

// solved plans weeks from Monday 1 March 2027.
func solved(t *testing.T, horizon int, items ...plan.Item) *plan.Result {
	t.Helper()
	result, err := plan.Solve(t.Context(), &plan.Input{
		Calendar:     plan.Calendar{Unit: plan.Week, PerYear: 52, Origin: march(1), AsOf: march(1)},
		LeadTimeUnit: plan.Day, Horizon: horizon, Items: items,
	})
	must(t, err)
	return result
}

// morning is a result with something on every sheet. The buyer's figures are set by hand, and
// all differ, so that a test sees which one a cell shows whatever the planning stages come to do.
//
// Hose is due, seed tops up its supplier's order, fan's supplier takes no order today, and salt has no stock figure.
func morning(t *testing.T) *plan.Result {
	t.Helper()
	var items []plan.Item
	for i, code := range []string{"hose", "seed", "fan"} {
		item := steadyItem(code)
		item.Supplier, item.Description = []string{"Fernhill", "Fernhill", "Eastbay"}[i], "Garden "+code
		item.UnitCost, item.OnHand = plan.Known(float64(10-3*i)), plan.Known(500)
		items = append(items, item)
	}
	items[0].Settings.PackSize, items[0].UnitsRead = 12, plan.Known(3640)
	result := solved(t, 3, append(items, steadyItem("salt"))...)
	hose, seed, fan := &result.Items[0], &result.Items[1], &result.Items[2]

	hose.Stock = plan.Stock{Position: 35, OnHand: 20, OnOrder: 30, DueLater: 500}
	hose.Order = &plan.Order{
		Position: 35, Quantity: 108, Value: plan.Known(1080), Packs: plan.Known(9), Expected: march(15),
		DaysOfCover: plan.Known(3.5), RunOutChance: 0.6276, CutBy: plan.MaxStock,
	}
	hose.Class, hose.FillRate = "A", plan.Known(0.987)
	hose.Projection = []plan.ProjectedPeriod{
		{Demand: 70, PlannedOrders: 108, Stock: -65, StockIfLate: -65},
		{Demand: 70, Arrivals: 30, Stock: -105, StockIfLate: -135},
		{Demand: 70, Arrivals: 608, Stock: 433, StockIfLate: -175},
	}
	seed.Stock = plan.Stock{Position: 150, OnHand: 150}
	seed.Order = &plan.Order{
		Position: 150, Quantity: 60, TopUp: 60, Basis: plan.TopUp, Value: plan.Known(420), Expected: march(8),
	}
	fan.Stock = plan.Stock{Position: 90, OnHand: 90}
	seed.Projection, fan.Projection = nil, nil

	result.Orders = []*plan.ItemPlan{seed, hose}
	result.BySupplier = []plan.SupplierOrder{
		{Supplier: "Fernhill", Lines: result.Orders, Value: 1500, MinOrderValue: plan.Known(1450),
			NextOrderDay: march(8), Orders: []inventory.PurchaseOrder{{Number: "PO-1", Lines: result.Orders, Unpriced: 2}}},
		{Supplier: "Eastbay", NextOrderDay: march(2), Note: "It takes no orders today."},
	}
	result.Actions = []plan.Action{
		{Plan: hose, Kind: plan.Chase, OrderNumber: "007", Quantity: 30, Value: plan.Known(300), Date: march(1),
			Short: 15, Why: "Late."},
		{Plan: fan, Kind: plan.Excess, Quantity: 11, Why: "Too much."},
	}
	result.Chase = []inventory.ChaseOrder{{Supplier: "Fernhill", Number: "007", Lines: 1, Quantity: 30, Due: march(1)}}
	result.PurchasePlan = []plan.Purchase{
		{Supplier: "Eastbay", Period: 1, Value: 200}, {Supplier: "Fernhill", Value: 1500},
	}
	totals := &result.Totals
	totals.OrderValue, totals.StockValue, totals.OnOrderValue, totals.ExcessValue = 1500, 1610, 5300, 44
	totals.OutOfStock, totals.RunningOut = 1, 2
	result.Problems = nil
	result.Input.Checks = []plan.TableCheck{{
		Table: "Sales", Source: "sales.csv", RowsRead: 1200, RowsUsed: 190,
		LeftOut: []plan.RowsLeftOut{{Reason: "cancelled", Rows: 1008}, {Reason: "totals", Rows: 2}},
		Columns: []plan.ColumnRead{{Header: "item", ReadAs: "Item"}, {Header: "Menge", ReadAs: "Quantity"}},
	}}
	return result
}

// withReplay gives a result a replay in which our points beat the textbook's and the planner's own.
func withReplay(result *plan.Result) *plan.Result {
	result.Replay = &plan.Replay{
		From: march(1).AddDate(0, -6, 0), To: march(0), Items: 4, Tuned: true,
		Recommended: plan.ReplayScore{ShortageRate: 0.05, FillRate: 0.96, StockValue: 10_000, Orders: 41},
		Textbook:    plan.ReplayScore{ShortageRate: 0.2, FillRate: 0.9, StockValue: 9_000, Orders: 42},
		Current:     &plan.ReplayScore{ShortageRate: 0.3, FillRate: 0.88, StockValue: 12_000, Orders: 43},
		RecommendedCurve: []plan.ReplayScore{
			{FillRate: 0.8, StockValue: 5_000}, {FillRate: 0.92, StockValue: 8_000},
			{FillRate: 0.96, StockValue: 10_000},
			{FillRate: 0.985, StockValue: 13_456}, {FillRate: 0.999, StockValue: 20_000},
		},
	}
	return result
}

// forecastFromSales gives the first items two weeks of sales, and a forecast from them.
func forecastFromSales(result *plan.Result, items int) *plan.Result {
	for i := range items {
		result.Items[i].Sales = &plan.Sales{First: -2, Quantity: []float64{60, 80}}
		result.Items[i].Forecast = plan.Forecast{Mean: []float64{9}, StdDev: []float64{3}}
	}
	return result
}

// A book is a workbook as excelize reads it, which shares no code with our writer of rows and charts.
type book struct {
	*excelize.File
	t       *testing.T
	content []byte
}

func opened(t *testing.T, content []byte) book {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)
	return book{file, t, content}
}

func written(t *testing.T, result *plan.Result) book {
	t.Helper()
	var content bytes.Buffer
	about := report.About{Workbook: "plan.xlsx", Program: "reorder test", Made: march(1)}
	must(t, report.Write(t.Context(), &content, result, about))
	return opened(t, content.Bytes())
}

func (b book) rows(sheet string) [][]string {
	b.t.Helper()
	rows, err := b.GetRows(sheet, excelize.Options{RawCellValue: true})
	must(b.t, err)
	return rows
}

func (b book) header(sheet string) string {
	b.t.Helper()
	return strings.Join(b.rows(sheet)[0], "|")
}

// columns returns the named columns of a table, as in "A|1; B|2".
func (b book) columns(sheet string, names ...string) string {
	b.t.Helper()
	rows := b.rows(sheet)
	var lines []string
	for _, row := range rows[1:] {
		row = append(row, make([]string, len(rows[0]))...)
		var cells []string
		for _, name := range names {
			i := slices.Index(rows[0], name)
			if i < 0 {
				b.t.Fatalf("%s has no column %q", sheet, name)
			}
			cells = append(cells, row[i])
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return strings.Join(lines, "; ")
}

// text joins the cells of a sheet that are not empty.
func (b book) text(sheet string) string {
	b.t.Helper()
	cells := slices.DeleteFunc(slices.Concat(b.rows(sheet)...), func(cell string) bool { return cell == "" })
	return strings.Join(cells, " | ")
}

func (b book) says(sheet string, phrases ...string) {
	b.t.Helper()
	text := b.text(sheet)
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			b.t.Errorf("%s does not say %q:\n%.2500s", sheet, phrase, text)
		}
	}
}

func (b book) omits(sheet string, phrases ...string) {
	b.t.Helper()
	text := b.text(sheet)
	for _, phrase := range phrases {
		if strings.Contains(text, phrase) {
			b.t.Errorf("%s says %q", sheet, phrase)
		}
	}
}

func (b book) visibleSheets() string {
	return strings.Join(slices.DeleteFunc(b.GetSheetList(), func(sheet string) bool {
		visible, _ := b.GetSheetVisible(sheet)
		return !visible
	}), ", ")
}

// A chart is a scatter chart with the points that it shows in Protected View.
type chart struct {
	Title string `xml:"chart>title>tx>rich>p>r>t"`
	// Lowest has the start of each axis that does not scale itself.
	Lowest []struct {
		Value float64 `xml:"val,attr"`
	} `xml:"chart>plotArea>valAx>scaling>min"`
	Series []struct {
		Name string    `xml:"tx>strRef>strCache>pt>v"`
		X    []float64 `xml:"xVal>numRef>numCache>pt>v"`
		Y    []float64 `xml:"yVal>numRef>numCache>pt>v"`
	} `xml:"chart>plotArea>scatterChart>ser"`
}

func (b book) charts() (all []chart) {
	b.t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(b.content), int64(len(b.content)))
	must(b.t, err)
	names, err := fs.Glob(archive, "xl/charts/chart*.xml")
	must(b.t, err)
	for _, name := range names {
		content, err := fs.ReadFile(archive, name)
		must(b.t, err)
		var c chart
		must(b.t, xml.Unmarshal(content, &c))
		all = append(all, c)
	}
	return all
}

// series returns the x and then the y of a series, on the first chart with a title.
func (b book) series(title, name string) string {
	b.t.Helper()
	for _, c := range b.charts() {
		for _, series := range c.Series {
			if c.Title == title && series.Name == name {
				return fmt.Sprint(series.X, series.Y)
			}
		}
	}
	b.t.Fatalf("no chart %q has a series %q", title, name)
	return ""
}
