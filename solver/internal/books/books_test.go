package books_test

import (
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"example.com/reorder/solver/internal/books"
)

// A tally counts the nights that were held for no reason, and the accidents that were caught out of those planted.
type tally struct {
	falselyHeld []string
	planted     int
	caught      map[string]int
}

// follow lives some nights with a stock count half-way, and tries every accident on each eleventh.
func follow(s *shop, nights int) tally {
	const runIn = 21
	for range runIn {
		s.trade()
	}
	t := tally{caught: map[string]int{}}
	_, trusted := s.balance(s.export(), nil)
	for night := range nights {
		if s.trade(); night == nights/2 {
			s.count()
		}
		if night%11 == 0 {
			t.planted++
			for _, a := range slices.Concat(grave, others) {
				if spoilt, _ := s.balance(a.spoil(s, s.export()), trusted); spoilt.Held != "" {
					t.caught[a.name]++
				}
			}
		}
		var balance books.Balance
		if balance, trusted = s.balance(s.export(), trusted); balance.Held != "" {
			t.falselyHeld = append(t.falselyHeld, fmt.Sprint("night ", night, ": ", balance.Held))
		}
	}
	return t
}

func (t tally) share(accidents []accident) float64 {
	caught := 0
	for _, a := range accidents {
		caught += t.caught[a.name]
	}
	return float64(caught) / float64(t.planted*len(accidents))
}

func (t tally) check(test *testing.T, leastGrave, leastOthers float64) {
	test.Logf("held falsely: %d; caught: %.0f%% of the grave accidents, and %.0f%% of the others", len(t.falselyHeld), 100*t.share(grave), 100*t.share(others))
	for _, a := range slices.Concat(grave, others) {
		if t.caught[a.name] < t.planted {
			test.Logf("  %s: %d of %d", a.name, t.caught[a.name], t.planted)
		}
	}
	if len(t.falselyHeld) > 1 || t.share(grave) < leastGrave || t.share(others) < leastOthers {
		test.Errorf("too many false holds, or too few true ones: %q", t.falselyHeld)
	}
}

func inventedInvoices(items, days int) [][]invoiceLine {
	random, invoices := rand.New(rand.NewPCG(1, 2)), make([][]invoiceLine, items)
	for i := range invoices {
		for day := range days {
			if day%7 != 6 && random.IntN(1+i%4) == 0 {
				invoices[i] = append(invoices[i], invoiceLine{day, float64(1 + random.IntN(3+i))})
			}
		}
	}
	return invoices
}

func TestBusinessIsNotHeldAndAccidentsAre(t *testing.T) {
	follow(newShop(inventedInvoices(40, 200), 100), 60).check(t, 1, 0.9)
}

func TestOneItemsJumpHoldsNoNight(t *testing.T) {
	s := newShop(inventedInvoices(12, 110), 100)
	_, trusted := s.balance(s.export(), nil)
	s.trade()
	shelves := s.export()
	shelves[3].onHand.Value, shelves[4].onHand.Value = 0, 1e6
	balance, _ := s.balance(shelves, trusted)
	for i, since := range balance.Since {
		if want := map[int]books.JumpKind{3: books.LessStock, 4: books.MoreStock}[i]; balance.Held != "" || since.Jump.Kind != want {
			t.Fatalf("item %d has the jump %+v, want kind %d. %s", i, since.Jump, want, balance.Held)
		}
	}
}

// This gives the figures of docs/nightly.md.
func TestAWholesalersRealInvoices(t *testing.T) {
	invoices := realInvoices(t)
	slices.SortStableFunc(invoices, func(a, b []invoiceLine) int { return len(b) - len(a) })
	const firstNight, nights = 140, 200
	t.Run("every item", func(t *testing.T) { follow(newShop(invoices, firstNight), nights).check(t, 1, 0.9) })
	for _, size := range []int{10, 30, 300} {
		var some [][]invoiceLine
		for i := range size {
			some = append(some, invoices[i*1500/size])
		}
		t.Run(fmt.Sprint(size, " items"), func(t *testing.T) { follow(newShop(some, firstNight), nights).check(t, 0.8, 0.7) })
		t.Run(fmt.Sprint(size, " items by week"), func(t *testing.T) {
			s := newShop(some, firstNight)
			s.byWeek = true
			follow(s, nights).check(t, 0.7, 0.6)
		})
	}
}

func realInvoices(t *testing.T) (invoices [][]invoiceLine) {
	if os.Getenv("REORDER_SHARED") == "" {
		t.Skip("REORDER_SHARED is not set")
	}
	file, err := os.Open(filepath.Join(os.Getenv("REORDER_SHARED"), "data", "online_retail.csv.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	text, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(text).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	code, date, quantity := slices.Index(rows[0], "StockCode"), slices.Index(rows[0], "InvoiceDate"), slices.Index(rows[0], "Quantity")
	places := map[string]int{}
	for _, row := range rows[1:] {
		day, dateErr := time.Parse(time.DateOnly, row[date][:len(time.DateOnly)])
		units, err := strconv.ParseFloat(row[quantity], 64)
		if dateErr != nil || err != nil {
			t.Fatal(row)
		}
		if _, known := places[row[code]]; !known {
			places[row[code]], invoices = len(invoices), append(invoices, nil)
		}
		invoices[places[row[code]]] = append(invoices[places[row[code]]], invoiceLine{int(day.Sub(dayZero).Hours() / 24), units})
	}
	return invoices
}
