package xlsx_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

func pick(t *rapid.T, what string, choices ...string) string {
	return rapid.SampledFrom(choices).Draw(t, what)
}

// A disguise is one way in which a planner might keep a table of monthly means.
type disguise struct {
	*rapid.T
	codes       []string
	means       [][]int // in hundredths, so that every spelling is exact
	dateLayout  string
	numberStyle string
}

func (d disguise) date(month int) string {
	return time.Date(2027, time.Month(month+2), 0, 0, 0, 0, 0, time.UTC).Format(d.dateLayout) // its last day, which shows the order
}

func (d disguise) number(hundredths int) string {
	thousands, units, cents := hundredths/100_000, hundredths/100%1000, hundredths%100
	if d.numberStyle == "" {
		return fmt.Sprintf("%d.%02d", hundredths/100, cents)
	}
	group, mark, _ := strings.Cut(d.numberStyle, "/")
	if thousands == 0 {
		return fmt.Sprintf("'%d%s%02d", units, mark, cents)
	}
	return fmt.Sprintf("'%d%s%03d%s%02d", thousands, group, units, mark, cents)
}

func (d disguise) long() (rows [][]string) {
	rows = [][]string{{pick(d.T, "item", "Item", "SKU", " item NO. ", "Product ID"), pick(d.T, "period", "Period", "MONTH", "Date"), pick(d.T, "mean", "Mean", "Forecast (pcs)", "Qty")}}
	keys := pick(d.T, "keys", "repeated", "as above", "mixed case")
	for i, code := range d.codes {
		for month, mean := range d.means[i] {
			key := "'" + code
			if month > 0 && keys == "as above" {
				key = ""
			} else if month > 0 && keys == "mixed case" {
				key = "' " + strings.ToLower(code) + "\u00a0"
			}
			rows = append(rows, []string{key, d.date(month), d.number(mean)})
		}
		switch pick(d.T, "between", "nothing", "blank", "total", "note") {
		case "blank":
			rows = append(rows, nil)
		case "total":
			rows = append(rows, []string{"'" + code + " Total", "", "1"})
		case "note":
			rows = append(rows, []string{"Note: agreed with the sales team."})
		}
	}
	return rows
}

func (d disguise) wide(periodsAcross bool) [][]string {
	rows := [][]string{{"Item"}}
	for month := range d.means[0] {
		rows[0] = append(rows[0], d.date(month))
	}
	for i, code := range d.codes {
		rows = append(rows, []string{"'" + code})
		for _, mean := range d.means[i] {
			rows[i+1] = append(rows[i+1], d.number(mean))
		}
	}
	if rapid.Bool().Draw(d.T, "totals") {
		rows = append(rows, slices.Concat([]string{"Total"}, slices.Repeat([]string{"9"}, len(d.means[0]))))
		for i := range rows {
			rows[i] = append(rows[i], "9")
		}
		rows[0][len(rows[0])-1] = "Total"
	}
	if periodsAcross {
		return rows
	}
	turned := make([][]string, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			turned[i] = append(turned[i], cell)
		}
	}
	turned[0][0] = "Period"
	return turned
}

func TestADisguisedPlanReadsTheSame(t *testing.T) {
	must(t, flag.Set("rapid.seed", "2027"))
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		d := disguise{
			T: t, codes: rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"A-1", "0042", "42", "=1+1", "M8*40", "TOTALCARE 5", "É 7"}), 2, 4, rapid.ID).Draw(t, "codes"),
			dateLayout:  pick(t, "dates", "@2006-01-02", "2006-01-02", "02/01/2006", "1/2/2006", "2.1.06", "2 Jan 2006", "Jan 2006", "2006-01"),
			numberStyle: pick(t, "numbers", "", ",/.", "./,", "\u00a0/,", "/."),
		}
		months := rapid.IntRange(3, 14).Draw(t, "months")
		for range d.codes {
			d.means = append(d.means, rapid.SliceOfN(rapid.IntRange(0, 5_000_000), months, months).Draw(t, "means"))
		}
		var rows [][]string
		if form := pick(t, "form", "long", "periods across", "items across"); form == "long" {
			rows = d.long()
		} else {
			rows = d.wide(form == "periods across")
		}
		text := "# " + pick(t, "sheet", "Demand", "DEMAND", "demand ") + pick(t, "above", "", ";Plan for 2027;", ";;;Demand;Updated:|@2026-12-01;")
		indent := pick(t, "indent", "", "||")
		for _, row := range rows {
			text += ";" + indent + strings.Join(row, "|")
		}
		text += pick(t, "below", "", ";;"+indent+"Source: the sales budget.") + "\n# parameters;Parameter|Value;demand variation|10%\n# Scenarios;Lead time|Probability;2 weeks|100"

		in, err := xlsx.Read(ctx, build(t, path, text), xlsx.ReadOptions{Today: today})
		if err != nil || len(in.Items) != len(d.codes) || plan.Count(in.Problems, plan.Error) > 0 || in.Calendar.Unit != plan.Month {
			t.Fatalf("%s\ngives %+v, %v", text, in, err)
		}
		for i, item := range in.Items {
			same := slices.EqualFunc(item.Demand.Mean, d.means[i], func(got float64, want int) bool { return got == float64(want)/100 })
			if item.Item != d.codes[i] || item.Demand.First != in.Calendar.Current() || !same {
				t.Fatalf("%s\ngives %s %+v", text, item.Key, item.Demand)
			}
		}
	})
}
