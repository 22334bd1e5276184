package books_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"strconv"
	"time"

	"example.com/reorder/solver/internal/books"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// An invoice line is a quantity that sold on a day. Day 0 is a Monday.
type invoiceLine struct {
	day      int
	quantity float64
}

var dayZero = time.Date(2010, time.November, 29, 0, 0, 0, 0, time.UTC)

// A shelf is one item as an export shows it.
type shelf struct {
	code   string
	sales  []invoiceLine
	onHand inventory.Number
	open   []invoiceLine // by the day that each is due
	cost   float64
}

// A shop sells its invoices day by day. Its buyer takes no advice: each supplier gets an
// order on its own weekday, for what fills the items up to six weeks of their recent sales.
type shop struct {
	random   *rand.Rand
	invoices [][]invoiceLine
	shelves  []shelf
	day      int
	// byWeek makes its exports hold weekly totals.
	byWeek bool
}

func newShop(invoices [][]invoiceLine, day int) *shop {
	s := &shop{random: rand.New(rand.NewPCG(1, 0)), invoices: invoices, day: day}
	for i := range invoices {
		s.shelves = append(s.shelves, shelf{code: strconv.Itoa(i), cost: 1 + float64(i%7)})
		s.shelves[i].onHand = inventory.Known(math.Ceil(s.pace(i) * (20 + 30*s.random.Float64())))
	}
	return s
}

func sold(lines []invoiceLine, from, to int) (total float64) {
	for i := len(lines) - 1; i >= 0 && lines[i].day >= from; i-- {
		if lines[i].day < to {
			total += lines[i].quantity
		}
	}
	return total
}

func (s *shop) pace(i int) float64 { return max(sold(s.invoices[i], s.day-56, s.day), 0) / 56 }

// trade lives one day. Nothing is ordered or received at the weekend. Some lines come short, and a few never.
func (s *shop) trade() {
	const suppliers = 5
	for i := range s.shelves {
		item, onOrder := &s.shelves[i], 0.0
		item.open = slices.DeleteFunc(item.open, func(line invoiceLine) bool {
			if line.day > s.day || s.day%7 >= suppliers {
				onOrder += line.quantity
				return false
			}
			item.onHand.Value += math.Round(line.quantity * [...]float64{0, 0.5, 0.9, 1}[min(s.random.IntN(30), 3)])
			return true
		})
		if gap := math.Ceil(42*s.pace(i) - item.onHand.Value - onOrder); s.day%7 == i%suppliers && gap > 4*s.pace(i) {
			item.open = append(item.open, invoiceLine{s.day + 7 + 4*(i%suppliers) + s.day%3, gap})
		}
		item.onHand.Value = max(item.onHand.Value-sold(s.invoices[i], s.day, s.day+1), 0)
	}
	s.day++
}

// count corrects most figures a little, and one in twenty by much.
func (s *shop) count() {
	for i := range s.shelves {
		factor := 1 + 0.08*s.random.NormFloat64()
		if s.random.IntN(20) == 0 {
			factor = 2 * s.random.Float64()
		}
		s.shelves[i].onHand.Value = math.Round(s.shelves[i].onHand.Value * factor)
	}
}

// export returns a copy of what the shop knows this morning. A tenth of yesterday's invoices are not booked yet.
func (s *shop) export() []shelf {
	shelves := slices.Clone(s.shelves)
	for i := range shelves {
		shelves[i].open = slices.Clone(shelves[i].open)
		end := sort.Search(len(s.invoices[i]), func(n int) bool { return s.invoices[i][n].day >= s.day })
		sales := slices.Clone(s.invoices[i][:end])
		for n := end - 1; n >= 0 && sales[n].day == s.day-1; n-- {
			if (n+i)%10 == 0 {
				sales[n].quantity = 0
			}
		}
		shelves[i].sales = sales
	}
	return shelves
}

