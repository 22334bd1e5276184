// Package parse reads one cell as what its field takes: a number, a share, a choice, a length of time or some days.
// It also checks the units in headers.
package parse

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// Amount reads a row's figure for a field. It is unknown if it is blank or wrong.
func Amount(records *layout.Records, row int, field *schema.Field, problems *fault.Scope) plan.Number {
	column := records.Column(field)
	cell := records.Cell(row, column.Index)
	if cell.Kind == table.Blank {
		return plan.Number{}
	}
	number, err := Number(column, cell)
	if err != nil {
		problems.Fail(records.Place(row, column.Index), err)
	}
	return plan.Number{Value: number, Known: err == nil}
}

// Number reads a filled cell of an Amount, a Whole or a Share, and checks its range.
func Number(column layout.Column, cell table.Cell) (float64, error) {
	number, isPercent, err := column.Numbers.Read(cell)
	if err != nil {
		return 0, err
	}
	field := column.Field
	if cell.Kind == table.Shown && isYearly(field) {
		if _, _, isTime := perUnit(cell.ShownUnit()); isTime {
			column.Unit = cell.ShownUnit()
		}
	}
	switch {
	case field.InUnits && IsMoney(cell):
		return 0, fault.New("money-for-units",
			fmt.Sprintf("%s is %s with a currency, so it is money and not units.", field.Name, cell.Quoted()),
			"Give the number of units. If that is what it is, format the cell as a plain number.")
	case field.Kind == schema.Share && !isPercent:
		number = asShare(column, number)
	case field.Kind == schema.Whole && number != math.Floor(number):
		return 0, layout.Refuse(field, cell)
	case isPercent && field == schema.HoldingCost:
		return 0, fault.New("unexpected-percentage",
			fmt.Sprintf("Holding cost is the percentage %s.", cell.Quoted()),
			"Give a percentage as Holding rate, or an amount of money as Holding cost.")
	case isPercent && field.Kind != schema.Share && field.Range.High > 1 && field != schema.Nu:
		return 0, fault.New("unexpected-percentage",
			fmt.Sprintf("%s is the percentage %s.", field.Name, cell.Quoted()),
			"Type a plain number. A spread in percent goes in Demand variation.")
	}
	if !field.Range.Contains(number) {
		return 0, layout.Refuse(field, cell)
	}
	if column.Unit != "" && isYearly(field) {
		number *= timesAYear(column.Unit)
	}
	return number, nil
}

// isYearly reports a field whose figures are turned into yearly ones if they name another time.
func isYearly(field *schema.Field) bool {
	return field == schema.HoldingCost || field == schema.HoldingRate
}

// asShare reads a bare number as a share, or as a percentage if it is too large for one.
func asShare(column layout.Column, number float64) float64 {
	isPercentage := number > 1
	switch column.Field {
	case schema.ShortageRate:
		isPercentage = number >= 1 || strings.Contains(column.Unit, "%")
	case schema.HoldingRate: // no holding rate is 100% a year, let alone a month
		yearly := number * timesAYear(column.Unit)
		isPercentage = yearly > 1 || yearly == 1 && column.Unit != ""
	case schema.DemandVariation: // 1.5 is a real spread, and 1.5% hardly is
		isPercentage = number >= 5 || column.Unit == "%" && number > 1
	}
	if isPercentage {
		return number / 100
	}
	return number
}

// Choice returns the index of one of the field's choices.
func Choice(field *schema.Field, cell table.Cell) (int, error) {
	if err := cell.Unusable(); err != nil {
		return 0, err
	}
	typed := vocab.Plain(cell.String())
	switch cell.Text {
	case ".":
		typed = "point"
	case ",":
		typed = "comma"
	}
	index := slices.IndexFunc(field.Choices, func(choice string) bool {
		return vocab.ListOf("choice", choice)[typed] || vocab.Plain(choice) == typed
	})
	if index < 0 {
		return 0, layout.Refuse(field, cell)
	}
	return index, nil
}

// Yes reads a filled cell of a field whose choices are yes and no.
func Yes(field *schema.Field, cell table.Cell) (bool, error) {
	index, err := Choice(field, cell)
	return err == nil && field.Choices[index] == "yes", err
}

// Require returns the error of a blank cell that must be filled, or nil.
func Require(field *schema.Field, cell table.Cell) error {
	if cell.Kind == table.Blank {
		return fault.New("value-missing", field.Name+" is missing.", "Fill it in, or delete the row.")
	}
	return nil
}

var nothingWords = vocab.ListOf("blank", "nothing")

// SaysNothing reports a cell that is blank in all but form, such as "-", "n/a" or "0000-00-00".
func SaysNothing(cell table.Cell) bool {
	if cell.Kind == table.Text && strings.ContainsAny(cell.Text, "123456789") { // as most codes do
		return false
	}
	name := vocab.Plain(cell.String())
	return cell.Kind != table.Error && (strings.Trim(name, "0") == "" || nothingWords[name])
}

// IsMoney reports a figure that has a currency, by its format or beside its digits.
func IsMoney(cell table.Cell) bool {
	if cell.Kind != table.Text {
		return cell.Kind == table.Money || cell.Kind == table.Shown && vocab.IsCurrency(cell.ShownUnit())
	}
	isDigit := func(b byte) bool { return b >= '0' && b <= '9' }
	isBare := isDigit(cell.Text[0]) && isDigit(cell.Text[len(cell.Text)-1])
	return !isBare && vocab.IsCurrency(cell.Text)
}
