package facts

import (
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// Replayed is one set of reorder points, and how it did on past sales.
type Replayed struct {
	Name, Note string
	Color      sheetml.Color
	plan.ReplayScore
}

// ReplayedPoints returns our points, the textbook's and the planner's own, as far as they were replayed.
func (f *Facts) ReplayedPoints() []Replayed {
	if f.Replay == nil {
		return nil
	}
	textbook := "The usual spreadsheet formula, at the same target."
	if f.AnyItem(func(p *plan.ItemPlan) bool { return AimsAtFillRate(p) || p.Method.UsesCosts() }) {
		textbook = "The usual spreadsheet formula. It can aim only at the Service level, so compare the chart's lines."
	}
	all := []Replayed{
		{"Recommended", f.ReplayScope(), draw.Blue, f.Replay.Recommended},
		{"Textbook", textbook, draw.Orange, f.Replay.Textbook},
	}
	if f.Replay.Current != nil {
		all = append(all, Replayed{"Current", "Your Current reorder points.", draw.Vermilion, *f.Replay.Current})
	}
	return all
}

// ReplayScope says what was replayed, and what makes it weaker evidence.
func (f *Facts) ReplayScope() string {
	replay := f.Replay
	items := words.Counted(replay.Items, "item")
	if all := f.CountItems(IsForecast); replay.Items < all {
		items = words.Whole(float64(replay.Items)) + " of your " + words.Counted(all, "item") + " with sales"
	}
	scope := fmt.Sprintf("Replayed from %s to %s for %s, with points made from earlier sales alone.",
		words.ShortDate(replay.From), words.ShortDate(replay.To), items)
	var totalsOnly, untuned string
	if replay.TotalsOnly {
		totalsOnly = fmt.Sprintf("Only each %s's total is known, so its sales were spread over its days. "+
			"Real days may be lumpier.", f.Calendar.Unit)
	}
	if !replay.Tuned && !f.Input.NoTuning {
		untuned = "The history is too short to tune the points to."
	}
	return words.Sentences(scope, totalsOnly, untuned)
}
