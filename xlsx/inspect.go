package xlsx

import (
	"errors"
	"io/fs"
	"os"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/memory"
	"example.com/reorder/xlsx/internal/report"
	"example.com/reorder/xlsx/internal/sheetml"
	"example.com/reorder/xlsx/internal/table"
)

// Kind says who wrote a file.
type Kind int

// The kinds.
const (
	// Foreign is any file that this package did not write as one of the other kinds.
	Foreign Kind = iota
	ResultFile
	ProblemsFile
	// Damaged is no workbook at all, whatever it once was.
	Damaged
	// OutgoingFile is a supplier's order, or one of the [ERPFiles].
	OutgoingFile
)

// Stamp is what a file says of itself.
type Stamp struct {
	Kind Kind
	// Edited is false only for a file of ours that no program has saved since it was written.
	// What SharePoint adds to a file that it stores does not count.
	Edited bool
	// Origin is that of its [About].
	Origin string
}

// Inspect reads a file's stamp, and little else of it.
func Inspect(path string) (stamp Stamp, err error) {
	err = withWorkbook(path, func(book *table.Workbook) error {
		stamp = stampOf(book)
		return nil
	})
	if errors.Is(err, table.ErrDamaged) {
		return Stamp{Kind: Damaged, Edited: true}, nil
	}
	if _, unsupported := errors.AsType[plan.Problem](err); unsupported {
		return Stamp{Kind: Foreign, Edited: true}, nil
	}
	return stamp, err
}

func withWorkbook(path string, use func(*table.Workbook) error) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !isFile(info.Mode()) {
		return errNotAFile
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	book, err := table.Open(file, info.Size())
	if err != nil {
		return err
	}
	return use(book)
}

// isFile is false for a folder, a device, a pipe or a socket. An irregular file passes:
// that is what Go calls one with a reparse point that it does not know, such as OneDrive's.
func isFile(mode fs.FileMode) bool { return mode.Type()&^fs.ModeIrregular == 0 }

func stampOf(book *table.Workbook) Stamp {
	stored, sealed := sheetml.ReadStamp(book.Properties(), book.Directory)
	stamp := Stamp{Kind: Foreign, Edited: !sealed, Origin: stored.Origin}
	// Some programs drop the properties when they save, but keep the sheet.
	switch {
	case stored.Kind == report.KindResult || book.Sheet(memory.BaselineSheet) != nil:
		stamp.Kind = ResultFile
	case stored.Kind == report.KindProblems:
		stamp.Kind = ProblemsFile
	case stored.Kind == report.KindOrder || stored.Kind == report.KindUpload:
		stamp.Kind = OutgoingFile
	}
	return stamp
}
