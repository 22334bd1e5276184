package layout

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// No list of headers is ever complete. So the columns that are not read are watched as the rows go by,
// for values which show that they change what a row means: a "Cancelled" under Stage, a "Case" under Packing.

// A sign is what gives such a column away.
type sign struct {
	// shows judges one filled cell. isOver says that the column is plainly about something else.
	shows func(cell, item table.Cell) (isShown, isOver bool)
	// field is what the column is read as, if the table has no such column yet.
	field *schema.Field
	// Otherwise it gets a warning, which says what followed from leaving it unread, and what to do.
	cost, fix string
	// note is the code of a column with several values that may rightly stay unread. It gets no warning.
	note plan.Code
	// needsPositive marks a sign that counts only if some ordinary row has a figure above 0 in the column.
	needsPositive bool
	// inAnyExport marks a sign that is looked for in known exports too.
	inAnyExport bool
	// repeats is a column that is read. A figure that only repeats that column's shows nothing.
	repeats *candidate
}

// A suspect is an unread column that is watched for one sign.
type suspect struct {
	sign
	header table.Cell
	// proof is the first cell that showed the sign, and row its row, or 0.
	proof  table.Cell
	row    int
	isOver bool
}

// A watcher is a source that looks at its suspects while it is scanned.
type watcher struct {
	table.Source
	headerRow int
	item      int32
	// statuses are the columns that are read as a status or a type.
	statuses []int32
	// sold is the column of a sale's quantity, or noColumn.
	sold int32
	// isOfOrders is set for open orders, of which a complete one is left out.
	isOfOrders bool
	suspects   []suspect
}

// Origin implements [table.Rearranged].
func (w *watcher) Origin(row, column int) (int, int) {
	if inner, is := w.Source.(table.Rearranged); is {
		return inner.Origin(row, column)
	}
	return row, column
}

func (w *watcher) Scan(ctx context.Context, visit func(table.Row) error) ([]table.Merge, error) {
	return w.Source.Scan(ctx, func(row table.Row) error {
		if len(w.suspects) > 0 && row.Number > w.headerRow {
			w.look(row)
		}
		return visit(row)
	})
}

// look sees every row of a large file. So it finds each column's cell once, and forgets the suspects that are cleared.
func (w *watcher) look(row table.Row) {
	item, cell, column, anyOver := cellAt(row, w.item), table.Cell{}, int32(noColumn), false
	for i := range w.suspects {
		s := &w.suspects[i]
		if s.header.Column != column {
			column = s.header.Column
			// A header that is repeated on each page says nothing about the values.
			if cell = cellAt(row, column); cell.Text == s.header.Text {
				cell = table.Cell{}
			}
		}
		if cell.Kind != table.Blank && (s.note == "" || s.row == 0) {
			w.judge(s, cell, item, row)
			anyOver = anyOver || s.isOver
		}
	}
	if anyOver {
		w.suspects = slices.DeleteFunc(w.suspects, func(s suspect) bool { return s.isOver })
	}
}

func (w *watcher) judge(s *suspect, cell, item table.Cell, row table.Row) {
	var isShown bool
	isShown, s.isOver = s.shows(cell, item)
	isRepeat := isShown && s.repeats != nil && figureIn(cell) == figureIn(cellAt(row, s.repeats.Column))
	if isShown && !isRepeat && s.row == 0 && !w.isLeftOut(row) {
		s.proof, s.row = cell, row.Number
	}
	if s.needsPositive && !isShown && figureIn(cell) > 0 && !w.isLeftOut(row) {
		s.needsPositive = false
	}
}

// isLeftOut reports a row that its status or its sign already shows to be no ordinary one.
func (w *watcher) isLeftOut(row table.Row) bool {
	return figureIn(cellAt(row, w.sold)) < 0 || slices.ContainsFunc(w.statuses, func(column int32) bool {
		text := cellAt(row, column).Text
		return plainlyCancelled.HasWordOf(text) || plainlyUnsellable.Has(text) || returnTypes.Has(text) ||
			w.isOfOrders && (completeWords.Has(text) || strings.EqualFold(text, "complete")) ||
			noDeliveries.Has(text) || IsNoOrder(text) || slices.ContainsFunc(yesWords, func(yes vocab.List) bool { return yes.Has(text) })
	})
}

