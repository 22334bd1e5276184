package input

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// priceSheet reads Prices. A fault in a row costs only that price.
type priceSheet struct {
	*layout.Records
	words               *parse.WordReader
	breaks              []layout.PriceBreak
	firstDays, lastDays *table.Dates
	// headerCurrency is the one that the header of Price names, or "".
	headerCurrency string
	// perPack counts the prices that were for more than one unit, and zeros those of 0.
	perPack, zeros keyed.LeftOut
}

// addPrices gives the Input the prices of its items, from every supplier. It takes each item's converter.
func addPrices(in *plan.Input, records *layout.Records, converters []*uom.Converter) {
	if records == nil || !records.Has(schema.Price) {
		return
	}
	records.SettleNumbers()
	s := priceSheet{
		Records: records, words: parse.NewWordReader(records), breaks: records.PriceBreaks(),
		firstDays: records.DatesOf(records.Index(schema.ValidFrom)), lastDays: records.DatesOf(records.Index(schema.ValidTo)),
	}
	if unit := records.Column(schema.Price).Unit; len(unit) == len("usd") && vocab.ListOf("unit", "currency")[unit] {
		s.headerCurrency = strings.ToUpper(unit)
	}
	planned := newPlannedKeys(in.Items)
	var code table.Cell
	var supplier string
	var continued keyed.LeftOut
	for row := range records.Len() {
		// A row with no item is a further price of the item above, and of its supplier unless it names another.
		if own := s.item(row); own.Kind != table.Blank {
			code, supplier = own, ""
		} else {
			continued.Add(records, row, records.Index(schema.Price))
		}
		supplier = cmp.Or(s.words.Name(row, schema.Supplier), supplier)
		folded := keyed.FoldName(code.String())
		found := planned.byCode[folded]
		if len(found) == 0 {
			s.warnOfSlip(row, code, planned.hint(folded))
			records.LeaveOut(keyed.NotPlanned, 1)
			continue
		}
		before := len(in.Prices)
		price := inventory.Price{Item: in.Items[found[0]].Item, Supplier: supplier}
		if in.Prices = s.appendRow(in.Prices, row, price, converters[found[0]]); len(in.Prices) == before {
			records.LeaveOut("without a usable price", 1)
		}
	}
	if continued.Rows > 0 {
		records.Log.Note(continued.First, "filled-down",
			fmt.Sprintf("Took the item of the row above for %s without one, starting here.", fault.Count(continued.Rows, "row")),
			"Nothing needs doing if that is right.")
	}
	s.report(len(in.Prices))
}

// item returns a row's code. Odoo names a variant only where the price is for that one alone.
func (s *priceSheet) item(row int) table.Cell {
	if code := s.Value(row, schema.Item); code.Kind != table.Blank {
		return code
	}
	return s.Value(row, schema.ProductTemplate)
}

// warnOfSlip is silent about the other codes that the plan lacks, since a price list holds much that is not bought.
func (s *priceSheet) warnOfSlip(row int, code table.Cell, hint string) {
	if hint != "" && code.Kind != table.Blank {
		s.Log.Warn(s.PlaceOf(row, schema.Item), "price-unknown-item",
			fmt.Sprintf("The item %s is not in the plan, so its price was not used.%s", code.Quoted(), hint),
			"Spell the code as on Items.")
	}
}

// appendRow appends a row's prices. The given price has their item and supplier.
func (s *priceSheet) appendRow(prices []inventory.Price, row int, price inventory.Price, units *uom.Converter) []inventory.Price {
	leaveOut := func(column int, err error) {
		problem := fault.At(s.Place(row, column), err)
		s.Log.ForItem(plan.Key{Item: price.Item}).Warn(problem.Place, problem.Code, problem.Cause+" The price was left out.", problem.Fix)
	}
	scale, field, err := s.readTerms(row, &price, units)
	if err != nil {
		leaveOut(s.Index(field), err)
		return prices
	}
	for _, b := range s.breaks {
		cell := s.Cell(row, b.Price.Index)
		if cell.Kind == table.Blank || cell.Kind == table.Text && len(s.breaks) > 1 && parse.SaysNothing(cell) {
			continue
		}
		amount, err := parse.Number(b.Price, cell)
		if err != nil {
			leaveOut(b.Price.Index, err)
			continue
		}
		from := b.From
		if least := s.Cell(row, b.Quantity.Index); least.Kind != table.Blank {
			if from, err = parse.Number(b.Quantity, trimPlus(least)); err != nil {
				leaveOut(b.Quantity.Index, err)
				continue
			}
		}
		if amount == 0 {
			s.zeros.Add(s.Records, row, b.Price.Index)
			continue
		}
		if scale.perPrice != 1 {
			s.perPack.Add(s.Records, row, b.Price.Index)
		}
		price.FromQuantity, price.Price = from*scale.perQuantity, scale.ofOneUnit(amount)
		price.Place = s.Place(row, b.Price.Index)
		prices = append(prices, price)
	}
	return prices
}

// trimPlus reads 100+ as 100.
func trimPlus(cell table.Cell) table.Cell {
	if cell.Kind == table.Text && strings.HasSuffix(cell.Text, "+") && len(cell.Text) > 1 {
		return table.TextCell(strings.TrimSuffix(cell.Text, "+"))
	}
	return cell
}

