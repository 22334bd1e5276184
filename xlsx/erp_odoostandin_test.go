package xlsx_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// odoo stands in for an Odoo database. Its rules are taken from Odoo's source:
// load and _extract_records in models.py, ir_fields.py, stock_orderpoint.py and purchase_order_line.py.
type odoo struct {
	version int
	// names holds what a reference can name, by the kind of record.
	names map[string][]string
	// unitSizes gives the pieces in each unit. Every product is bought by the dozen, at 18 a dozen.
	unitSizes map[string]float64
	records   []*odooRecord
	byID      map[string]*odooRecord
}

type odooRecord struct {
	model  string
	values map[string]string
	order  *odooRecord
}

const odooRule, odooOrder, odooLine = "stock.warehouse.orderpoint", "purchase.order", "purchase.order.line"

var (
	errOdooUnknownField = errors.New("no such field")
	errOdooNoMatch      = errors.New("no matching record")
	errOdooRequired     = errors.New("a required value is missing")
	errOdooSecondRule   = errors.New("product_location_check")
	errOdooOtherModel   = errors.New("the external id is that of another model")
)

func newOdoo(version int, products ...string) *odoo {
	o := &odoo{
		version:   version,
		unitSizes: map[string]float64{"Units": 1, "Dozens": 12, "Pack of 6": 6, "Crate": 6, "Stück": 1},
		byID:      map[string]*odooRecord{},
	}
	o.names = map[string][]string{
		"product":  products,
		"location": {"WH/Stock", "EAST/Stock"},
		"partner":  {"Acme Ltd", "+Plus GmbH"},
		"unit":     slices.Collect(maps.Keys(o.unitSizes)),
		"trigger":  {"auto", "manual"},
	}
	return o
}

// An odooField has a kind: text, number, date, or a key of odoo.names.
type odooField struct {
	kind     string
	required bool
	// standard is what a new record gets if the file has no such column.
	standard string
}

func (o *odoo) fields(model string) map[string]odooField {
	pack, packField, unit := "qty_multiple", odooField{"number", true, "1"}, "product_uom"
	if o.version >= 19 {
		pack, packField, unit = "replenishment_uom_id", odooField{kind: "unit"}, "product_uom_id"
	}
	return map[string]map[string]odooField{
		odooRule: {
			"product_id":      {"product", true, ""},
			"location_id":     {"location", true, "WH/Stock"},
			"product_min_qty": {"number", true, "0"},
			"product_max_qty": {"number", true, "0"},
			"trigger":         {"trigger", true, "auto"},
			pack:              packField,
		},
		odooOrder: {"partner_id": {"partner", true, ""}, "origin": {kind: "text"}, "name": {"text", true, "New"}, "currency_id": {"text", true, "EUR"}},
		odooLine: {
			"product_id":  {"product", true, ""},
			"product_qty": {"number", true, "1"},
			// The import copies the vendor's price, whatever the line's unit is.
			"price_unit":   {"number", true, "18"},
			"date_planned": {"date", true, "2000-01-01"},
			unit:           {"unit", true, "Dozens"},
		},
	}[model]
}

// load imports a header and its rows. If one row is refused, nothing is changed.
func (o *odoo) load(model string, rows [][]string) error {
	records, byID, before := slices.Clone(o.records), maps.Clone(o.byID), map[*odooRecord]odooRecord{}
	for _, r := range records {
		before[r] = odooRecord{r.model, maps.Clone(r.values), r.order}
	}
	err := o.loadRows(model, rows)
	if err != nil {
		o.records, o.byID = records, byID
		for r, was := range before {
			*r = was
		}
	}
	return err
}

// loadRows takes a row with nothing but a line's fields to belong to the order above.
func (o *odoo) loadRows(model string, rows [][]string) error {
	var record *odooRecord
	for number, row := range rows[1:] {
		own, line, continues := map[string]string{}, map[string]string{}, record != nil
		for i, name := range rows[0] {
			value := ""
			if i < len(row) {
				value = row[i]
			}
			if field, ofLine := strings.CutPrefix(name, "order_line/"); ofLine && model == odooOrder {
				line[field] = value
			} else {
				own[name], continues = value, continues && value == ""
			}
		}
		var err error
		if !continues {
			record, err = o.save(model, own, nil)
		}
		if err == nil && len(line) > 0 {
			_, err = o.save(odooLine, line, record)
		}
		if err != nil {
			return fmt.Errorf("row %d: %w", number+2, err)
		}
	}
	return nil
}

