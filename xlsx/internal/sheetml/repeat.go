package sheetml

import (
	"fmt"

	"github.com/xuri/excelize/v2"
)

// RepeatRow prints one row at the top of each later page. It is for a sheet that does not Freeze.
func (s *Sheet) RepeatRow(row int) {
	s.book.check(s.book.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Titles", Scope: s.name, RefersTo: fmt.Sprintf("%s!$%d:$%[2]d", quoted(s.name), row),
	}))
}
