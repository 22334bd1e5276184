package xlsx_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"example.com/reorder/solver/plan"
)

// soldOn gives the rows of Sales for item A. A day counts from the planning date, Monday 1 March 2027.
// Another item sells every day, which shows that the rows are days and not totals.
func soldOn(days int, quantity func(day int) float64) string {
	var text strings.Builder
	text.WriteString("\n# Sales;Item|Date|Quantity")
	for day := -max(days, 100); day < 0; day++ {
		date := time.Date(2027, 3, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		fmt.Fprintf(&text, ";other|@%s|5", date)
		if sold := quantity(day); sold != 0 && day >= -days {
			fmt.Fprintf(&text, ";A|@%s|%g", date, sold)
		}
	}
	return text.String()
}

func onDays(sold map[int]float64) func(int) float64 {
	return func(day int) float64 { return sold[day] }
}

func every(gap int, quantity float64, but map[int]float64) func(int) float64 {
	return func(day int) float64 {
		if sold, listed := but[day]; listed || day%gap != 0 {
			return sold
		}
		return quantity
	}
}

func aboutTenADay(day int) float64 { return float64(7 + (day*day+3*-day)%7) }

// itemA takes its lead time in days, its On hand, and further columns with their values.
func itemA(leadTime, onHand int, columns, values string) string {
	return fmt.Sprintf("%s\n# Items;Item|Unit cost|Lead time|On hand%s;A|10|%d|%d%s", buyerParameters, columns, leadTime, onHand, values)
}

func TestDoubtfulLinesGetACheck(t *testing.T) {
	const free = math.MaxFloat64
	for name, c := range map[string]struct {
		sheets, says       string
		order, mostCareful float64
	}{
		"a new item": {
			itemA(5, 0, "|Review time|Order cover", "|1 week|3 weeks") + soldOn(7, onDays(map[int]float64{-7: 300, -5: 25, -3: 15})),
			"only 7 days: 340 units on 3 days", free, 350,
		},
		"two invoices": {
			itemA(10, 0, "|Order cover", "|3 weeks") + soldOn(196, every(14, 1, map[int]float64{-14: 0, -12: 40, -5: 100})),
			"140 went on 2 days", 200, 200,
		},
		"one sale ever": {itemA(14, 0, "|Order cover", "|3 weeks") + soldOn(35, onDays(map[int]float64{-35: 500})), "500", 500, 0},
		"a yearly peak came early": {
			itemA(14, 0, "|Order cover", "|3 weeks") + soldOn(3*364, every(7, 100, map[int]float64{-7: 1000, -364: 1000, -728: 1000})),
			"It sold 1,000 on 22 Feb", 1200, 1200,
		},
		"pieces for cases": {
			itemA(14, 0, "|Order cover", "|3 weeks") + soldOn(200, func(day int) float64 {
				return aboutTenADay(day) * map[bool]float64{true: 12, false: 1}[day >= -9]
			}),
			"Since 20 Feb", free, free,
		},
		"a wild stock figure": {itemA(14, -99999, "", "") + soldOn(200, aboutTenADay), "On hand is -99,999", free, 250},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, c.sheets))
			if len(result.Orders) != 1 {
				t.Fatal("there is no order: ", result.Problems)
			}
			order := result.Orders[0].Order
			if !strings.Contains(order.Check.Why, c.says) || order.Quantity > c.order ||
				order.Check.Cautious > min(c.mostCareful, order.Quantity) {
				t.Errorf("the order is %+v", order)
			}
		})
	}
}

func TestAUsualOrderHasNoCheck(t *testing.T) {
	steady := soldOn(400, aboutTenADay)
	for name, sheets := range map[string]string{
		"a steady seller":      itemA(14, 100, "|Order cover", "|3 weeks") + steady,
		"in lots of a year":    itemA(14, 100, "|Order quantity", "|3600") + steady,
		"a slow one":           itemA(14, 0, "", "") + soldOn(728, every(56, 1, nil)),
		"a typed schedule":     buyer,
		"an unsure supplier":   buyerParameters + "\n# Items;Item|On hand;A|100\n# Scenarios;Lead time|Probability;14|80%;150|20%" + steady,
		"a one-off that's due": itemA(14, 100, "", "") + steady + "\n# Events;Item|Kind|From|Quantity;A|one-off|@2027-03-10|5000",
	} {
		result := planned(t, workbook(t, sheets))
		if order := result.Items[0].Order; order == nil || order.Check.Why != "" || plan.Count(result.Problems, plan.Error) > 0 {
			t.Errorf("%s: the order is %+v, with %s", name, order, warned(result.Problems))
		}
	}
}

