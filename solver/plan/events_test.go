package plan_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/reorder/solver/plan"
)

// event is for all items, from one day to another, counted from the Monday on which weekly plans are made.
func event(kind plan.EventKind, first, last int, figure ...float64) plan.Event {
	e := plan.Event{Kind: kind, From: inDays(first), To: inDays(last)}
	if len(figure) > 0 && kind == plan.Promotion {
		e.Change = plan.Known(figure[0])
	} else if len(figure) > 0 {
		e.Quantity = plan.Known(figure[0])
	}
	return e
}

func TestEventsAhead(t *testing.T) {
	supplierClosed := event(plan.Closed, 0, 6)
	supplierClosed.Supplier = "another"
	for name, c := range map[string]struct {
		events []plan.Event
		want   string // the first three weeks, of 70 each without events
	}{
		"a promotion":               {[]plan.Event{event(plan.Promotion, 7, 13, 0.5)}, "[70 105 70]"},
		"a promotion of four days":  {[]plan.Event{event(plan.Promotion, 5, 8, 1)}, "[90 90 70]"},
		"a one-off":                 {[]plan.Event{event(plan.OneOff, 9, 9, 500)}, "[70 570 70]"},
		"a forecast, half past":     {[]plan.Event{event(plan.TypedForecast, -7, 6, 500)}, "[250 70 70]"},
		"a forecast":                {[]plan.Event{event(plan.TypedForecast, 3, 12, 300)}, "[150 190 70]"},
		"a forecast over a closure": {[]plan.Event{event(plan.TypedForecast, 0, 13, 300), event(plan.Closed, 7, 13)}, "[300 0 70]"},
		"a forecast in a promotion": {[]plan.Event{event(plan.TypedForecast, 0, 6, 20), event(plan.Promotion, 0, 13, 1)}, "[20 140 70]"},
		"a closure":                 {[]plan.Event{event(plan.Closed, 7, 13)}, "[70 0 70]"},
		"out of stock":              {[]plan.Event{event(plan.OutOfStock, 0, 13)}, "[70 70 70]"},
		"a supplier's closure":      {[]plan.Event{supplierClosed}, "[70 70 70]"},
		"a forecast that is past":   {[]plan.Event{event(plan.TypedForecast, -14, -1, 900)}, "[70 70 70]"},
	} {
		for source, item := range map[string]plan.Item{"typed": stocked("A", 0), "sold": fromSales("A", times(60, 70))} {
			t.Run(name+", "+source, func(t *testing.T) {
				in := byWeek(item)
				in.Events, in.Horizon = c.events, 60
				p := solve(t, in).Items[0]
				var means []float64
				for _, period := range p.Periods {
					means = append(means, period.Mean)
				}
				same(t, "means", fmt.Sprintf("%.0f", means[:3]), c.want)
				same(t, "a year on", fmt.Sprintf("%.0f", means[52:55]), "[70 70 70]")
				near(t, "annual demand", p.AnnualDemand, 49*70+means[0]+means[1]+means[2], 1e-6)
				if c.want != "[70 70 70]" {
					same(t, "usual", fmt.Sprintf("%.0f", p.Forecast.Usual[:3]), "[70 70 70]")
				}
			})
		}
	}
}

func TestAClosureLowersAForecastButNoTypedFigure(t *testing.T) {
	in := byWeek(stocked("typed", 0), fromSales("sold", times(60, 70)))
	in.Events = []plan.Event{event(plan.Closed, 4, 6)}
	items := solve(t, in).Items
	near(t, "typed", items[0].Periods[0].Mean, 70, 1e-6)
	near(t, "sold", items[1].Periods[0].Mean, 40, 1e-6)
}

func TestAOneOffAheadIsCertain(t *testing.T) {
	for name, sales := range map[string][]float64{"fast": about100(60, 1), "slow": slices.Repeat([]float64{0, 2, 1}, 20)} {
		in := byWeek(fromSales("A", sales))
		without := solve(t, in).Items[0].Points[0]
		in.Events = []plan.Event{event(plan.OneOff, 2, 2, 500)}
		near(t, name, solve(t, in).Items[0].Points[0], without+500, 1)
	}
}

func TestOnlyTheRestOfTheCurrentPeriodCounts(t *testing.T) {
	// On Thursday, the 7 days ahead hold 70 units. The closure is past, and all of the one-off is to come.
	in := byWeek(fromSales("A", times(60, 70)))
	in.Calendar.AsOf = inDays(3)
	in.Events = []plan.Event{event(plan.Closed, 0, 2), event(plan.OneOff, 4, 4, 500)}
	p := solve(t, in).Items[0]
	same(t, "point", p.Points[0], 570)
	near(t, "annual demand", p.AnnualDemand, 52*70+500, 1e-6)
}

