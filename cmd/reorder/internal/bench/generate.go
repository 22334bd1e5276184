package main

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"time"

	"example.com/reorder/xlsx"
)

// A generator invents items that all differ, so that nothing is shared between them.
type generator struct {
	items int
	// suppliers above 0 adds that many, with their closures and three open orders for each item.
	suppliers int
	// terms gives those suppliers price breaks and containers instead, and sets a spend limit that binds.
	terms bool
	// calendars gives us and those suppliers working days and holidays, and each item five customers' lines.
	calendars bool
	// whatIfs adds five, of which each changes every item.
	whatIfs bool
}

var asOf = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)

func day(offset int) string { return asOf.AddDate(0, 0, offset).Format(time.DateOnly) }

func week(offset int) string { return day(7 * offset) }

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }

// An item's random numbers are the same in every table.
type item struct {
	*rand.Rand
	code string
	// level is the mean weekly demand. The season adds up to amplitude of that, in peakWeek.
	level, amplitude, peakWeek float64
	// variation is the standard deviation over the mean.
	variation float64
}

func (it item) mean(week int) float64 {
	return it.level * (1 + it.amplitude*math.Cos(2*math.Pi*(float64(week)-it.peakWeek)/52))
}

// rows yields what each item emits.
func (g generator) rows(of func(it item, emit func(...string))) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		more := true
		for i := 0; i < g.items && more; i++ {
			r := rand.New(rand.NewPCG(7, uint64(i)))
			it := item{
				Rand:      r,
				code:      fmt.Sprintf("SKU-%06d", i+1),
				level:     2 * math.Pow(500, r.Float64()),
				amplitude: 0.6 * r.Float64(),
				peakWeek:  52 * r.Float64(),
				variation: 0.1 + 0.3*r.Float64(),
			}
			of(it, func(row ...string) { more = more && yield(row) })
		}
	}
}

func (g generator) longDemand() xlsx.FormSheet {
	rows := g.rows(func(it item, emit func(...string)) {
		for w := range 52 {
			emit(it.code, week(w), decimal(it.mean(w)), decimal(it.variation*it.mean(w)))
		}
	})
	return xlsx.FormSheet{Name: "Demand", Header: []string{"Item", "Period", "Mean", "Std dev"}, Rows: rows}
}

func across(first, last int, value func(week int) string, keys ...string) []string {
	for w := first; w <= last; w++ {
		keys = append(keys, value(w))
	}
	return keys
}

func (g generator) wideDemand() xlsx.FormSheet {
	rows := g.rows(func(it item, emit func(...string)) {
		emit(across(0, 51, func(w int) string { return decimal(it.mean(w)) }, it.code, "Mean")...)
		emit(across(0, 51, func(w int) string { return decimal(it.variation * it.mean(w)) }, it.code, "Std dev")...)
	})
	return xlsx.FormSheet{Name: "Demand", Header: across(0, 51, week, "Item", "Measure"), Rows: rows}
}

// wideSales has too many figures for the rows of one sheet.
func (g generator) wideSales() xlsx.FormSheet {
	rows := g.rows(func(it item, emit func(...string)) {
		emit(across(-156, -1, func(w int) string {
			spread := math.Hypot(it.variation*it.mean(w), math.Sqrt(it.mean(w)))
			return strconv.Itoa(int(max(it.mean(w)+spread*it.NormFloat64()+0.5, 0)))
		}, it.code)...)
	})
	return xlsx.FormSheet{Name: "Sales", Header: across(-156, -1, week, "Item"), Rows: rows}
}

// leadTimeChances are those of five rising lead times: even, mostly on time, and skewed.
var leadTimeChances = [][]string{
	{"5%", "20%", "50%", "20%", "5%"},
	{"60%", "20%", "8%", "6%", "6%"},
	{"10%", "45%", "30%", "9%", "6%"},
}

func (g generator) scenarios() xlsx.FormSheet {
	rows := g.rows(func(it item, emit func(...string)) {
		days := 5 + it.IntN(30)
		for _, chance := range leadTimeChances[it.IntN(len(leadTimeChances))] {
			emit(it.code, strconv.Itoa(days), chance)
			days += 2 + it.IntN(7)
		}
	})
	return xlsx.FormSheet{Name: "Scenarios", Header: []string{"Item", "Lead time", "Probability"}, Rows: rows}
}

// itemList gives each item its costs and up to twelve weeks of stock, so every item is projected and many are ordered.
func (g generator) itemList() xlsx.FormSheet {
	header := []string{"Item", "Unit cost", "Backorder cost", "On hand"}
	if g.suppliers > 0 {
		header = append(header, "Supplier")
	}
	if g.terms {
		header = append(header, "Volume", "Weight")
	}
	rows := g.rows(func(it item, emit func(...string)) {
		cost := 1 + 99*it.Float64()
		backorderCost := cost * (0.5 + it.Float64())
		row := []string{it.code, decimal(cost), decimal(backorderCost), strconv.Itoa(int(12 * it.level * it.Float64()))}
		if g.suppliers > 0 {
			row = append(row, supplierName(it.IntN(g.suppliers)))
		}
		if g.terms {
			row = append(row, strconv.FormatFloat(0.001+0.018*it.Float64(), 'f', 4, 64), decimal(0.1+7*it.Float64()))
		}
		emit(row...)
	})
	return xlsx.FormSheet{Name: "Items", Header: header, Rows: rows}
}

// writer returns a function that writes the plan, with the given sheet for its demand.
func (g generator) writer(ctx context.Context, demand func(generator) xlsx.FormSheet) func(path string) error {
	sheets := []xlsx.FormSheet{g.itemList(), demand(g), g.scenarios()}
	parameters := []xlsx.Setting{
		{Name: "As of", Value: week(0)},
		{Name: "Lead time unit", Value: "days"},
		{Name: "Holding rate", Value: "20%"},
		{Name: "Ordering cost", Value: "40"},
	}
	switch {
	case g.terms:
		sheets = append(sheets, g.priceList(), g.containers())
		parameters = append(parameters, xlsx.Setting{Name: "Spend limit", Value: strconv.Itoa(g.items * weeklySpend * 11 / 10)})
	case g.calendars:
		sheets = append(sheets, g.openOrders(), g.supplierCalendars(), g.closures(), g.customerOrders())
		parameters = append(parameters, xlsx.Setting{Name: "Working days", Value: "Mon-Fri"}, xlsx.Setting{Name: "Country", Value: "GB"})
	case g.suppliers > 0:
		sheets = append(sheets, g.openOrders(), g.supplierList(), g.closures())
	}
	if g.whatIfs {
		sheets = append(sheets, xlsx.FormSheet{Name: "What-ifs", Header: []string{"Name", "Setting", "Value"}, Rows: slices.Values([][]string{
			{"Careful", "Service level", "99%"}, {"Cautious", "Zeta", "0.5"}, {"Late", "Delay", "14 days"},
			{"Busy", "Demand change", "20%"}, {"Monthly", "Order cover", "4 weeks"},
		})})
	}
	return func(path string) error {
		file, err := os.Create(path)
		if err != nil {
			return err
		}
		err = xlsx.WriteForm(ctx, file, xlsx.Form{Title: "Benchmark", Parameters: parameters, Sheets: sheets})
		return cmp.Or(err, file.Close())
	}
}
