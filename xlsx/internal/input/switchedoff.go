package input

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/vocab"
)

// A switchReader tells the items that their ERP has switched off, on Items or on Stock.
type switchReader struct {
	records *layout.Records
	words   *parse.WordReader
}

func newSwitchReader(records *layout.Records) switchReader {
	return switchReader{records, parse.NewWordReader(records)}
}

// isOff reports whether every one of an item's rows says that it is no longer bought.
func (s switchReader) isOff(rows ...int32) bool {
	var column *schema.Field
	for _, row := range rows {
		if column = s.columnAgainst(int(row)); column == nil {
			return false
		}
	}
	if column == nil {
		return false
	}
	// Who types our own words for it needs no telling.
	if header := s.records.Header[s.records.Index(column)]; column != schema.ItemStatus && header.Text != schema.Discontinued.Name {
		s.records.Log.Note(s.records.PlaceOf(-1, column), "items-switched-off",
			fmt.Sprintf("Items that %s marks as switched off are never ordered.", header.Quoted()),
			layout.SetParameter(s.records.Declared.ColumnParameter(column), "none if they should be"))
	}
	return true
}

// columnAgainst returns the column that switches a row's item off, or nil.
func (s switchReader) columnAgainst(row int) *schema.Field {
	status, marked := s.words.Choice(row, schema.ItemStatus), s.words.Choice(row, schema.Discontinued)
	// On Stock, Blocked and a status such as "blocked" speak of the goods, which must then be replaced.
	ofStock := s.records.Value(row, schema.StockStatus).Text
	switch blocked := s.records.Value(row, schema.Blocked); {
	case status == "discontinued":
		return schema.ItemStatus
	case marked == "yes":
		return schema.Discontinued
	case s.words.Choice(row, schema.Active) == "no":
		return schema.Active
	case ofStock != "" && vocab.ListOf("stock status", "switched off").Has(ofStock):
		return schema.StockStatus
	case s.records.Declared == schema.Items && isYesOrNo(blocked):
		if yes, _ := parse.Yes(schema.Discontinued, blocked); yes {
			return schema.Blocked
		}
	}
	return nil
}

// isOff reports an item whose rows of stock all say that it is switched off.
func (s *stockSheet) isOff(folded plan.Key) bool {
	groups := s.groupsOf(folded)
	return groups != nil && !slices.ContainsFunc(groups, func(g *keyed.Group) bool { return !s.switches.isOff(g.Rows...) })
}
