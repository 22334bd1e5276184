package memory

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/table"
)

// Format 3 has two hidden sheets. Unlike the others, they are safe from a planner's notes and sorting.
const (
	// BaselineSheet has a row for each item of each night: the night's place among those stored, the item,
	// its location, its point and its other figures. Formats 1 and 2 have the night's date first, and no other figures.
	BaselineSheet = "reorder baseline"
	// recordsSheet has the rest, a record to a row: its kind, and then its JSON. An action's row has plain cells.
	recordsSheet = "reorder memory"
)

// The kinds of record.
const (
	resultRecord = "result"
	nightRecord  = "night"
	actionRecord = "action"
	entryRecord  = "entry"
	shownRecord  = "shown"
)

// stored is the memory of one result.
type stored struct {
	head
	nights []*night
	log    decisionLog
	// shown holds the decisions that its sheets listed, without the plan's own.
	shown []inventory.Decision
}

// A head is the record of the result itself.
type head struct {
	// ID is also that of its own night. Made is the day on which it was written.
	ID     string
	Run    int
	Made   time.Time
	Period inventory.Unit
	Taken  []string
}

// A nightHead is a night without its items and actions.
type nightHead struct {
	ID    string
	Run   int
	AsOf  time.Time
	Held  bool
	Books *inventory.Books
}

var errNoMemory = errors.New("the workbook holds no earlier points")

// readStored leaves out the items of the nights that are known already.
func readStored(ctx context.Context, book *table.Workbook, isKnown func(id string) bool) (*stored, error) {
	baseline, records := book.Sheet(BaselineSheet), book.Sheet(recordsSheet)
	if baseline == nil {
		return nil, errNoMemory
	}
	if records == nil {
		return readFormer(ctx, book)
	}
	s := new(stored)
	if _, err := records.Scan(ctx, s.addRecord); err != nil {
		return nil, err
	}
	wanted := make([]bool, len(s.nights))
	for i, n := range s.nights {
		wanted[i] = !isKnown(n.id)
	}
	if !slices.Contains(wanted, true) {
		return s, nil
	}
	_, err := baseline.Scan(ctx, func(r table.Row) error {
		cells := firstCells(r)
		if i := int(cells[0].Number); cells[0].IsNumeric() && i >= 0 && i < len(wanted) && wanted[i] {
			item := pointOf(&cells)
			if !parseFigures(cells[4].Text, &item) {
				return errNoMemory
			}
			s.nights[i].Items = append(s.nights[i].Items, item)
		}
		return nil
	})
	return s, err
}

func firstCells(r table.Row) (cells [6]table.Cell) {
	for _, cell := range r.Cells {
		if int(cell.Column) < len(cells) {
			cells[cell.Column] = cell
		}
	}
	return cells
}

func pointOf(cells *[6]table.Cell) inventory.SnapshotItem {
	return inventory.SnapshotItem{
		Key:   inventory.Key{Item: cells[1].String(), Location: cells[2].String()},
		Point: inventory.Number{Value: cells[3].Number, Known: cells[3].Kind == table.Number},
	}
}

func (s *stored) addRecord(r table.Row) (err error) {
	cells := firstCells(r)
	switch content := []byte(cells[1].Text); cells[0].Text {
	case resultRecord:
		err = json.Unmarshal(content, &s.head)
	case nightRecord:
		var h nightHead
		err = json.Unmarshal(content, &h)
		s.nights = append(s.nights, &night{Snapshot: inventory.Snapshot{AsOf: h.AsOf, Books: h.Books}, id: h.ID, run: h.Run, held: h.Held})
	case actionRecord:
		if len(s.nights) == 0 {
			return errNoMemory
		}
		last := s.nights[len(s.nights)-1]
		last.Actions = append(last.Actions, inventory.ActionKey{
			Key: pointOf(&cells).Key, Kind: inventory.ActionKind(cells[3].Number), OrderNumber: cells[4].String(),
		})
	case entryRecord:
		s.log = append(s.log, entry{})
		err = json.Unmarshal(content, &s.log[len(s.log)-1])
	case shownRecord:
		s.shown = append(s.shown, inventory.Decision{})
		err = json.Unmarshal(content, &s.shown[len(s.shown)-1])
	}
	return err
}
