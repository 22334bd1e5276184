package report_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report"
)

func TestOrderNow(t *testing.T) {
	b := written(t, morning(t))
	const released = "Item|Position|Reorder point|Order|Supplier|Order value|Days of cover|Chance of running out|" +
		"Description|Note"
	const first = released + "|On hand|On order|Packs|Unit cost|Expected|Reason|"
	equal(t, "the header", b.header("Order now")[:len(first)], first)
	equal(t, "the lines",
		b.columns("Order now", "Item", "Position", "Order", "On hand", "On order", "Packs", "Unit cost", "Expected",
			"Reason"),
		fmt.Sprintf("seed|150|60|150|0||7|%d|top-up; hose|35|108|20|30|9|10|%d|reorder point", march8, march15))
	b.says("Order now", "Cut down by Max stock. 15 owed to customers. 500 on order will come too late to count.")
}

func TestTheNoteOfAnOrder(t *testing.T) {
	for want, change := range map[string]func(*plan.ItemPlan){
		"reorder point|Sales missed before it arrives are lost": func(p *plan.ItemPlan) {
			p.Settings.LostSales, p.Order.Quantity = true, 70
		},
		"reorder point|":                                func(*plan.ItemPlan) {},
		"backorders|No demand is expected":              func(p *plan.ItemPlan) { p.Order.Basis = plan.Backorders },
		"reorder point|Raised by 24 to":                 func(p *plan.ItemPlan) { p.Order.TopUp = 24 },
		"reorder point|More than Shelf life":            func(p *plan.ItemPlan) { p.Order.Breaks = plan.ShelfLife },
		"reorder point|8 will expire unsold":            func(p *plan.ItemPlan) { p.Stock.OnHand, p.Stock.Expiring = 43, 8 },
		"reorder point|Without stock from 7 Mar, until": func(p *plan.ItemPlan) { p.Order.GapFrom = march(7) },
		"|Not planned: no sales":                        func(p *plan.ItemPlan) { p.Failure = "no sales" },
	} {
		result := morning(t)
		hose := &result.Items[0]
		hose.Stock, hose.Order.CutBy = plan.Stock{Position: 35, OnHand: 35}, plan.NoLimit
		change(hose)
		if hose.Failure != "" {
			result.Orders, result.Leading = result.Orders[:1], result.Leading[1:]
		}
		_, got, _ := strings.Cut(written(t, result).columns("Order now", "Reason", "Note"), "; ")
		if !strings.HasPrefix(got, want) || strings.HasSuffix(want, "|") && got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAClosureIsNamedAsTheReason(t *testing.T) {
	item := steadyItem("hose")
	item.Supplier, item.OnHand = "Fernhill", plan.Known(200)
	in := solved(t, 3, item).Input
	in.Events = []plan.Event{{Supplier: "Fernhill", Kind: plan.Closed, From: march(2), To: march(11)}}
	result, err := plan.Solve(t.Context(), in)
	must(t, err)
	b := written(t, result)
	b.says("Order now", "It must last through a closure.")
	b.says("Item view", "to order again | 100 | Days off and closures add 10 days.")

	item.Settings.ReviewTime = 1
	written(t, solved(t, 3, item)).omits("Order now", "closure")
}

func TestItemViewSaysWhatTheDaysOfAnEventAdd(t *testing.T) {
	item := steadyItem("hose")
	item.LeadTimes.Scenarios[0].LeadTime = 1.0 / 7
	in := solved(t, 3, item).Input
	in.Events = []plan.Event{{Kind: plan.OneOff, From: march(1), To: march(1), Quantity: plan.Known(700)}}
	result, err := plan.Solve(t.Context(), in)
	must(t, err)
	b := written(t, result)
	b.says("Item view", "usual lead time | 710 | Goods take 1 day. What is due on certain days counts on those days.")
}

func TestTheBuyersTables(t *testing.T) {
	b := written(t, withReplay(morning(t)))
	for _, c := range []struct{ sheet, columns, want string }{
		{"By supplier", "Supplier|Lines|Order value|Min order value|Next order day",
			"Fernhill|2|1500|1450|46454; Eastbay|0|0||46448"},
		{"Actions", "Item|Action|Order No.|Quantity|Value|Date|Why",
			"hose|Chase|007|30|300|46447|Late.; fan|Excess||11|||Too much."},
		{"Projection", "Item|Period|Demand|Arrivals|Planned orders|Stock|Stock if late|Reorder point",
			"hose|46447|70|0|108|-65|-65|140; hose|46454|70|30|0|-105|-135|140; hose|46461|70|608|0|433|-175|140"},
		{"Purchase plan", "Supplier|Period|Order value", "Eastbay|46454|200; Fernhill|46447|1500"},
		{"Replay", "Method|Shortage rate|Fill rate|Stock value|Orders",
			"Recommended|0.05|0.96|10000|41; Textbook|0.2|0.9|9000|42; Current|0.3|0.88|12000|43"},
		{"Data check", "Table|Source|Rows read|Rows used|Rows left out|Columns",
			`Sales|sales.csv|1200|190|1,008 rows: cancelled; 2 rows: totals|Item; "Menge" as Quantity`},
	} {
		if header := b.header(c.sheet); !strings.HasPrefix(header, c.columns) {
			t.Errorf("%s has the columns %s", c.sheet, header)
		}
		equal(t, c.sheet, b.columns(c.sheet, strings.Split(c.columns, "|")...), c.want)
	}
	hose, _, _ := strings.Cut(b.columns("Items", "Item", "Units read", "Class", "Allowance", "Fill rate"), ";")
	equal(t, "Items", hose, "hose|3640|A||0.987")
}

func TestProjectionShowsEachPeriodsPointAndLostSales(t *testing.T) {
	result := morning(t)
	hose := &result.Items[0]
	hose.Points, hose.Settings.LostSales, hose.Projection[1].Lost = []float64{140, 150, 160}, true, 40
	equal(t, "the rows", written(t, result).columns("Projection", "Reorder point", "Lost"), "140|0; 150|40; 160|0")
}

func TestPeriodsCountFromTheCurrentOne(t *testing.T) {
	result := morning(t)
	result.Input.Calendar.Origin = march(1 - 14)
	equal(t, "the periods", written(t, result).columns("Purchase plan", "Period"), fmt.Sprint(march8, "; ", march1))
}

func TestAnOrderWithNoCostsHasNoValue(t *testing.T) {
	result := morning(t)
	result.BySupplier[0].UncostedLines = 1
	equal(t, "one line of two", written(t, result).columns("By supplier", "Order value", "Note"),
		"1500|The value leaves out 1 line with no Unit cost.; 0|It takes no orders today.")
	result.BySupplier[0].UncostedLines = 2
	equal(t, "both lines", written(t, result).columns("By supplier", "Order value"), "; 0")
}

func TestTheReplaySaysWhatWeakensIt(t *testing.T) {
	result := withReplay(morning(t))
	written(t, result).omits("Replay", "total is known", "too short")
	result.Replay.TotalsOnly, result.Replay.Tuned = true, false
	b := written(t, result)
	b.says("Replay", "from 1 Sep 2026 to 28 Feb 2027", "Only each week's total is known", "too short to tune")
	result.Replay.Items = 2
	written(t, forecastFromSales(result, 3)).says("Replay", "for 2 of your 3 items with sales")
}

func TestTheReplaysChart(t *testing.T) {
	const title = "Stock against service, on your past sales"
	b := written(t, withReplay(morning(t)))
	equal(t, "the dot", b.series(title, "Current"), "[0.88] [12000]")
	charts := b.charts()
	drawn := charts[slices.IndexFunc(charts, func(c chart) bool { return c.Title == title })]
	equal(t, "where the axes start, for a line from 80%", fmt.Sprint(drawn.Lowest), "[{0.75} {0}]")
}

func TestForecastShowsEventsApart(t *testing.T) {
	result := forecastFromSales(morning(t), 2)
	result.Items[0].Forecast = plan.Forecast{Mean: []float64{70, 105}, StdDev: []float64{1, 2}}
	equal(t, "with no events", written(t, result).header("Forecast"), "Item|Period|Mean|Std dev")

	result.Items[0].Forecast.Usual = []float64{80, 70}
	b := written(t, result)
	equal(t, "with events", b.columns("Forecast", "Mean", "Usual", "Events"), "70|80|-10; 105|70|35; 9|9|0")
	b.says("Item view", "Usual demand ahead comes to 150 units, and your Events add 35 and take away 10.")
	equal(t, "the usual level", b.series("History against forecast", "Usual level, without events"),
		fmt.Sprint([]int{march1, march8}, []int{80, 70}))
	equal(t, "the sales", b.series("History against forecast", "Sales"),
		fmt.Sprint([]int{march1 - 14, march1 - 7}, []int{60, 80}))
}

func TestItemViewShowsEventsOnTypedDemand(t *testing.T) {
	result := morning(t)
	result.Items[0].Forecast = plan.Forecast{Mean: []float64{70}, StdDev: []float64{0}, Usual: []float64{50}}
	b := written(t, result)
	b.says("Item view", "your Events add 20.")
	equal(t, "the usual level", b.series("Demand with and without events", "Usual level, without events"),
		"[46447] [50]")
}

func TestItemsShowsARareSettingOnlyIfItIsUsed(t *testing.T) {
	result := morning(t)
	if header := written(t, result).header("Items"); !strings.HasSuffix(header, "|Fill rate|Target fill rate") {
		t.Errorf("Items has the columns %s", header)
	}
	result.Items[1].Settings.ShelfLife, result.Items[1].TargetFillRate = plan.Known(2), plan.Known(0.99)
	equal(t, "seed's", written(t, result).columns("Items", "Service level", "Target fill rate", "Shelf life (days)"),
		"0.95||; |0.99|14; 0.95||; 0.95||")
}

func csvFiles(t *testing.T, result *plan.Result) map[string]string {
	t.Helper()
	files := map[string]string{}
	for name, write := range report.CSVFiles(result) {
		var content bytes.Buffer
		must(t, write(&content))
		files[name] = strings.TrimPrefix(content.String(), "\ufeff")
	}
	return files
}

func TestEachTableIsACSVFile(t *testing.T) {
	files := csvFiles(t, withReplay(morning(t)))
	equal(t, "the files", strings.Join(slices.Sorted(maps.Keys(files)), " "),
		"actions.csv by-supplier.csv chase.csv data-check.csv items.csv new-open-orders.csv order-now.csv projection.csv purchase-plan.csv "+
			"reorder-points.csv replay.csv scenarios.csv sensitivity.csv shortage.csv upload.csv")
	equal(t, "the purchase plan", files["purchase-plan.csv"],
		"Supplier,Period,Order value\nEastbay,2027-03-08,200\nFernhill,2027-03-01,1500\n")
}

func TestProjectionKeepsToDetailRowsButNotInCSV(t *testing.T) {
	result := morning(t)
	result.Items[1].Projection, result.Items[1].Fits.Projection = make([]plan.ProjectedPeriod, 3), false
	b := written(t, result)
	equal(t, "the sheet", b.columns("Projection", "Item"), "hose; hose; hose")
	b.says("Summary", "1 of 3 on Projection")
	if lines := strings.Count(csvFiles(t, result)["projection.csv"], "\nseed,"); lines != 3 {
		t.Errorf("the CSV file has %d lines of seed", lines)
	}
}

func TestTheDailySheetsComeFirstInTheirOwnColour(t *testing.T) {
	b := written(t, withReplay(morning(t)))
	const daily = "Summary, Order now, By supplier, Actions, Chase, Data check, New open orders, Projection, Purchase plan, Item view, " +
		"Reorder points, Upload"
	const analysts = "Replay, Items, Scenarios, Shortage, Sensitivity, Guide"
	equal(t, "the tabs", b.visibleSheets(), daily+", "+analysts)
	colors := func(sheets string) (all []string) {
		for sheet := range strings.SplitSeq(sheets, ", ") {
			properties, err := b.GetSheetProps(sheet)
			must(t, err)
			all = append(all, *properties.TabColorRGB)
		}
		return slices.Compact(all)
	}
	if first, second := colors(daily), colors(analysts); len(first) != 1 || len(second) != 1 || first[0] == second[0] {
		t.Errorf("the colours are %v and %v", first, second)
	}
}

func TestTheSimplestPlanMeetsNoOtherFeature(t *testing.T) {
	b := written(t, solved(t, 3, steadyItem("salt")))
	equal(t, "the tabs", b.visibleSheets(),
		"Summary, Item view, Reorder points, Upload, Items, Scenarios, Shortage, Sensitivity, Guide")
	b.omits("Item view", "Stock ahead", "allowance", "Events")
	b.omits("Guide", "Chase", "Dead stock", "large orders")
	b.omits("Summary", "across the range", "own sales", "Stock and spending")
}

// A sheet is shrunk to the width of its page. An A4 page on its side holds 150 digits of 11 points.
func TestTheBuyersListsPrintLegibly(t *testing.T) {
	result := morning(t)
	long := strings.Repeat("long words ", 20)
	for i := range result.Items {
		p := &result.Items[i]
		p.Location, p.Description, p.Supplier = "Northgate", long, long
	}
	result.Actions[0].Why, result.BySupplier[0].Supplier, result.BySupplier[0].Note = long, long, long
	b := written(t, result)
	for _, sheet := range []string{"Order now", "Actions", "By supplier"} {
		width, printed := 0.0, len(b.rows(sheet)[0])
		for _, name := range b.GetDefinedName() {
			if _, last, cut := strings.Cut(name.RefersTo, "$A$1:$"); cut && name.Name == "_xlnm.Print_Area" && name.Scope == sheet {
				printed = int(last[0]-'A') + 1
			}
		}
		if sheet == "Order now" && printed <= slices.Index(b.rows(sheet)[0], "Note") {
			t.Errorf("only %d columns of Order now are printed", printed)
		}
		for i := range printed {
			w, err := b.GetColWidth(sheet, string(rune('A'+i)))
			must(t, err)
			width += w
		}
		layout, err := b.GetPageLayout(sheet)
		must(t, err)
		if points := 11 * 150 / width; points < 7.5 || *layout.Orientation != "landscape" {
			t.Errorf("%s prints %s at %.1f points", sheet, *layout.Orientation, points)
		}
		repeatsHeader := func(n excelize.DefinedName) bool { return n.Name == "_xlnm.Print_Titles" && n.Scope == sheet }
		margins, err := b.GetHeaderFooter(sheet)
		must(t, err)
		if !slices.ContainsFunc(b.GetDefinedName(), repeatsHeader) ||
			!strings.Contains(margins.OddFooter, "1 March 2027") {
			t.Errorf("%s does not print its header and date on each page", sheet)
		}
	}
}
