package input

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A Fit is a table that an export could be.
type Fit struct {
	Table *schema.Table
	// Score is higher the likelier that is.
	Score int
	// Records holds the export's first rows as that table. It is nil if a parameter must first choose a column.
	Records *layout.Records
}

// What speaks for a table. Its columns fit it barely, fairly or well, and the rest is added to that.
const (
	fitsBarely, fitsFairly, fitsWell = 10, 40, 60
	namedSo, knownExport             = 50, 120
)

// exportTables are those that other programs hold. Of two that fit equally, the earlier wins.
var exportTables = []*schema.Table{
	schema.Sales, schema.Stock, schema.Items, schema.Receipts, schema.OpenOrders, schema.Suppliers,
	schema.Demand, schema.Scenarios,
}

// Identify returns the tables that an export could be, likeliest first, from its
// first rows and its name. With none, the error says what it lacks to be Sales.
func Identify(ctx context.Context, export table.Source, name string) ([]Fit, error) {
	head, err := table.Head(ctx, export, 0)
	if err != nil {
		return nil, err
	}
	var fits []Fit
	var notSales error
	for _, declared := range exportTables {
		records, err := layout.Load(ctx, head, declared, layout.Options{IsExport: true}, &fault.Log{})
		fit := Fit{Table: declared, Records: records}
		switch problem, _ := errors.AsType[plan.Problem](err); {
		case err == nil && (records.Len() > 0 || declared.MayBeEmpty):
			fit.Score = scoreOf(records)
		case problem.Code == "ambiguous-column" && declared == schema.Sales:
			fit.Score = fitsFairly
		case problem.Code == "ambiguous-column":
			fit.Score = fitsBarely
		}
		if declared == schema.Sales {
			notSales = err
		}
		if fit.Score > 0 && isNamedAs(declared, name) {
			fit.Score += namedSo
		}
		if fit.Score > 1 {
			fits = append(fits, fit)
		}
	}
	slices.SortStableFunc(fits, func(a, b Fit) int { return b.Score - a.Score })
	if len(fits) > 0 {
		return fits, nil
	}
	if notSales == nil || errors.Is(notSales, layout.ErrEmpty) {
		return nil, fault.New("source-empty", "It has no rows of data.", "Export it again.")
	}
	return nil, notSales
}

// scoreOf returns 1 for a table that fits only if the export's name says so.
func scoreOf(r *layout.Records) int {
	if r.Preset.Export != "" {
		// Bills may have the same headers as invoices.
		isSale := func(cell table.Cell) bool {
			return slices.ContainsFunc(r.Preset.SalesTypes, func(t string) bool { return strings.EqualFold(t, cell.String()) })
		}
		showsSales := r.Preset.SalesTypes == nil || slices.ContainsFunc(slices.Collect(r.Cells(r.Index(schema.EntryType))), isSale)
		return choose(showsSales, knownExport, fitsWell+15)
	}
	switch r.Declared {
	case schema.Sales:
		return choose(r.Form == layout.ItemsAcross && !holdsNumbers(r), 1,
			choose(isSnapshot(r), fitsBarely, fitsFairly+5))
	case schema.Demand:
		// Sales fit here too, and are far more often exported.
		return choose(r.Has(schema.StdDev), fitsWell, choose(r.Form == layout.Long && r.Has(schema.Item), fitsBarely, 1))
	case schema.Stock:
		// Many lines of a bare Quantity for each item are more likely sales whose date was not found.
		isSales := hasBareQuantity(r) && 2*distinctKeys(r, schema.Item) < r.Len()
		return choose(isSales || holdsOnlyWords(r, schema.OnHand), 1, fitsFairly)
	case schema.Items:
		return choose(ListsItems(r), fitsFairly-5, 1)
	case schema.Receipts:
		// A customer's order also has a day on which it was placed and one on which it was delivered.
		isPromised := vocab.ListOf("weak name", "Received").Has(r.Header[r.Index(schema.Received)].Text)
		return choose(r.Has(schema.Supplier) || !isPromised, fitsWell+5, fitsFairly-1)
	case schema.OpenOrders:
		isAwaited := r.Has(schema.Due) || r.Has(schema.Outstanding) || r.Has(schema.DeliveredPart)
		isPurchase := r.Has(schema.Supplier) || slices.ContainsFunc(r.Header, func(cell table.Cell) bool {
			return vocab.ListOf("aside", "purchase").HasWordOf(cell.Text)
		})
		return choose(isAwaited && isPurchase, fitsWell, choose(isAwaited, fitsFairly+2, 1))
	case schema.Suppliers:
		hasTerms := r.Has(schema.LeadTime) || r.Has(schema.OrderDays) || r.Has(schema.MinOrderValue)
		return choose(hasTerms && isDistinct(r, schema.Supplier), fitsFairly-10, 1)
	}
	return fitsWell + 10
}

