package memory

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/table"
)

// The columns that say what a row is about.
const (
	itemColumn, locationColumn, numberColumn = "Item", "Location", "Order No."
	actionColumn, supplierColumn             = "Action", "Supplier"
	decisionColumn, noteColumn               = "Decision", "Note"
	quantityColumn, valueColumn              = "Quantity", "Value"
)

// edits is what someone has typed in one saved version of a result.
type edits struct {
	File
	version string
	// source is the result's id, and asOf its planning date. madeOn is the planning date on which it was saved.
	source       string
	asOf, madeOn time.Time
	// shown holds the decisions that the result listed. touched marks the subjects whose cells are no longer as they were written.
	shown   map[subject]inventory.Decision
	touched map[subject]bool
	changes []entry
	// accepted is set by a yes on a held result.
	accepted bool
	problems inventory.Log
}

// versionOf tells one save of a workbook from another, by the zip's directory and then by the time.
func versionOf(book *table.Workbook, file File) string {
	sum := sha256.New()
	for _, part := range book.Directory {
		_, _ = fmt.Fprintln(sum, part.Name, part.CRC32, part.UncompressedSize64)
	}
	return fmt.Sprintf("%x %x", sum.Sum(nil)[:8], file.Saved.UnixMilli())
}

// readEdits goes by each row's own cells and by the columns' names, so rows may be sorted, filtered or deleted.
func readEdits(ctx context.Context, book *table.Workbook, file File, s *stored, own *night) (*edits, error) {
	if own == nil {
		return nil, errNoMemory
	}
	e := &edits{
		File: file, version: versionOf(book, file), source: s.ID, asOf: own.AsOf, madeOn: own.AsOf,
		shown: map[subject]inventory.Decision{}, touched: map[subject]bool{},
	}
	// Where the planning date follows the clock, what is typed in yesterday's result is today's decision.
	if saved := dateOf(file.Saved.Local()); s.Made.Equal(own.AsOf) && saved.After(own.AsOf) {
		e.madeOn = saved
	}
	for _, d := range s.shown {
		e.shown[subjectOf(&d)] = d
	}
	for _, read := range []func() error{
		func() error { return e.readOrderNow(ctx, book, own) },
		func() error { return e.readSnoozes(ctx, book, tab.Actions, itemColumn) },
		func() error { return e.readSnoozes(ctx, book, tab.Chase, numberColumn) },
		func() error { return e.readDecisions(ctx, book, s.shown) },
		func() error { return e.readAcceptance(ctx, book, own) },
	} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// scan calls visit with each row of a sheet that has the needed columns, and warns if it has lost them.
func (e *edits) scan(ctx context.Context, book *table.Workbook, name string, needed []string, visit func(*row)) (read bool, err error) {
	read, err = scanRows(ctx, book, name, needed, func(r *row) {
		r.sheet = "[" + e.Name + "]" + name
		visit(r)
	})
	if err == nil && !read && (book.Sheet(name) != nil || name == tab.Decisions) {
		e.warn(inventory.Place{Sheet: "[" + e.Name + "]" + name},
			fmt.Sprintf("The sheet, or one of its columns %s, is gone. So nothing that was typed there was read.", strings.Join(needed, " and ")),
			"Type it again in the new result, and leave the headings as they are.")
	}
	return read, err
}

const typeAgain = " Type it again in the new result."

func (e *edits) warn(place inventory.Place, cause, fix string) {
	e.problems.Add(inventory.Problem{Severity: inventory.Warning, Code: "decision-unread", Place: place, Cause: cause, Fix: fix})
}

// change records an entry, unless an earlier row has one on its subject.
func (e *edits) change(d inventory.Decision, ended bool, typed string) {
	if about := subjectOf(&d); !e.touched[about] {
		e.touched[about] = true
		e.changes = append(e.changes, entry{Decision: d, Ended: ended, Typed: typed})
	}
}

// refuse warns of a cell that cannot be read. Any earlier decision on its subject stands.
func (e *edits) refuse(r *row, column string, d *inventory.Decision, should string) {
	e.touched[subjectOf(d)] = true
	name := d.String()
	if name == "" {
		name = strings.TrimSpace(d.Supplier + " " + d.OrderNumber)
	}
	is := "is " + r.cell(column).Quoted()
	if r.cell(column).Kind == table.Blank {
		is = "is blank"
	}
	e.warn(r.place(column), fmt.Sprintf("%s of %s %s, so that decision was not followed.", column, name, is), should+typeAgain)
}

const (
	beQuantity = "It takes a number, which may be 0."
	beDate     = "It takes a date after the planning date, such as 2027-01-31."
)

// readUntil returns the zero time for a blank. A date that is over before it begins is a slip.
func readUntil(r *row, column string, madeOn time.Time) (until time.Time, ok bool) {
	if r.cell(column).Kind == table.Blank {
		return time.Time{}, true
	}
	until, ok = r.date(column)
	return until, ok && !until.Before(madeOn)
}

func (e *edits) readOrderNow(ctx context.Context, book *table.Workbook, own *night) error {
	books := make(map[inventory.Key]*inventory.ItemBooks, len(own.Items))
	for i := range own.Items {
		books[own.Items[i].Folded()] = &own.Items[i].Books
	}
	_, err := e.scan(ctx, book, tab.OrderNow, []string{itemColumn, tab.MyOrderColumn}, func(r *row) {
		typed, was := r.texts(tab.MyOrderColumn, tab.UntilColumn, tab.MyNoteColumn), books[r.key().Folded()]
		if typed == "" && was != nil {
			e.warnIfOvertyped(r, was.Order)
		}
		d := inventory.Decision{Key: r.key(), MadeOn: e.madeOn, Note: r.note(tab.MyNoteColumn), Place: r.place(tab.MyOrderColumn)}
		shown, wasShown := e.shown[subjectOf(&d)]
		wasShown = wasShown && shown.Kind == inventory.MyOrder && shown.MadeOn.Equal(e.asOf)
		quantity, isQuantity := r.quantity(tab.MyOrderColumn)
		switch {
		case wasShown && r.cell(tab.MyOrderColumn).Kind == table.Blank:
			e.change(shown, true, "cleared")
			return
		case typed == "":
			return
		case d.Item == "":
			e.warn(d.Place, "The row has no Item, so what was typed in it was not followed.", strings.TrimSpace(typeAgain))
			return
		case !isQuantity:
			e.refuse(r, tab.MyOrderColumn, &d, beQuantity)
			return
		}
		d.Quantity, d.Until = quantity, e.untilOfOrder(r, &d)
		if wasShown && d.Quantity == shown.Quantity {
			if d.Until.Equal(shown.Until) && d.Note == shown.Note {
				return
			}
			d.MadeOn, d.Seen = shown.MadeOn, shown.Seen
		} else if was != nil && !own.held {
			d.Seen = inventory.Number{Value: was.OnOrder, Known: was.OnHand.Known}
		}
		e.change(d, false, typed)
	})
	return err
}

// untilOfOrder is a week on unless the row says otherwise. A date that cannot be read does not cost the quantity.
func (e *edits) untilOfOrder(r *row, d *inventory.Decision) time.Time {
	const aWeek = 7
	until, ok := readUntil(r, tab.UntilColumn, e.asOf)
	if !ok || until.IsZero() {
		until = d.MadeOn.AddDate(0, 0, aWeek)
	}
	if !ok {
		e.warn(r.place(tab.UntilColumn),
			fmt.Sprintf("Until of %s is %s, so your order holds until %s.", d.Key, r.cell(tab.UntilColumn).Quoted(), until.Format("2 Jan")),
			beDate+" Correct it on Decisions in the new result.")
	}
	return until
}

// warnIfOvertyped is for a buyer who has changed our own figure, which would be back without a word.
func (e *edits) warnIfOvertyped(r *row, ours float64) {
	const orderColumn, noise = "Order", 1e-6
	if cell := r.cell(orderColumn); cell.IsNumeric() && math.Abs(cell.Number-ours) > noise*(1+ours) {
		e.warn(r.place(orderColumn), fmt.Sprintf("Order of %s was changed to %s, but only My order is followed.", r.key(), cell),
			"Type your quantity under My order in the new result.")
	}
}

func (e *edits) readSnoozes(ctx context.Context, book *table.Workbook, sheet, keyColumn string) error {
	_, err := e.scan(ctx, book, sheet, []string{keyColumn, tab.SnoozeColumn}, func(r *row) {
		typed := r.texts(tab.SnoozeColumn)
		if typed == "" {
			return
		}
		d := r.decision(inventory.Snooze)
		d.MadeOn, d.Place = e.madeOn, r.place(tab.SnoozeColumn)
		for _, column := range [...]string{quantityColumn, valueColumn} {
			if seen, ok := r.quantity(column); ok {
				d.Seen = inventory.Known(seen)
			}
		}
		var ok bool
		if sheet == tab.Actions && d.Item == "" {
			e.warn(d.Place, "The row has no Item, so it cannot be snoozed.", "Snooze an item's own line.")
		} else if d.Until, ok = readUntil(r, tab.SnoozeColumn, e.asOf.AddDate(0, 0, 1)); ok {
			e.change(d, false, typed)
		} else {
			e.refuse(r, tab.SnoozeColumn, &d, beDate)
		}
	})
	return err
}

// readDecisions ends those whose rows are gone, and takes in any row that was changed or added.
func (e *edits) readDecisions(ctx context.Context, book *table.Workbook, shown []inventory.Decision) error {
	if len(shown) == 0 && book.Sheet(tab.Decisions) == nil {
		return nil
	}
	listed := map[subject]bool{}
	read, err := e.scan(ctx, book, tab.Decisions, []string{itemColumn, decisionColumn, tab.UntilColumn}, func(r *row) {
		if r.text(tab.FromColumn) == tab.FromPlan || r.texts(itemColumn, numberColumn, decisionColumn) == "" {
			return
		}
		kind, known := r.decisionKind()
		d := r.decision(kind)
		listed[subjectOf(&d)] = true
		if !known || d.Item == "" && kind != inventory.Snooze {
			e.refuse(r, decisionColumn, &d, "It takes order, hold or point, beside an Item.")
		} else {
			e.readDecision(r, d)
		}
	})
	for _, d := range shown {
		if read && !listed[subjectOf(&d)] {
			e.change(d, true, "deleted")
		}
	}
	return err
}

func (e *edits) readDecision(r *row, d inventory.Decision) {
	shown, wasShown := e.shown[subjectOf(&d)]
	d.MadeOn, d.Note, d.Place = e.madeOn, r.note(noteColumn), r.place(decisionColumn)
	if wasShown {
		d.MadeOn, d.Seen = shown.MadeOn, shown.Seen
	}
	var ok bool
	if d.Kind == inventory.MyOrder || d.Kind == inventory.FixedPoint {
		if d.Quantity, ok = r.quantity(quantityColumn); !ok {
			e.refuse(r, quantityColumn, &d, beQuantity)
			return
		}
	}
	if d.Until, ok = readUntil(r, tab.UntilColumn, d.MadeOn); !ok {
		e.refuse(r, tab.UntilColumn, &d, beDate)
		return
	}
	if d.Kind == inventory.MyOrder && d.Until.IsZero() {
		d.Until = e.untilOfOrder(r, &d)
	}
	if !wasShown || d.Kind != shown.Kind || d.Quantity != shown.Quantity || !d.Until.Equal(shown.Until) || d.Note != shown.Note {
		e.change(d, false, r.texts(decisionColumn, quantityColumn, tab.UntilColumn, noteColumn))
	}
}

func (e *edits) readAcceptance(ctx context.Context, book *table.Workbook, own *night) error {
	sheet := book.Sheet(tab.Summary)
	if sheet == nil || !own.held {
		return nil
	}
	top, err := table.Top(ctx, sheet)
	for _, r := range top {
		label := slices.IndexFunc(r.Cells, func(c table.Cell) bool { return c.Text == tab.AcceptLabel })
		if label < 0 || label+1 == len(r.Cells) || r.Cells[label+1].Column != r.Cells[label].Column+1 {
			continue
		}
		switch answer := r.Cells[label+1]; strings.ToLower(answer.Text) {
		case "yes", "y", "true":
			e.accepted = true
		case "no", "n", "false":
		default:
			e.warn(placeOf("["+e.Name+"]"+tab.Summary, r.Number, answer.Column),
				fmt.Sprintf("%s is %s, so the data were not accepted.", tab.AcceptLabel, answer.Quoted()), "It takes yes."+typeAgain)
		}
	}
	return err
}
