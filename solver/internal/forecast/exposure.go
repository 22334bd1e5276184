package forecast

import "math"

// weekdayOf numbers the days of the week of a daily plan. Which day is 0 does not matter.
func (m *Model) weekdayOf(t int) int { return ((m.first+t)%7 + 7) % 7 }

// weekday returns what a period sells beside an average one, for its day of the week.
func (m *Model) weekday(t int) float64 {
	if m.perYear < daily {
		return 1
	}
	return m.weekdays[m.weekdayOf(t)].value
}

// measureWeekdays sets each day's sales against the average of the week around it.
func (m *Model) measureWeekdays(s *Scratch) {
	sales, exposures := m.runningTotals(s, nil)
	var days [7]ratio
	weight, keep := 1.0, fade(weekdayHalfLife*float64(m.perYear))
	for t := len(m.sales) - 1; t >= 0 && len(m.sales) >= 7; t-- {
		from := min(max(t-3, 0), len(m.sales)-7)
		if open := exposures[from+7] - exposures[from]; open > 6 && known(m.sales[t]) && m.promoted(t) == 0 {
			days[m.weekdayOf(t)].add(m.sales[t], m.exposure[t]*(sales[from+7]-sales[from])/open, weight)
		}
		weight *= keep
	}
	for day := range days {
		m.weekdays[day] = days[day].estimate(1)
	}
}

// poolWeekdays lets items lean on each other's weekdays, and takes the result into their exposure.
func poolWeekdays(sellers []*Model) {
	for day := range 7 {
		seen := pool(sellers, func(m *Model) *estimate { return &m.weekdays[day] }, weekdayVariance)
		for _, m := range sellers {
			if !seen {
				m.weekdays[day].value = 1
			}
		}
	}
	for _, m := range sellers {
		total := 0.0
		for day := range m.weekdays {
			m.weekdays[day].value = max(m.weekdays[day].value, 1e-6)
			total += m.weekdays[day].value
		}
		for day := range m.weekdays {
			m.weekdays[day].value *= 7 / total
		}
		for t := range m.exposure {
			m.exposure[t] *= m.weekday(t)
		}
	}
}

// measureLift sets each promoted period against the ordinary periods before and after it.
func (m *Model) measureLift(s *Scratch) {
	if m.history.Promoted == nil {
		return
	}
	n, year := len(m.sales), float64(m.perYear)
	near := fade(baselineHalfLife * year)
	// baseline holds fading sums of the ordinary periods on one side.
	type baseline struct{ sales, exposure float64 }
	pass := func(b baseline, t int) baseline {
		if known(m.sales[t]) && m.promoted(t) == 0 {
			return baseline{b.sales*near + m.sales[t], b.exposure*near + m.exposure[t]}
		}
		return baseline{b.sales * near, b.exposure * near}
	}
	var before, after baseline
	sales, exposures := zeroed(&s.sales, n), zeroed(&s.exposures, n)
	for t := range n {
		before = pass(before, t)
		sales[t], exposures[t] = before.sales, before.exposure
	}

	var lift ratio
	weight, keep := 1.0, fade(liftHalfLife*year)
	for t := n - 1; t >= 0; t-- {
		after = pass(after, t)
		if exposure := exposures[t] + after.exposure; m.promoted(t) > 0 && known(m.sales[t]) && exposure > 0 {
			usual := m.exposure[t] * (sales[t] + after.sales) / exposure
			lift.add(m.sales[t]-usual, usual*m.promoted(t), weight)
		}
		weight *= keep
	}
	if lift.base > 0 {
		m.lift = lift.estimate(liftVariation * math.Max(1+lift.amount/lift.base, 1))
	}
}

// poolLifts gives every item a lift, even one that was never promoted, and takes it into the item's exposure.
func poolLifts(models []Model) {
	all := make([]*Model, len(models))
	for i := range models {
		all[i] = &models[i]
	}
	if !pool(all, func(m *Model) *estimate { return &m.lift }, 1) {
		return
	}
	for _, m := range all {
		m.lift = estimate{max(m.lift.value, 0), 1}
		for t := 0; t < len(m.exposure) && m.history.Promoted != nil; t++ {
			m.exposure[t] *= 1 + m.lift.value*m.promoted(t)
		}
	}
}

// A ratio estimates amount ÷ base from weighted pairs of the two, by dividing their sums.
type ratio struct {
	amount, base                        float64
	amountSquares, products, baseSquare float64
	weights, weightSquares              float64
}

func (r *ratio) add(amount, base, weight float64) {
	r.amount += weight * amount
	r.base += weight * base
	r.amountSquares += weight * amount * amount
	r.products += weight * amount * base
	r.baseSquare += weight * base * base
	r.weights += weight
	r.weightSquares += weight * weight
}

// estimate returns the ratio. One pair that strays by stdDev is added, since a few can agree by luck.
func (r *ratio) estimate(stdDev float64) estimate {
	if !(r.base > 1e-100) {
		return estimate{}
	}
	value, pairs := r.amount/r.base, r.weights*r.weights/r.weightSquares
	residual := max(r.amountSquares-2*value*r.products+value*value*r.baseSquare, 0)
	variance := residual*r.weights/(r.base*r.base) + stdDev*stdDev/pairs
	return estimate{value, pairs / variance}
}

// runningTotals returns the sums of sales and of exposure before each period, over the periods
// that are known. With seasonal indices, exposure includes them and promotions are left out.
func (m *Model) runningTotals(s *Scratch, indices []float64) (sales, exposures []float64) {
	sales, exposures = zeroed(&s.sales, len(m.sales)+1), zeroed(&s.exposures, len(m.sales)+1)
	var sold, exposure float64
	for t, amount := range m.sales {
		switch {
		case !known(amount):
		case indices == nil:
			sold, exposure = sold+amount, exposure+m.exposure[t]
		case m.promoted(t) == 0:
			sold, exposure = sold+amount, exposure+m.exposure[t]*indices[t]
		}
		sales[t+1], exposures[t+1] = sold, exposure
	}
	return sales, exposures
}
