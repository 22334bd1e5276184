package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/reorder/solver"
	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
)

var monday = time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)

// A business is a random network under certain demand. It keeps its own books, apart from the planner's.
type business struct {
	t          *testing.T
	items      []inventory.Item
	components []inventory.Component
	sites      []inventory.Site
	// daily is what customers buy of each key, and stock is below 0 by what they are owed.
	daily, stock map[inventory.Key]float64
	open         []inventory.OpenOrder
	// settled is the day by which goods from a supplier could have reached every customer.
	settled int
}

// newBusiness has up to five places in a tree, and six codes. A code may take parts among the later ones.
func newBusiness(t *testing.T, seed uint64) *business {
	r := rand.New(rand.NewPCG(seed, 24))
	b := &business{t: t, daily: map[inventory.Key]float64{}, stock: map[inventory.Key]float64{}}
	const codes = 6
	places, sources, takes := []string{"Main"}, []string{""}, []int{0}
	for i := range r.IntN(5) {
		site := inventory.Site{Name: fmt.Sprint("Branch ", i)}
		if takes = append(takes, 1+r.IntN(3)); r.IntN(3) == 0 {
			site.OrderDays.Weekdays[r.IntN(7)] = true
			b.settled += 7
		}
		sources, places, b.sites = append(sources, places[r.IntN(len(places))]), append(places, site.Name), append(b.sites, site)
		b.settled += takes[i+1]
	}
	slowest := 0
	for c := range codes {
		code, way, days := fmt.Sprint("C", c), inventory.Bought, 3+r.IntN(8)
		if c < codes-2 && r.IntN(3) > 0 {
			way = []inventory.Sourcing{inventory.Made, inventory.Kit}[r.IntN(2)]
			for range 1 + r.IntN(2) {
				part := fmt.Sprint("C", c+1+r.IntN(codes-c-1))
				b.components = append(b.components, inventory.Component{Parent: code, Part: part, Quantity: float64(1 + r.IntN(3))})
			}
		}
		if way == inventory.Made {
			days = 1 + r.IntN(4)
			b.settled += days
		}
		slowest = max(slowest, days)
		pack := float64(r.IntN(2) * 6)
		for p, place := range places {
			item := inventory.Item{Key: inventory.Key{Item: code, Location: place}, Settings: inventory.DefaultSettings(), Sourcing: way}
			lead := days
			if p > 0 && way != inventory.Kit {
				item.Sourcing, item.SuppliedFrom, lead = inventory.Transferred, sources[p], takes[p]
			}
			item.LeadTimes = &inventory.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: float64(lead) / 7, Probability: 1}}}
			item.Settings.ReviewTime, item.Settings.PackSize = 1.0/7, pack
			if r.IntN(3) == 0 {
				item.Settings.OrderQuantity = inventory.Known(float64(12 * (1 + r.IntN(10))))
			}
			b.daily[item.Key] = float64(r.IntN(2) * r.IntN(9))
			item.Demand = &inventory.Demand{Mean: slices.Repeat([]float64{7 * b.daily[item.Key]}, 60), StdDev: make([]float64, 60)}
			if way != inventory.Kit {
				b.stock[item.Key] = float64(r.IntN(150) * []int{0, 1, 1, 1, 40}[r.IntN(5)])
			}
			b.items = append(b.items, item)
		}
	}
	b.settled += slowest + 1
	// A lot that is cut for want of parts brings the next one forward, and its parts take another lead time.
	if slices.ContainsFunc(b.items, func(item inventory.Item) bool {
		return item.Sourcing == inventory.Made && item.Settings.OrderQuantity.Known
	}) {
		b.settled += slowest
	}
	return b
}

func (b *business) input(day, horizon int) *inventory.Input {
	in := &inventory.Input{
		Calendar: inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: monday, AsOf: monday.AddDate(0, 0, day)},
		Horizon:  horizon, LeadTimeUnit: inventory.Day, Items: slices.Clone(b.items), Components: slices.Clone(b.components), Sites: b.sites,
		OpenOrders: slices.Clone(b.open), OpenOrdersGiven: true,
	}
	for i := range in.Items {
		item := &in.Items[i]
		item.OnHand, item.Backordered = inventory.Known(max(b.stock[item.Key], 0)), max(-b.stock[item.Key], 0)
	}
	return in
}

