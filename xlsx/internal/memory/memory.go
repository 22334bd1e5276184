// Package memory is what one result hands on to the next: the nights to compare with, and the buyer's decisions.
//
// It lives in two hidden sheets of each result, so it is published, archived and backed up with it, and no
// fault can part the two. Several results may be about at once, as when one is open and the next gets a dated name.
// Their memories merge: nights and decisions are only ever added, and each saved version of a file is taken in once.
package memory

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/table"
)

// Memory is what some results know together. The zero value knows nothing.
type Memory struct {
	// run is the highest number of any of those results. Unlike a clock, it never goes back.
	run    int
	nights []*night
	log    decisionLog
	// taken names the saved versions whose edits are in the log, and pending holds those that are not yet.
	taken   []string
	pending []*edits
	// period is the length that was last guessed, by the result with the number periodRun.
	period    inventory.Unit
	periodRun int
}

// A night is the snapshot that one result made.
type night struct {
	inventory.Snapshot
	id   string
	run  int
	held bool
}

// File is what is known of a result from outside.
type File struct {
	Name  string
	Saved time.Time
	// Edited says that someone has saved it since it was written.
	Edited bool
	// Archived marks a result that a later one has replaced.
	Archived bool
	// Rival marks the result of another plan. Only its points are taken.
	Rival bool
}

// lifetime is for how many results a decision is kept once it is not in force. So it outlives a night with a wrong
// date, and an old result that someone saves again does not bring it back.
const lifetime = 100

// Recall takes in a result of any format.
func (m *Memory) Recall(ctx context.Context, book *table.Workbook, file File) error {
	s, err := readStored(ctx, book, m.knows)
	if err != nil {
		return err
	}
	for _, n := range s.nights {
		if file.Rival {
			n.Books, n.Actions = nil, nil
		}
		m.addNight(n)
	}
	if file.Rival || file.Archived && s.Run+lifetime < m.run {
		return nil
	}
	m.run = max(m.run, s.Run)
	if s.Period != inventory.Period && (s.Run > m.periodRun || m.period == inventory.Period) {
		m.period, m.periodRun = s.Period, s.Run
	}
	m.log.merge(s.log)
	for _, version := range s.Taken {
		if !slices.Contains(m.taken, version) {
			m.taken = append(m.taken, version)
		}
	}
	if !file.Edited || !m.Lacks(book, file) {
		return nil
	}
	typed, err := readEdits(ctx, book, file, s, m.night(s.ID))
	if err == nil {
		m.pending = append(m.pending, typed)
	}
	return err
}

// Lacks reports whether an edited result may hold something typed that has not been taken in.
func (m *Memory) Lacks(book *table.Workbook, file File) bool {
	version := versionOf(book, file)
	if file.Archived { // a copy may not have kept the time
		version, _, _ = strings.Cut(version, " ")
	}
	isSame := func(other string) bool { return strings.HasPrefix(other, version) }
	return book.Sheet(recordsSheet) != nil && !slices.ContainsFunc(m.taken, isSame) &&
		!slices.ContainsFunc(m.pending, func(e *edits) bool { return isSame(e.version) })
}

func (m *Memory) night(id string) *night {
	if i := slices.IndexFunc(m.nights, func(n *night) bool { return n.id == id }); i >= 0 {
		return m.nights[i]
	}
	return nil
}

func (m *Memory) knows(id string) bool { return m.night(id) != nil }

func (m *Memory) addNight(n *night) {
	if known := m.night(n.id); known != nil {
		known.held = known.held && n.held // one of the two results has seen it accepted
	} else {
		m.nights = append(m.nights, n)
	}
}

// Period returns the length of a period as it was last guessed, or [inventory.Period] if it never was.
func (m *Memory) Period() inventory.Unit { return m.period }

// latest returns the last night that was not held and meets a condition, or nil.
func (m *Memory) latest(meets func(*night) bool) (found *night) {
	rank := func(n *night) int {
		if n.Books == nil {
			return -1 // a run for an earlier date does not replace the night of that date
		}
		return n.run
	}
	for _, n := range m.nights {
		if !n.held && meets(n) && (found == nil || cmp.Or(n.AsOf.Compare(found.AsOf), cmp.Compare(rank(n), rank(found))) > 0) {
			found = n
		}
	}
	return found
}

func (n *night) snapshot() *inventory.Snapshot {
	if n == nil {
		return nil
	}
	return &n.Snapshot
}

// Before returns the last night before a date that was not held, or nil.
func (m *Memory) Before(date time.Time) *inventory.Snapshot {
	return m.latest(func(n *night) bool { return n.AsOf.Before(date) }).snapshot()
}

// after returns the last trusted night after a date, or nil. One whose date lies
// far past its own sales was a look ahead, or had a wrong clock, and does not count.
func (m *Memory) after(date time.Time) *night {
	const quarter = 100
	return m.latest(func(n *night) bool {
		if n.Books == nil || !n.AsOf.After(date) {
			return false
		}
		end := n.Books.SalesEnd
		return end.IsZero() || end.After(date) || n.AsOf.Before(end.AddDate(0, 0, quarter))
	})
}

// Inform gives a plan its decisions, and the nights to compare with. Today is the date by the machine's clock.
func (m *Memory) Inform(in *inventory.Input, today time.Time) {
	asOf := in.Calendar.AsOf
	slices.SortStableFunc(m.pending, func(a, b *edits) int { return a.Saved.Compare(b.Saved) })
	for _, typed := range m.pending {
		if slices.Contains(m.taken, typed.version) {
			continue
		}
		m.taken = append(m.taken, typed.version)
		in.Problems = append(in.Problems, typed.problems.Problems()...)
		in.Problems = append(in.Problems, m.log.take(typed, m.run+1, asOf)...)
		if n := m.night(typed.source); n != nil && typed.accepted {
			n.held = false
		}
	}
	m.pending = nil

	in.Decisions = append(in.Decisions, m.log.decisions()...)
	in.Previous = m.Before(asOf)
	in.Backdated = !asOf.Equal(dateOf(today)) && m.after(asOf) != nil
	if !in.Backdated {
		in.Trusted = m.latest(func(n *night) bool { return n.Books != nil && !n.AsOf.After(asOf) }).snapshot()
	}
}

// dateOf returns the day of a time by its own clock, in the form that planning dates have.
func dateOf(t time.Time) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC)
}
