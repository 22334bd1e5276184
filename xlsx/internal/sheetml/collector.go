package sheetml

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"

	"github.com/xuri/excelize/v2"
)

// A collector stands in for excelize's zip writer, and keeps each part unpacked under its name.
type collector map[string]*bytes.Buffer

func (c collector) fill(file *excelize.File) error {
	file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return c })
	return cmp.Or(file.Write(io.Discard), file.Close())
}

func (c collector) Create(name string) (io.Writer, error) {
	c[name] = new(bytes.Buffer)
	return c[name], nil
}

func (collector) AddFS(fs.FS) error { return errors.ErrUnsupported }
func (collector) Close() error      { return nil }
