package points

import (
	"cmp"
	"slices"

	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// chartedItems is how many of the leading items keep their periods in any case, for Summary's charts.
const chartedItems = 10

// Detail says how much of an item's plan is kept.
type Detail struct {
	// Rank is the item's place by falling annual value, from 0.
	Rank int
	Fits inventory.Fits
	// These say which parts are worked out in full.
	Periods, Sensitivity, Projection bool
}

// byAnnualValue sorts the item of higher annual value first. Items with no unit cost come last, by their units.
func byAnnualValue(a, b *Case) int {
	return cmp.Or(
		cmp.Compare(b.Demand.Annual*b.UnitCost.Value, a.Demand.Annual*a.UnitCost.Value),
		cmp.Compare(b.Demand.Annual, a.Demand.Annual))
}

// ShareOutDetail gives the room on each detail sheet to whole items, those of
// highest annual value first. Its result is indexed by ID.
func ShareOutDetail(run *work.Run, in *inventory.Input, items []*Case) []Detail {
	ranked := slices.Clone(items)
	slices.SortStableFunc(ranked, byAnnualValue)

	details := make([]Detail, run.Size())
	room := cmp.Or(in.DetailRows, inventory.DefaultDetailRows)
	var periodRows, forecastRows, sensitivityRows, projectionRows int
	for rank, item := range ranked {
		periodRows += item.Demand.Horizon
		forecastRows += len(item.Demand.Forecast.Mean)
		sensitivityRows += len(Zetas) * len(sensitivityNus(item.Supply.CDF))
		if item.OnHand.Known {
			projectionRows += item.Demand.Horizon
		}
		fits := inventory.Fits{
			Periods: periodRows <= room, Forecast: forecastRows <= room,
			Sensitivity: sensitivityRows <= room, Projection: projectionRows <= room,
		}
		details[item.ID()] = Detail{
			Rank: rank, Fits: fits,
			Periods:     fits.Periods || in.AllDetail || rank < chartedItems,
			Sensitivity: fits.Sensitivity || fits.Periods || in.AllDetail,
			Projection:  fits.Projection || in.AllDetail || rank < chartedItems,
		}
	}
	return details
}
