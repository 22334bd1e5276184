package identify

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// The weights of the evidence. A file that has a table's needed columns starts with hasColumns, and needs enough.
const (
	slight, fair, strong, decisive = 1, 2, 4, 8
	hasColumns, enough             = 10, 8
)

func (f *fit) add(weight int, reason string) {
	if f.score += weight; reason != "" {
		f.reasons = append(f.reasons, reason)
	}
}

// willDo reports a fit that needs no word from the planner on which table it is.
func (f *fit) willDo() bool { return f.score >= enough && f.objection == "" && f.lacks() == nil }

// weigh sets the score. It knows a table only by its Look.
func (f *fit) weigh(today time.Time) {
	// The more columns a table needs, the less likely a file is to have them by chance.
	f.score = hasColumns + len(f.table.Required) - 1 - decisive*len(f.lacks())
	for _, p := range f.picks {
		f.score -= p.doubt
	}
	if f.records == nil && len(f.picks) == 0 {
		f.objection = "it cannot be read"
	}
	for _, field := range f.table.Required {
		// A "Stock level" may hold only High and Low.
		isFilled := func(cell table.Cell) bool {
			return cell.Kind != table.Blank && (!field.InUnits || strings.ContainsFunc(cell.String(), unicode.IsDigit))
		}
		if f.has(field) && f.outline.Rows > 0 && !slices.ContainsFunc(f.cellsOf(field), isFilled) {
			f.objection = "its column for " + field.Name + " holds nothing of that kind"
		} else if f.isVague(field) {
			f.score -= fair
		}
	}
	isKnown := f.weighProfile()
	f.weighRows()
	f.weighParty()
	f.isAhead = f.weighDates(today)
	for _, field := range f.table.Look.Against {
		if slices.ContainsFunc(f.columns, func(c *column) bool { return layout.NewLabel(c.Header.Text).Means(field) }) {
			f.score -= decisive
			break
		}
	}
	if c := f.columnOf(f.key()); c != nil && c.shared > 0 {
		f.add(fair, "it shares its codes with "+c.sharedWith.Label)
	}
	if f.isNamed() {
		f.add(strong, "its name says so")
	} else if slices.ContainsFunc(schema.Tables, f.isNamedAs) {
		f.score -= fair
	}
	if !f.weighTelling() && !f.isAhead && !isKnown && !f.isNamed() {
		f.objection = "it has no column such as " + f.table.Look.Telling[0].Name
	}
}

// isVague reports a header such as Qty over a figure that is more than a quantity, as On hand is.
func (f *fit) isVague(field *schema.Field) bool {
	header, found := f.headerOf(field)
	phrase, isWhole := vocab.PhraseOf(header.Text)
	return found && field.InUnits && field.Name != schema.Quantity.Name &&
		(isWhole && !phrase.Has("stock", "available", "expected", "open", "received") ||
			vocab.ListOf("last resort", field.Meaning()).Has(header.Text))
}

func (f *fit) weighProfile() (isKnown bool) {
	if f.records == nil || f.records.Preset.Export == "" {
		return false
	}
	// Bills may have the same headers as invoices.
	types := f.records.Preset.SalesTypes
	isSale := func(cell table.Cell) bool {
		return slices.ContainsFunc(types, func(t string) bool { return strings.EqualFold(t, cell.String()) })
	}
	if types == nil || slices.ContainsFunc(f.cellsOf(schema.EntryType), isSale) {
		f.add(decisive, "its headers are that export's")
	}
	return true
}

// weighTelling reports whether the file has one of the columns that the table is known by, if there are any.
func (f *fit) weighTelling() bool {
	var names []string
	for _, field := range f.table.Look.Telling {
		header, has := f.headerOf(field)
		// Any file has a Product or a Part, but only some have a Parent.
		isAnyItem := field.NamesItem && layout.NewLabel(header.Text).Means(schema.Item)
		if _, isPicked := f.picks[field]; has && !f.isVague(field) && !isAnyItem && !isPicked && len(names) < 2 {
			names = append(names, field.Name)
		}
	}
	if f.table == schema.Prices && f.records != nil && len(f.records.PriceBreaks()) > 1 {
		f.add(strong, "it has a price for each of several quantities")
		return true
	}
	if names != nil {
		f.add(slight*len(names), "it has "+strings.Join(names, " and "))
	}
	return names != nil || f.table.Look.Telling == nil
}

// key returns the field that says what a row is about.
func (f *fit) key() *schema.Field {
	if f.has(schema.Item) {
		return schema.Item
	}
	return f.table.Required[0]
}

// countKeys returns the rows that name a key, and the distinct pairs of a key and a location among them.
func (f *fit) countKeys() (rows, keys int) {
	seen, cells, places := map[[2]table.Cell]bool{}, f.cellsOf(f.key()), f.cellsOf(schema.Location)
	for row, cell := range cells {
		pair := [2]table.Cell{cell}
		if len(places) == len(cells) { // a key that stands across the header has no location
			pair[1] = places[row]
		}
		if cell.Kind != table.Blank {
			seen[pair] = true
			rows++
		}
	}
	return rows, len(seen)
}

