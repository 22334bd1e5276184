package forecast

import (
	"math"
	"slices"

	"example.com/reorder/solver/inventory"
)

// Support says how much evidence stands behind an item's level.
type Support struct {
	// Sales is how many separate sales of equal size would tell as much. It is at most enoughSales.
	Sales float64
	// Doubted is the share of the smoothed level that is left out of the forecast. It is 0 for most items.
	Doubted float64
}

// A sale is one day's, or one period's where the days are not known. Weight is what each of its units adds to the level.
type sale struct{ quantity, weight float64 }

// weighLevel believes the level as far as separate sales stand behind it.
//
// A level is a weighted sum of sales. If one or two large ones make most of that sum, they show that such
// sales happen, but not how often. So a size is borne out only once vouchingSales have reached it, and what
// a sale has beyond that is taken to come once a year. The more separate sales a level rests on,
// the further it may stand above what is borne out.
func (m *Model) weighLevel(weights *[smoothers]float64, s *Scratch) {
	m.support = Support{Sales: enoughSales}
	if m.history.DaysOf == nil && m.idle() == 0 { // each total may hold any number of sales
		return
	}
	gain := 0.0
	for k, weight := range weights {
		gain += weight * m.gains[k].toLevel
	}
	// Most items have enough sales in the totals of their latest periods alone.
	count := separateSales(m.salesInLevel(gain, false, s))
	if m.history.DaysOf == nil {
		count *= m.salesPerTotal()
	}
	if !(count < enoughSales) {
		return
	}
	sales := m.salesInLevel(gain, true, s)
	if m.history.DaysOf != nil {
		if count = separateSales(sales); count >= enoughSales {
			return
		}
	}

	usual, yearly := borneOutSize(sales, s), 1/float64(m.perYear)
	var whole, borneOut float64
	for _, sale := range sales {
		whole += sale.weight * sale.quantity
		borneOut += sale.weight*min(sale.quantity, usual) + min(sale.weight, yearly)*max(sale.quantity-usual, 0)
	}
	credit := 1 + creditPerSale*(count-1)
	m.support = Support{Sales: count, Doubted: max(1-credit*borneOut/whole, 0)}
}

// salesInLevel lists the sales, latest first, with their weights under a smoother of the given gain.
// It lists the periods that make nearly all of the level. With inFull it goes back a year at least, and by the day.
func (m *Model) salesInLevel(gain float64, inFull bool, s *Scratch) []sale {
	sales, seen := s.inLevel[:0], 0.0
	for t, sold := range m.sales {
		if known(sold) {
			seen += m.trust(t) * m.series[t] * m.exposure[t]
		}
	}
	// left is the share of the level that earlier periods make.
	for t, left := len(m.sales)-1, 1.0; t >= 0 && seen > 1e-9; t-- {
		sold, exposure, trust := m.sales[t], m.series[t]*m.exposure[t], m.trust(t)
		if !known(sold) {
			continue
		}
		if left < negligibleShare && len(sales) >= vouchingSales && (!inFull || len(m.sales)-t > m.perYear) {
			break
		}
		toLevel := trust * max(gain/max(exposure, 1), 1/seen)
		// A sale in a high season or a promotion is expected to be large, so it is scaled to a usual period's.
		total := sale{sold / max(exposure, 1), left * toLevel * max(exposure, 1)}
		left, seen = left*max(1-toLevel*exposure, 0), seen-trust*exposure
		if sold > 0 && inFull && m.history.DaysOf != nil {
			sales = appendDays(sales, total, m.history.DaysOf(m.first+t))
		} else if sold > 0 {
			sales = append(sales, total)
		}
	}
	s.inLevel = sales
	return sales
}

// appendDays splits a period's cleaned total as its days were.
func appendDays(sales []sale, total sale, days []inventory.DaySales) []sale {
	sum := 0.0
	for _, day := range days {
		sum += max(float64(day.Quantity), 0)
	}
	if sum == 0 {
		return append(sales, total)
	}
	for _, day := range days {
		if day.Quantity > 0 {
			sales = append(sales, sale{total.quantity * float64(day.Quantity) / sum, total.weight})
		}
	}
	return sales
}

// separateSales returns how many equal sales would tell as much as these unequal ones (Kish 1965).
func separateSales(sales []sale) float64 {
	var sum, squares float64
	for _, sale := range sales {
		part := sale.weight * sale.quantity
		sum, squares = sum+part, squares+part*part
	}
	return sum * sum / squares
}

// salesPerTotal estimates how many sales a period with any sale holds. If sales come at random at a rate λ,
// a share e^−λ of the periods has none.
func (m *Model) salesPerTotal() float64 { return -math.Log(m.idle()) / (1 - m.idle()) }

// borneOutSize returns the size that vouchingSales have reached, or the smaller of two. A lone sale bears out nothing.
func borneOutSize(sales []sale, s *Scratch) float64 {
	if len(sales) < 2 {
		return 0
	}
	sizes := zeroed(&s.residuals, len(sales))
	for i, sale := range sales {
		sizes[i] = sale.quantity
	}
	slices.Sort(sizes)
	return sizes[max(len(sizes)-vouchingSales, 0)]
}

// Support returns how much evidence stands behind the level.
func (m *Model) Support() Support { return m.support }
