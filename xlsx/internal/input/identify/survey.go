package identify

import (
	"context"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A survey is what a file holds, whatever table it is.
type survey struct {
	File
	outline layout.Outline
	columns []*column
	// isUnderstood says that most headers are made of known words. The others then are about something else.
	isUnderstood bool
	// fits are the tables that it could be, and given those that it is to be read as.
	fits, given []*fit
}

// A column is what one column's values show.
type column struct {
	layout.RawColumn
	phrase vocab.Phrase
	// isKnown marks a header that names some field, of any table.
	isKnown bool
	// dates and numbers hold its values, if nearly all are of that kind.
	dates   []time.Time
	numbers []float64
	// codes holds its distinct values, as items' codes are compared.
	codes map[string]bool
	// isItem marks a column whose header names it as the items'.
	isItem bool
	// shared is how many of its codes stand in one column of the file sharedWith, if that is most of them.
	shared     int
	sharedWith *survey
	// partners are all the files that share its codes.
	partners []*survey
}

func newSurvey(ctx context.Context, file File) (*survey, error) {
	if file.Fault != nil {
		return &survey{File: file}, nil
	}
	outline, err := layout.OutlineOf(ctx, file.Head, 0)
	s, understood := &survey{File: file, outline: outline}, 0
	items := outline.Named(schema.Sales)[schema.Item]
	for _, raw := range outline.Columns {
		c := newColumn(raw)
		c.isItem = slices.Contains(items, raw.Header.Column)
		if s.columns = append(s.columns, c); c.isKnown || c.phrase != "" {
			understood++
		}
	}
	s.isUnderstood = 2*understood > len(s.columns)
	return s, err
}

func newColumn(raw layout.RawColumn) *column {
	c := &column{RawColumn: raw, isKnown: layout.IsKnownHeader(raw.Header.Text), codes: map[string]bool{}}
	c.phrase, _ = vocab.PhraseOf(raw.Header.Text)
	reader := table.NewNumbers(slices.Values(raw.Cells), table.Point)
	for _, cell := range raw.Cells {
		c.codes[plan.Key{Item: layout.CodeOf(cell.String())}.Folded().Item] = true
		first, _ := utf8.DecodeRuneInString(cell.Text) // R12 is more likely an order than twelve rand
		if number, _, err := reader.Read(cell); err == nil && cell.Kind != table.Date && !unicode.IsLetter(first) {
			c.numbers = append(c.numbers, number)
		}
	}
	isMost := func(part, whole int) bool { return part > 0 && 10*part >= 8*whole }
	if !isMost(len(c.numbers), len(raw.Cells)) {
		c.numbers = nil
	}
	const sampled = 20
	sample := raw.Cells[:min(len(raw.Cells), sampled)]
	if isMost(count(sample, isDate), len(sample)) {
		c.dates, c.numbers = datesIn(raw.Cells), nil
	}
	return c
}

// isDate takes no name for a date, since an item may be called May, and no number but one such as 20270301.
func isDate(cell table.Cell) bool {
	const firstDay, lastDay = 1990_01_01, 2099_12_31
	if cell.Kind == table.Number {
		return cell.Number >= firstDay && cell.Number <= lastDay && datesIn([]table.Cell{cell}) != nil
	}
	return layout.IsPeriod(cell) && datesIn([]table.Cell{cell}) != nil
}

// datesIn returns the cells' dates. Where the order of day and month is in doubt, either will do here.
func datesIn(cells []table.Cell) (dates []time.Time) {
	reader := table.NewDates(slices.Values(cells), false, table.DayFirst)
	for _, cell := range cells {
		if moment, err := reader.Read(cell); err == nil && !moment.Date.IsZero() {
			dates = append(dates, moment.Date)
		}
	}
	return dates
}

func count[T any](list []T, test func(T) bool) (n int) {
	for _, member := range list {
		if test(member) {
			n++
		}
	}
	return n
}

func (s *survey) columnAt(place int32) *column {
	if at := slices.IndexFunc(s.columns, func(c *column) bool { return c.Header.Column == place }); at >= 0 {
		return s.columns[at]
	}
	return nil
}

func (c *column) isWhole() bool {
	return c.numbers != nil && 10*count(c.numbers, func(x float64) bool { return x != math.Trunc(x) }) <= len(c.numbers)
}

func (c *column) median() float64 { return slices.Sorted(slices.Values(c.numbers))[len(c.numbers)/2] }

// isSerial reports the numbers of rows or of documents, which only rise, and mostly by one.
func (c *column) isSerial() bool {
	const fewest = 4
	return len(c.codes) >= fewest && c.isWhole() && slices.IsSorted(c.numbers) &&
		c.numbers[len(c.numbers)-1]-c.numbers[0] < 1.5*float64(len(c.codes))
}

// mayNameItems rules out dates, prices, and the codes of other things.
func (c *column) mayNameItems() bool {
	isOther := c.phrase.Has("customer", "supplier", "order", "invoice", "purchase", "status", "type", "count", "price", "cost")
	return c.isItem || len(c.Cells) > 0 && c.dates == nil && (c.numbers == nil || c.isWhole()) && !isOther &&
		!vocab.ListOf("word against", schema.Item.Name).HasWordOf(vocab.Spaced(c.Header.Text)) &&
		!vocab.ListOf("aside", "place").HasWordOf(vocab.Spaced(c.Header.Text))
}

// looksCoded reports values such as A-100, as opposed to names and plain numbers.
func (c *column) looksCoded() bool {
	return c.numbers == nil && 2*count(c.Cells, func(cell table.Cell) bool {
		return strings.ContainsFunc(cell.Text, unicode.IsDigit) && !strings.ContainsAny(cell.Text, " :@")
	}) > len(c.Cells)
}

// linkCodes finds the columns that share their codes with another file. They name the items, in any language.
func linkCodes(all []*survey) {
	keys := make([][]*column, len(all))
	for i, s := range all {
		keys[i] = slices.DeleteFunc(slices.Clone(s.columns), func(c *column) bool { return !c.mayNameItems() })
	}
	for i := range all {
		for j, other := range all {
			for _, c := range keys[i] {
				for _, theirs := range keys[j] {
					if i != j {
						c.link(theirs, other)
					}
				}
			}
		}
	}
}

// Numbers below smallestCode match by chance, unless a header says that they are codes.
const smallestCode = 1000

func (c *column) link(theirs *column, in *survey) {
	isSmall := func(c *column) bool {
		return c.numbers != nil && c.median() < smallestCode && !c.isItem && !c.isSerial()
	}
	if isSmall(c) && isSmall(theirs) || theirs.isKnown && !theirs.isItem && !theirs.phrase.Has("name", "code") {
		return
	}
	shared := 0
	for code := range c.codes {
		if theirs.codes[code] {
			shared++
		}
	}
	if shared == 0 || 2*shared < min(len(c.codes), len(theirs.codes)) {
		return
	}
	if !slices.Contains(c.partners, in) {
		c.partners = append(c.partners, in)
	}
	if shared > c.shared {
		c.shared, c.sharedWith = shared, in
	}
}
