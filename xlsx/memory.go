package xlsx

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/memory"
	"example.com/reorder/xlsx/internal/table"
)

// Memory is what earlier results hand on to the next: the nights to compare with, and what a buyer has typed in them.
// The zero value knows nothing.
//
// [Memory.Recall] each earlier result, and give the Memory to [Read]. Then [Memory.Inform] the plan, solve it,
// and give the Memory to [Write]. Nothing that it was told is changed, so a run that fails loses nothing.
type Memory struct{ known memory.Memory }

// RecallOptions say how a result stands to the plan in hand.
type RecallOptions struct {
	// Archived marks a result that a later one has replaced.
	Archived bool
	// OnlyIfTypedIn passes over a result unless it may hold something typed that the Memory lacks.
	OnlyIfTypedIn bool
	// IsRival, if set, reports an [About] Origin that is another plan's. Only the points of such a result are taken.
	IsRival func(origin string) bool
}

// Recall takes in a result of any format. It may be told of the same one twice, and of several in any order.
func (m *Memory) Recall(ctx context.Context, path string, options RecallOptions) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return exported(withWorkbook(path, func(book *table.Workbook) error {
		stamp := stampOf(book)
		file := memory.File{Name: filepath.Base(path), Saved: info.ModTime(), Edited: stamp.Edited, Archived: options.Archived}
		if options.OnlyIfTypedIn && (!stamp.Edited || !m.known.Lacks(book, file)) {
			return nil
		}
		file.Rival = options.IsRival != nil && options.IsRival(stamp.Origin)
		return m.known.Recall(ctx, book, file)
	}))
}

// Before returns the last night before a planning date that was not held, or nil.
func (m *Memory) Before(date time.Time) *inventory.Snapshot { return m.known.Before(date) }

// Inform gives a plan the buyer's decisions, the nights to compare with, and a problem
// for each typed cell that cannot be read. Today is the date by the machine's clock.
func (m *Memory) Inform(in *inventory.Input, today time.Time) { m.known.Inform(in, today) }

// ReadPrevious returns a result's latest reorder points from before a planning
// date, for [inventory.Input.Previous], or nil if it has none.
func ReadPrevious(ctx context.Context, path string, before time.Time) (previous *inventory.Snapshot, err error) {
	var m Memory
	if err := m.Recall(ctx, path, RecallOptions{}); err != nil {
		return nil, err
	}
	return m.Before(before), nil
}

// orEmpty lets a nil Memory stand for one that knows nothing.
func (m *Memory) orEmpty() *memory.Memory {
	if m == nil {
		return new(memory.Memory)
	}
	return &m.known
}
