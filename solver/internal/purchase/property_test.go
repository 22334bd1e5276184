package purchase_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/purchase"
)

const slack = 1e-6

// checkOrder adds the order up again, and holds each line to its sizes and limits.
func checkOrder(t *testing.T, seed uint64, order *purchase.Order) (value, fixed float64) {
	t.Helper()
	var volume, weight float64
	for _, l := range order.Lines {
		value, volume, weight = value+l.Value(l.Quantity), volume+l.Volume*l.Quantity, weight+l.Weight*l.Quantity
		room, _ := l.Rule.Room(l.Position)
		switch explained := l.Wanted + l.ForMinimum + l.ForContainer - l.NextContainer - l.WaitsForCash; {
		case math.Abs(explained-l.Quantity) > slack:
			t.Errorf("seed %d: the reasons explain %v of %+v", seed, explained, l)
		case l.Fixed:
			if fixed += l.Value(l.Quantity); l.Quantity != l.Wanted {
				t.Errorf("seed %d: the buyer's %v became %v", seed, l.Wanted, l.Quantity)
			}
		case l.Quantity > 0 && l.Quantity != l.Rule.Orderable(l.Quantity):
			t.Errorf("seed %d: %v cannot be ordered in %+v", seed, l.Quantity, l.Rule.Sizes)
		case l.Quantity > max(room, l.Wanted):
			t.Errorf("seed %d: %v passes the room for %v", seed, l.Quantity, room)
		}
	}
	if containers := float64(order.Containers()); max(volume, weight) > containers+slack || max(volume, weight) < containers-1 {
		t.Errorf("seed %d: a volume of %v and a weight of %v are in %v containers", seed, volume, weight, containers)
	}
	if value > 0 && value < order.Terms.Minimum-slack && order.Minimum == purchase.Met {
		t.Errorf("seed %d: %v is below the minimum of %v, and nothing says so", seed, value, order.Terms.Minimum)
	}
	return value, fixed
}

func TestFillingOpensNoFurtherContainer(t *testing.T) {
	for seed := range uint64(1500) {
		for _, order := range randomOrders(seed) {
			checkOrder(t, seed, order)
			var volume, weight float64
			for _, l := range order.Lines {
				volume, weight = volume+l.Volume*l.Wanted, weight+l.Weight*l.Wanted
			}
			if needed := int(math.Ceil(max(volume, weight))); order.Terms.Minimum == 0 && order.Containers() > needed {
				t.Errorf("seed %d: lines for %d containers became %d", seed, needed, order.Containers())
			}
		}
	}
}

func TestNoLimitIsPassedAndMoreCashNeverBuysLess(t *testing.T) {
	for seed := range uint64(200) {
		whole := purchase.KeepWithin(math.Inf(1), randomOrders(seed))
		before := 0.0
		for step := range 41 {
			cash, orders := whole*float64(step)/40, randomOrders(seed)
			var reachedMinimum []bool
			for _, order := range orders {
				reachedMinimum = append(reachedMinimum, order.Minimum == purchase.Met)
			}
			reported := purchase.KeepWithin(cash, orders)
			var spent, fixed float64
			for i, order := range orders {
				value, own := checkOrder(t, seed, order)
				if spent, fixed = spent+value, fixed+own; reachedMinimum[i] && own == 0 && value > 0 && value < order.Terms.Minimum-slack {
					t.Errorf("seed %d: the limit left %v of an order with a minimum of %v", seed, value, order.Terms.Minimum)
				}
			}
			if spent > max(cash, fixed)+slack || spent < before-slack || math.Abs(spent-reported) > slack {
				t.Fatalf("seed %d: %v of cash buys %v (reported as %v), and less bought %v", seed, cash, spent, reported, before)
			}
			before = spent
		}
	}
}