func (b *business) solve(in *inventory.Input) *inventory.Result {
	result, err := plan.Solve(b.t.Context(), in)
	if err != nil || result.Failed() > 0 {
		b.t.Fatal(err, result.Problems)
	}
	return result
}

// explode calls take with the stocked items that so many of a key stand for: itself or, for a kit, its parts.
func (b *business) explode(key inventory.Key, quantity float64, take func(inventory.Key, float64)) {
	if _, stocked := b.stock[key]; stocked {
		take(key, quantity)
	} else {
		b.partsOf(key, quantity, take)
	}
}

func (b *business) partsOf(key inventory.Key, quantity float64, take func(inventory.Key, float64)) {
	for _, line := range b.components {
		if line.Parent == key.Item {
			b.explode(inventory.Key{Item: line.Part, Location: key.Location}, quantity*line.Quantity, take)
		}
	}
}

// act does all that a morning's plan says.
func (b *business) act(day int, result *inventory.Result) {
	issue := func(key inventory.Key, quantity float64) {
		if b.stock[key] -= quantity; quantity > 0 && b.stock[key] < -1e-9 {
			b.t.Fatalf("day %d: %v gave out %v more than it had", day, key, -b.stock[key])
		}
	}
	expect := func(key inventory.Key, quantity float64, due time.Time, from string) {
		b.open = append(b.open, inventory.OpenOrder{Key: key, Quantity: quantity, Due: due, From: from})
	}
	for _, route := range result.Routes {
		for _, l := range route.Lines {
			if pack := l.To.Settings.PackSize; l.Quantity > l.Wanted || pack > 0 && math.Mod(l.Quantity, pack) != 0 {
				b.t.Fatalf("day %d: %v of %v wanted go to %v, in packs of %v", day, l.Quantity, l.Wanted, l.To.Key, pack)
			}
			issue(l.From.Key, l.Quantity)
			expect(l.To.Key, l.Quantity, l.Expected, route.From)
		}
	}
	for _, order := range result.MakeNow {
		b.partsOf(order.Plan.Key, order.CanStart, issue)
		expect(order.Plan.Key, order.CanStart, order.Expected, "")
	}
	for _, p := range result.Orders {
		if p.Sourcing != inventory.Bought {
			b.t.Fatalf("day %d: %v is on Order now", day, p.Key)
		}
		expect(p.Key, p.Order.Quantity, p.Order.Expected, "")
	}
}

func (b *business) receive(day int) {
	b.open = slices.DeleteFunc(b.open, func(line inventory.OpenOrder) bool {
		isDue := !line.Due.After(monday.AddDate(0, 0, day))
		if isDue {
			b.stock[line.Key] += line.Quantity
		}
		return isDue || line.Quantity == 0
	})
}

func eachBusiness(t *testing.T, count int, check func(b *business)) {
	for seed := range uint64(count) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { check(newBusiness(t, seed)) })
	}
}

func TestFollowingThePlanNeverRunsShort(t *testing.T) {
	eachBusiness(t, 30, func(b *business) {
		gaveAway := map[inventory.Key]int{}
		for day := range b.settled + 30 {
			b.receive(day)
			result := b.solve(b.input(day, 1))
			b.act(day, result)
			for _, route := range result.Routes {
				for _, l := range route.Lines {
					if when, gave := gaveAway[l.To.Key]; gave && l.Quantity > 0 {
						b.t.Fatalf("day %d: %v gets %v back, and gave its excess away on day %d", day, l.To.Key, l.Quantity, when)
					}
					if l.Rebalance {
						gaveAway[l.From.Key] = day
					}
				}
			}
			for _, item := range b.items {
				b.explode(item.Key, b.daily[item.Key], func(key inventory.Key, sold float64) {
					if b.stock[key] -= sold; day >= b.settled && b.stock[key] < -1e-9 {
						b.t.Fatalf("day %d: %v owes %v, and goods could have come by day %d", day, key, -b.stock[key], b.settled)
					}
				})
			}
		}
	})
}

