package sheetml

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/xlsx/internal/ooxml"
)

// FilterOut is like Filter, with a column's filter set to leave out two texts. Mark the rows that have them as Filtered.
func (s *Sheet) FilterOut(area Area, column int, texts [2]string) {
	// excelize splits the expression at spaces, and would keep any quotes. So a wildcard stands for each space.
	expression := fmt.Sprintf("x != %s and x != %s", strings.ReplaceAll(texts[0], " ", "?"), strings.ReplaceAll(texts[1], " ", "?"))
	s.book.check(s.book.file.AutoFilter(s.name, area.String(),
		[]excelize.AutoFilterOptions{{Column: ooxml.ColumnName(column), Expression: expression}}))
}