// shortage returns the value of the units that are expected to be short, on average over the week after the
// order arrives. It integrates over the week, where the ranking takes one normal distribution for all of it.
func shortage(l *purchase.Line, quantity float64) (sum float64) {
	const moments = 28
	spread := l.Variation * l.Rule.Demand.Within(21)
	for moment := range moments {
		u := (l.Position + quantity - l.Rule.Demand.Within(14+7*(float64(moment)+0.5)/moments)) / spread
		sum += spread * (distuv.UnitNormal.Prob(u) - u*distuv.UnitNormal.Survival(u))
	}
	return l.UnitCost * sum / moments
}

// leastShortage tries every choice of packs for the lines from one on. Spent holds each order's value so far.
func leastShortage(orders []*purchase.Order, shortages [][]float64, lines []*purchase.Line, of []int, spent []float64, cash float64) float64 {
	if len(lines) == 0 {
		for i, order := range orders {
			if spent[i] > slack && spent[i] < order.Terms.Minimum-slack {
				return math.Inf(1)
			}
		}
		return 0
	}
	least := math.Inf(1)
	for packs, short := range shortages[0] {
		if cost := lines[0].Value(float64(packs) * lines[0].Rule.PackSize); cost <= cash+slack {
			spent[of[0]] += cost
			least = min(least, short+leastShortage(orders, shortages[1:], lines[1:], of[1:], spent, cash-cost))
			spent[of[0]] -= cost
		}
	}
	return least
}

// The gap is the share of the shortage that the best choice prevents and ours does not. Run with -v to see it.
func TestTheChoiceIsCloseToBruteForce(t *testing.T) {
	for name, c := range map[string]struct{ minimum, mean float64 }{"no minimums": {0, 0.03}, "with minimums": {0.6, 0.06}} {
		var gaps []float64
		for seed := range uint64(500) {
			random := rand.New(rand.NewPCG(seed, 26))
			var orders []*purchase.Order
			var lines []*purchase.Line
			var of []int
			var shortages [][]float64
			var whole, none float64
			for supplier := range 2 {
				var own []*purchase.Line
				var value float64
				for range 2 + supplier {
					daily := 2 + 18*random.Float64()
					l := lineOf(math.Round(daily*17*random.Float64()), func(l *purchase.Line) {
						l.UnitCost, l.Variation = 1+9*random.Float64(), 0.05+0.3*random.Float64()
						l.Rule.Demand, l.Rule.Point = perDay(daily), math.Ceil(18*daily)
						l.Rule.Sizes = policy.Sizes{PackSize: math.Ceil(daily * (2 + 3*random.Float64()))}
					})
					var short []float64
					for quantity := 0.0; quantity <= l.Wanted; quantity += l.Rule.PackSize {
						short = append(short, shortage(l, quantity))
					}
					own, of, shortages = append(own, l), append(of, supplier), append(shortages, short)
					value, none = value+l.Value(l.Wanted), none+short[0]
				}
				orders = append(orders, fitted(purchase.Terms{Minimum: c.minimum * random.Float64() * value}, own...))
				lines, whole = append(lines, own...), whole+value
			}
			cash := whole * (0.2 + 0.7*random.Float64())
			purchase.KeepWithin(cash, orders)
			ours, best := 0.0, leastShortage(orders, shortages, lines, of, make([]float64, 2), cash)
			for _, l := range lines {
				ours += shortage(l, l.Quantity)
			}
			if ours < best-slack {
				t.Fatalf("%s, seed %d: a shortage of %v beats the best, %v", name, seed, ours, best)
			}
			gaps = append(gaps, (ours-best)/max(none-best, slack))
		}
		slices.Sort(gaps)
		mean := stat.Mean(gaps, nil)
		t.Logf("%s: the gap is %.1f%% on average, %.1f%% at the median, %.1f%% in the worst twentieth and %.1f%% at most",
			name, 100*mean, 100*gaps[len(gaps)/2], 100*gaps[len(gaps)*19/20], 100*gaps[len(gaps)-1])
		if mean > c.mean {
			t.Errorf("%s: the mean gap is %v, want at most %v", name, mean, c.mean)
		}
	}
}
