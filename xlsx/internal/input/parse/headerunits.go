package parse

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// PeriodsInAYear says how many of each unit a year is taken to have.
var PeriodsInAYear = map[plan.Unit]float64{plan.Day: 365, plan.Week: 52, plan.Month: 12, plan.Quarter: 4}

// perUnit reads the time in a header's unit, such as "EUR per month".
func perUnit(unit string) (per plan.Unit, factor float64, ok bool) {
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && r != '.' }
	for _, word := range slices.Backward(strings.FieldsFunc(unit, isSeparator)) {
		if per, factor, ok = table.TimeUnit(word); ok {
			return per, factor * countBefore(word, unit), true
		}
	}
	return per, factor, false
}

// countBefore returns the 30 of "per 30 days", or 1. The 12 of "last 12 months" is no such count.
func countBefore(word, unit string) float64 {
	before := strings.TrimRight(unit[:strings.LastIndex(unit, word)], " -")
	lead := strings.TrimRight(before, "0123456789")
	count, _ := strconv.ParseFloat(before[len(lead):], 64)
	words := strings.Fields(strings.ReplaceAll(lead, "/", " per "))
	if count == 0 || len(words) == 0 || !vocab.ListOf("unit", "per").Has(words[len(words)-1]) {
		return 1
	}
	return count
}

// timesAYear turns a figure with a unit such as "per month" into a yearly one.
func timesAYear(unit string) float64 {
	per, factor, ok := perUnit(unit)
	if !ok || per == plan.Period {
		return 1
	}
	return PeriodsInAYear[per] / factor
}

// CheckHeaderUnits stops the workbook for each header whose unit would change what its figures mean.
// A column that the plan can do without is dropped instead.
func CheckHeaderUnits(records *layout.Records, calendar plan.Calendar) {
	for _, field := range records.Declared.Columns {
		column := records.Column(field)
		switch err := CheckUnit(column, calendar); {
		case column.Index < 0:
		case err == nil:
			header := records.Header[column.Index].Text
			WarnOfUnit(column, header, records.Place(-1, column.Index), calendar, records.Log)
			warnOfRateInFormat(records, column, calendar)
		case (records.Declared.Forgives(field) || field.Incidental):
			records.Log.ForWorkbook().Ignore(records.Place(-1, column.Index), err)
			records.DropColumn(field)
		default:
			records.Log.Stop(records.Place(-1, column.Index), err)
			records.DropUnit(field)
		}
	}
}

// warnOfRateInFormat is for a time that only the cells' number format names, as in 300 per month.
func warnOfRateInFormat(records *layout.Records, column layout.Column, calendar plan.Calendar) {
	if column.Field.Kind != schema.Amount || isYearly(column.Field) || !records.HasShownCells() {
		return
	}
	for row := range records.Len() {
		column.Unit = records.Cell(row, column.Index).ShownUnit()
		if _, _, isTime := perUnit(column.Unit); !isTime {
			continue
		}
		place := records.Place(row, column.Index)
		if err := CheckUnit(column, calendar); err != nil {
			records.Log.Warn(place, "rate-not-converted",
				fmt.Sprintf("%s is shown as %q, and was read as the figure of one period.",
					column.Field.Name, column.Unit),
				"Convert the figures, or set Period to that length.")
		}
		WarnOfUnit(column, "", place, calendar, records.Log)
		return
	}
}

// WarnOfUnit points out a unit that the figures may have been meant in, and are not read in.
func WarnOfUnit(column layout.Column, header string, place plan.Place, calendar plan.Calendar, log *fault.Log) {
	field := column.Field
	per, factor, isTime := perUnit(column.Unit)
	switch {
	case field.InUnits && vocab.IsMoney(header) && field != schema.CurrentPoint: // only a parameter can have chosen it
		log.Warn(place, "money-for-units",
			fmt.Sprintf("%q was read as %s, in units, though it looks like money.", header, field.Name),
			"Use a column that counts units. With money, every point and order is money too.")
	case isTime && (field == schema.BackorderCost || field == schema.OrderingCost):
		log.Warn(place, "rate-not-converted",
			fmt.Sprintf("%s is given in %q, and was read as a cost that is paid once.", field.Name, column.Unit),
			"Type this: "+field.Help)
	case isTime && field == schema.Quantity && factor*calendar.Days(per) != calendar.Days(plan.Period) &&
		vocab.ListOf("unit", "per").HasWordOf(strings.ReplaceAll(column.Unit, "/", " per ")):
		log.Warn(place, "rate-not-converted",
			fmt.Sprintf("Quantity is given in %q, and was read as all that the row sold.", column.Unit),
			"If it is an average, multiply it by the length of the row's period.")
	}
}

// CheckUnit returns the error of a header's unit that would change what its figures mean, or nil.
func CheckUnit(column layout.Column, calendar plan.Calendar) error {
	field, unit := column.Field, column.Unit
	switch {
	case unit == "":
	case field.Kind == schema.Duration:
		if _, _, ok := table.TimeUnit(unit); !ok {
			return fault.New("unknown-time-unit",
				fmt.Sprintf("%s is in %q, which is not a known unit of time.", field.Name, unit),
				"Write days, working days, weeks, months or periods in the brackets.")
		}
	case (field.Kind == schema.Amount || field == schema.HoldingRate) && !isUsableUnit(field, unit, calendar):
		return fault.New("unit-not-converted",
			fmt.Sprintf("%s is given in %q, which is not converted.", field.Name, unit),
			"Convert the figures to single units (demand per period, holding cost per year), "+
				"and take the unit out of the header.")
	}
	return nil
}

func isUsableUnit(field *schema.Field, unit string, calendar plan.Calendar) bool {
	if _, isCount := CountPriced(unit); isCount && field == schema.Price {
		return true
	}
	if unit == "k" || strings.Contains(unit, "00") || vocab.ListOf("unit", "multiple").HasPartOf(unit) {
		return false
	}
	per, factor, isTime := perUnit(unit)
	switch field {
	case schema.HoldingCost, schema.HoldingRate:
		return (!isTime || per != plan.Period) && (!strings.Contains(unit, "%") || field == schema.HoldingRate)
	case schema.Mean, schema.StdDev:
		return unit != "%" && (!isTime || factor*calendar.Days(per) == calendar.Days(plan.Period))
	}
	return true
}

// CountPriced reads how many units a price is for from its header's unit, such as "per 100".
func CountPriced(unit string) (count float64, ok bool) {
	count, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimPrefix(unit, "per")), 64)
	return count, err == nil && count > 0
}
