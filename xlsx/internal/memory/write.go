package memory

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/sheetml"
)

// AddTo adds the hidden sheets that hand the memory on, with what a result that was made at some time adds to it.
func (m *Memory) AddTo(book *sheetml.Book, result *inventory.Result, made time.Time) {
	s := m.handedOn(result, made)
	baseline := book.AddSheet(BaselineSheet)
	baseline.Hide()
	baseline.Cells = 5 * len(s.nights) * len(result.Items)
	baseline.Rows = s.baselineRows
	records := book.AddSheet(recordsSheet)
	records.Hide()
	records.Cells = 5 * len(s.nights) * len(result.Actions)
	records.Rows = s.recordRows
}

func (m *Memory) handedOn(result *inventory.Result, made time.Time) *stored {
	in, run := result.Input, m.run+1
	asOf := in.Calendar.AsOf
	s := &stored{
		head: head{
			ID: fmt.Sprint(run, " ", asOf.Format(time.DateOnly), " ", made.UTC().Format(time.RFC3339Nano)), Run: run,
			Made: dateOf(made), Period: m.period, Taken: m.taken[max(len(m.taken)-3*lifetime, 0):],
		},
		log: m.log.handedOn(run, asOf),
	}
	if in.PeriodGuessed {
		s.Period = in.Calendar.Unit
	}
	for _, d := range result.Decisions {
		if !d.Standing() {
			s.shown = append(s.shown, d.Decision)
		}
	}

	// The day before is kept for a second run today. The trusted night is kept unless tonight takes its place.
	s.nights = []*night{{Snapshot: *result.Snapshot(), id: s.ID, run: run, held: result.Held != ""}}
	earlier := []*inventory.Snapshot{in.Previous}
	if in.Backdated {
		earlier = append(earlier, m.after(asOf).snapshot())
	} else if result.Held != "" {
		earlier = append(earlier, in.Trusted)
	}
	for _, snapshot := range slices.Compact(earlier) {
		if i := slices.IndexFunc(m.nights, func(n *night) bool { return n.snapshot() == snapshot }); i >= 0 {
			s.nights = append(s.nights, m.nights[i])
		} else if snapshot != nil { // the caller's own
			s.nights = append(s.nights, &night{Snapshot: *snapshot, id: fmt.Sprint(s.ID, " ", len(s.nights))})
		}
	}
	return s
}

func (s *stored) baselineRows(yield func(sheetml.Row) bool) {
	var cells []sheetml.Cell
	for _, heading := range [...]string{"Night", "Item", "Location", "Point", "Figures"} {
		cells = append(cells, sheetml.String(heading))
	}
	if !yield(sheetml.Row{Cells: cells}) {
		return
	}
	var figures []byte
	for place, n := range s.nights {
		for i := range n.Items {
			item := &n.Items[i]
			var point sheetml.Cell
			if item.Point.Known {
				point = sheetml.Precise(item.Point.Value)
			}
			figures = appendFigures(figures[:0], item)
			cells = append(cells[:0], sheetml.Count(place), sheetml.String(item.Item), sheetml.String(item.Location),
				point, sheetml.String(string(figures)))
			if !yield(sheetml.Row{Cells: cells}) {
				return
			}
		}
	}
}

func record[T head | nightHead | entry | inventory.Decision](kind string, content T) sheetml.Row {
	text, _ := json.Marshal(content) // texts, dates and finite numbers always encode
	return sheetml.Row{Cells: []sheetml.Cell{sheetml.String(kind), sheetml.String(string(text))}}
}

func (s *stored) recordRows(yield func(sheetml.Row) bool) {
	rows := []sheetml.Row{record(resultRecord, s.head)}
	for _, e := range s.log {
		rows = append(rows, record(entryRecord, e))
	}
	for _, d := range s.shown {
		rows = append(rows, record(shownRecord, d))
	}
	for _, r := range rows {
		if !yield(r) {
			return
		}
	}
	var cells []sheetml.Cell
	for _, n := range s.nights {
		if !yield(record(nightRecord, nightHead{n.id, n.run, n.AsOf, n.held, n.Books})) {
			return
		}
		// Any beyond these will count as new, and the sheet stays within Excel's rows.
		const most = sheetml.MaxRows / 4
		for _, key := range n.Actions[:min(len(n.Actions), most)] {
			cells = append(cells[:0], sheetml.String(actionRecord), sheetml.String(key.Item), sheetml.String(key.Location),
				sheetml.Count(int(key.Kind)), sheetml.String(key.OrderNumber))
			if !yield(sheetml.Row{Cells: cells}) {
				return
			}
		}
	}
}
