package vocab

import (
	"slices"
	"strings"
	"testing"
)

func TestAHeaderIsReadWordByWord(t *testing.T) {
	for header, want := range map[string]Phrase{
		"qty_sold": "count sale", "Verkaufsmenge": "count sale", "销售数量": "count sale", "판매수량": "count sale",
		"id_articulo": "code item", "PRODUCTID": "code item", "Item #": "code item", "Kod towaru": "code item",
		"Gereserveerde Voorraad": "reserved stock", "Date de la commande (UTC)": "date order",
		"Qty in stock": "count stock", "Stock in": "stock within", "Product line": "item whole",
		"Safety stock": "", "paid": "", "node": "", "Unit price ex VAT": "",
	} {
		got, isWhole := PhraseOf(header)
		if !isWhole {
			got = ""
		}
		if got != want {
			t.Errorf("%s is %q, want %q", header, got, want)
		}
	}
}

func TestPhrasesAreMadeOfKnownIdeas(t *testing.T) {
	for _, section := range []string{"phrase", "weak phrase"} {
		for _, meaning := range Meanings(section) {
			for idea := range strings.FieldsSeq(strings.Join(Words(section, meaning), " ")) {
				if !slices.Contains(Meanings("word"), idea) {
					t.Errorf("%s has %q, which no word stands for", meaning, idea)
				}
			}
		}
	}
}