// balance compares an export with a trusted night, and returns what a result would keep of it.
func (s *shop) balance(shelves []shelf, trusted *inventory.Snapshot) (books.Balance, *inventory.Snapshot) {
	in := &inventory.Input{
		Calendar: inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: dayZero, AsOf: dayZero.AddDate(0, 0, s.day)},
		Trusted:  trusted,
	}
	for _, item := range shelves {
		sales := &inventory.Sales{Quantity: make([]float64, s.day/7)}
		if !s.byWeek {
			sales.Days = make([]inventory.DaySales, 0, len(item.sales))
		}
		for _, line := range item.sales {
			if line.day/7 < len(sales.Quantity) {
				sales.Quantity[line.day/7] += line.quantity
			}
			if !s.byWeek {
				sales.Days = append(sales.Days, inventory.DaySales{Day: int32(line.day - s.day), Quantity: float32(line.quantity)})
			}
		}
		in.Items = append(in.Items, inventory.Item{
			Key: inventory.Key{Item: item.code}, Sales: sales, OnHand: item.onHand, UnitCost: inventory.Known(item.cost),
			OnOrder: sold(item.open, math.MinInt, math.MaxInt),
		})
	}
	run, clk := work.NewRun(context.Background(), nil), clock.New(in.Calendar)
	balance := books.Compare(run, clk, in, catalog.List(run, clk, in).Items)
	snapshot := &inventory.Snapshot{AsOf: in.Calendar.AsOf, Books: balance.Books}
	for i, figures := range balance.Items {
		figures.Daily = max(sold(shelves[i].sales, s.day-56, s.day)/56, figures.SoldLately/28, 0)
		snapshot.Items = append(snapshot.Items, inventory.SnapshotItem{Key: in.Items[i].Key, Books: figures})
	}
	return balance, snapshot
}

// An accident spoils an export, and leaves it valid.
type accident struct {
	name  string
	spoil func(s *shop, shelves []shelf) []shelf
}

func toEach(name string, spoil func(s *shop, item *shelf)) accident {
	return accident{name, func(s *shop, shelves []shelf) []shelf {
		for i := range shelves {
			spoil(s, &shelves[i])
		}
		return shelves
	}}
}

func keepSales(name string, keep func(s *shop, line invoiceLine) bool) accident {
	return toEach(name, func(s *shop, item *shelf) {
		item.sales = slices.DeleteFunc(item.sales, func(line invoiceLine) bool { return !keep(s, line) })
	})
}

func scaleSales(name string, days int, factor float64) accident {
	return toEach(name, func(s *shop, item *shelf) {
		for i := range item.sales {
			if item.sales[i].day >= s.day-days {
				item.sales[i].quantity *= factor
			}
		}
	})
}

// grave are the accidents that every night must catch.
var grave = []accident{
	toEach("open orders with only a header", func(_ *shop, item *shelf) { item.open = nil }),
	toEach("every open order twice", func(_ *shop, item *shelf) { item.open = append(item.open, item.open...) }),
	toEach("every stock figure 0", func(_ *shop, item *shelf) { item.onHand.Value = 0 }),
	keepSales("half of the sales, in no order", func(s *shop, _ invoiceLine) bool { return s.random.IntN(2) == 0 }),
	scaleSales("all sales twice", 1000, 2),
}

var others = []accident{
	toEach("every stock row twice", func(_ *shop, item *shelf) { item.onHand.Value *= 2 }),
	toEach("stock in packs of 6", func(_ *shop, item *shelf) { item.onHand.Value = math.Floor(item.onHand.Value / 6) }),
	toEach("one of two stores' stock", func(_ *shop, item *shelf) { item.onHand.Value = math.Floor(item.onHand.Value / 2) }),
	toEach("half of the stock rows", func(s *shop, item *shelf) {
		if s.random.IntN(2) == 0 {
			item.onHand = inventory.Number{}
		}
	}),
	toEach("on order read as on hand", func(_ *shop, item *shelf) { item.onHand.Value = sold(item.open, math.MinInt, math.MaxInt) }),
	toEach("half of the open orders", func(s *shop, item *shelf) {
		item.open = slices.DeleteFunc(item.open, func(invoiceLine) bool { return s.random.IntN(2) == 0 })
	}),
	toEach("costs in cents", func(_ *shop, item *shelf) { item.cost *= 100 }),
	keepSales("only the last six weeks of sales", func(s *shop, line invoiceLine) bool { return line.day >= s.day-42 }),
	keepSales("sales that end two weeks early", func(s *shop, line invoiceLine) bool { return line.day < s.day-14 }),
	scaleSales("the last two weeks' sales twice", 14, 2),
	{"half of the items", func(_ *shop, shelves []shelf) []shelf { return shelves[:len(shelves)/2] }},
	{"stock figures a row out of step", func(_ *shop, shelves []shelf) []shelf {
		for i := range shelves[1:] {
			shelves[i].onHand = shelves[i+1].onHand
		}
		return shelves
	}},
}
