package layout

import (
	"slices"
	"strings"
	"sync"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A phrasing is how well a phrase names a field, and its place among that field's phrases.
type phrasing struct {
	match Match
	place int
}

var phrasings = sync.OnceValue(func() map[string]map[vocab.Phrase]phrasing {
	all := map[string]map[vocab.Phrase]phrasing{}
	for section, match := range map[string]Match{"phrase": ranked, "weak phrase": lastResort} {
		for _, meaning := range vocab.Meanings(section) {
			if all[meaning] == nil {
				all[meaning] = map[vocab.Phrase]phrasing{}
			}
			for place, phrase := range vocab.Phrases(section, meaning) {
				all[meaning][phrase] = phrasing{match, place}
			}
		}
	}
	return all
})

// Means reports whether the label names the field, by one of its names or word by word.
func (l Label) Means(field *schema.Field) bool {
	phrase, isWhole := vocab.PhraseOf(l.Text)
	return l.Spells(field) || isWhole && phrasings()[field.Meaning()][phrase].match != NoMatch
}

// looseRank puts a header that no list has after all that one does. Of two equally good, the left one is read.
func looseRank(place int, column int32) int { return (place+1)<<16 | int(column) }

// matchLoose reads a header that is on no list: by its last part, or word by word.
func (f headerFinder) matchLoose(h header, cell table.Cell) (field *schema.Field, best candidate) {
	label := NewLabel(cell.Text)
	if group, rest := groupOf(cell.Text); rest != cell.Text && isLineGroup(h.row, group) {
		label = NewLabel(rest)
	} else if !f.isExport {
		return nil, best // on the plan's own sheets, it may be a column of the planner's
	}
	phrase, isWhole := vocab.PhraseOf(label.Text)
	for _, column := range f.declared.Columns {
		if _, isChosen := f.chosen[column]; isChosen || label.meansOtherThan(column) {
			continue
		}
		c := candidate{Cell: cell, isLoose: true}
		if c.match, c.unit = label.Match(column); c.match != NoMatch {
			c.match, c.rank = min(c.match, ranked), looseRank(int(Exact-c.match), cell.Column)
		} else if p := phrasings()[column.Meaning()][phrase]; isWhole {
			c.match, c.unit, c.rank = p.match, label.Unit, looseRank(int(Exact)+p.place, cell.Column)
		}
		if c.match > best.match {
			field, best = column, c
		}
	}
	return field, best
}

// groupOf parts a header such as "Order Lines/Quantity" or "Quantity (Items)" into its group and the rest.
func groupOf(header string) (group, rest string) {
	if group, rest, found := strings.Cut(header, "/"); found && rest != "" {
		return group, rest
	}
	if at := strings.LastIndex(header, " ("); at > 0 && strings.HasSuffix(header, ")") {
		return header[at:], header
	}
	return "", header
}

// isLineGroup reports a group that several headers share, and that is not about a customer or a supplier.
func isLineGroup(row table.Row, group string) bool {
	members := 0
	for _, cell := range row.Cells {
		if other, _ := groupOf(cell.Text); other == group {
			members++
		}
	}
	phrase, _ := vocab.PhraseOf(group)
	return group != "" && members > 1 && !phrase.Has("customer", "supplier")
}

// nameItems finds the column with the items' names, which a row without a code goes by.
// It reports whether the header says that they are names, and not memos.
func (f headerFinder) nameItems(h *header) bool {
	field := nameFieldOf(f.declared)
	if field == nil || !h.has(schema.Item) {
		return false
	}
	if _, isChosen := f.chosen[field]; isChosen || h.has(field) && h.candidates[field][0].match == profiled {
		return true
	}
	spare := slices.Clone(h.others)
	for _, c := range slices.Concat(h.candidates[field], h.candidates[schema.Item][1:]) {
		spare = append(spare, c.Cell)
	}
	isList := f.declared.Look.Rows == schema.OneRow || f.declared.Look.Rows == schema.FewRows
	at := slices.IndexFunc(spare, func(cell table.Cell) bool {
		phrase, isWhole := vocab.PhraseOf(cell.Text)
		isMemo := NewLabel(cell.Text).Spells(schema.LineText)
		return itemNames.Has(cell.Text) || isWhole && !isMemo && (phrase == "item name" || isList && phrase == "name")
	})
	switch {
	case at < 0:
		return false
	case field == schema.Description && h.has(field): // the result shows that one
		return h.candidates[field][0].Cell == spare[at]
	}
	h.others = slices.DeleteFunc(h.others, func(cell table.Cell) bool { return cell == spare[at] })
	h.candidates[field] = []candidate{{Cell: spare[at], match: Alias}}
	return true
}

var itemNames = vocab.ListOf("aside", "item name")

// nameFieldOf returns the table's column for an item's name, or nil.
func nameFieldOf(declared *schema.Table) *schema.Field {
	for _, field := range [...]*schema.Field{schema.Description, schema.LineText} {
		if slices.Contains(declared.Columns, field) {
			return field
		}
	}
	return nil
}
