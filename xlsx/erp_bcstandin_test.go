package xlsx_test

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
)

// businessCentral stands in for a company in Business Central. Its rules are taken from codeunits 8611
// (Config. Package Management) and 8617 (Config. Validate Management), and from the three tables below.
type businessCentral struct {
	packages map[string]map[int]*bcPackageTable
	// records are by table, and then by primary key.
	records map[int]map[string]bcRecord
}

type bcRecord map[string]string

const bcItem, bcRequisitionLine, bcStockkeepingUnit = 27, 246, 5700

// bcTables has some of each table's fields, in their default order: the key, and then by number.
var bcTables = map[int]struct {
	name   string
	keys   int
	fields []string
}{
	bcItem: {"Item", 1, []string{
		"No.", "Description", "Item Disc. Group", "Vendor No.", "Reorder Point", "Reorder Quantity",
		"Reordering Policy",
	}},
	bcStockkeepingUnit: {"Stockkeeping Unit", 3, []string{
		"Location Code", "Item No.", "Variant Code", "Vendor No.", "Reorder Point", "Reorder Quantity",
		"Reordering Policy", "Special Equipment Code",
	}},
	bcRequisitionLine: {"Requisition Line", 3, []string{
		"Worksheet Template Name", "Journal Batch Name", "Line No.", "Type", "No.", "Description 2", "Quantity", "Vendor No.",
		"Direct Unit Cost", "Due Date", "Location Code", "Order Date", "Unit of Measure Code", "Quantity (Base)",
		"Action Message", "Accept Action Message",
	}},
}

// bcChoices holds what each option may be, and what each reference can name.
var bcChoices = map[string][]string{
	"Reordering Policy":       {"", "Fixed Reorder Qty.", "Maximum Qty.", "Order", "Lot-for-Lot"},
	"Location Code":           {"", "MAIN", "EAST"},
	"Item Disc. Group":        {""},
	"Special Equipment Code":  {""},
	"Variant Code":            {""},
	"Worksheet Template Name": {"REQ.", "REQ"},
	"Journal Batch Name":      {"DEFAULT", "NIGHT"},
	"Type":                    {"", "G/L Account", "Item"},
	"Unit of Measure Code":    {"PCS", "BOX"},
	"Action Message":          {"", "New"},
	"Accept Action Message":   {"true", "false"},
}

var errNotBaseUnit = errors.New("Qty. per Unit of Measure must be 1")

// newBusinessCentral has items that are counted in PCS, and bought from V1 in a BOX of 12.
func newBusinessCentral(items ...string) *businessCentral {
	b := &businessCentral{
		packages: map[string]map[int]*bcPackageTable{},
		records:  map[int]map[string]bcRecord{bcItem: {}, bcStockkeepingUnit: {}, bcRequisitionLine: {}},
	}
	for _, item := range items {
		b.records[bcItem][item] = bcRecord{
			"No.": item, "Description": "kept", "Vendor No.": "V1", "Reordering Policy": "Maximum Qty.",
		}
	}
	return b
}

// apply writes a package's rows into the tables, and takes them out of the package.
// A row that fails changes nothing, and the others go on.
func (b *businessCentral) apply(code string) error {
	var failures []error
	for _, number := range slices.Sorted(maps.Keys(b.packages[code])) {
		table := b.packages[code][number]
		for _, row := range table.rows {
			if err := b.applyRow(number, table, row); err != nil {
				failures = append(failures, fmt.Errorf("table %d, row %v: %w", number, row, err))
			}
		}
		table.rows = nil
	}
	return errors.Join(failures...)
}

func (b *businessCentral) applyRow(number int, table *bcPackageTable, row bcRecord) error {
	var keyValues []string
	for _, field := range bcTables[number].fields[:bcTables[number].keys] {
		keyValues = append(keyValues, strings.ToUpper(row[field]))
	}
	key := strings.Join(keyValues, "|")
	record := bcRecord{}
	maps.Copy(record, b.records[number][key])
	fields := slices.Clone(bcTables[number].fields)
	step := func(field string) int {
		return cmp.Or(table.steps[field], 1+slices.Index(bcTables[number].fields, field))
	}
	slices.SortStableFunc(fields, func(a, b string) int { return cmp.Compare(step(a), step(b)) })
	for _, field := range fields {
		if !table.included[field] {
			continue
		}
		value, err := bcValue(field, row[field])
		if err != nil {
			return fmt.Errorf("%s: %w", field, err)
		}
		changed := record[field] != value
		record[field] = value
		if changed && table.validated[field] {
			if err := b.validate(number, record, field); err != nil {
				return err
			}
		}
	}
	b.records[number][key] = record
	return nil
}

func bcValue(field, text string) (_ string, err error) {
	switch choices, isChoice := bcChoices[field]; {
	case isChoice && !slices.Contains(choices, text):
		err = fmt.Errorf("%q is not among %q", text, choices)
	case field == "No." || field == "Item No." || field == "Vendor No.":
		text = strings.ToUpper(text[:min(len(text), 20)])
	case field == "Line No.":
		_, err = strconv.ParseInt(text, 10, 32)
	case strings.HasSuffix(field, " Date"):
		_, err = time.Parse(time.DateOnly, text)
	case strings.Contains(field, "Quantity") || field == "Reorder Point":
		_, err = strconv.ParseFloat(text, 64)
	}
	return text, err
}

// validate runs a field's trigger.
func (b *businessCentral) validate(number int, record bcRecord, field string) error {
	switch {
	case number == bcItem:
	case field == "No." || field == "Item No.":
		item := b.records[bcItem][record[field]]
		if item == nil {
			return fmt.Errorf("there is no item %s", record[field])
		}
		if record["Vendor No."] = item["Vendor No."]; number == bcRequisitionLine {
			record["Unit of Measure Code"] = "BOX"
		}
	case field == "Location Code" && number == bcRequisitionLine:
		// The trigger validates Replenishment System, which takes the vendor of the stockkeeping unit or the item.
		unit := b.records[bcStockkeepingUnit][record[field]+"|"+record["No."]+"|"]
		record["Vendor No."] = cmp.Or(unit["Vendor No."], b.records[bcItem][record["No."]]["Vendor No."])
		record["Unit of Measure Code"] = "BOX"
		return b.validate(number, record, "Unit of Measure Code")
	case field == "Vendor No." && !slices.Contains([]string{"V1", "V2"}, record[field]):
		record[field] = "" // with no error
	case field == "Quantity" || field == "Unit of Measure Code":
		quantity, _ := strconv.ParseFloat(record["Quantity"], 64)
		if record["Unit of Measure Code"] == "BOX" {
			quantity *= 12
		}
		record["Quantity (Base)"], record["Direct Unit Cost"] = fmt.Sprint(quantity), "18"
	case field == "Quantity (Base)" && record["Unit of Measure Code"] != "PCS":
		return errNotBaseUnit
	}
	return nil
}

// list returns some fields of a table's records, as in "A 1; B 2".
func (b *businessCentral) list(number int, fields ...string) string {
	var lines []string
	for _, record := range b.records[number] {
		var values []string
		for _, field := range fields {
			values = append(values, record[field])
		}
		lines = append(lines, strings.Join(strings.Fields(strings.Join(values, " ")), " "))
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}
