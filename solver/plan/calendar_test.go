package plan_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
)

// A factory follows the advice for one item each morning, under certain demand. It counts
// its days one by one, and shares nothing with the planner's calendar.
type factory struct {
	t    *testing.T
	item plan.Item
	// weeks holds each week's typed demand. ours and theirs are the working weeks, of which theirs may be left out.
	weeks        []float64
	ours, theirs [7]bool
	british      bool
	shutdowns    []plan.Event
	orderDays    plan.OrderDays
	leadDays     int
	customers    []inventory.CustomerOrder

	stock float64
	open  []plan.OpenOrder
}

// bankHolidays are those of England from March to August 2027, in days from 1 March.
var bankHolidays = []int{25, 28, 63, 91, 182}

func (f *factory) works(week [7]bool, day int) bool {
	return week[inDays(day).Weekday()] && (!f.british || !slices.Contains(bankHolidays, day))
}

func (f *factory) isOpen(day int) bool {
	shut := func(e plan.Event) bool { return !inDays(day).Before(e.From) && !inDays(day).After(e.To) }
	return f.works(f.ours, day) && !slices.ContainsFunc(f.shutdowns, shut)
}

func (f *factory) supplierWorks(day int) bool {
	return f.works(inventory.WorkingDays{Week: f.theirs}.Or(inventory.WorkingDays{Week: f.ours}).Week, day)
}

func (f *factory) orders(day int) bool {
	return f.isOpen(day) && (f.orderDays == plan.OrderDays{} || f.orderDays.Weekdays[inDays(day).Weekday()])
}

func (f *factory) nextOrderDay(day int) int {
	for !f.orders(day) {
		day++
	}
	return day
}

func (f *factory) arrival(day int) int {
	counts := func(day int) bool { return !f.item.LeadTimes.WorkingDays || f.supplierWorks(day) }
	for left := f.leadDays; left > 0 || !counts(day); day++ {
		if counts(day) {
			left--
		}
	}
	for !f.isOpen(day) || !f.supplierWorks(day) {
		day++
	}
	return day
}

// demand returns what is wanted on a day: the customers' lines, and what they leave of the week's figure, at its usual pace.
func (f *factory) demand(day int) (units float64) {
	if !f.isOpen(day) {
		return 0
	}
	monday, left := day/7*7, f.weeks[day/7]
	var open, before float64
	for other := monday; other < monday+7; other++ {
		if f.isOpen(other) {
			open++
		}
		if other == day {
			before = open - 1
		}
		for _, line := range f.customers {
			if line.Due.Equal(inDays(other)) {
				left -= line.Quantity
			}
			if other == day && line.Due.Equal(inDays(day)) {
				units += line.Quantity
			}
		}
	}
	pace := f.weeks[day/7] / open
	return units + min(max(left-before*pace, 0), pace)
}

func (f *factory) plan(day, horizon int) *plan.Result {
	item := f.item
	item.OnHand = plan.Known(max(f.stock, 0))
	in := weekly(item)
	in.Calendar.AsOf, in.Horizon, in.Events, in.OpenOrders = inDays(day), horizon, f.shutdowns, f.open
	in.Suppliers = []plan.Supplier{{Name: "Acme", OrderDays: f.orderDays, WorkingDays: inventory.WorkingDays{Week: f.theirs}}}
	if in.WorkingDays.Week = f.ours; f.british {
		in.WorkingDays.Country = "GB"
	}
	in.CustomerOrders = []inventory.CustomerOrder{{Key: item.Key, Quantity: max(-f.stock, 0)}}
	for _, line := range f.customers {
		if !line.Due.Before(inDays(day)) {
			in.CustomerOrders = append(in.CustomerOrders, line)
		}
	}
	return solve(f.t, in)
}

func (f *factory) receive(day int) {
	f.open = slices.DeleteFunc(f.open, func(line plan.OpenOrder) bool {
		if line.Due.Equal(inDays(day)) {
			f.stock += line.Quantity
		}
		return line.Due.Equal(inDays(day))
	})
}

