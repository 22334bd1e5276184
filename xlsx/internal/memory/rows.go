package memory

import (
	"context"
	"slices"
	"strings"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/table"
)

// A row is one row of a result's table, whose cells are found by their headings.
type row struct {
	table.Row
	sheet     string
	columns   map[string]int32
	epoch1904 bool
}

// scanRows calls visit with each row below the first that has the needed headings. It reports whether there is one.
func scanRows(ctx context.Context, book *table.Workbook, name string, needed []string, visit func(*row)) (found bool, err error) {
	sheet := book.Sheet(name)
	if sheet == nil {
		return false, nil
	}
	r := &row{sheet: name, epoch1904: sheet.Epoch1904()}
	_, err = sheet.Scan(ctx, func(next table.Row) error {
		if r.Row = next; found {
			visit(r)
			return nil
		}
		r.columns = map[string]int32{}
		for _, cell := range slices.Backward(next.Cells) {
			r.columns[cell.Text] = cell.Column
		}
		found = !slices.ContainsFunc(needed, func(heading string) bool { _, has := r.columns[heading]; return !has })
		return nil
	})
	return found, err
}

func (r *row) cell(heading string) table.Cell {
	if column, has := r.columns[heading]; has {
		for _, cell := range r.Cells {
			if cell.Column == column {
				return cell
			}
		}
	}
	return table.Cell{}
}

func (r *row) text(heading string) string { return r.cell(heading).String() }

// texts joins some cells. It is empty if they all are.
func (r *row) texts(headings ...string) string {
	var joined strings.Builder
	for _, heading := range headings {
		if text := r.note(heading); text != "" {
			joined.WriteString(heading + "=" + text + ";")
		}
	}
	return joined.String()
}

// note cuts a text short enough for the cell that stores its entry.
func (r *row) note(heading string) string {
	const longest = 2000
	text := r.text(heading)
	return strings.TrimSpace(strings.ToValidUTF8(text[:min(len(text), longest)], ""))
}

func (r *row) place(heading string) inventory.Place {
	return placeOf(r.sheet, r.Number, r.columns[heading])
}

func placeOf(sheet string, row int, column int32) inventory.Place {
	return inventory.Place{Sheet: sheet, Cell: ooxml.Address(row, int(column))}
}

func (r *row) key() inventory.Key {
	return inventory.Key{Item: r.text(itemColumn), Location: r.text(locationColumn)}
}

// quantity reads a number that is not negative.
func (r *row) quantity(heading string) (quantity float64, ok bool) {
	const most = 1e12
	cell := r.cell(heading)
	if cell.Kind == table.Blank || cell.Kind == table.Date {
		return 0, false
	}
	quantity, isPercent, err := table.NewNumbers(slices.Values([]table.Cell{cell}), 0).Read(cell)
	return quantity, err == nil && !isPercent && quantity >= 0 && quantity <= most
}

func (r *row) date(heading string) (date time.Time, ok bool) {
	cell := r.cell(heading)
	moment, err := table.NewDates(slices.Values([]table.Cell{cell}), r.epoch1904, 0).Read(cell)
	return dateOf(moment.Date), err == nil && !moment.Date.IsZero()
}

// decision returns one of a kind, on what the row is about.
func (r *row) decision(kind inventory.DecisionKind) inventory.Decision {
	d := inventory.Decision{Key: r.key(), Kind: kind}
	if kind == inventory.Snooze {
		d.OrderNumber, d.Supplier, d.Action = r.text(numberColumn), r.text(supplierColumn), r.actionKind()
	}
	return d
}

func (r *row) actionKind() inventory.ActionKind {
	name := r.text(actionColumn)
	for kind := inventory.Chase; kind.String() != "unknown"; kind++ {
		if strings.EqualFold(name, kind.String()) {
			return kind
		}
	}
	return inventory.Chase
}

func (r *row) decisionKind() (kind inventory.DecisionKind, known bool) {
	for kind := inventory.MyOrder; kind <= inventory.Snooze; kind++ {
		if strings.EqualFold(r.text(decisionColumn), kind.String()) {
			return kind, true
		}
	}
	return inventory.MyOrder, false
}