// watch chooses the suspects of a long table.
func (w *watcher) watch(f headerFinder, found arrangement) {
	const mostColumns = 200
	h := found.header
	if found.form != Long || len(h.others) > mostColumns {
		return
	}
	w.headerRow, w.item, w.sold = h.row.Number, noColumn, noColumn
	w.isOfOrders = f.declared == schema.OpenOrders || f.declared == schema.CustomerOrders
	if h.has(schema.Quantity) {
		w.sold = h.candidates[schema.Quantity][0].Column
	}
	if h.has(schema.Item) {
		w.item = h.candidates[schema.Item][0].Column
	}
	unread := slices.Clone(h.others)
	for _, field := range [...]*schema.Field{
		schema.OrderStatus, schema.EntryType, schema.Cancelled, schema.StockStatus, schema.PurchaseStatus, schema.DocumentType,
	} {
		for i, c := range h.candidates[field] {
			if i == 0 {
				w.statuses = append(w.statuses, c.Column)
			} else {
				unread = append(unread, c.Cell)
			}
		}
	}
	for _, field := range [...]*schema.Field{schema.Reserved, schema.Blocked} {
		for _, c := range h.candidates[field] {
			unread = append(unread, c.Cell)
		}
	}
	unread = slices.DeleteFunc(unread, func(cell table.Cell) bool { return slices.Contains(found.kept, cell) })
	if h.has(schema.StockUnit) { // its values may show that it is the lead time's unit
		unread = append(unread, h.candidates[schema.StockUnit][0].Cell)
	}
	for _, cell := range unread {
		if name := vocab.Plain(cell.Text); name == "" || name == "none" {
			continue // it could not be chosen by its header
		}
		for _, sign := range signsIn(cell, f.declared, h) {
			// The planner has already said which column is meant, or that none is.
			_, isChosen := f.chosen[sign.field]
			// So has a known export's profile, which leaves open only what it cannot know.
			_, isSettled := f.known.columns[sign.field]
			if !isChosen && !isSettled && (f.known.Name == "" || sign.inAnyExport) {
				w.suspects = append(w.suspects, suspect{sign: sign, header: cell})
			}
		}
	}
}

// verdict returns the planner's choice of columns with those added that gave themselves away.
// If none did, it reports the columns that stay unread, and returns nil.
func (w *watcher) verdict(f headerFinder, records *Records) (chosen map[*schema.Field]table.Cell) {
	shown := slices.DeleteFunc(w.suspects, func(s suspect) bool { return s.row == 0 || s.needsPositive })
	placeOf := func(s suspect) plan.Place {
		return plan.Place{Sheet: f.sheet, Cell: ooxml.Address(w.Origin(s.row, int(s.header.Column)))}
	}
	for _, s := range shown {
		isTaken := slices.Contains(slices.Collect(maps.Values(chosen)), s.header)
		if _, isFilled := chosen[s.field]; s.field == nil || records.Has(s.field) || isFilled || isTaken {
			continue
		}
		if chosen == nil {
			chosen = map[*schema.Field]table.Cell{}
			maps.Copy(chosen, f.chosen)
		}
		chosen[s.field] = s.header
		f.log.Note(placeOf(s), "column-guessed",
			fmt.Sprintf("%s was read as %s, since it has %s.", s.header.Quoted(), s.field.Name, s.proof.Quoted()),
			SetParameter(f.declared.ColumnParameter(s.field), "none if that is wrong"))
	}
	if chosen != nil {
		return chosen // the table is loaded again, and the other columns are judged then
	}
	for _, s := range shown {
		if s.note != "" {
			f.log.Note(placeOf(s), s.note,
				fmt.Sprintf("The column %s has several values and was not read, so %s.", s.header.Quoted(), s.cost),
				s.fix)
		} else {
			f.log.Warn(placeOf(s), "unread-column-matters",
				fmt.Sprintf("The column %s has %s and was not read, so %s.", s.header.Quoted(), s.proof.Quoted(), s.cost),
				s.fix)
		}
	}
	return nil
}
