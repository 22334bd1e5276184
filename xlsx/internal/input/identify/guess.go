package identify

import (
	"cmp"
	"math"
	"slices"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// What a guess costs a fit, by how much it has to go on.
const (
	safeGuess, hintedGuess, blindGuess = 1, 2, 4
	// wildGuess is a column whose header is in a known language, and still says nothing for it.
	wildGuess = 9
)

// guess picks a column for each field that the headers leave open. Figures come last, as what is left.
func (f *fit) guess() {
	for _, field := range f.table.Columns {
		if len(f.named[field]) > 1 && (slices.Contains(f.table.Required, field) || !f.table.Forgives(field)) {
			f.settleTie(field)
		}
	}
	missing := slices.DeleteFunc(slices.Clone(f.table.Required), func(field *schema.Field) bool {
		return len(f.named[field]) > 0 || f.outline.IsWide && (field == f.table.Period || field == f.table.Figure)
	})
	for _, field := range missing {
		switch {
		case field.NamesItem:
			f.picks[field] = f.guessCodes(f.spare())
		case field.Kind == schema.Date || field.Kind == schema.Period:
			f.picks[field] = f.guessDates()
		}
	}
	for _, field := range missing {
		if _, isPicked := f.picks[field]; field.InUnits {
			f.picks[field] = f.guessCount()
		} else if !isPicked {
			f.picks[field] = pick{basis: Undecided}
		}
	}
	// Without its date, an open order would still be counted, but never chased.
	if ahead := f.table.Look.Ahead; ahead != nil && len(missing) > 0 && !f.has(ahead) && !slices.Contains(missing, ahead) {
		if dated := f.spareDates(); len(dated) > 0 {
			f.picks[ahead] = pick{column: dated[len(dated)-1], basis: ByContent}
		}
	}
}

// settleTie is for a field that several headers name equally well. Only the items' codes show themselves by their values.
func (f *fit) settleTie(field *schema.Field) {
	var tied []*column
	for _, place := range f.named[field] {
		if c := f.columnAt(place); c != nil {
			tied = append(tied, c)
		}
	}
	if len(tied) == 0 {
		return
	}
	f.picks[field] = pick{column: tied[0], basis: Undecided, doubt: safeGuess}
	if !field.NamesItem {
		return
	}
	if codes := f.guessCodes(append(tied, f.spare()...)); codes.basis == ByContent && codes.doubt <= hintedGuess {
		f.picks[field] = codes
	}
}

// spare returns the filled columns that no field has, except as a name or a remark.
func (f *fit) spare() []*column {
	return slices.DeleteFunc(slices.Clone(f.columns), func(c *column) bool {
		return len(c.Cells) == 0 || slices.ContainsFunc(f.table.Columns, func(field *schema.Field) bool {
			mayBeCode := field == schema.Description || field == schema.LineText || field == schema.ExternalID ||
				field == schema.SalesOrder && c.shared > 0
			return !mayBeCode && f.columnOf(field) == c
		})
	})
}

// What speaks for a column as the items', from least to most.
const (
	noMerit = iota
	repeatsInAList
	holdsNumbers
	holdsWords
	speaksOfItems
	sharesCodes
)

func (f *fit) meritAsCodes(c *column) int {
	repeats := 4*len(c.codes) <= 3*len(c.Cells)
	isHistory := f.table.Look.Rows == schema.ManyRows && !f.outline.IsWide
	switch {
	case !c.mayNameItems() || 2*len(c.Cells) < f.outline.Rows:
	case c.shared > 0 && (c.numbers == nil || isHistory == repeats):
		return sharesCodes
	case isHistory && (!repeats || c.isSerial()), len(c.codes) == 1 && f.outline.Rows > 1:
	case c.isKnown && !c.phrase.Has("name", "item"):
	case !isHistory && repeats:
		return repeatsInAList
	case c.phrase.Has("item"):
		return speaksOfItems
	case c.numbers == nil:
		return holdsWords
	case c.phrase.Has("code") || c.median() >= smallestCode:
		return holdsNumbers
	}
	return noMerit
}

// guessCodes takes a column that shares its codes with other files. With none, it takes one whose values come
// as often as the table's items do.
func (f *fit) guessCodes(among []*column) pick {
	if len(among) == 0 {
		return pick{basis: Undecided}
	}
	// Customers' codes are shared too, but with fewer files, and no price goes with them.
	signs := map[*column][]int{}
	for _, c := range among {
		hasPrice := slices.ContainsFunc(f.columns, c.fixes)
		isFull := 4*len(c.Cells) >= 3*f.outline.Rows // a group is named only on its first row
		signs[c] = []int{f.meritAsCodes(c), len(c.partners), oneIf(isFull), oneIf(hasPrice), oneIf(c.looksCoded())}
	}
	best := slices.MaxFunc(among, func(a, b *column) int {
		return cmp.Or(slices.Compare(signs[a], signs[b]), a.shared-b.shared, len(a.codes)-len(b.codes))
	})
	hasRival := count(among, func(c *column) bool { return slices.Equal(signs[c], signs[best]) }) > 1
	switch merit := f.meritAsCodes(best); {
	case merit == noMerit:
		return pick{basis: Undecided}
	case merit == sharesCodes:
		return pick{best, ByContent, safeGuess}
	case best.phrase.Has("item"):
		return pick{best, ByContent, hintedGuess}
	case f.isUnderstood:
		return pick{best, Undecided, wildGuess}
	case hasRival:
		return pick{best, Undecided, blindGuess}
	}
	return pick{best, ByContent, blindGuess}
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// fixes reports that a code which comes again nearly always has the same figure in another column, as an item has its price.
func (c *column) fixes(figures *column) bool {
	const sampled = 200
	if figures == c || figures.numbers == nil || len(figures.codes) < 2 {
		return false
	}
	first, same, other := map[table.Cell]table.Cell{}, 0, 0
	for row := range min(len(c.Cells), len(figures.Cells), sampled) {
		switch figure, seen := first[c.Cells[row]]; {
		case !seen:
			first[c.Cells[row]] = figures.Cells[row]
		case figure == figures.Cells[row]:
			same++
		default:
			other++
		}
	}
	return same > 4*other
}

// spareDates returns the spare columns of dates, with the earliest first.
func (f *fit) spareDates() []*column {
	dated := slices.DeleteFunc(f.spare(), func(c *column) bool { return c.dates == nil })
	slices.SortStableFunc(dated, func(a, b *column) int { return a.dates[0].Compare(b.dates[0]) })
	return dated
}

// guessDates takes the earliest dates, since a sale or an order comes before its delivery and its payment.
func (f *fit) guessDates() pick {
	for _, c := range f.spareDates() {
		if vocab.ListOf("word against", schema.SaleDate.Name).HasWordOf(vocab.Spaced(c.Header.Text)) || c.isKnown {
			continue
		}
		return pick{c, ByContent, safeGuess}
	}
	return pick{basis: Undecided}
}

// guessCount looks for a column that counts goods, and so is no price, amount, code or year.
func (f *fit) guessCount() pick {
	figures := slices.DeleteFunc(f.spare(), func(c *column) bool { return c.numbers == nil })
	counts := slices.DeleteFunc(slices.Clone(figures), func(c *column) bool { return !c.mayCount() || 2*len(c.Cells) < f.outline.Rows })
	hinted := slices.DeleteFunc(slices.Clone(counts), func(c *column) bool { return !c.phrase.Has("count", "stock", "sale") })
	doubt := hintedGuess
	if len(hinted) > 0 {
		counts = hinted
	} else if doubt = blindGuess; f.isUnderstood {
		doubt = wildGuess
	}
	if whole := slices.DeleteFunc(slices.Clone(counts), func(c *column) bool { return !c.isWhole() }); len(whole) > 0 && len(hinted) == 0 {
		counts = whole
	}
	// A quantity times a price gives an amount, and is the smaller of the two as a rule.
	slices.SortStableFunc(counts, func(a, b *column) int { return cmp.Compare(a.median(), b.median()) })
	switch at := slices.IndexFunc(counts, func(c *column) bool { return c.isFactorAmong(figures) }); {
	case len(counts) == 0:
		return pick{basis: Undecided}
	case at >= 0:
		return pick{counts[at], ByContent, min(doubt, blindGuess)}
	case len(counts) == 1 && (doubt == hintedGuess || doubt == blindGuess && counts[0].isWhole()):
		return pick{counts[0], ByContent, doubt}
	}
	return pick{counts[0], Undecided, doubt}
}

func (c *column) mayCount() bool {
	const largestCount, firstYear, lastYear = 100_000, 1990, 2099
	words := vocab.Spaced(c.Header.Text)
	isYear := slices.Min(c.numbers) >= firstYear && slices.Max(c.numbers) <= lastYear
	isOther := c.phrase.Has("code", "price", "cost", "date", "reserved", "customer", "supplier", "cancelled", "status") ||
		!c.phrase.Has("count") && vocab.ListOf("aside", "no count").HasWordOf(words)
	return !c.isKnown && !isOther && !isYear && !c.isSerial() && c.median() < largestCount && !vocab.IsMoney(words) &&
		!vocab.IsCurrency(c.Cells[0].Text)
}

// isFactorAmong reports that on nearly every row, the column times one of the others gives a third.
func (c *column) isFactorAmong(others []*column) bool {
	const mostColumns, sampled = 30, 20
	rows := min(len(c.numbers), sampled)
	others = slices.DeleteFunc(slices.Clone(others), func(o *column) bool { return o == c || len(o.numbers) != len(c.numbers) })
	if len(others) > mostColumns || len(c.codes) < 2 {
		return false
	}
	for _, price := range others {
		for _, amount := range others {
			agreeing := 0
			for row := range rows {
				product := c.numbers[row] * price.numbers[row]
				if price != amount && product != 0 && math.Abs(product-amount.numbers[row]) <= math.Abs(product)/100 {
					agreeing++
				}
			}
			if 10*agreeing >= 8*rows {
				return true
			}
		}
	}
	return false
}
