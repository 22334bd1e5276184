package input

import (
	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// weighRows returns what each row of Receipts counts for: its quantity over the average of its item's rows.
// So a last few units count for little, and an item that comes by the thousand for no more than any other.
func weighRows(records *layout.Records, deliveries []delivery) []float64 {
	// heaviest keeps one huge order from standing for all the others.
	const heaviest = 4
	type sum struct{ units, rows float64 }
	column, sums := records.Column(schema.ReceivedQuantity), map[table.Cell]sum{}
	weights := make([]float64, len(deliveries))
	for row := range weights {
		cell := records.Cell(row, column.Index)
		if cell.Kind == table.Blank || deliveries[row] == (delivery{}) {
			continue
		}
		// Some ledgers book every delivery as negative.
		if quantity, _, err := column.Numbers.Read(cell); err == nil && quantity != 0 {
			item := records.Value(row, schema.Item)
			weights[row] = max(quantity, -quantity)
			sums[item] = sum{sums[item].units + weights[row], sums[item].rows + 1}
		}
	}
	for row, quantity := range weights {
		if weights[row] = 1; quantity > 0 {
			all := sums[records.Value(row, schema.Item)]
			weights[row] = min(quantity*all.rows/all.units, heaviest)
		}
	}
	return weights
}

// A merger makes one delivery of the rows that share a key. Its weight is their average.
type merger[Key comparable] struct {
	index   map[Key]int
	keys    []Key
	weights []float64
	rows    []float64
}

func (m *merger[Key]) add(key Key, weight float64) {
	i, seen := m.index[key]
	if !seen {
		if i = len(m.keys); m.index == nil {
			m.index = map[Key]int{}
		}
		m.index[key], m.keys, m.weights, m.rows = i, append(m.keys, key), append(m.weights, 0), append(m.rows, 0)
	}
	m.rows[i]++
	m.weights[i] += (weight - m.weights[i]) / m.rows[i]
}

// bySupplier returns every supplier's deliveries. A row that names no supplier is its item's supplier's.
func (s *receiptSheet) bySupplier(items []inventory.Item) []inventory.Receipt {
	if s.records == nil {
		return nil
	}
	suppliers := make(map[string]string, len(items))
	for i := range items {
		if items[i].Supplier != "" {
			suppliers[keyed.FoldName(items[i].Item)] = items[i].Supplier
		}
	}
	var merged merger[inventory.Receipt]
	var unreadable keyed.LeftOut
	promisedDates := s.records.DatesOf(s.records.Index(schema.Promised))
	for row, dates := range s.deliveries {
		if dates == (delivery{}) {
			continue
		}
		receipt := inventory.Receipt{Ordered: dates.ordered.Date(), Received: dates.received.Date()}
		if cell := s.records.Value(row, schema.Supplier); isName(cell) {
			receipt.Supplier = cell.String()
		} else if receipt.Supplier = suppliers[keyed.FoldName(s.records.Value(row, schema.Item).String())]; receipt.Supplier == "" {
			continue
		}
		if cell := s.records.Value(row, schema.Promised); cell.Kind != table.Blank {
			var err error
			if _, receipt.Promised, err = parse.Days(schema.Promised, cell, promisedDates); err != nil {
				unreadable.Add(s.records, row, s.records.Index(schema.Promised))
			}
		}
		merged.add(receipt, s.weights[row])
	}
	if unreadable.Rows > 0 {
		s.records.Log.Warn(unreadable.First, "promised-not-a-date",
			"Promised is no date here. Such rows still count for lead times, but not for how often a supplier is on time.",
			"Type a date with its year, such as 2027-01-31, or clear the cell.")
	}
	for i := range merged.keys {
		merged.keys[i].Weight = merged.weights[i]
	}
	return merged.keys
}
