package main

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"

	"example.com/reorder/xlsx"
)

// networkWorkloads come in pairs: a linked plan, and as many items with no links.
func networkWorkloads(ctx context.Context) []workload {
	return []workload{
		{"places", "2,000 items at 21 places, unlinked", writeSheets(ctx, chainSheets(2000, false))},
		{"chain", "  one warehouse and 20 branches", writeSheets(ctx, chainSheets(2000, true))},
		{"parts", "20,000 items, unlinked", writeSheets(ctx, billSheets(20_004, false))},
		{"bill", "  100,000 lines on five levels", writeSheets(ctx, billSheets(20_004, true))},
		{"smallbill", "  a tenth of that bill", writeSheets(ctx, billSheets(2_004, true))},
	}
}

func writeSheets(ctx context.Context, sheets []xlsx.FormSheet) func(path string) error {
	parameters := []xlsx.Setting{
		{Name: "As of", Value: week(0)}, {Name: "Lead time unit", Value: "days"}, {Name: "Demand variation", Value: "25%"},
		{Name: "Holding rate", Value: "20%"}, {Name: "Ordering cost", Value: "40"},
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

func everyScenario() xlsx.FormSheet {
	var rows [][]string
	for i, chance := range leadTimeChances[2] {
		rows = append(rows, []string{"*", strconv.Itoa(10 + 5*i), chance})
	}
	return xlsx.FormSheet{Name: "Scenarios", Header: []string{"Item", "Lead time", "Probability"}, Rows: slices.Values(rows)}
}

// chainSheets has demand and stock at every place. One branch in fifty holds a year's demand, to be moved.
func chainSheets(items int, linked bool) []xlsx.FormSheet {
	const places = 21
	g := generator{items: items}
	at := func(of func(it item, place string, share float64) []string) iter.Seq[[]string] {
		return g.rows(func(it item, emit func(...string)) {
			for place := range places {
				emit(of(it, fmt.Sprintf("Place %02d", place), 0.2+float64(place)/10)...)
			}
		})
	}
	sheets := []xlsx.FormSheet{
		{Name: "Items", Header: []string{"Item", "Location", "Unit cost", "On hand"}, Rows: at(func(it item, place string, share float64) []string {
			weeks := 3 * it.Float64()
			if place == "Place 00" {
				weeks *= 200
			} else if it.IntN(50) == 0 {
				weeks = 52
			}
			return []string{it.code, place, decimal(1 + it.peakWeek), strconv.Itoa(int(weeks * share * it.level))}
		})},
		{Name: "Demand", Header: across(0, 51, week, "Item", "Location"), Rows: at(func(it item, place string, share float64) []string {
			return across(0, 51, func(w int) string { return decimal(share * it.mean(w)) }, it.code, place)
		})},
		everyScenario(),
	}
	if !linked {
		return sheets
	}
	var branches [][]string
	for place := 1; place < places; place++ {
		branches = append(branches, []string{fmt.Sprintf("Place %02d", place), "Place 00", strconv.Itoa(1 + place%3)})
	}
	return append(sheets, xlsx.FormSheet{Name: "Locations", Header: []string{"Location", "Supplied from", "Lead time"}, Rows: slices.Values(branches)})
}

// billSheets puts the items on six tiers. Each above the last takes six parts of the next, so a part is reached by
// thousands of paths. One assembly in four is a kit. Without the links, every item has demand and is bought.
func billSheets(items int, linked bool) []xlsx.FormSheet {
	const tiers, partsEach = 6, 6
	g, perTier := generator{items: items}, items/tiers
	tierOf := func(it item) int {
		number, _ := strconv.Atoi(it.code[len("SKU-"):])
		return min((number-1)/perTier, tiers-1)
	}
	sheets := []xlsx.FormSheet{
		{Name: "Items", Header: []string{"Item", "Unit cost", "On hand", "Supply", "Lead time"}, Rows: g.rows(func(it item, emit func(...string)) {
			cost, stock := decimal(1+it.peakWeek), strconv.Itoa(int(12*it.level*it.Float64()))
			switch tier := tierOf(it); {
			case !linked || tier == tiers-1:
				emit(it.code, cost, stock)
			case tier > 0 && it.IntN(4) == 0:
				emit(it.code, cost, "", "kit")
			default:
				emit(it.code, cost, stock, "made", strconv.Itoa(2+it.IntN(6)))
			}
		})},
		{Name: "Demand", Header: across(0, 51, week, "Item"), Rows: g.rows(func(it item, emit func(...string)) {
			if !linked || tierOf(it) == 0 {
				emit(across(0, 51, func(w int) string { return decimal(it.mean(w)) }, it.code)...)
			}
		})},
		everyScenario(),
	}
	if !linked {
		return sheets
	}
	lines := func(yield func([]string) bool) {
		r := rand.New(rand.NewPCG(7, 0))
		for parent := range (tiers - 1) * perTier {
			first, at := (parent/perTier+1)*perTier, parent%perTier
			for k := range partsEach {
				// The first part is the parent's own, so that every item is used. The others are shared at random.
				part := first + (at+k*perTier/partsEach+min(k, 1)*r.IntN(perTier/partsEach))%perTier
				if !yield([]string{fmt.Sprintf("SKU-%06d", parent+1), fmt.Sprintf("SKU-%06d", part+1), decimal(0.05 + 0.3*r.Float64())}) {
					return
				}
			}
		}
	}
	return append(sheets, xlsx.FormSheet{Name: "Components", Header: []string{"Parent", "Component", "Quantity"}, Rows: lines})
}