func TestAnEventCountsOnItsOwnDays(t *testing.T) {
	// March sells 10 a day, and the lead time is 14 days. A month of 31 days is taken as 30.4, which adds 2%.
	for name, c := range map[string]struct {
		event plan.Event
		want  float64
	}{
		"not sold after the lead time":  {plan.Event{Kind: plan.Closed, Item: "A", From: inDays(14), To: inDays(30)}, 140},
		"a forecast within it":          {event(plan.TypedForecast, 3, 7, 1000), 1090},
		"a promotion within it":         {event(plan.Promotion, 6, 12, 2), 280},
		"a promotion after it":          {event(plan.Promotion, 24, 30, 2), 140},
		"a one-off within it":           {event(plan.OneOff, 3, 3, 1000), 1140},
		"a one-off later in that month": {event(plan.OneOff, 20, 20, 1000), 140},
	} {
		item := stocked("A", 70)
		item.Demand.Mean, item.LeadTimes.Scenarios[0].LeadTime = times(52, 310), 14/(365.25/12)
		in := byMonth(item)
		in.Calendar.AsOf, in.Calendar.Origin, in.Events = monday, monday, []plan.Event{c.event}
		result := solve(t, in)
		near(t, name, result.Items[0].Points[0], c.want, 4)
		near(t, name+": the safety stock", result.Items[0].Today.Rounded.SafetyStock, 0, 1)
		if c.want == 140 {
			same(t, name+": the day that 70 run out", result.Actions[0].Date, inDays(7))
		}
	}
}

func TestAOneOffAheadAddsNoAllowance(t *testing.T) {
	in := byWeek(fromSales("A", about100(60, 1)))
	in.NoTuning = false
	without := solve(t, in).Items[0].Points[0]
	in.Events = []plan.Event{event(plan.OneOff, 2, 2, 4000)}
	near(t, "the point", solve(t, in).Items[0].Points[0], without+4000, 2)
}

func TestASuccessorKeepsItsOwnFuture(t *testing.T) {
	old := stocked("old", 0)
	old.ReplacedBy = "new"
	in := weekly(old, stocked("new", 0))
	runOut := event(plan.TypedForecast, 0, 300, 20)
	runOut.Item = "old"
	in.Events = []plan.Event{runOut}
	result := solve(t, in)
	same(t, "the point", result.Items[1].Points[0], 140)
	wantProblem(t, result, plan.Warning, "event-for-replaced-item")
}

func TestASuppliersClosureForOneItemIsPointedOut(t *testing.T) {
	in := weekly(stocked("A", 0), stocked("B", 0))
	in.Events = []plan.Event{{Kind: plan.Closed, Item: "A", Supplier: "Acme", From: inDays(2), To: inDays(8)}}
	wantProblem(t, solve(t, in), plan.Warning, "closure-for-all-items")
}

func TestEventsInThePast(t *testing.T) {
	usual := times(40, 70)
	for name, c := range map[string]struct {
		sales     []float64
		event     plan.Event
		low, high float64
	}{
		"a promotion":                {with(usual, 2, 210, 210), event(plan.Promotion, -14, -1), 70, 70},
		"a one-off":                  {with(usual, 1, 570), event(plan.OneOff, -3, -3), 70, 70},
		"a one-off with a quantity":  {with(usual, 1, 570), event(plan.OneOff, -3, -3, 500), 70, 70},
		"a one-off in one of 2":      {with(usual, 2, 570, 70), event(plan.OneOff, -14, -1, 500), 70, 70},
		"out of stock":               {with(usual, 20, times(20, 0)...), event(plan.OutOfStock, -140, -1), 70, 70},
		"out of stock for 10 days":   {with(usual, 2, 40, 0), event(plan.OutOfStock, -10, -1), 70, 70},
		"closed for 3 days":          {with(usual, 1, 40), event(plan.Closed, -3, -1), 70, 70},
		"a spike that is demand":     {with(usual, 1, 570), event(plan.OneOff, -3, -3, 0), 80, 570},
		"a gap that was no shortage": {with(usual, 3, 0, 0), event(plan.OneOff, -21, -8, 0), 0, 68},
	} {
		t.Run(name, func(t *testing.T) {
			in := byWeek(fromSales("A", c.sales))
			in.Events = []plan.Event{c.event}
			result := solve(t, in)
			within(t, "mean", result.Items[0].Forecast.Mean[0], c.low-0.1, c.high+0.1)
			wantGuess(t, result, "")
		})
	}
}

