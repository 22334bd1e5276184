package demand

import (
	"fmt"

	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// takeAsTheyAre tells how to overrule a guess about past sales.
const takeAsTheyAre = "To have those sales count as they are, list their dates on Events as a one-off with a Quantity of 0."

// reportGuesses tells of every period that was not taken at face value.
func (r *learner) reportGuesses(item *draft, model *forecast.Model) {
	for _, guess := range model.Guesses {
		problem := inventory.Problem{Severity: inventory.Warning, Place: item.Sales.Place}
		when := r.PeriodsName(guess.From, guess.To)
		switch guess.Kind {
		case forecast.OneOff:
			problem.Code = "one-off-assumed"
			problem.Cause = fmt.Sprintf("%s sold %s, far more than this steady seller ever has. That was taken for a one-off, and counted as %s.",
				words.Units(guess.Sold), when, words.Figure(guess.Counted))
			problem.Fix = "List it on Events as a one-off or a promotion, and this warning goes. " + takeAsTheyAre
		case forecast.HugeLump:
			problem.Code = "sales-spike"
			problem.Cause = fmt.Sprintf("%s sold %s, far more than in any other period. They were counted as %s, which still raises the reorder point.",
				words.Units(guess.Sold), when, words.Figure(guess.Counted))
			problem.Fix = "If that order will not come again, list it on Events as a one-off. " + takeAsTheyAre
		case forecast.EmptyShelf:
			problem.Code = "stock-out-assumed"
			problem.Cause = fmt.Sprintf("This steady seller sold nothing %s. It was taken to be out of stock, so that time does not lower its forecast.", when)
			problem.Fix = "List those dates on Events as out of stock, and this warning goes. If the item is no longer sold, set its Status to discontinued. " +
				takeAsTheyAre
		case forecast.Launch:
			problem.Severity, problem.Code = inventory.Note, "launch-assumed"
			problem.Cause = fmt.Sprintf("The item's first sales, %s %s, were far below the next ones. "+
				"It was taken to be on sale for only a part of that time, which was left out.", words.Units(guess.Sold), when)
			problem.Fix = takeAsTheyAre
		case forecast.MovedPeak:
			problem.Code = "peak-moved"
			problem.Cause = fmt.Sprintf("%s sold %s. That was taken for the item's yearly peak, on slightly other dates than last year. "+
				"It does not raise the usual demand, and is not expected again this year.", words.Units(guess.Sold), when)
			problem.Fix = "If the peak is still to come, list those sales on Events as a one-off."
		case forecast.LargeReturn:
			problem.Code = "large-return"
			problem.Cause = fmt.Sprintf("Returns outweighed sales by %s %s, and match no earlier large sale. They do not lower the forecast.",
				words.Units(-guess.Sold), when)
			problem.Fix = "Nothing needs doing if goods came back. If the row corrects earlier sales, mend those on Sales."
		}
		r.run.Report(item, problem)
	}

	// Smaller cuts are within the forecast's own error.
	if support := model.Support(); support.Doubted > 0.1 && item.Schedule.Mean[0] > 0 {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Note, Code: "thin-evidence", Place: item.Sales.Place,
			Cause: fmt.Sprintf("A few large sales make most of the item's recent demand. They may not come again soon, so %.0f%% of that demand is forecast.",
				100*(1-support.Doubted)),
			Fix: "If you know that they will go on, type the demand on Events as a forecast.",
		})
	}
	if from, silent, stopped := model.Silence(); silent {
		effect := "its forecast has fallen"
		if stopped {
			effect = "it is taken to have stopped and its forecast is 0"
		}
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "sales-stopped", Place: item.Sales.Place,
			Cause: fmt.Sprintf("The item sold steadily up to %s and not since, so %s.", r.Calendar.Label(from-1), effect),
			Fix: "If you no longer sell it, set its Status to discontinued. If it was out of stock, list those dates on Events. " +
				"If its code changed, fill in Replaced by.",
		})
	} else if stopped {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Note, Code: "no-longer-selling", Place: inventory.Place{Sheet: item.Sales.Place.Sheet},
			Cause: "The item has gone without a sale for far longer than it used to. It is taken to have stopped, and its forecast is 0.",
			Fix:   "If it will sell again, type its demand on Events as a forecast. If it was out of stock, list those dates there.",
		})
	}
}

// remarkOnHistory says where an item has too little history for a part of the forecast.
func (r *learner) remarkOnHistory(item *draft, model *forecast.Model, periods int) {
	year := r.PerYear()
	problem := inventory.Problem{Severity: inventory.Warning, Place: inventory.Place{Sheet: item.Sales.Place.Sheet}}
	switch {
	case periods == 0:
		problem.Code = "never-sold"
		problem.Cause = "The item has no sales in any whole period, so its usual demand is taken as 0."
		problem.Fix = "For a new item, name a similar one in Like on Items, or type what you expect on Demand. " +
			"If it has sold, check that its code is the same on both sheets."
	case periods < max(forecast.ShortHistory, year/6):
		problem.Code = "short-history"
		problem.Cause = "The history is very short, so the forecast and its spread are rough."
		problem.Fix = "Check the item's reorder point against what you expect. Like, on Items, lets it borrow from a similar item."
	case 4*periods >= 5*year:
		return
	case model.Seasonal():
		problem.Severity, problem.Code = inventory.Note, "season-borrowed"
		problem.Cause = "With under 15 months of history, the item's season is mostly the one that it shares with other items."
		problem.Fix = "If its season is another, give it a Group with items that share that one, or add older sales."
	default:
		problem.Severity, problem.Code = inventory.Note, "no-season-seen"
		problem.Cause = "With under 15 months of history, no season can be seen in it and none is forecast."
		problem.Fix = "If demand is seasonal, add older sales, or give the item a Group with items that share its season."
	}
	r.run.Report(item, problem)
}
