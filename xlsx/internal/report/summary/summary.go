// Package summary writes the first sheet of a result: five answers for a buyer, and then their details.
package summary

import (
	"fmt"
	"slices"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// summaryRows is how many rows of another sheet Summary repeats.
const summaryRows = 5

// A writer answers a buyer's questions on its first screen. Their details
// follow in the same order, and the paper's figures come after those.
type writer struct {
	*facts.Facts
	about    About
	contents Contents
	page     *sheetml.Page
	data     *draw.Data
}

// Contents describes the result's other sheets.
type Contents struct {
	// Daily and Analysts name the sheets, in the order of their tabs.
	Daily, Analysts []grid.Entry
	// Cuts are sentences on the sheets that lack rows.
	Cuts []string
}

// Fill writes Summary on an empty page, and adds the points of its charts to data.
func Fill(page *sheetml.Page, f *facts.Facts, about About, contents Contents, data *draw.Data) {
	s := &writer{Facts: f, about: about, contents: contents, page: page, data: data}
	s.addDate()
	s.addNews()
	s.addAnswers()

	s.addProblems()
	s.addActions()
	s.addOrders()
	s.addMoney()
	s.addRange()
	s.addReplay()
	s.addLargestChanges()

	s.addPointsOverTime()
	s.addCostPointsOverTime()
	s.addMethods("Stock and risk: the shortage approach", methods.Shortage)
	s.addMethods("Stock and risk: the cost approach", methods.Cost)
	s.addPriceOfCaution()
	s.addBackTest()

	s.addSources()
	s.page.Heading("The daily sheets, with blue tabs")
	grid.ListEntries(s.page, s.contents.Daily, true)
	s.page.Heading("The analyst's sheets, with grey tabs")
	grid.ListEntries(s.page, s.contents.Analysts, true)
	if s.Input.BuyerSheets {
		s.page.Say("The sheets with no link are hidden. To see one, right-click a tab and choose Unhide. "+
			"To see all of them each night, set Result sheets to all.", grid.Aside)
	}
	for _, notice := range s.contents.Cuts {
		s.page.Say(notice, grid.Attention)
	}
	s.page.EndSection()
}

func (s *writer) hasSheet(name string) bool {
	isNamed := func(e grid.Entry) bool { return e.Name == name }
	return slices.ContainsFunc(s.contents.Daily, isNamed) || slices.ContainsFunc(s.contents.Analysts, isNamed)
}

// addAnswers gives each question two rows: the question beside its headline, and the links beside the detail.
func (s *writer) addAnswers() {
	const links, linkColumns = 2, 2
	const left, right = links * linkColumns, sheetml.PageColumns - links*linkColumns
	colors := [...]sheetml.Color{neutral: sheetml.Navy, good: draw.DarkGreen, bad: sheetml.Alarm}
	for i, a := range s.answers() {
		question := sheetml.Style{Size: 12, Bold: true, Color: sheetml.Navy, Fill: sheetml.Mist, Indent: 1}
		headline := sheetml.Style{Size: 14, Bold: true, Color: colors[a.tone], Indent: 1}
		s.page.Add(
			sheetml.Span{Cell: sheetml.String(fmt.Sprintf("%d. %s", i+1, a.question)), Columns: left, Style: question},
			sheetml.Span{Cell: sheetml.String(a.headline), Columns: right, Style: headline})

		detail := sheetml.Style{Top: true, Rule: draw.Silver, Indent: 1}
		row := make([]sheetml.Span, links)
		sheets := slices.DeleteFunc(a.sheets, func(name string) bool { return !s.hasSheet(name) || !s.page.CanLinkTo(name) })
		for j := range row {
			row[j] = sheetml.Span{Columns: linkColumns, Style: detail}
			row[j].Style.Fill = sheetml.Mist
			if j < len(sheets) {
				row[j].Cell, row[j].Link = sheetml.String(sheets[j]), sheets[j]
			}
		}
		s.page.Add(append(row, sheetml.Span{Cell: sheetml.String(a.detail), Columns: right, Style: detail})...)
	}
}

func (s *writer) addDate() {
	asOf := s.Calendar.AsOf
	s.page.Title("Reorder plan as of " + asOf.Format("2 January 2006"))
	s.page.Say("Planning date: "+asOf.Format(time.DateOnly)+". "+s.about.String(), grid.Aside)
	if s.Input.AsOfTyped {
		s.page.Say("The planning date is typed as As of on Parameters, so it does not advance. "+
			"Clear it to plan for the day of each run.", sheetml.Style{Fill: sheetml.Cream})
	}
	s.page.Add(sheetml.Span{Cell: s.ageWarning(), Columns: sheetml.PageColumns, Style: grid.Attention})
}

// ageWarning is a formula, so that it appears when someone opens the file days later.
func (s *writer) ageWarning() sheetml.Cell {
	const days = 2
	const warning = "This plan is more than two days old. " +
		"Look for a newer result, or a problems file, before you order from it."
	made := sheetml.Date(s.about.Made).Number
	asOf := sheetml.Date(s.Calendar.AsOf).Number
	// A typed date of the last week is taken as deliberate. An older one was probably forgotten, so it warns.
	if s.Input.AsOfTyped && made-asOf < 7 {
		asOf = made
	}
	from := min(asOf, made)
	var cell sheetml.Cell
	if made > from+days {
		cell = sheetml.String(warning)
	}
	return cell.From(fmt.Sprintf(`IF(TODAY()>%.0f+%d,"%s","")`, from, days, warning))
}

func (s *writer) addSources() {
	s.page.Heading("What was read")
	length := "A period is a " + s.Calendar.Unit.String()
	if s.Calendar.Unit == plan.Period {
		length = fmt.Sprintf("A year has %d periods", s.Calendar.PerYear)
	}
	s.page.Say(fmt.Sprintf("%s, and the current one is %s.", length, s.Calendar.Label(s.Calendar.Current())),
		grid.Plain)
	list := grid.AddPageTable(s.page, []grid.PageColumn{
		grid.PageCol("Table", 2, grid.AsText), grid.PageCol("From", 4, grid.AsText), grid.PageCol("Rows", 2,
			grid.AsWhole),
		grid.PageCol("Last saved", 2, grid.AsDate), grid.PageCol("Age at this run", 2, grid.AsWhole),
	})
	for _, source := range s.Input.Sources {
		list.Row(
			sheetml.String(source.Table),
			sheetml.String(source.Name),
			sheetml.Count(source.Rows),
			sheetml.Date(source.Modified),
			sheetml.String(words.Age(s.about.Made.Sub(source.Modified))))
	}
}
