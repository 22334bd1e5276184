package layout

import (
	"slices"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// suffices reports whether a header names all that the table needs, as a long one or with its periods across.
func (f headerFinder) suffices(h header) bool {
	if h.has(f.declared.Required...) {
		return true
	}
	needsItem := slices.Contains(f.declared.Required, schema.Item)
	return f.declared.MayBeWide() && !h.has(f.declared.Period) &&
		(h.has(schema.Item) || !needsItem) && len(periodCells(h.others)) > 0
}

// headerByLastResort is for a table whose best header lacks a required column.
// It returns the first row that suffices with looser names, or else that best header.
func (f headerFinder) headerByLastResort(top []table.Row, bestIndex int, best header) (int, header) {
	for i, row := range top[:min(len(top), searchedForStacks)] {
		if f.pinned != nil && i != bestIndex {
			continue
		}
		// A header has no figures. One that has the periods' column may have its items across, and stands.
		if i != bestIndex && (best.has(f.declared.Period) || slices.ContainsFunc(row.Cells, isFigureCell)) {
			continue
		}
		if h := f.matchLoosely(row); f.suffices(h) && !f.suffices(f.match(row)) {
			return i, h
		}
	}
	return bestIndex, best
}

func isFigureCell(cell table.Cell) bool {
	return (cell.IsNumeric() || isFigure(cell.Text)) && !isPeriod(cell)
}

// matchLoosely gives each required field that has no column a last resort.
func (f headerFinder) matchLoosely(row table.Row) header {
	h := f.match(row)
	f.standInForOnHand(h)
	if f.mayBeOther || len(row.Cells) < 2 {
		return h
	}
	for _, field := range f.declared.Required {
		if _, isChosen := f.chosen[field]; isChosen || h.has(field) || f.suffices(h) {
			continue
		}
		// A header such as "Prod key" is a better code than a description is.
		guess, found := h.soleHeaderAbout(field)
		if listed, isListed := h.listedLastResort(field); isListed && (!found || field != schema.Item) {
			guess, found = listed, true
		}
		if found {
			h.release(guess.Cell)
			h.candidates[field] = []candidate{guess}
		}
	}
	return h
}

// listedLastResort returns the cell with the earliest of a field's last-resort names.
func (h header) listedLastResort(field *schema.Field) (candidate, bool) {
	for _, word := range vocab.Words("last resort", field.Meaning()) {
		name := vocab.Plain(word)
		for _, cell := range h.row.Cells {
			if label := NewLabel(cell.Text); label.name == name && !label.meansOtherThan(field) {
				return candidate{Cell: cell, match: lastResort, unit: label.Unit}, true
			}
		}
	}
	return candidate{}, false
}

// soleHeaderAbout returns the one unread header that has a word for the field, and none against it.
func (h header) soleHeaderAbout(field *schema.Field) (sole candidate, found bool) {
	about, against := vocab.ListOf("word for", field.Meaning()), vocab.ListOf("word against", field.Meaning())
	for _, cell := range h.others {
		label := NewLabel(vocab.Spaced(cell.Text))
		if !isWord(cell) || !about.HasWordOf(label.Text) || against.HasWordOf(label.Text) ||
			label.meansOtherThan(field) || label.Misspells([]*schema.Field{field}) != nil {
			continue
		}
		if found {
			return candidate{}, false
		}
		sole, found = candidate{Cell: cell, match: byWord, unit: label.Unit}, true
	}
	return sole, found
}

// release takes a cell from whatever it was matched to.
func (h *header) release(cell table.Cell) {
	h.others = slices.DeleteFunc(h.others, func(other table.Cell) bool { return other == cell })
	for field, list := range h.candidates {
		h.candidates[field] = slices.DeleteFunc(list, func(c candidate) bool { return c.Cell == cell })
		if !h.has(field) {
			delete(h.candidates, field)
		}
	}
}

// dropSideColumns keeps a wide table wide, though it has a column such as "Created on" or "Total units".
func (f headerFinder) dropSideColumns(h header) {
	isRanked := func(field *schema.Field) bool { return h.has(field) && h.candidates[field][0].match == ranked }
	if isRanked(f.declared.Period) && len(periodsAmong(h.others)) >= fewestPeriods {
		delete(h.candidates, f.declared.Period)
	}
	if isRanked(f.declared.Figure) && !h.has(schema.Item) && vocab.IsSummary(h.candidates[f.declared.Figure][0].Text) {
		delete(h.candidates, f.declared.Figure)
	}
}

// dropUnfitColumns lets the values speak where a header leaves a doubt.
func (f headerFinder) dropUnfitColumns(h *header, below []table.Row) {
	for _, field := range f.declared.Columns {
		list := h.candidates[field]
		if list == nil {
			continue
		}
		var kept []candidate
		for i, c := range list {
			words, others := 0, 0
			for _, row := range below {
				if cell := cellAt(row, c.Column); isWord(cell) {
					words++
				} else if cell.Kind != table.Blank {
					others++
				}
			}
			// A "Stock level" may hold High and Low.
			takesFigures := field.Kind == schema.Amount || field.Kind == schema.Duration || c.isLoose && field.Kind == schema.Date
			isGuess := c.isLoose || c.match == ranked && !slices.Contains(f.declared.Required, field)
			isWordy := takesFigures && isGuess && words > 0 && others == 0
			// An empty column is no rival.
			hasRival := len(kept) > 0 || i+1 < len(list) && c.ties(list[i+1])
			switch {
			case isWordy:
				h.others = append(h.others, c.Cell)
			case words+others > 0 || !hasRival || len(below) == 0:
				kept = append(kept, c)
			}
		}
		if h.candidates[field] = kept; kept == nil {
			delete(h.candidates, field)
		}
	}
}
