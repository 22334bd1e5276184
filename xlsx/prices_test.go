package xlsx_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/reorder/solver/plan"
)

const packedItem = "# Items;Item|Supplier|On hand|Pack size;A-100|Acme|100|10;B|Acme|500\n# Prices;"

// pricesRead lists the prices as "item supplier quantity price".
func pricesRead(result *plan.Result) string {
	var prices []string
	for _, p := range result.Input.Prices {
		prices = append(prices, strings.Join(strings.Fields(fmt.Sprint(p.Item, " ", p.Supplier, " ", p.FromQuantity, " ", p.Price)), " "))
	}
	return strings.Join(prices, "; ")
}

func TestPriceListsAsTheyCome(t *testing.T) {
	const breaks, ofAcme = "A-100 0 5; A-100 100 4.5; A-100 1000 4", "A-100 Acme 0 5; A-100 Acme 100 4.5"
	for sheet, want := range map[string]string{
		"SKU|Min qty|Unit price;a-100||5;a-100|100+|4.5;other|1|1;A-100|1000|4":                  breaks,
		"Item|0|100|1000;A-100|5|4.5|4":                                                          breaks,
		"Item|Price|100+|1,000+;A-100|5|4.5|4":                                                   breaks,
		"Item|'<100|100-999|1000 or more;A-100|5|4.5|4":                                          breaks,
		"Price list 2027;Item|Price (0+)|Price (100+)|Price from 1 000 pcs;A-100|5|4.5|4":        breaks,
		"Item|Price|Qty 1|Price 1|Qty 2|Price 2;A-100|5|100|4.5|1000|4":                          breaks,
		"Item|Price|Price 100|Price 1000;A-100|5|4.5|4;B|-|n/a|":                                 breaks,
		"Item|Price|Price 2025|Price 2026;A-100|5|3|4":                                           "A-100 0 5",
		"Item|Price|Price 2|Price 3;A-100|5|3|4":                                                 "A-100 0 5",
		"Item|Supplier|From quantity|Price;A-100|Acme||5;||100|4.5":                              ofAcme,
		"Item|Supplier|From quantity|Price|Unit;A-100|Acme||50|case;A-100|Acme|5|90|Box of 20":   ofAcme,
		"Item|Supplier|From quantity|Price per case;A-100|Acme||50;A-100|Acme|100|45":            ofAcme,
		"Item|Supplier|From quantity|Price (per 100);A-100|Acme||500;A-100|Acme|100|450":         ofAcme,
		"Item|Supplier|From quantity|Price|Per;A-100|Acme||500|100;A-100|Acme|100|45|pack":       ofAcme,
		"Item|Supplier|From quantity|Price|Discount;A-100|Acme||5;A-100|Acme|100|5|'10%":         ofAcme,
		"Item|Supplier|From quantity|Price|Discount (%);A-100|Acme||5|0;A-100|Acme|100|5|10":     ofAcme,
		"Item|Supplier|From quantity|Price;A-100|Acme||'5,00 €;A-100|Acme|100|'4,50 €;B|Acme||0": ofAcme,

		"Vendor|Product Variant|Product Template|Vendor Product Code|Quantity|Unit|Unit Price|Discount (%)|Currency|Lead Time;" +
			"Acme||[A-100] Hose|X1|0|Units|5|0|EUR|3;Acme|[A-100] Hose|[A-100] Hose|X1|20|Pack of 5|22.5|0|EUR|3": ofAcme,
		"id|partner_id|product_tmpl_id|min_qty|price|currency_id|date_start;x1|Acme|[A-100] Hose|0|5|EUR;x2|Acme|[A-100] Hose|100|4.5|EUR": ofAcme,
		"Internal Reference|Name|Sales Price|Cost|Vendors/Vendor|Vendors/Quantity|Vendors/Price;A-100|Hose|9|6|Acme|0|5;||||Acme|100|4.5":  ofAcme,
	} {
		result := buying(t, packedItem+sheet, "Currency=EUR")
		equal(t, sheet, pricesRead(result), want)
		wantNoWarning(t, result)
	}
}

func TestOnlyTheItemsOwnSupplierCounts(t *testing.T) {
	result := buying(t, packedItem+"Item|Supplier|Price;A-100|Bolt|1;A-100|ACME|5;A-100||6;B|Bolt|2")
	equal(t, "the price", fmt.Sprint(result.Items[0].Order.Price), "{5 true}")
	wantProblem(t, result, "Note Prices!C5 price-of-other-supplier")
	wantNoWarning(t, result)
}

func TestDoubtfulPrices(t *testing.T) {
	const costed = "# Items;Item|Supplier|On hand|Pack size|Unit cost;A-100|Acme|100|10|5;B|Acme|500\n# Prices;"
	for sheet, want := range map[string]string{
		"Item|Price;A-100|5":                              "Note Prices prices-per-unit one unit",
		"Item|Pack price;A-100|50":                        "Note Prices!B2 prices-per-pack",
		"Item|From quantity|Price;A-100|1000|4":           "Note Items!A2 order-below-prices 1,000",
		"Item|Price;A-100|50":                             "Warning Prices!B2 price-far-from-cost",
		"Item|Price;A-100|-5":                             "Warning Prices!B2 invalid-value",
		"Item|Price;A-100|on request":                     "Warning Prices!B2 not-a-number",
		"Item|1+|100+;A-100|5|-4":                         "Warning Prices!C2 invalid-value",
		"Item|From quantity|Price;A-100|lots|1":           "Warning Prices!B2 not-a-number",
		"Item|From quantity|Price;A-100||5;A-100|100|450": "Warning Prices!C3 odd-price-break",
		"Item|Price;A-100|5;A-100|6":                      "Warning Prices!B3 two-prices",
		"Item|Price|Unit;B|50|case":                       "Warning Prices!B2 price-unit-unknown",
		"Item|Price;A100|5":                               "Warning Prices!A2 price-unknown-item A-100",
		"Item|Price|Currency;A-100|5|USD":                 "Warning Prices currency-assumed USD",
		"Item|Price|Currency;A-100|5|USD;B|1|EUR":         "Warning Prices!B3 price-in-other-currency",
		"Item|Retail|Trade;A-100|9|7":                     "Note Prices sheet-not-read",
		"Item|Price|Valid from;A-100|5|next spring or so": "Warning Prices no-price-used",
		"Item|Price|Discount;A-100|5|150":                 "Warning Prices!C2 invalid-value",
	} {
		result := buying(t, costed+sheet)
		wantProblem(t, result, want)
		if order := result.Items[0].Order; order == nil || order.Quantity != 40 {
			t.Errorf("%s: the order is %+v", sheet, order)
		}
	}
}
