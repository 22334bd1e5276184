package layout

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// MissingColumn is the code of a table that lacks a required column. The problem
// names a cell only if some row looked like a header.
const MissingColumn plan.Code = "missing-column"

// checkChosen refuses a parameter that names a header which the table lacks.
func (f headerFinder) checkChosen(h header) error {
	for _, field := range f.declared.Columns {
		choice, isChosen := f.chosen[field]
		if isChosen && !h.has(field) && !strings.EqualFold(choice.Text, "none") {
			parameter := f.declared.ColumnParameter(field)
			return fault.New("chosen-column-missing",
				fmt.Sprintf("No column is headed %s, which the parameter %q names.", choice.Quoted(), parameter.Name),
				f.orChoose("Copy the header exactly as the table has it."))
		}
	}
	return nil
}

// orChoose returns a fix, or the easier one that a plan with the sheet Columns has.
func (f headerFinder) orChoose(fix string) string {
	if f.hasChoiceSheet {
		return fmt.Sprintf("If need be, choose the column under %[2]s on the sheet %[1]s.", schema.ChoiceSheet, f.declared.Name)
	}
	return fix
}

func (f headerFinder) missingColumn(h header) error {
	var missing []string
	hint, first := "", f.declared.Required[0]
	for _, field := range slices.Backward(f.declared.Required) {
		if h.has(field) {
			continue
		}
		missing, first = slices.Insert(missing, 0, field.Name), field
		for _, cell := range h.others {
			if NewLabel(cell.Text).Misspells([]*schema.Field{field}) != nil {
				hint = fmt.Sprintf(" Did you mean %q in %s, which reads %s?",
					field.Name, h.address(cell), cell.Quoted())
			}
		}
	}
	parameter := f.declared.ColumnParameter(first)
	problem := fault.New(MissingColumn,
		fmt.Sprintf("No column is headed %s.%s", strings.Join(missing, " or "), hint),
		f.orChoose(fmt.Sprintf("Give the column that header, or set the parameter %q to the header that it has.", parameter.Name)))
	if len(h.candidates) > 1 {
		problem.Cell = h.address(h.row.Cells[0])
	}
	return problem
}

// checkRivals refuses two columns that name a field equally well, and reports each choice that was a guess.
func (f headerFinder) checkRivals(h header) error {
	for _, field := range f.declared.Columns {
		list := h.candidates[field]
		if len(list) == 0 || field.Incidental || field == schema.Description { // a description moves no number
			continue
		}
		best := list[0]
		fix := f.orChoose(SetParameter(f.declared.ColumnParameter(field), "the header of the column that you mean"))
		isAmbiguous := len(list) > 1 && best.ties(list[1])
		switch {
		case isAmbiguous && f.declared.Forgives(field) && !slices.Contains(f.declared.Required, field):
			problem := fault.At(plan.Place{Sheet: f.sheet}, ambiguousColumn(h, field, fix))
			f.log.Warn(problem.Place, problem.Code, problem.Cause+" Neither was read.", problem.Fix)
			delete(h.candidates, field)
		case isAmbiguous:
			return ambiguousColumn(h, field, fix)
		case len(list) > 1 && best.match == ranked && list[1].match == ranked && field.Kind == schema.Text:
			f.log.Note(f.place(h, best.Cell), "column-guessed",
				fmt.Sprintf("%s was read as %s, and %s was not.", best.Quoted(), field.Name, list[1].Quoted()), fix)
		case len(list) > 1 && (list[1].match == Alias || best.match == ranked && list[1].match == ranked):
			f.log.Warn(f.place(h, list[1].Cell), "rival-column",
				fmt.Sprintf("%s was read as %s, and %s was not.", best.Quoted(), field.Name, list[1].Quoted()), fix)
		case best.match == WeakAlias && field == schema.Received:
			f.log.Warn(f.place(h, best.Cell), "receipt-date-guessed",
				fmt.Sprintf("%s was read as the day on which the goods really came.", best.Quoted()),
				"If it is only the promised day, use another column. "+fix)
		case best.match == byWord:
			f.log.Warn(f.place(h, best.Cell), "column-guessed-by-word",
				fmt.Sprintf("No column has a known name for %s, so %s was read as that.", field.Name, best.Quoted()),
				fix+" That also ends this warning.")
		case best.match == lastResort, best.match == WeakAlias && field != f.declared.Period:
			f.log.Note(f.place(h, best.Cell), "column-guessed",
				fmt.Sprintf("%s was read as %s.", best.Quoted(), field.Name),
				f.orChoose("If that is wrong, rename the column."))
		}
	}
	return nil
}