// follow returns all that was ordered.
func (f *factory) follow(days int) (total float64) {
	first := f.nextOrderDay(0)
	for day := range days {
		f.receive(day)
		if order := f.plan(day, 1).Items[0].Order; order != nil {
			if !f.orders(day) || !order.Expected.Equal(inDays(f.arrival(day))) {
				f.t.Fatalf("day %d: %+v, which would arrive on day %d", day, order, f.arrival(day))
			}
			total += order.Quantity
			f.open = append(f.open, due("A", order.Quantity, f.arrival(day)))
			f.receive(day)
			if again := f.plan(day, 1).Items[0].Order; again != nil {
				f.t.Fatalf("day %d: %v were ordered, and %v are proposed again", day, order.Quantity, again.Quantity)
			}
		}
		if f.stock -= f.demand(day); f.stock < -1e-6 && day >= f.arrival(first) {
			f.t.Fatalf("day %d ends with %v, and a first order could have come on day %d", day, f.stock, f.arrival(first))
		}
	}
	return total
}

func randomFactory(t *testing.T, random *rand.Rand) *factory {
	f := &factory{t: t, item: stocked("A", 0), leadDays: random.IntN(20), british: random.IntN(3) > 0, stock: float64(random.IntN(300))}
	// Every week has its Wednesday, so that the two share a day and no holiday closes a whole week.
	week := func() (days [7]bool) {
		for day := range days {
			days[day] = random.IntN(3) > 0 || time.Weekday(day) == time.Wednesday
		}
		return days
	}
	if f.ours = week(); random.IntN(2) == 0 {
		f.theirs = week()
	}
	if random.IntN(3) == 0 {
		f.orderDays = on(time.Wednesday, time.Weekday(random.IntN(7)))
	}
	if from := random.IntN(120); from < 60 {
		f.shutdowns = []plan.Event{event(plan.Closed, from, from+random.IntN(16))}
	}
	for range 52 {
		f.weeks = append(f.weeks, float64(20+random.IntN(200)))
	}
	f.item.Demand.Mean, f.item.Settings.ReviewTime = f.weeks, 1.0/7
	f.item.LeadTimes.Scenarios[0].LeadTime = float64(f.leadDays) / 7
	if random.IntN(2) == 0 {
		f.item.LeadTimes.WorkingDays = true
		f.item.LeadTimes.Scenarios[0].LeadTime *= inventory.DaysPerWorkingDay
	}
	for range random.IntN(8) {
		if day := random.IntN(90); f.isOpen(day) {
			f.customers = append(f.customers, inventory.CustomerOrder{Key: f.item.Key, Quantity: math.Ceil(600 * math.Pow(random.Float64(), 3)), Due: inDays(day)})
		}
	}
	if random.IntN(3) == 0 {
		f.item.Settings.OrderQuantity = plan.Known(float64(1 + random.IntN(400)))
	}
	return f
}

func TestFollowingTheAdviceThroughACalendar(t *testing.T) {
	const weeks = 10
	for seed := range uint64(20) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			f := randomFactory(t, rand.New(rand.NewPCG(seed, 23)))
			for week, period := range f.plan(0, weeks).Items[0].Projection {
				wanted := 0.0
				for day := 7 * week; day < 7*week+7; day++ {
					wanted += f.demand(day)
				}
				near(t, fmt.Sprint("the demand of week ", week), period.Demand, wanted, 1e-6)
			}
			f.follow(7 * weeks)
		})
	}
}

// The first lot is on order, and slips out of the window. What is ordered besides may only bridge that slip.
func TestALineThatSlipsIsNotBoughtTwice(t *testing.T) {
	const lot = 20_000
	for seed := range uint64(20) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 24))
			f := randomFactory(t, random)
			f.item.Settings.OrderQuantity, f.stock = plan.Known(lot), 0
			slipped := f.arrival(f.nextOrderDay(f.nextOrderDay(0) + 1 + random.IntN(12)))
			needed := 0.0
			for day := range slipped {
				needed += f.demand(day)
			}
			f.open = []plan.OpenOrder{due("A", lot, slipped)}
			// Points are rounded up. And once a customer's line has been shipped, the rest of its week is forecast again.
			spare := 2.0
			for _, line := range f.customers {
				spare += min(line.Quantity, slices.Max(f.weeks))
			}
			if ordered := f.follow(slipped + 3); ordered > needed+spare {
				t.Errorf("%v were ordered, and %v are needed until the lot arrives on day %d", ordered, needed, slipped)
			}
		})
	}
}
