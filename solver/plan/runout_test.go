package plan_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/reorder/solver/plan"
)

func oneOff(code string, quantity float64, day int) plan.Event {
	return plan.Event{Kind: plan.OneOff, Item: code, From: inDays(day), To: inDays(day), Quantity: plan.Known(quantity)}
}

// inMonths turns a weekly plan's items to 310 a month, with the same lead times in days.
func inMonths(in *plan.Input) {
	in.Calendar.Unit, in.Calendar.PerYear = plan.Month, 12
	for i := range in.Items {
		item := &in.Items[i]
		item.Demand = &plan.Demand{Mean: times(12, 310), StdDev: times(12, 0)}
		item.LeadTimes.Scenarios[0].LeadTime = in.Calendar.Convert(item.LeadTimes.Scenarios[0].LeadTime, plan.Week, plan.Period)
	}
}

func TestAOneOffThatEmptiesTheShelfLeadsOrderNow(t *testing.T) {
	in := weekly(stocked("calm", 141), stocked("A", 800))
	inMonths(in)
	in.Events = []plan.Event{oneOff("A", 1000, 2)}
	first := solve(t, in).Orders[0]
	same(t, "the first line", first.Key.Item, "A")
	same(t, "its chance of running out", first.Order.RunOutChance, 1)
	// March sells 10 a day. 780 are left on the third morning, and that day asks for 1,010.
	near(t, "its days of cover", first.Order.DaysOfCover.Value, 2+780.0/1010, 1e-9)
}

func TestOrderNowAndActionsAgreeOnRunningOut(t *testing.T) {
	random, ranOut, lasted := rand.New(rand.NewPCG(19, 1)), 0, 0
	for trial := range 400 {
		item := stocked("A", float64(random.IntN(900)))
		item.LeadTimes.Scenarios[0].LeadTime = (1 + 60*random.Float64()) / 7
		item.Settings.ReviewTime = 12 // so that there is always a line on Order now
		in := weekly(item)
		if trial%2 == 0 {
			inMonths(in)
		}
		today := random.IntN(120)
		in.Calendar.AsOf = inDays(today)
		for range random.IntN(4) {
			event := oneOff("A", float64(random.IntN(500)), today+random.IntN(40))
			if event.Kind = []plan.EventKind{plan.OneOff, plan.Promotion, plan.Closed}[random.IntN(3)]; event.Kind != plan.OneOff {
				event.To, event.Change = event.From.AddDate(0, 0, random.IntN(9)), plan.Known(2)
			}
			in.Events = append(in.Events, event)
		}
		result := solve(t, in)
		order := result.Items[0].Order
		if order == nil {
			continue
		}
		i := slices.IndexFunc(result.Actions, func(a plan.Action) bool { return a.Kind == plan.RunsOut })
		if (i >= 0) != (order.RunOutChance == 1) {
			t.Fatalf("trial %d: the chance is %v, and Actions has %q", trial, order.RunOutChance, actionsOf(result))
		}
		if i < 0 {
			lasted++
			continue
		}
		ranOut++
		if day := inDays(today + int(math.Floor(order.DaysOfCover.Value+1e-9))); !day.Equal(result.Actions[i].Date) {
			t.Fatalf("trial %d: the cover ends on %v, and Actions says %v", trial, day, result.Actions[i].Date)
		}
	}
	if ranOut < 50 || lasted < 50 {
		t.Errorf("%d ran out and %d lasted, which tries too few of one kind", ranOut, lasted)
	}
}