// What a source is projected to give out must be what its customers buy and its users are planned to order.
func TestUnitsAreConserved(t *testing.T) {
	const weeks = 8
	eachBusiness(t, 40, func(b *business) {
		in := b.input(0, weeks)
		in.NoRebalancing = true
		result, wanted := b.solve(in), map[inventory.Key]float64{}
		add := func(key inventory.Key, quantity float64) { wanted[key] += quantity }
		for _, item := range b.items {
			b.explode(item.Key, 7*weeks*b.daily[item.Key], add)
		}
		for _, p := range result.Leading {
			for _, ordered := range p.Links.PlannedOrders {
				if p.Sourcing == inventory.Made {
					b.partsOf(p.Key, ordered, add)
				}
				if p.Sourcing == inventory.Transferred {
					add(inventory.Key{Item: p.Key.Item, Location: p.SuppliedFrom}, ordered)
				}
			}
		}
		for _, p := range result.Leading {
			given, stock := 0.0, b.stock[p.Key]
			for _, period := range p.Projection {
				given, stock = given+period.Demand, stock+period.Arrivals-period.Demand
			}
			if last := p.Projection[weeks-1].Stock; math.Abs(given-wanted[p.Key]) > 1e-4 || math.Abs(stock-last) > 1e-4 {
				b.t.Errorf("%v gives out %v of %v wanted, and ends with %v for %v", p.Key, given, wanted[p.Key], last, stock)
			}
		}
	})
}

func TestTheOrderOfRowsChangesNothing(t *testing.T) {
	advice := func(result *inventory.Result) string {
		var lines []string
		for _, p := range result.Leading {
			lines = append(lines, fmt.Sprint(p.Key, p.Points, p.Links.PlannedOrders, p.Links.Given, p.Links.MovedIn))
		}
		slices.Sort(lines)
		return strings.Join(lines, "\n")
	}
	eachBusiness(t, 25, func(b *business) {
		in, r := b.input(0, 6), rand.New(rand.NewPCG(1, 2))
		for i := range in.Items {
			typed := *in.Items[i].Demand
			typed.StdDev = slices.Repeat([]float64{typed.Mean[0] * r.Float64() / 3}, len(typed.Mean))
			in.Items[i].Demand = &typed
		}
		want := advice(b.solve(in))
		r.Shuffle(len(in.Items), func(i, j int) { in.Items[i], in.Items[j] = in.Items[j], in.Items[i] })
		slices.Reverse(in.Components)
		if got := advice(b.solve(in)); got != want {
			b.t.Errorf("shuffled:\n%s\nin order:\n%s", got, want)
		}
	})
}

func TestALadderOfSharedPartsHasALimit(t *testing.T) {
	// Each level has two kits that both take both of the next, so the paths double on every level.
	ladder := func(levels int) *inventory.Result {
		b := &business{t: t}
		for level := range levels + 1 {
			for _, side := range []string{"A", "B"} {
				item := inventory.Item{Key: inventory.Key{Item: fmt.Sprint(side, level)}, Settings: inventory.DefaultSettings(), Sourcing: inventory.Kit}
				if level == 0 {
					item.Demand = &inventory.Demand{Mean: []float64{70}, StdDev: []float64{0}}
				}
				if level == levels {
					item.Sourcing, item.LeadTimes = inventory.Bought, &inventory.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 1, Probability: 1}}}
				}
				b.items = append(b.items, item)
				for _, part := range []string{"A", "B"} {
					b.components = append(b.components, inventory.Component{Parent: item.Item, Part: fmt.Sprint(part, level+1), Quantity: 0.5})
				}
			}
		}
		result, err := plan.Solve(t.Context(), b.input(0, 1))
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	if deepest := ladder(inventory.MaxLevels); deepest.Failed() > 0 || deepest.Items[0].Points[0] != 70 {
		t.Errorf("at the limit: %v", deepest.Problems)
	}
	if beyond := ladder(inventory.MaxLevels + 1); beyond.Failed() != 2 || beyond.Problems[0].Code != "too-many-levels" {
		t.Errorf("beyond the limit: %v", beyond.Problems)
	}
}
