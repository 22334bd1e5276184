package sheetml

import (
	"bytes"
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/xlsx/internal/ooxml"
)

// HideSheets takes the tabs of sheets that are yet to be added out of sight. Excel does
// not follow a link to a hidden sheet, so a page makes none.
func (b *Book) HideSheets(names ...string) { b.hidden = append(b.hidden, names...) }

// CanLinkTo reports whether a sheet will be in sight.
func (s *Sheet) CanLinkTo(name string) bool { return !slices.Contains(s.book.hidden, name) }

// FoldColumn hides a column behind a + above the sheet.
func (s *Sheet) FoldColumn(column int) {
	name := ooxml.ColumnName(column)
	s.book.check(s.book.file.SetColOutlineLevel(s.name, name, 1))
	s.book.check(s.book.file.SetColVisible(s.name, name, false))
	s.foldsColumns = true
}

// FoldRows must be called on a sheet that has a Folded row. The + stands beside the row above a run of them.
func (s *Sheet) FoldRows() {
	s.book.check(s.book.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{OutlineSummaryBelow: new(false)}))
	s.foldsRows = true
}

// withOutlineLevels adds to the head of a sheet's XML what excelize leaves out. Excel sizes the margin with the + signs by it.
func (s *Sheet) withOutlineLevels(head []byte) []byte {
	const tag = "<sheetFormatPr"
	levels := tag
	if s.foldsRows {
		levels += ` outlineLevelRow="1"`
	}
	if s.foldsColumns {
		levels += ` outlineLevelCol="1"`
	}
	return bytes.Replace(head, []byte(tag), []byte(levels), 1)
}

// PrintOnly leaves all but the first columns and rows off the paper. The footer gives the note.
func (s *Sheet) PrintOnly(columns, rows int, note string) {
	if !s.CanLinkTo(s.name) { // LibreOffice prints a hidden sheet that has a print area
		return
	}
	area := Area{Top: 1, Bottom: rows, Right: columns - 1}
	s.book.check(s.book.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: s.name, RefersTo: area.On(s.name)}))
	s.printNote = note
}