// save updates the record that has the values' id, and makes a new one otherwise.
func (o *odoo) save(model string, values map[string]string, order *odooRecord) (*odooRecord, error) {
	id := values["id"]
	if strings.Contains(id, " ") {
		return nil, fmt.Errorf("the external id %q has a space", id)
	}
	if id != "" && !strings.Contains(id, ".") {
		id = "__import__." + id
	}
	fields, record := o.fields(model), o.byID[id]
	if record == nil {
		record = &odooRecord{model: model, values: map[string]string{}}
		for name, field := range fields {
			record.values[name] = field.standard
		}
		if o.records = append(o.records, record); id != "" {
			o.byID[id] = record
		}
	}
	if record.model != model {
		return nil, errOdooOtherModel
	}
	record.order = order
	for name, value := range values {
		if name != "id" {
			if err := o.check(fields[name], value); err != nil {
				return nil, fmt.Errorf("%s = %q: %w", name, value, err)
			}
			record.values[name] = value
		}
	}
	return record, o.checkConstraints(record)
}

func (o *odoo) check(field odooField, value string) (err error) {
	switch {
	case field.kind == "":
		return errOdooUnknownField
	case value == "" || field.kind == "text":
	case field.kind == "number":
		_, err = strconv.ParseFloat(value, 64)
	case field.kind == "date":
		_, err = time.Parse(time.DateOnly, value)
	case !slices.Contains(o.names[field.kind], value):
		return errOdooNoMatch
	}
	return err
}

func (o *odoo) checkConstraints(record *odooRecord) error {
	for name, field := range o.fields(record.model) {
		if field.required && record.values[name] == "" {
			return fmt.Errorf("%s: %w", name, errOdooRequired)
		}
	}
	if record.model != odooRule {
		return nil
	}
	if o.rule(record.values["product_id"], record.values["location_id"]) != record {
		return errOdooSecondRule
	}
	if record.number("product_min_qty") > record.number("product_max_qty") {
		return errors.New("the minimum is above the maximum")
	}
	return nil
}

func (r *odooRecord) number(field string) float64 {
	x, _ := strconv.ParseFloat(r.values[field], 64)
	return x
}

func (o *odoo) all(model string) []*odooRecord {
	return slices.DeleteFunc(slices.Clone(o.records), func(r *odooRecord) bool { return r.model != model })
}

// rule returns the oldest rule for a product and location.
func (o *odoo) rule(product, location string) *odooRecord {
	for _, r := range o.all(odooRule) {
		if r.values["product_id"] == product && r.values["location_id"] == location {
			return r
		}
	}
	return nil
}

// ordersAt returns what the scheduler orders by itself at a forecast stock.
func (o *odoo) ordersAt(rule *odooRecord, stock float64) float64 {
	if rule.values["trigger"] != "auto" || stock >= rule.number("product_min_qty") {
		return 0
	}
	quantity := rule.number("product_max_qty") - stock
	pack := max(rule.number("qty_multiple"), o.unitSizes[rule.values["replenishment_uom_id"]])
	switch {
	case pack == 0:
		return quantity
	case (o.version == 17 || o.version == 18) && rule.number("product_max_qty") != 0:
		return math.Floor(quantity/pack) * pack // these versions stay under the maximum
	}
	return math.Ceil(quantity/pack) * pack
}

// drafts lists the purchase orders, with each line in pieces.
func (o *odoo) drafts() string {
	var orders []string
	for _, order := range o.all(odooOrder) {
		text := order.values["partner_id"] + ":"
		for _, line := range o.all(odooLine) {
			if line.order == order {
				unit := line.values["product_uom"] + line.values["product_uom_id"]
				pieces := line.number("product_qty") * o.unitSizes[unit]
				text += fmt.Sprintf(" %s %v", line.values["product_id"], pieces)
			}
		}
		orders = append(orders, text)
	}
	slices.Sort(orders)
	return strings.Join(orders, "; ")
}