func TestOrderNowShowsWhatSold(t *testing.T) {
	// 10 each Monday, but 45 on one. A year ago, the 2 weeks' lead time and the 3 weeks' lot took five Mondays.
	result := planned(t, workbook(t, itemA(14, 0, "|Order quantity|Order cover", "||3 weeks")+soldOn(400, every(7, 10, map[int]float64{-56: 45}))))
	sheets := opened(t, written(t, result))
	equal(t, "the sales", sheets.columns("Order now", "Sold 4 weeks", "Sold 13 weeks", "Sold last year", "Largest sale"), "40 165 50 45")
	if got, want := sheets.columns("Order now", "Cover after"), fmt.Sprint(orderedToday(result)*13/165); !sameCell(got, want) {
		t.Errorf("Cover after is %s, want %s", got, want)
	}
	sheets.says("Item view", "It sold 40 in the last 4 weeks, and 165 in the last 13.")
}

func TestChecksAreCountedAndKeptToATenthOfALongList(t *testing.T) {
	// Every item is new. They differ only in their cost, so the dearest risk the most.
	items, sales := "\n# Items;Item|Supplier|Unit cost|Lead time|On hand", "\n# Sales;Item|Date|Quantity"
	for i := 1; i <= 200; i++ {
		items += fmt.Sprintf(";N%d|Acme|%d|14|0", i, i)
		sales += fmt.Sprintf(";N%[1]d|@2027-02-16|50;N%[1]d|@2027-02-23|60", i)
	}
	result := planned(t, workbook(t, buyerParameters+items+sales))
	value := 0.0
	for _, p := range result.Orders {
		if dear := p.UnitCost.Value > 180; dear != (p.Order.Check.Why != "") {
			t.Errorf("%s has the Check %q", p.Key, p.Order.Check.Why)
		} else if dear {
			value += p.Order.Value.Value
		}
	}
	sheets := opened(t, written(t, result))
	equal(t, "By supplier", sheets.columns("By supplier", "Lines to check", "Value to check"), fmt.Sprintf("20 %.0f", value))
	sheets.says("Summary", "20 lines with a Check")
}

func TestATypedSlipIsNamedWithItsCell(t *testing.T) {
	for third, want := range map[string]string{"104000": "figure-far-above-neighbours Demand!D4", "3100": ""} {
		result := planned(t, workbook(t, buyer+`# Demand;Item|Period|To|Mean|Std dev;A|@2027-03-01||1040|100;A|@2027-03-08||1010|100
A|@2027-03-15||`+third+`|100;A|@2027-03-22|@2028-05-01|1060|100`))
		equal(t, third, warned(result.Problems), want)
	}
}

func TestNothingIsOrderedForAfterSellUntil(t *testing.T) {
	const columns = "# Items;Item|Lead time|On hand|Order cover|Sell until;"
	for row, want := range map[string]float64{
		"A|84|100||@2027-04-20":        0,
		"A|14|100|4 weeks|@2027-03-20": 100,
		"A|14|100|4 weeks|@2027-12-24": 280,
		"A|14|-50|4 weeks|@2027-02-01": 0,
	} {
		result := planned(t, workbook(t, buyer+columns+row))
		if got := orderedToday(result); got != want || warned(result.Problems) != "" {
			t.Errorf("%s orders %v, want %v, with %s", row, got, want, warned(result.Problems))
		}
	}
	equal(t, "a bad date", warned(planned(t, workbook(t, buyer+columns+"A|14|100||soon")).Problems), "ERROR not-a-date Items!E2")
}

func TestAWarehouseIsCheckedAgainstItsBranchesSales(t *testing.T) {
	const chain = buyerParameters + `Order cover|3 weeks
# Items;Item|Unit cost|Lead time;A|10|14;other|1|14
# Locations;Location|Supplied from|Lead time;Hub||;Shop|Hub|2
# Stock;Item|Location|On hand;A|Hub|0;A|Shop|20;other|Hub|0;other|Shop|10`
	sales := strings.NewReplacer("Item|Date", "Item|Location|Date", "|@", "|Shop|@").
		Replace(soldOn(21, onDays(map[int]float64{-21: 300, -12: 225, -3: 150})))
	result := planned(t, workbook(t, chain+sales))
	for _, p := range result.Orders {
		if check := p.Order.Check; strings.Contains(check.Why, "675 units on 3 days") != (p.Key.Item == "A") || check.Cautious >= p.Order.Quantity {
			t.Errorf("%s orders %v, with the Check %+v", p.Key, p.Order.Quantity, check)
		}
	}
	if len(result.Orders) != 2 {
		t.Errorf("there are %d orders: %v", len(result.Orders), result.Problems)
	}
}
