package memory

import (
	"math"
	"strconv"
	"strings"

	"example.com/reorder/solver/inventory"
)

// An item's figures share one cell, with semicolons between them: a cell for each takes several times as long to write and read.
// A figure that is not known is left empty, and so is a plain 0.

// A figure points to one of an item's fields.
type figure struct {
	value *float64
	// known is nil for a figure that is always known.
	known *bool
	// computed marks one whose first digits will do.
	computed bool
}

// figuresOf lists them in the order in which they are stored. A later format may add to the end.
func figuresOf(item *inventory.SnapshotItem) [15]figure {
	basis, books := &item.Basis, &item.Books
	return [...]figure{
		{&basis.Days, &basis.Known, true}, {&basis.Demand, nil, true}, {&basis.LateSupplier, nil, true},
		{&basis.BusyTimes, nil, true}, {&basis.Allowance, nil, true}, {&basis.Imposed, nil, true},
		{&books.OnHand.Value, &books.OnHand.Known, false}, {&books.OnOrder, nil, false}, {&books.Owed, nil, false},
		{&books.SoldEarlier, nil, true}, {&books.SoldLately, nil, true}, {&books.UnitCost.Value, &books.UnitCost.Known, false},
		{&books.Daily, nil, true}, {&books.Order, nil, false}, {&books.Lot, nil, true},
	}
}

func appendFigures(text []byte, item *inventory.SnapshotItem) []byte {
	for _, f := range figuresOf(item) {
		switch x := *f.value; {
		case f.known == nil && x == 0, f.known != nil && !*f.known, math.IsNaN(x), math.IsInf(x, 0):
		case x == math.Trunc(x) && math.Abs(x) < 1e15:
			text = strconv.AppendInt(text, int64(x), 10)
		case f.computed:
			text = strconv.AppendFloat(text, x, 'g', 5, 64)
		default:
			text = strconv.AppendFloat(text, x, 'g', -1, 64)
		}
		text = append(text, ';')
	}
	return text
}

func parseFigures(text string, item *inventory.SnapshotItem) (ok bool) {
	for _, f := range figuresOf(item) {
		var digits string
		if digits, text, _ = strings.Cut(text, ";"); digits == "" {
			continue
		}
		x, err := strconv.ParseFloat(digits, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return false
		}
		if *f.value = x; f.known != nil {
			*f.known = true
		}
	}
	return true
}