func ambiguousColumn(h header, field *schema.Field, fix string) error {
	first, second := h.candidates[field][0].Cell, h.candidates[field][1].Cell
	if strings.EqualFold(first.Text, second.Text) {
		fix += fmt.Sprintf(" Tell the two apart by their letters, as in %q.", byLetter(first.Column))
	}
	cause := fmt.Sprintf("Both %s in %s and %s in %s could be the %s column.",
		first.Quoted(), h.address(first), second.Quoted(), h.address(second), field.Name)
	problem := fault.New("ambiguous-column", cause, fix)
	problem.Cell = h.address(second)
	return problem
}

var stockWords = vocab.ListOf("aside", "stock")

// warnOfUnreadColumns points out the columns that look as if they were meant for the plan.
func (f headerFinder) warnOfUnreadColumns(h header) {
	// A short name is one letter away from too many honest words.
	const shortestName = 5
	absent := slices.DeleteFunc(slices.Clone(f.declared.Columns), func(field *schema.Field) bool {
		return h.has(field) || field.Incidental || len(field.Name) < shortestName
	})
	positionIsPartial := h.has(schema.OnHand) && !h.has(schema.OnOrder, schema.Backordered) &&
		!h.has(schema.OnOrder, schema.Reserved)
	for _, cell := range h.others {
		if slices.ContainsFunc(slices.Collect(maps.Keys(f.chosen)), NewLabel(cell.Text).Spells) {
			continue // the planner has chosen another column for it, or none
		}
		if meant := NewLabel(cell.Text).Misspells(absent); meant != nil && !isSomeName(cell.Text) {
			f.log.Warn(f.place(h, cell), "misspelt-column",
				fmt.Sprintf("The column %s was not read. Did you mean %q?", cell.Quoted(), meant.Name),
				"Correct the header if the column is meant for the plan.")
		} else if positionIsPartial && stockWords.HasPartOf(cell.Text) {
			f.log.Warn(f.place(h, cell), "unread-stock-column",
				fmt.Sprintf("The column %s was not read, so it is not part of the stock position.", cell.Quoted()),
				"Give what is coming in a column On order, and what is owed to customers in a column Backordered.")
		}
	}
}

// warnOfSalesInMoney is for a column headed just Sales, whose figures have cents and stand beside a profit or a tax.
func (f headerFinder) warnOfSalesInMoney(h header, below []table.Row) {
	if !h.has(schema.Quantity) || h.candidates[schema.Quantity][0].match != WeakAlias {
		return
	}
	sales, withCents := h.candidates[schema.Quantity][0], 0
	for _, row := range below {
		if figure := figureIn(cellAt(row, sales.Column)); figure != math.Floor(figure) {
			withCents++
		}
	}
	isAccounting := func(cell table.Cell) bool {
		return vocab.ListOf("aside", "accounts").HasWordOf(vocab.Spaced(cell.Text))
	}
	if 2*withCents > len(below) && slices.ContainsFunc(h.others, isAccounting) {
		f.log.Warn(f.place(h, sales.Cell), "money-for-units",
			fmt.Sprintf("%s was read as Quantity, in units, though its figures look like money.", sales.Quoted()),
			"Export the units sold. If that is what they are, head the column Quantity.")
	}
}
