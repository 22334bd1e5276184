// Package identify tells which of some exports is which of a plan's tables.
//
// Each file is tried as each table (fit.go). Where its headers do not name a needed column, the column is
// guessed from its values and from the other files (guess.go). The table's [schema.Look] then says what speaks
// for and against (evidence.go), and the tables are shared out so that the most speaks for them all (assign.go).
package identify

import (
	"context"
	"slices"
	"time"

	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A File is an export, or one of its sheets.
type File struct {
	// Label stands for it in messages. Name is the part of that which may say what it holds.
	Label, Name string
	// Head and Fault are what [Head] returned for it.
	Head  table.Source
	Fault error
	// Told are the tables that the planner says it holds. Several sheets of one workbook may be told the same.
	Told []*schema.Table
}

// Head returns as much of a source as is needed to tell what it is.
func Head(ctx context.Context, source table.Source) (table.Source, error) {
	const cells = 40_000
	return table.Head(ctx, source, cells)
}

// A Verdict is what a file was taken for.
type Verdict struct {
	Outline  layout.Outline
	Readings []Reading
	// Fault says why there are no Readings, by the table that the file is most like. That is Resembles, if any is.
	Fault     error
	Resembles *schema.Table
}

// A Reading is a file as one table.
type Reading struct {
	Table *schema.Table
	// Export names a well-known export, or is empty.
	Export string
	// Reasons are clauses such as "it names customers".
	Reasons []string
	// IsDoubtful says that something also speaks strongly against.
	IsDoubtful bool
	Columns    map[*schema.Field]Pick
}

// A Pick is the column that a field is read from.
type Pick struct {
	// Choice is the column's [layout.RawColumn.Choice], or [schema.None].
	Choice string
	Basis  Basis
}

// Basis is how a column was picked.
type Basis int

// The bases.
const (
	ByHeader Basis = iota
	ByContent
	// Undecided leaves it to the planner: no column will do, or several would do as well.
	Undecided
)

// Files returns a verdict for each file. No table is given to two of them.
func Files(ctx context.Context, files []File, today time.Time) ([]Verdict, error) {
	all := make([]*survey, len(files))
	for i, file := range files {
		var err error
		if all[i], err = newSurvey(ctx, file); err != nil {
			return nil, err
		}
	}
	linkCodes(all)
	for _, s := range all {
		for _, declared := range schema.Tables {
			if f := s.try(ctx, declared); f != nil {
				f.weigh(today)
				s.fits = append(s.fits, f)
			}
		}
	}
	holders := assign(all)
	verdicts := make([]Verdict, len(all))
	for i, s := range all {
		var err error
		if verdicts[i], err = s.verdict(ctx, holders); err != nil {
			return nil, err
		}
	}
	return verdicts, ctx.Err()
}

// LooksLike reports whether a sheet's own headers and values would do for a table.
func LooksLike(ctx context.Context, sheet table.Source, declared *schema.Table) bool {
	head, err := Head(ctx, sheet)
	if err != nil {
		return false
	}
	s, err := newSurvey(ctx, File{Name: sheet.Name(), Head: head})
	if err != nil {
		return false
	}
	f := s.try(ctx, declared)
	if f == nil || len(f.picks) > 0 {
		return false
	}
	f.weigh(time.Now())
	return f.willDo()
}

func (s *survey) verdict(ctx context.Context, holders holdings) (v Verdict, err error) {
	if s.Fault != nil {
		return Verdict{Fault: s.Fault}, nil
	}
	if v.Outline = s.outline; len(s.given) == 0 {
		v.Resembles, v.Fault = s.excuse(holders)
		return v, nil
	}
	// The words of a header find it more surely than its shape does.
	if first := s.given[0]; len(first.picks) == 0 && first.records != nil && first.records.HeaderRow != s.outline.HeaderRow {
		v.Outline, err = layout.OutlineOf(ctx, s.Head, first.records.HeaderRow)
	}
	for _, f := range s.given {
		v.Readings = append(v.Readings, f.reading(v.Outline))
	}
	return v, err
}

func (f *fit) reading(outline layout.Outline) Reading {
	r := Reading{Table: f.table, Reasons: f.reasons, Columns: map[*schema.Field]Pick{}}
	if f.isTold() {
		r.Reasons = nil
	} else {
		r.IsDoubtful = f.hasOtherParty() && (f.records == nil || f.records.Preset.Export == "")
	}
	if f.records != nil {
		r.Export = f.records.Preset.Export
	}
	for _, field := range f.table.Columns {
		header, has := f.headerOf(field)
		if p, isPicked := f.picks[field]; isPicked {
			r.Columns[field] = Pick{schema.None, p.basis}
			if p.basis == ByContent && p.column != nil {
				r.Columns[field] = Pick{p.column.Choice, ByContent}
			}
		} else if has {
			r.Columns[field] = Pick{Choice: header.String()}
			if at := slices.IndexFunc(outline.Columns, func(c layout.RawColumn) bool { return c.Header == header }); at >= 0 {
				r.Columns[field] = Pick{Choice: outline.Columns[at].Choice}
			}
		}
	}
	return r
}
