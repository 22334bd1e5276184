package demand

import (
	"slices"

	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Fits keeps the dearest part of what was learnt from sales, for planning the same items again with other settings.
// It keeps the first fit of each kind, and gives it back only for the same question. A nil Fits keeps nothing.
type Fits struct {
	today kept[[]forecast.Model]
	past  kept[[][]forecast.Forecast]
}

// A question is all that a fit depends on besides the sales and the events, which no setting changes.
type question struct {
	items []askedOf
	// periods holds the origins, and then how many periods are forecast.
	periods []int
}

type askedOf struct {
	id           work.ID
	window       int
	distribution inventory.Distribution
	exponent     inventory.Number
}

type kept[Answer any] struct {
	asked  *question
	answer Answer
}

func (k *kept[Answer]) get(q question, fit func() Answer) Answer {
	if k.asked == nil {
		k.asked, k.answer = &q, fit()
	} else if !slices.Equal(k.asked.items, q.items) || !slices.Equal(k.asked.periods, q.periods) {
		return fit()
	}
	return k.answer
}

func (f *Fits) models(histories []*history, fit func() []forecast.Model) []forecast.Model {
	if f == nil {
		return fit()
	}
	var q question
	for _, h := range histories {
		q.items = append(q.items, askedOf{id: h.item.ID(), window: h.Window})
	}
	return f.today.get(q, fit)
}

func (f *Fits) forecasts(items []*Demand, origins []int, periods int, fit func() [][]forecast.Forecast) [][]forecast.Forecast {
	if f == nil {
		return fit()
	}
	q := question{periods: append(slices.Clone(origins), periods)}
	for _, d := range items {
		item := d.history.item
		q.items = append(q.items, askedOf{item.ID(), d.history.Window, item.Settings.Distribution, item.Settings.SpreadExponent})
	}
	return f.past.get(q, fit)
}
