package xlsx_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/reorder/xlsx"
)

// The files of testdata/format1 are what users stored with the first release. They are never regenerated.
func TestFormat1(t *testing.T) {
	for _, name := range []string{"schedule", "history"} {
		t.Run(name, func(t *testing.T) {
			stem := filepath.Join("testdata", "format1", name)
			content, err := os.ReadFile(stem + ".results.xlsx")
			must(t, err)
			solved := planned(t, stem+".xlsx")
			then, now := opened(t, content), opened(t, written(t, solved))
			for _, sheet := range then.GetSheetList() {
				if visible, _ := then.GetSheetVisible(sheet); visible && !slices.Contains([]string{"Summary", "Item view", "Guide"}, sheet) {
					keepsItsColumns(t, then, now, sheet)
				}
			}

			equal(t, "the stored result", fmt.Sprint(xlsx.Inspect(stem+".results.xlsx")), fmt.Sprint(xlsx.Stamp{Kind: xlsx.ResultFile, Origin: name + ".xlsx"}, nil))
			previous, err := xlsx.ReadPrevious(t.Context(), stem+".results.xlsx", solved.Input.Calendar.AsOf.AddDate(0, 0, 1))
			must(t, err)
			equal(t, "its points", fmt.Sprint(previous), fmt.Sprint(solved.Snapshot()))
		})
	}
}

// keepsItsColumns lets columns be added and sentences be reworded.
func keepsItsColumns(t *testing.T, then, now book, sheet string) {
	t.Helper()
	for _, column := range then.rows(sheet)[0] {
		want, got := strings.Split(then.columns(sheet, column), "; "), strings.Split(now.columns(sheet, column), "; ")
		if isProse := sheet == "Problems" || slices.Contains([]string{"Note", "Status", "Attention"}, column); !isProse && !slices.EqualFunc(got, want, sameCell) {
			t.Errorf("%s, %s:\n got %v\nwant %v", sheet, column, got, want)
		}
	}
}
