// Package status reads the words that say what became of a row: sold, returned or cancelled.
package status

import (
	"strings"
	"unicode"

	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A Movement is what a row's type or status makes of it.
type Movement uint8

// The movements. Those up to CustomerReturn are demand.
const (
	Sale Movement = iota
	CustomerReturn
	// OtherType is a row whose type the planner did not list as demand.
	OtherType
	Cancelled
)

// The words for each kind of row, in a ledger's types and in an order's status.
var (
	InboundTypes     = vocab.ListOf("movement", "inbound")
	returnTypes      = vocab.ListOf("movement", "return")
	OtherTypes       = vocab.ListOf("movement", "other")
	cancelledTypes   = vocab.ListOf("movement", "cancelled")
	stillASale       = vocab.ListOf("movement", "still a sale")
	plainlyCancelled = vocab.ListOf("movement", "plainly cancelled")
	CreditWords      = vocab.ListOf("movement", "credit")
	PaymentWords     = vocab.ListOf("movement", "payment")
	progressWords    = vocab.ListOf("movement", "progress")
)

// Named reads a type or a status. One word is not enough: a credit sale is a sale, and so was a refunded one.
func Named(text string) Movement {
	switch {
	case plainlyCancelled.HasWordOf(text) && !isCancelledInPart(text):
		return Cancelled // whatever else became of it, as in "Cancelled and refunded"
	case vocab.ListOf("movement", "no order").Has(text):
		return Cancelled
	case vocab.ListOf("movement", "credit document").Has(text):
		return CustomerReturn
	case stillASale.HasPartOf(text):
		return Sale
	case cancelledTypes.HasPartOf(text) || wasNeverPlaced(text):
		return Cancelled
	case returnTypes.HasPartOf(text):
		return CustomerReturn
	}
	return Sale
}

// wasNeverPlaced reports "Draft" and "Sales quote", but not "Draft beer".
func wasNeverPlaced(text string) (found bool) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if vocab.ListOf("movement", "never placed").Has(word) {
			found = true
		} else if !vocab.ListOf("movement", "of an order").Has(word) {
			return false
		}
	}
	return found
}

// isCancelledInPart also reports a denial, such as "Not cancelled".
func isCancelledInPart(text string) bool {
	return vocab.ListOf("movement", "not wholly").HasWordOf(text)
}

// IsNoDelivery reports the type of a row on Receipts in which no supplier delivered.
func IsNoDelivery(text string) bool {
	return Named(text) == CustomerReturn || vocab.ListOf("movement", "no delivery").Has(text)
}

// IsOrderProgress reports a status that any real sale may have, such as Paid or Shipped.
func IsOrderProgress(cell table.Cell) bool {
	return cell.Kind == table.Blank || progressWords.Has(cell.Text) ||
		vocab.ListOf("movement", "confirmed order").Has(cell.Text) && !vocab.ListOf("movement", "outbound").Has(cell.Text) ||
		stillASale.HasPartOf(cell.Text) && !OtherTypes.HasWordOf(cell.Text)
}
