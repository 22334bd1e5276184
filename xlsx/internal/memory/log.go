package memory

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"example.com/reorder/solver/inventory"
)

// A subject is what a decision is about. Of the decisions on one subject, the last counts.
type subject struct {
	kind     inventory.DecisionKind
	line     inventory.ActionKey
	supplier string
}

func subjectOf(d *inventory.Decision) subject {
	s := subject{kind: d.Kind, line: inventory.ActionKey{Key: d.Folded()}}
	switch {
	case d.Kind == inventory.Hold:
		s.kind = inventory.MyOrder
	case d.Kind == inventory.Snooze && d.Item == "":
		s.line.OrderNumber, s.supplier = inventory.FoldName(d.OrderNumber), inventory.FoldName(d.Supplier)
	case d.Kind == inventory.Snooze:
		s.line.OrderNumber, s.line.Kind = inventory.FoldName(d.OrderNumber), d.Action
	}
	return s
}

// An entry is one thing that a buyer did: make a decision, or end one. Its fields are stored by name.
type entry struct {
	inventory.Decision
	Ended bool `json:",omitzero"`
	// Source is the id of the result in which it was typed. Typed is the text of its cells,
	// and is empty if the buyer has put them back as they were.
	Source, Typed string
	// Run and Step give its place in the log. Live is the number of the last result in which it was new or in force.
	Run, Step, Live int
}

// A decisionLog holds entries, oldest first.
type decisionLog []entry

// merge adds the entries of another result's log.
func (l *decisionLog) merge(other decisionLog) {
	type identity struct {
		subject
		source    string
		run, step int
	}
	identify := func(e *entry) identity { return identity{subjectOf(&e.Decision), e.Source, e.Run, e.Step} }
	known := make(map[identity]int, len(*l))
	for i := range *l {
		known[identify(&(*l)[i])] = i
	}
	for _, e := range other {
		if i, isKnown := known[identify(&e)]; isKnown {
			(*l)[i].Live = max((*l)[i].Live, e.Live)
		} else {
			*l = append(*l, e)
		}
	}
	slices.SortStableFunc(*l, func(a, b entry) int { return cmp.Or(cmp.Compare(a.Run, b.Run), cmp.Compare(a.Step, b.Step)) })
}

// take adds what is new in a saved result. What an earlier save of the same result had already is not added again,
// so it neither orders twice nor undoes a later decision that was made elsewhere.
func (l *decisionLog) take(typed *edits, run int, asOf time.Time) []inventory.Problem {
	earlier := map[subject]entry{}
	for _, e := range *l {
		if e.Source == typed.source {
			earlier[subjectOf(&e.Decision)] = e
		}
	}
	changes := slices.Clone(typed.changes)
	for _, e := range *l {
		about := subjectOf(&e.Decision)
		if last, isOurs := earlier[about]; isOurs && last == e && e.Typed != "" && !typed.touched[about] {
			shown, wasShown := typed.shown[about]
			changes = append(changes, entry{Decision: cmp.Or(shown, e.Decision), Ended: !wasShown})
		}
	}

	var notes inventory.Log
	for _, e := range changes {
		last, again := earlier[subjectOf(&e.Decision)]
		if again && last.Typed == e.Typed {
			continue
		}
		if e.MadeOn.After(asOf) && e.MadeOn.After(typed.asOf) { // the file's time is ahead of the plan's
			e.MadeOn = typed.asOf
		}
		if again && !last.Ended && last.Kind == e.Kind && last.Quantity == e.Quantity { // only its end or its note has changed
			e.MadeOn, e.Seen = last.MadeOn, last.Seen
		} else if shown := typed.shown[subjectOf(&e.Decision)]; e.isMissed(asOf) && shown.Quantity != e.Quantity {
			notes.Add(inventory.Problem{
				Severity: inventory.Note, Code: "my-order-of-earlier-day", Place: e.Place, Item: e.String(),
				Cause: fmt.Sprintf("Your order of %v was decided on %s, so it counts as placed, and is on no order of today.",
					e.Quantity, e.MadeOn.Format("2 Jan")),
				Fix: "If you have not placed it, delete its row on Decisions, save and run again.",
			})
		}
		e.Source, e.Run, e.Step, e.Live = typed.source, run, len(*l), run
		*l = append(*l, e)
	}
	return notes.Problems()
}

// isMissed reports a quantity whose day passed with no run to order it.
func (e *entry) isMissed(asOf time.Time) bool {
	return !e.Ended && e.Kind == inventory.MyOrder && e.Quantity > 0 && e.MadeOn.Before(asOf) && e.InForce(asOf)
}

// last returns the place of the last entry on each subject.
func (l decisionLog) last() map[subject]int {
	last := map[subject]int{}
	for i := range l {
		last[subjectOf(&l[i].Decision)] = i
	}
	return last
}

// decisions returns those that nobody has ended or replaced. Some may have run out.
func (l decisionLog) decisions() (all []inventory.Decision) {
	last := l.last()
	for i, e := range l {
		if !e.Ended && last[subjectOf(&e.Decision)] == i {
			all = append(all, e.Decision)
		}
	}
	return all
}

// handedOn returns what the result with a number keeps of the log.
func (l decisionLog) handedOn(run int, asOf time.Time) (kept decisionLog) {
	last := l.last()
	for i, e := range l {
		if !e.Ended && last[subjectOf(&e.Decision)] == i && e.InForce(asOf) {
			e.Live = run
		}
		if e.Live+lifetime >= run {
			kept = append(kept, e)
		}
	}
	return kept
}
