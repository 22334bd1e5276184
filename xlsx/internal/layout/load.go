package layout

import (
	"context"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// Load reads a source as the declared table. Doubts about its header go to the
// log. A header that cannot be used is an error.
func Load(
	ctx context.Context, source table.Source, declared *schema.Table, options Options, log *fault.Log,
) (*Records, error) {
	finder := newHeaderFinder(source.Name(), declared, options, log)
	source, err := finder.prepare(ctx, source)
	if err != nil {
		return nil, err
	}
	records, err := finder.load(ctx, source, options)
	if err != nil || !records.mayHaveBlocks() {
		return records, err
	}
	if finder.stacked {
		return nil, errSecondTable
	}
	joined, err := finder.joinBlocks(ctx, source, records)
	if err != nil || joined == nil {
		return records, err
	}
	return finder.load(ctx, joined, options)
}

var errSecondTable = fault.New("second-table",
	"A second table starts below the first, and its periods cannot be told.",
	"Put all the periods side by side, under one header, each with its year.")

// prepare returns the source with a header of one row, and with a known export's rows made plain.
func (f *headerFinder) prepare(ctx context.Context, source table.Source) (table.Source, error) {
	top, err := table.Top(ctx, source)
	if err != nil || len(top) == 0 {
		return source, err
	}
	if pinned := f.pinLetters(source, top); pinned != nil {
		return pinned, nil
	}
	var unstacked table.Source
	if f.declared.MayBeWide() {
		if unstacked, err = f.unstackPeriods(source, top); err != nil {
			return nil, err
		}
		f.stacked = unstacked != nil
	}
	if unstacked == nil {
		unstacked = f.unstackGroups(source, top)
	}
	if unstacked != nil {
		source = unstacked
		if top, err = table.Top(ctx, source); err != nil {
			return nil, err
		}
	}
	if f.known = recognise(top, f.declared, f.chosen); f.known.Name != "" {
		source = f.known.reshape(source, f.declared, f.chosen)
	} else if split := f.splitLines(source, top); split != nil {
		source = split
	}
	return source, nil
}

func (f headerFinder) load(ctx context.Context, source table.Source, options Options) (*Records, error) {
	var found arrangement
	var hint markHint
	var downToHeader []table.Row
	watched := &watcher{Source: source}
	cells, err := table.Load(ctx, watched, func(top []table.Row) (int, []table.Cell, error) {
		var err error
		if found, err = f.arrange(top); err == nil {
			hint, downToHeader = decimalMarkOf(top[found.headerIndex:]), top[:found.headerIndex+1]
			watched.watch(f, found)
		}
		return found.headerIndex, found.kept, err
	})
	if err != nil {
		return nil, err
	}
	records := &Records{
		Table: cells, Declared: f.declared, Form: found.form, Log: f.log, Preset: f.known.preset(),
		options: options, columns: found.columns, spread: found.spread, breaks: found.header.breaks, weekEnding: found.weekEnding,
		source: source, markHint: hint, rowsRead: cells.Len(), hasNames: found.hasNames,
	}
	if chosen := watched.verdict(f, records); chosen != nil {
		f.chosen = chosen
		return f.load(ctx, source, options)
	}
	records.completeLines(found.header.row)
	records.takeCodesFromBrackets()
	records.nameUncoded()
	records.zeroReceiptLines()
	records.readPivotLabels(downToHeader)
	if !f.stacked { // a stacked header has shown which figures are the quantities
		records.warnOfUnitInTitle(downToHeader[:len(downToHeader)-1])
	}
	return records, nil
}

// zeroReceiptLines is for a stock card with columns In and Out. A blank Out there is a line for goods that came in.
func (r *Records) zeroReceiptLines() {
	out := r.Index(schema.Quantity)
	if out < 0 || !vocab.ListOf("aside", "outflow").HasWordOf(r.Header[out].Text) {
		return
	}
	for row := range r.Len() {
		isDated := r.Value(row, schema.SaleDate).Kind != table.Blank
		if isDated && r.Cell(row, out).Kind == table.Blank && r.Unread(row).Filled {
			r.SetZero(row, out)
		}
	}
}
