// Package sheetml writes workbooks. excelize lays out the package, the styles
// and each sheet's settings; the rows and the charts' XML are written here,
// since excelize is slow at the one and stores no values in the other.
package sheetml

import (
	"cmp"
	"slices"

	"github.com/xuri/excelize/v2"
)

// Book is a workbook in the making. Its first error is kept for [Book.Write].
type Book struct {
	// Stamp is stored in the document's properties, with a seal, unless its Kind is empty.
	Stamp Stamp

	file   *excelize.File
	sheets []*Sheet
	charts []*Chart
	styles map[Style]StyleID
	hidden []string
	err    error
}

// New returns a workbook with no sheets.
func New(title string) *Book {
	b := &Book{file: excelize.NewFile(), styles: map[Style]StyleID{}}
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: title, Creator: "reorder"}))
	// With the privacy filter on, Excel would scrub the properties, and so the stamp, on each save.
	b.check(b.file.SetWorkbookProps(&excelize.WorkbookPropsOptions{FilterPrivacy: new(false)}))
	return b
}

func (b *Book) check(err error) { b.err = cmp.Or(b.err, err) }

// AddSheet adds a sheet. The first is the one that opens.
func (b *Book) AddSheet(name string) *Sheet {
	if len(b.sheets) == 0 {
		b.check(b.file.SetSheetName("Sheet1", name))
	} else {
		_, err := b.file.NewSheet(name)
		b.check(err)
	}
	s := &Sheet{book: b, name: name, Rows: slices.Values([]Row(nil))}
	b.sheets = append(b.sheets, s)
	if slices.Contains(b.hidden, name) {
		s.Hide()
	}
	return s
}