func (f *fit) weighRows() {
	rows, keys := f.countKeys()
	isList, repeats := 10*keys >= 9*rows, 3*keys <= 2*rows
	switch f.table.Look.Rows {
	case schema.OneRow:
		if keys < rows && (!isList || len(f.Told) > 0) {
			f.objection = "its codes repeat"
		} else if header, _ := f.headerOf(schema.Item); vocab.ListOf("pivot", "label").Has(header.Text) {
			f.objection = "it is a pivot table"
		}
		f.add(slight, "it has one row for each code")
	case schema.FewRows:
		_, isGuessed := f.picks[schema.OnHand]
		switch isUnsure := (isGuessed || f.isVague(schema.OnHand)) && !f.isNamed(); {
		case isUnsure && f.hasDocuments():
			f.objection = "its rows look like sales or purchases"
		case isList:
			f.add(fair+slight, "it has one row for each item")
		case isUnsure && repeats:
			f.score -= strong
		}
	case schema.ManyRows:
		days := map[table.Cell]bool{}
		for _, cell := range f.cellsOf(f.table.Look.Past) {
			days[cell] = true
		}
		switch isWide := f.records != nil && f.records.Form != layout.Long; {
		case isWide && len(days) > 2 && !f.isNamedAs(schema.Demand):
			f.add(strong, "it has a figure for each item and period")
		case repeats && len(days) > 1:
			f.add(strong, "its items come again on other dates")
		case keys == rows && rows > 1 && len(days) == 1 && !isWide:
			f.score -= strong // a count of stock has one date
		}
	}
}

// hasDocuments reports rows that have a customer, or the date or the number of an order or an invoice.
func (s *survey) hasDocuments() bool {
	return s.party() == schema.WithCustomers || slices.ContainsFunc(s.columns, func(c *column) bool {
		return len(c.Cells) > 0 && c.phrase.Has("order", "invoice", "purchase", "sale") && c.phrase.Has("date", "code")
	})
}

// purchaseNumber matches an order's number such as PO-1042.
var purchaseNumber = regexp.MustCompile(`^(?i:P[.]?O|PUR)[-/ #]?\d`)

// party returns whom the rows seem to be about, or 0. A sale may name its item's supplier, so customers count for more.
func (s *survey) party() schema.Party {
	var customers, suppliers, selling, buying bool
	for _, c := range s.columns {
		isFilled := len(c.Cells) > 0 || s.outline.Rows == 0
		customers = customers || isFilled && c.phrase.Has("customer")
		suppliers = suppliers || isFilled && c.phrase.Has("supplier")
		selling = selling || c.phrase.Has("sale") && !c.phrase.Has("price")
		buying = buying || c.phrase.Has("purchase", "received") && !c.phrase.Has("price", "cost") ||
			vocab.ListOf("aside", "purchase").Has(c.Header.Text) || len(c.Cells) > 0 && purchaseNumber.MatchString(c.Cells[0].Text)
	}
	name, _ := vocab.PhraseOf(s.Name)
	selling, buying = selling || name.Has("sale", "customer"), buying || name.Has("purchase", "supplier")
	switch {
	case suppliers && buying && (!customers || !selling) && (!selling || name.Has("purchase")):
		return schema.WithSuppliers
	case customers || selling:
		return schema.WithCustomers
	case suppliers || buying:
		return schema.WithSuppliers
	}
	return 0
}

func (f *fit) hasOtherParty() bool {
	return f.table.Look.Party != 0 && f.party() != 0 && f.party() != f.table.Look.Party
}

func (f *fit) weighParty() {
	switch wanted, seen := f.table.Look.Party, f.party(); {
	case seen == 0 || wanted == 0:
	case seen != wanted:
		f.score -= decisive
	case seen == schema.WithCustomers:
		f.add(fair+slight, "it speaks of sales or customers")
	default:
		f.add(fair+slight, "it speaks of purchases or suppliers")
	}
}

// weighDates reports whether the dates that should lie ahead mostly do.
func (f *fit) weighDates(today time.Time) (isAhead bool) {
	shareAhead := func(field *schema.Field) (share float64, isDated bool) {
		dates := datesIn(f.cellsOf(field))
		return float64(count(dates, today.Before)) / float64(max(len(dates), 1)), dates != nil
	}
	if share, isDated := shareAhead(f.table.Look.Past); isDated && share == 1 {
		f.score -= strong
	} else if isDated && share == 0 {
		f.add(slight, "its dates lie behind")
	}
	share, isDated := shareAhead(f.table.Look.Ahead)
	if ahead := f.table.Look.Ahead; ahead != nil && !isDated && len(f.spareDates()) == 1 {
		// The one date may be headed just Date.
		if c := f.spareDates()[0]; count(c.dates, today.Before) == len(c.dates) {
			f.picks[ahead], share = pick{column: c, basis: ByContent}, 1
		}
	}
	if share >= 0.5 {
		f.add(strong, fmt.Sprintf("its %s dates lie ahead", f.table.Look.Ahead.Name))
	} else if isDated && f.table.Look.Ahead == f.table.Period {
		f.score -= strong // an order may be overdue, but a forecast of the past is of no use
	}
	return share >= 0.5
}

func (f *fit) isNamed() bool { return f.isNamedAs(f.table) }

// isNamedAs looks for a table's name among the words of the file's, as in open_orders_2027.csv.
func (s *survey) isNamedAs(declared *schema.Table) bool {
	words := strings.FieldsFunc(vocab.Fold(vocab.Spaced(s.Name)), func(r rune) bool { return !unicode.IsLetter(r) })
	for start := range words {
		for end := start + 1; end <= min(start+3, len(words)); end++ {
			if layout.MatchSheet(declared, strings.Join(words[start:end], "")) != layout.NoMatch {
				return true
			}
		}
	}
	return false
}