func TestDaysOutOfStock(t *testing.T) {
	item := fromSales("A", with(times(20, 70), 3, 20, 0, 50))
	item.Sales.DaysOutOfStock = with(times(20, 0), 3, 5, 7, 2)
	near(t, "mean", solve(t, byWeek(item)).Items[0].Forecast.Mean[0], 70, 1e-6)
}

func TestTheLiftIsLearntAndShared(t *testing.T) {
	in := byWeek()
	add := func(code, group string, lift float64) {
		sales := about100(60, uint64(len(in.Items)))
		for age := 4; age < 60 && lift > 0; age += 9 {
			sales[60-age] = math.Round(sales[60-age] * (1 + lift))
			past := event(plan.Promotion, -7*age, 6-7*age)
			past.Item = code
			in.Events = append(in.Events, past)
		}
		item := fromSales(code, sales)
		item.Group = group
		in.Items = append(in.Items, item)
	}
	add("never promoted drink", "drinks", 0)
	add("never promoted soap", "soaps", 0)
	for i := range 5 {
		add(fmt.Sprint("drink", i), "drinks", 2)
		add(fmt.Sprint("soap", i), "soaps", 0.5)
	}
	typed := stocked("typed drink", 0)
	typed.Group = "drinks"
	in.Items, in.Events = append(in.Items, typed), append(in.Events, event(plan.Promotion, 7, 13))
	result := solve(t, in)
	for i, want := range map[int]float64{0: 3, 1: 1.5, 2: 3, 3: 1.5, 12: 3} {
		f := result.Items[i].Forecast
		near(t, result.Items[i].Key.Item+"'s lift", f.Mean[1]/f.Usual[1], want, 0.1*want)
		if i < 12 && (math.Abs(f.Mean[0]-100) > 8 || f.StdDev[1] < 1.2*f.StdDev[0]) {
			t.Errorf("%s: %.0f ± %.0f", result.Items[i].Key, f.Mean[:2], f.StdDev[:2])
		}
	}
}

func TestWhomAnEventIsFor(t *testing.T) {
	item := func(code, location, group, supplier string) plan.Item {
		item := stocked(code, 0)
		item.Location, item.Group, item.Supplier = location, group, supplier
		return item
	}
	for _, c := range []struct {
		event plan.Event
		want  string
	}{
		{plan.Event{}, "[140 140 140]"},
		{plan.Event{Item: "a"}, "[140 140 70]"},
		{plan.Event{Item: "A", Location: "south"}, "[70 140 70]"},
		{plan.Event{Group: "TOOLS"}, "[70 70 140]"},
		{plan.Event{Supplier: "acme", Location: "North"}, "[140 70 70]"},
		{plan.Event{Item: "A", Group: "tools"}, "[70 70 70]"},
	} {
		in := byWeek(item("A", "North", "", "Acme"), item("A", "South", "", "Acme"), item("B", "North", "Tools", ""))
		c.event.Kind, c.event.From, c.event.To, c.event.Change = plan.Promotion, inDays(0), inDays(6), plan.Known(1)
		in.Events = []plan.Event{c.event}
		var means []float64
		for _, p := range solve(t, in).Items {
			means = append(means, p.Today.Mean)
		}
		same(t, fmt.Sprintf("%+v", c.event), fmt.Sprintf("%.0f", means), c.want)
	}
}

func TestOneQuantityIsNeverCountedTwice(t *testing.T) {
	north, south := fromSales("A", times(20, 30)), fromSales("A", times(20, 10))
	north.Location, south.Location = "North", "South"
	in := byWeek(north, south)
	in.Events = []plan.Event{event(plan.OneOff, 1, 1, 400)}
	result := solve(t, in)
	near(t, "North", result.Items[0].Today.Mean, 30+300, 1e-6)
	near(t, "South", result.Items[1].Today.Mean, 10+100, 1e-6)
	wantProblem(t, result, plan.Warning, "event-quantity-shared")
}

func TestEventsThatCannotWorkAreReported(t *testing.T) {
	unknown := event(plan.Closed, 0, 6)
	unknown.Item = "B"
	for code, e := range map[plan.Code]plan.Event{
		"event-without-item":     unknown,
		"event-without-quantity": event(plan.OneOff, 3, 3),
		"promotion-without-lift": event(plan.Promotion, 0, 6),
		"one-off-exceeds-sales":  event(plan.OneOff, -30, -30, 500),
	} {
		in := byWeek(fromSales("A", times(20, 70)))
		in.Events = []plan.Event{e}
		wantProblem(t, solve(t, in), plan.Warning, code)
	}
}
