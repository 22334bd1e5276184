package configpack

import (
	"compress/gzip"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// WriteSetup writes a .rapidstart file, which makes the package with only our fields and no rows.
//
// It must be imported before the first workbook. A package that Business
// Central makes from a workbook includes every field of each table. But for
// [Table.Guard], applying it would clear the text fields that the workbook does not have.
func (p *Package) WriteSetup(to io.Writer) error {
	packed := gzip.NewWriter(to)
	text := transform.NewWriter(packed, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder())
	if err := parts.ExecuteTemplate(text, "setup", p); err != nil {
		return err
	}
	if err := text.Close(); err != nil {
		return err
	}
	return packed.Close()
}