func choose(condition bool, then, otherwise int) int {
	if condition {
		return then
	}
	return otherwise
}

// ListsItems reports a table with one row an item, which says more of it than its stock.
func ListsItems(r *layout.Records) bool {
	if r == nil {
		return false
	}
	facts := []*schema.Field{schema.Supplier, schema.LeadTime, schema.UnitCost, schema.CurrentPoint}
	return slices.ContainsFunc(slices.Concat(facts, schema.ItemParameters), r.Has) && isDistinct(r, schema.Item)
}

// ReportsSales reports dated stock that has, in another column, what was sold on each date.
func ReportsSales(stock, sales Fit) bool {
	held, sold := stock.Records, sales.Records
	return held != nil && sold != nil && sales.Score >= fitsFairly && sold.Form == layout.Long &&
		held.Has(schema.StockDate) &&
		held.Header[held.Index(schema.OnHand)].Text != sold.Header[sold.Index(schema.Quantity)].Text
}

// distinctKeys counts the pairs of a key and a location. Each row without a key counts by itself.
func distinctKeys(r *layout.Records, key *schema.Field) (count int) {
	seen := map[[2]table.Cell]bool{}
	for row := range r.Len() {
		pair := [2]table.Cell{r.Value(row, key), r.Value(row, schema.Location)}
		if !seen[pair] || pair[0].Kind == table.Blank {
			count++
		}
		seen[pair] = true
	}
	return count
}

func isDistinct(r *layout.Records, key *schema.Field) bool { return distinctKeys(r, key) == r.Len() }

// isSnapshot reports a whole table with one row an item and one date, as a stock count has.
func isSnapshot(r *layout.Records) bool {
	if r.Form != layout.Long || r.Len() < 2 || r.Len() >= table.HeaderRows/2 {
		return false
	}
	for row := range r.Len() {
		if r.Value(row, schema.SaleDate) != r.Value(0, schema.SaleDate) {
			return false
		}
	}
	return isDistinct(r, schema.Item)
}

// holdsOnlyWords reports a column such as a Stock level of High and Low.
func holdsOnlyWords(r *layout.Records, field *schema.Field) (found bool) {
	for cell := range r.Cells(r.Index(field)) {
		if cell.Kind != table.Blank && (cell.Kind != table.Text || strings.ContainsFunc(cell.Text, unicode.IsDigit)) {
			return false
		}
		found = found || cell.Kind == table.Text
	}
	return found
}

// holdsNumbers reports that the columns beside the dates hold figures, and so may be items.
func holdsNumbers(r *layout.Records) bool {
	numbers, others := 0, 0
	for column := range r.Header {
		for cell := range r.Cells(column) {
			if cell.Kind == table.Text && strings.ContainsFunc(cell.Text, unicode.IsLetter) {
				others++
			} else if cell.Kind != table.Blank {
				numbers++
			}
		}
	}
	return numbers > 0 && others <= r.Len() // the periods themselves may be words
}

// isNamedAs looks for a table's name among the words of a file's or a sheet's, as in open_orders_2027.csv.
func isNamedAs(declared *schema.Table, name string) bool {
	words := strings.FieldsFunc(vocab.Fold(name), func(r rune) bool { return !unicode.IsLetter(r) })
	for start := range words {
		for end := start + 1; end <= min(start+3, len(words)); end++ {
			if layout.MatchSheet(declared, strings.Join(words[start:end], "")) != layout.NoMatch {
				return true
			}
		}
	}
	return false
}
