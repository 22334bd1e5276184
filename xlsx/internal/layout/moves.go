package layout

import (
	"strings"

	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// typeOfMove says what a move between two places is, such as WH/Stock and Partners/Customers.
// A move that is no demand keeps the name of where it went.
func typeOfMove(from, to table.Cell) table.Cell {
	is := func(place table.Cell, kind string) bool {
		return vocab.ListOf("movement", kind).Has(place.Text[strings.LastIndexByte(place.Text, '/')+1:])
	}
	switch {
	case is(to, "customers") && is(from, "suppliers"):
		return table.TextCell("Drop shipment")
	case is(to, "customers"):
		return table.TextCell("Sale")
	case is(from, "customers"):
		return table.TextCell("Return")
	case is(to, "production"):
		return table.TextCell("Consumption")
	}
	return to
}