// A priceScale turns a row's figures into those of one unit of stock.
type priceScale struct {
	// perPrice is how many units the price is for, and perQuantity how many are in one of From quantity.
	perPrice, perQuantity float64
	discount              float64
}

// ofOneUnit returns the net price of one unit. One that had to be worked out keeps six decimals, as an invoice might.
func (s priceScale) ofOneUnit(amount float64) float64 {
	net := amount * (1 - s.discount) / s.perPrice
	if net == amount || net < 1e-3 {
		return net
	}
	return math.Round(net*1e6) / 1e6
}

// readTerms fills in what holds for all of a row's prices. With an error, it returns the column at fault.
func (s *priceSheet) readTerms(row int, price *inventory.Price, units *uom.Converter) (scale priceScale, _ *schema.Field, err error) {
	if err := s.Ragged(row); err != nil {
		return scale, schema.Item, err
	}
	price.Currency = cmp.Or(s.words.Name(row, schema.Currency), s.headerCurrency)
	if price.ValidFrom, _, err = s.days(row, schema.ValidFrom, s.firstDays); err != nil {
		return scale, schema.ValidFrom, err
	}
	if _, price.ValidTo, err = s.days(row, schema.ValidTo, s.lastDays); err != nil {
		return scale, schema.ValidTo, err
	}
	if scale.discount, err = s.discount(row); err != nil {
		return scale, schema.Discount, err
	}
	ofRow, per := units.Names.OfRow(s.Records, row), 1.0
	if cell := s.Value(row, schema.PricePer); cell.Kind == table.Text && units.Names.Parse(cell.Text).Kind != uom.Unstated {
		ofRow = units.Names.Parse(cell.Text)
	} else if !parse.SaysNothing(cell) {
		if per, err = parse.Number(s.Column(schema.PricePer), cell); err != nil {
			return scale, schema.PricePer, err
		}
	}
	priceColumn := s.Column(schema.Price)
	if count, isCount := parse.CountPriced(priceColumn.Unit); isCount {
		per *= count
	}
	if scale.perPrice, err = unitsIn(units.Names.Of(priceColumn, table.Cell{}, ofRow), units); err != nil {
		return scale, schema.Price, err
	}
	scale.perPrice *= per
	if s.Value(row, schema.Unit).Kind == table.Blank {
		ofRow = uom.Unit{}
	}
	scale.perQuantity, err = unitsIn(units.Names.Of(s.Column(schema.FromQuantity), table.Cell{}, ofRow), units)
	return scale, schema.FromQuantity, err
}

// unitsIn returns how many of an item's units are in one of a price list's. It leaves the item's converter as it is.
func unitsIn(u uom.Unit, units *uom.Converter) (float64, error) {
	own := uom.Converter{PackSize: units.PackSize, Base: cmp.Or(units.Base, units.Listed)}
	factor, err := own.Factor(u)
	if err != nil {
		return 0, fault.New("price-unit-unknown",
			fmt.Sprintf("The price list counts in %q, and nothing says how many of the item's units that is.", u.Text),
			"Give the item a Pack size, or give the price for one unit of stock.")
	}
	return factor, nil
}

// days reads a date that may be blank. ERPs write 31 December 9999 for a price with no end.
func (s *priceSheet) days(row int, field *schema.Field, dates *table.Dates) (first, last time.Time, err error) {
	const lastExcelDay = 2958465
	cell := s.Value(row, field)
	if parse.SaysNothing(cell) || strings.Contains(cell.String(), "9999") || cell.Number == lastExcelDay {
		return first, last, nil
	}
	return parse.Days(field, cell, dates)
}

// discount reads 5, 5% and 0.05 as the same. Under a header with %, a bare number is always a percentage.
func (s *priceSheet) discount(row int) (float64, error) {
	column := s.Column(schema.Discount)
	cell := s.Cell(row, column.Index)
	if cell.Kind == table.Blank {
		return 0, nil
	}
	share, isPercent, err := column.Numbers.Read(cell)
	if !isPercent && (share >= 1 || strings.Contains(s.Header[column.Index].Text, "%")) {
		share /= 100
	}
	if err == nil && !schema.Discount.Range.Contains(share) {
		err = layout.Refuse(schema.Discount, cell)
	}
	return share, err
}

// report says what the prices were taken to be.
func (s *priceSheet) report(read int) {
	if s.zeros.Rows > 0 {
		s.Log.Note(s.zeros.First, "price-of-zero",
			fmt.Sprintf("Left out %s of 0, starting here.", fault.Count(s.zeros.Rows, "price")), "Fill in what the supplier charges.")
	}
	if s.perPack.Rows > 0 {
		s.Log.Note(s.perPack.First, "prices-per-pack",
			fmt.Sprintf("Took %s as for a pack or several units, starting here. The result shows the price of one unit.",
				fault.Count(s.perPack.Rows, "price")), "Nothing needs doing if that is right.")
	}
	switch perUnit := read - s.perPack.Rows; {
	case read == 0:
		s.Log.Warn(s.Whole(), "no-price-used", "The sheet has no usable price for any item of the plan.",
			"Use the same item codes as on Items. If these are not your suppliers' prices, rename the sheet.")
	case perUnit > 0:
		s.Log.Note(s.Whole(), "prices-per-unit",
			fmt.Sprintf("Took %s as what you pay for one unit, and not for a pack.", fault.Count(perUnit, "price")),
			"For a pack's price, type pack in a column Unit. If these are your selling prices, rename the sheet.")
	}
}
