package layout

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A PriceBreak is a column of prices that hold from some quantity on.
type PriceBreak struct {
	Price Column
	// From is the quantity that the header names. If Quantity has an Index, each row gives its own there.
	From     float64
	Quantity Column
}

// A breakHeader is the header of such a column, and that of its quantities if it has them.
type breakHeader struct {
	price, quantity table.Cell
	from            float64
}

// A numbered header is one such as 100+, "Price from 1,000", 10-49 or "Qty 2".
type numberedHeader struct {
	table.Cell
	number float64
	// isMarked says that a sign or a word makes the number a least quantity.
	isMarked, saysPrice, saysQuantity bool
}

var wholeNumber = regexp.MustCompile(`\d{1,3}(?:[,.' \x{a0}]\d{3})+\b|\d+`)

// readNumbered reads a header that has a number and, besides, only the words of a price list.
func readNumbered(cell table.Cell) (h numberedHeader, ok bool) {
	text := cell.String()
	numbers := wholeNumber.FindAllString(text, 3)
	if len(numbers) == 0 || len(numbers) > 2 || cell.Kind == table.Date {
		return h, false
	}
	h.Cell, h.isMarked = cell, len(numbers) == 2 || strings.ContainsAny(text, "+>≥@<")
	h.number, _ = strconv.ParseFloat(strings.Map(onlyDigits, numbers[0]), 64)
	isBelow := strings.Contains(text, "<")
	for _, word := range strings.FieldsFunc(vocab.Fold(wholeNumber.ReplaceAllString(text, " ")), isNoLetter) {
		switch vocab.MeaningOf("price break", word) {
		case "price":
			h.saysPrice = true
		case "quantity":
			h.saysQuantity = true
		case "from":
			h.isMarked = true
		case "below":
			h.isMarked, isBelow = true, len(numbers) == 1
		case "filler":
		default:
			if !vocab.ListOf("unit", "currency")[word] {
				return h, false
			}
		}
	}
	if isBelow {
		h.number = 0
	} else if strings.Contains(text, ">") && !strings.Contains(text, "=") {
		h.number++
	}
	return h, true
}

func onlyDigits(r rune) rune {
	if r < '0' || r > '9' {
		return -1
	}
	return r
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) }

// findBreaks returns the columns of a price list that has its breaks across.
// Each is headed by its quantity, or stands beside a column of quantities with the same number, as Qty 2 and Price 2 do.
func findBreaks(row table.Row) (breaks []breakHeader) {
	var numbered []numberedHeader
	for _, cell := range row.Cells {
		if h, ok := readNumbered(cell); ok && !strings.Contains(cell.Text, "/") {
			numbered = append(numbered, h)
		}
	}
	var plain []breakHeader
	for _, h := range numbered {
		beside := slices.IndexFunc(numbered, func(q numberedHeader) bool { return q.number == h.number && !q.saysPrice })
		isBeside := slices.ContainsFunc(numbered, func(p numberedHeader) bool { return p.number == h.number && p.saysPrice })
		switch {
		case h.saysPrice && beside >= 0:
			breaks = append(breaks, breakHeader{price: h.Cell, quantity: numbered[beside].Cell})
		case !h.saysPrice && isBeside:
		case h.isMarked:
			breaks = append(breaks, breakHeader{price: h.Cell, from: h.number})
		default:
			plain = append(plain, breakHeader{price: h.Cell, from: h.number})
		}
	}
	// Numbers that follow one another, as 1, 2, 3 or 2026, 2027 do, count price lists or years.
	for i, b := range plain {
		isYear := b.from > 2000 && b.from < 2100
		if isYear || i > 0 && b.from <= plain[i-1].from+1 && (i == len(plain)-1 || b.from < plain[i-1].from) {
			return breaks
		}
	}
	if len(plain) == 1 && len(breaks) == 0 && plain[0].from < 10 {
		return nil
	}
	return append(breaks, plain...)
}

// isBreak reports whether a header cell belongs to one of the breaks.
func (h header) isBreak(cell table.Cell) bool {
	return slices.ContainsFunc(h.breaks, func(b breakHeader) bool {
		return b.price.Column == cell.Column || b.quantity.Kind != table.Blank && b.quantity.Column == cell.Column
	})
}

// breakCells returns the header cells of the breaks that no field has.
func (h header) breakCells() (cells []table.Cell) {
	for _, cell := range h.row.Cells {
		if h.isBreak(cell) && cell.Column != h.candidates[schema.Price][0].Column {
			cells = append(cells, cell)
		}
	}
	return cells
}

// PriceBreaks returns the columns of prices. A table with a row for each break has one, whose Quantity is From quantity.
// Call it after the numbers are settled.
func (r *Records) PriceBreaks() (breaks []PriceBreak) {
	columnOf := func(field *schema.Field, header table.Cell) Column {
		index := slices.IndexFunc(r.Header, func(cell table.Cell) bool { return cell.Column == header.Column })
		if header.Kind == table.Blank || index < 0 {
			return Column{Field: field, Index: -1}
		}
		return Column{Field: field, Index: index, Numbers: r.withHint(table.NewNumbers(r.Cells(index), r.options.DecimalMark), index)}
	}
	for _, b := range r.breaks {
		breaks = append(breaks, PriceBreak{columnOf(schema.Price, b.price), b.from, columnOf(schema.FromQuantity, b.quantity)})
	}
	own := PriceBreak{Price: r.Column(schema.Price), Quantity: r.Column(schema.FromQuantity)}
	if slices.ContainsFunc(breaks, func(b PriceBreak) bool { return b.Price.Index == own.Price.Index }) {
		return breaks
	}
	return slices.Insert(breaks, 0, own)
}

// matchPricePer reads what a price is for, as in "Price per case", "Case price" or "Price/100".
func (l Label) matchPricePer(field *schema.Field) (Match, string) {
	words := strings.FieldsFunc(vocab.Fold(l.Text), func(r rune) bool { return isNoLetter(r) && !unicode.IsDigit(r) })
	for i, word := range words {
		name := slices.Delete(slices.Clone(words), i, i+1)
		saysPer := i > 0 && vocab.ListOf("unit", "per")[words[i-1]]
		if saysPer {
			name = slices.Delete(name, i-1, i)
		}
		isCount := (saysPer || strings.Contains(l.Text, "/")) && strings.Map(onlyDigits, word) == word
		if (isCount || vocab.MeaningOf("pack", word) != "") && spellings()[field][strings.Join(name, "")] != NoMatch {
			return lastResort, word
		}
	}
	return NoMatch, ""
}

func isMeasure(field *schema.Field) bool {
	return field == schema.Volume || field == schema.Weight || field == schema.ContainerVolume || field == schema.ContainerWeight
}

// matchWithMeasure reads a measure that has no brackets, as in "Volume m3" or "Weight kg".
func (l Label) matchWithMeasure(field *schema.Field) (Match, string) {
	words := strings.FieldsFunc(l.Text, func(r rune) bool { return r == ' ' || r == '_' })
	if last := len(words) - 1; last > 0 && vocab.ListOf("unit", "size").Has(words[last]) {
		return spellings()[field][vocab.Plain(strings.Join(words[:last], ""))], strings.ToLower(words[last])
	}
	return NoMatch, ""
}
