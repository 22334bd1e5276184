package param

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// readChoices reads the sheet Columns. Each choice on it sets a parameter, such as Sales Item column.
func (p *Set) readChoices(ctx context.Context, sheet table.Source) {
	choices, isOurs, err := layout.ReadChoices(ctx, sheet)
	if err != nil && isOurs {
		p.Log.Stop(plan.Place{Sheet: sheet.Name()}, err)
	}
	p.HasChoiceSheet = isOurs
	hasOtherFile := map[string]bool{}
	for _, choice := range choices {
		if choice.Field == schema.ChoiceFile {
			hasOtherFile[choice.Table] = strings.TrimSuffix(choice.Own.String(), schema.GuessMark) != choice.Found.String()
		}
	}
	for _, choice := range choices {
		// What we wrote there was about the file that we found.
		isOurs := choice.Own.Text == schema.ToChoose || strings.HasSuffix(choice.Own.Text, schema.GuessMark)
		if !isOurs || !hasOtherFile[choice.Table] {
			p.applyChoice(choice)
		}
	}
}

func (p *Set) applyChoice(choice layout.Choice) {
	name := strings.TrimSpace(choice.Table + " " + choice.Field + " column")
	if choice.Field == schema.ChoiceFile {
		name = choice.Table + " source"
	}
	at := slices.IndexFunc(allParameters, func(field *schema.Field) bool {
		return field.Name == name || field.Name == choice.Field && slices.Contains(schema.WritingParameters, field)
	})
	if at < 0 {
		p.Log.Warn(choice.Place, "unknown-parameter",
			fmt.Sprintf("%s has no field %q, so this choice has no effect.", choice.Table, choice.Field),
			"Put back the row's Table and Field as they were.")
		return
	}
	field, own := allParameters[at], choice.Own
	guess, isGuess := strings.CutSuffix(own.Text, schema.GuessMark)
	if isGuess {
		own = table.TextCell(guess)
	}
	earlier := p.Values[field]
	// The file that was found stands on Parameters too, and gives way to the planner's choice.
	isFound := choice.Field == schema.ChoiceFile && earlier.Cell.String() == choice.Found.String()
	switch {
	case p.Has(field) && !isFound && (isGuess || own.Text == schema.ToChoose):
	case p.Has(field) && !isFound && earlier.Cell.String() != own.String():
		p.Log.Stop(choice.Place, fault.New("parameter-repeated",
			fmt.Sprintf("%s is also set in %s, to another value.", field.Name, earlier.place),
			"Clear one of the two."))
	case choice.Field == schema.ChoiceFile && strings.EqualFold(own.Text, schema.None):
		delete(p.Values, field)
	default:
		p.Values[field] = parameter{Cell: own, place: choice.Place, isGuess: isGuess}
	}
}

// reportChoices is called once the settings have had their say.
func (p *Set) reportChoices() {
	for _, declared := range schema.Tables {
		if given := p.Values[declared.Source]; given.isGuess {
			p.Log.Warn(given.place, "choice-guessed",
				fmt.Sprintf("%s is read as %s, though it may be about the other side: suppliers for customers, or the reverse.",
					given.Cell.Quoted(), declared.Name),
				"Check what the file holds, then choose from the list in that cell. That ends this warning.")
		}
		for _, column := range declared.Columns {
			switch given := p.Values[declared.ColumnParameter(column)]; {
			case given.Cell.Text == schema.ToChoose:
				p.Log.Stop(given.place, fault.New("choice-needed",
					fmt.Sprintf("It is not clear which column holds the %s of %s.", column.Name, declared.Name),
					"Choose it from the list in that cell."))
			case given.isGuess && given.Cell.Text == schema.None:
				p.Log.Warn(given.place, "choice-guessed",
					fmt.Sprintf("%s is read with no %s, since the other files do not know the one that it has.", declared.Name, column.Name),
					"Choose none from the list in that cell if that is right. That ends this warning.")
			case given.isGuess:
				p.Log.Warn(given.place, "choice-guessed",
					fmt.Sprintf("%s is read as the %s of %s. That was guessed from its values.",
						given.Cell.Quoted(), column.Name, declared.Name),
					"Check the values beside that cell, then choose from its list. That ends this warning.")
			}
		}
	}
}

// AwaitsChoice reports a table that cannot be read until the planner has chosen one of its columns.
func (p *Set) AwaitsChoice(declared *schema.Table) bool {
	return slices.ContainsFunc(declared.Columns, func(column *schema.Field) bool {
		return p.Values[declared.ColumnParameter(column)].Cell.Text == schema.ToChoose
	})
}
