package vocab

import (
	"slices"
	"testing"
)

func TestFoldingIgnoresAccentsAndWidth(t *testing.T) {
	for text, want := range map[string]string{
		"Désignation (abrégée)": "designation", "SATIŞ MİKTARI": "satismiktari", "Losgröße": "losgrosse",
		"ＳＫＵ（数量）": "sku", "N° article": "noarticle", "Nº article": "noarticle", "商品ｺｰﾄﾞ": Plain("商品コード"),
	} {
		if got := Plain(text); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

// All languages count at once, so a word must not mean opposite things in two of them.
func TestNoWordHasTwoMeaningsThatExcludeEachOther(t *testing.T) {
	for section, meanings := range map[string][]string{
		"month": Meanings("month"), "time unit": Meanings("time unit"), "sheet": Meanings("sheet"),
		"word": Meanings("word"), "pack": Meanings("pack"),
		"choice": {"yes", "no"}, "movement": {"inbound", "outbound", "return", "cancelled"},
	} {
		seen := map[string]string{}
		for _, meaning := range meanings {
			for word := range ListOf(section, meaning) {
				if other, taken := seen[word]; taken {
					t.Errorf("in [%s], %s is both %s and %s", section, word, other, meaning)
				}
				seen[word] = meaning
			}
		}
	}
}

func TestOtherLanguagesUseOnlyKnownSections(t *testing.T) {
	sections := []string{"language"}
	for key := range english {
		sections = append(sections, key.section)
	}
	for name, words := range languages {
		for key := range words {
			if !slices.Contains(sections, key.section) {
				t.Errorf("%s has the section [%s]", name, key.section)
			}
		}
	}
}

func TestDecimalMarkOf(t *testing.T) {
	for want, lists := range map[string][][]string{
		"comma": {{"Artikelnummer", "Datum", "Menge"}, {"Номенклатура", "Количество"}},
		"point": {{"商品コード", "日付", "数量"}},
		"":      {{"Item", "Date", "Quantity"}, {"Artículo", "Fecha", "Cantidad"}, {"Item", "Datum"}},
	} {
		for _, headers := range lists {
			if got := DecimalMarkOf(headers); got != want {
				t.Errorf("%v gives %q, want %q", headers, got, want)
			}
		}
	}
}
