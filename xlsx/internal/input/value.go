package input

import (
	"math"
	"slices"
	"strings"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A valueReader reads one field's cells, from a column or from Parameters.
type valueReader struct {
	field   *schema.Field
	numbers table.Numbers
	// unit is what the header has in brackets.
	unit string
}

func (v valueReader) refuse(cell table.Cell) error {
	return fault("Type "+v.field.Allowed()+".", "%s cannot be %s.", v.field.Name, cell.Quoted())
}

// number reads an Amount, a Whole or a Share.
func (v valueReader) number(cell table.Cell) (float64, error) {
	number, percent, err := v.numbers.Read(cell)
	if err != nil {
		return 0, err
	}
	switch field := v.field; {
	case field.Kind == schema.Share && !percent:
		number = v.share(number)
	case field.Kind == schema.Whole && number != math.Floor(number):
		return 0, v.refuse(cell)
	case percent && field == schema.HoldingCost:
		return 0, fault("Give a percentage as Holding rate, or an amount of money as Holding cost.", "Holding cost is the percentage %s.", cell.Quoted())
	case percent && field.Kind != schema.Share && field.Range.High > 1 && field != schema.Nu:
		return 0, fault("Type a plain number. A spread in percent goes in Demand variation.", "%s is the percentage %s.", field.Name, cell.Quoted())
	}
	if !v.field.Range.Contains(number) {
		return 0, v.refuse(cell)
	}
	if v.unit != "" && (v.field == schema.HoldingCost || v.field == schema.HoldingRate) {
		number *= timesAYear(v.unit)
	}
	return number, nil
}

// share reads a bare number as a share, or as a percentage if it is too large for one.
func (v valueReader) share(number float64) float64 {
	isPercentage := number > 1
	switch v.field {
	case schema.ShortageRate:
		isPercentage = number >= 1 || v.unit == "%"
	case schema.DemandVariation: // 1.5 is a real spread, and 1.5% hardly is
		isPercentage = number >= 5 || v.unit == "%" && number > 1
	}
	if isPercentage {
		return number / 100
	}
	return number
}

// perUnit reads the time in a header's unit, such as "EUR per month".
func perUnit(unit string) (per plan.Unit, factor float64, ok bool) {
	words := strings.FieldsFunc(unit, func(r rune) bool { return r == ' ' || r == '/' })
	if len(words) == 0 {
		return 0, 0, false
	}
	return table.TimeUnit(words[len(words)-1])
}

func timesAYear(unit string) float64 {
	per, factor, ok := perUnit(unit)
	if !ok || per == plan.Period {
		return 1
	}
	return periodsInAYear[per] / factor
}

var periodsInAYear = map[plan.Unit]float64{plan.Day: 365, plan.Week: 52, plan.Month: 12, plan.Quarter: 4}

// checkUnit refuses a header's unit that would change what the figures mean.
func (v valueReader) checkUnit(calendar plan.Calendar) error {
	if v.unit == "" || v.field.Kind != schema.Amount && v.field.Kind != schema.Duration && v.field != schema.HoldingRate {
		return nil
	}
	per, factor, isTime := perUnit(v.unit)
	scaled := strings.Contains(v.unit, "00") || strings.Contains(v.unit, "thousand") || strings.Contains(v.unit, "million") || strings.Contains(v.unit, "dozen") || v.unit == "k"
	switch {
	case v.field.Kind == schema.Duration:
		if _, _, ok := table.TimeUnit(v.unit); ok {
			return nil
		}
		return fault("Write days, working days, weeks, months or periods in the brackets.", "%s is in %q, which is not a known unit of time.", v.field.Name, v.unit)
	case v.field == schema.HoldingCost || v.field == schema.HoldingRate:
		if !scaled && (!isTime || per != plan.Period) && (v.unit != "%" || v.field == schema.HoldingRate) {
			return nil
		}
	case v.field == schema.Mean || v.field == schema.StdDev:
		if !scaled && v.unit != "%" && (!isTime || factor*calendar.Days(per) == calendar.Days(plan.Period)) {
			return nil
		}
	case !scaled:
		return nil
	}
	return fault("Convert the figures to single units (demand per period, holding cost per year), and take the unit out of the header.", "%s is given in %q, which is not converted.", v.field.Name, v.unit)
}

// choiceAliases holds other words for a choice, both reduced by table.Name.
var choiceAliases = map[string]string{
	"daily": "day", "days": "day", "weekly": "week", "weeks": "week", "monthly": "month", "months": "month", "quarterly": "quarter", "quarters": "quarter",
	"maxl": "longestleadtime", "expl": "averageleadtime", "expα": "averagerisk", "expalpha": "averagerisk", "expε": "leastaverageregret",
	"negbin": "negativebinomial", "automatic": "auto", "servicelevel": "shortage", "service": "shortage", "costs": "cost", "bc": "businesscentral",
	"dmy": "dayfirst", "ddmmyyyy": "dayfirst", "mdy": "monthfirst", "mmddyyyy": "monthfirst", "ymd": "yearfirst", "yyyymmdd": "yearfirst", "dot": "point",
	"y": "yes", "true": "yes", "1": "yes", "x": "yes", "oos": "yes", "outofstock": "yes", "n": "no", "false": "no", "0": "no",
	"sun": "sunday", "mon": "monday", "tue": "tuesday", "wed": "wednesday", "thu": "thursday", "fri": "friday", "sat": "saturday",
}

// choice returns the index of one of the field's choices.
func (v valueReader) choice(cell table.Cell) (int, error) {
	if err := cell.Unusable(); err != nil {
		return 0, err
	}
	typed := plainName(strings.NewReplacer(".", "point", ",", "comma").Replace(cell.String()))
	if len(cell.Text) > 1 {
		typed = plainName(cell.Text)
	}
	index := slices.IndexFunc(v.field.Choices, func(choice string) bool {
		return plainName(choice) == typed || plainName(choice) == choiceAliases[typed]
	})
	if index < 0 {
		return 0, v.refuse(cell)
	}
	return index, nil
}

// A timeUnit is so many of a plan.Unit.
type timeUnit struct {
	unit   plan.Unit
	factor float64
}

func readTimeUnit(cell table.Cell) (timeUnit, error) {
	unit, factor, ok := table.TimeUnit(cell.Text)
	if !ok {
		return timeUnit{}, valueReader{field: schema.LeadTimeUnit}.refuse(cell)
	}
	return timeUnit{unit, factor}, nil
}

// duration reads a length of time, in periods. The nearest unit counts: the
// cell's own, its row's, its header's, then the workbook's.
func (r *reader) duration(v valueReader, cell, rowUnit table.Cell) (float64, error) {
	length, own, err := v.numbers.ReadDuration(cell)
	if err != nil {
		return 0, err
	}
	unit, named := timeUnit{plan.Day, 1}, false
	for _, text := range [...]table.Cell{table.TextCell(own), rowUnit, table.TextCell(v.unit), r.parameters[schema.LeadTimeUnit].cell} {
		if named = text.Kind != table.Blank; named {
			if unit, err = readTimeUnit(text); err != nil {
				return 0, err
			}
			break
		}
	}
	r.unitAssumed = r.unitAssumed || !named && length != 0
	calendar := r.in.Calendar
	if length < 0 || calendar.Convert(length*unit.factor, unit.unit, plan.Day) > schema.MaxLeadTimeDays {
		return 0, v.refuse(cell)
	}
	return calendar.Convert(length*unit.factor, unit.unit, plan.Period), nil
}

// A day counts from 1 January 1970.
type day int32

const secondsPerDay = 24 * 60 * 60

func dayOf(date time.Time) day { return day(date.Unix() / secondsPerDay) }

func (d day) date() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }

func (d day) String() string { return d.date().Format("2 Jan 2006") }

func (d day) weekday() time.Weekday { return time.Weekday(((d+4)%7 + 7) % 7) }

func (d day) startsMonth() bool { return d.date().Day() == 1 }
