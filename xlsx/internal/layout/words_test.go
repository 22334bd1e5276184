package layout

import (
	"slices"
	"testing"
	"unicode"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/vocab"
)

func TestEveryListOfNamesIsOfSomeField(t *testing.T) {
	known := map[string]bool{}
	for field := range spellings() {
		known[field.Meaning()] = true
	}
	for _, section := range []string{"name", "ranked name", "weak name", "last resort", "other meaning", "phrase", "weak phrase"} {
		for _, meaning := range vocab.Meanings(section) {
			if !known[meaning] {
				t.Errorf("[%s] has words for %q, which is no field", section, meaning)
			}
		}
	}
}

func TestEveryLineOfAProfileIsUnderstood(t *testing.T) {
	directives := []string{
		"tables", "known by", "headings", "labels", "date lines", "group lines", "comes from", "fill down", "code", "unit suffix",
		"in base units", "outstanding", "stock columns", "stock after", "no stock", "sales types", "sales sign",
	}
	for _, profile := range vocab.Profiles() {
		var names []string
		for _, declared := range schema.Tables {
			for _, field := range declared.Columns {
				if profile.Says("tables", declared.Name) {
					names = append(names, field.Name, field.Meaning())
				}
			}
		}
		for _, line := range profile.Meanings() {
			if isField := unicode.IsUpper(rune(line[0])); isField && !slices.Contains(names, line) ||
				!isField && !slices.Contains(directives, line) {
				t.Errorf("%s has a line for %q", profile.Name, line)
			}
		}
	}
}
