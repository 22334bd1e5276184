package input

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/bill"
	"example.com/reorder/xlsx/internal/input/identify"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A sourceFinder finds the sheet or the file that each table is read from.
type sourceFinder struct {
	book       Workbook
	parameters *param.Set
	log        *fault.Log
	text       table.TextOptions
	// isItem reports whether the tables that were loaded so far name a code.
	isItem func(code string) bool
}

// An origin is where a table is read from.
type origin struct {
	table.Source
	modified time.Time
	// guessed marks a sheet that has only one of the table's other names, and may be the planner's own.
	guessed bool
	// isExport marks a file that is not the plan.
	isExport bool
	decoding table.Decoding
}

// isPlan tells a plan from an export or a report that happens to have a sheet called Sales.
func (f sourceFinder) isPlan(ctx context.Context) bool {
	if f.parameters.OnSheet {
		return true
	}
	has := func(declared *schema.Table) bool {
		isNamed := func(s *table.Sheet) bool { return layout.MatchSheet(declared, s.Name()) != layout.NoMatch }
		return f.parameters.Has(declared.Source) || slices.ContainsFunc(f.book.Sheets, isNamed)
	}
	if !has(schema.Demand) && !has(schema.Sales) {
		return false
	}
	if has(schema.Scenarios) || has(schema.Receipts) || has(schema.Parameters) || f.parameters.Has(schema.Items.Source) {
		return true
	}
	items, _ := findSheet(f.book.Sheets, schema.Items, f.log)
	if items == nil {
		return false
	}
	top, err := table.Top(ctx, items)
	return err != nil || layout.HasColumn(top, schema.Items, schema.LeadTime, f.parameters.LayoutOptions(schema.Items))
}

// load returns a table and where it came from. The table is nil if the plan has none, or if it cannot be read.
func (f sourceFinder) load(ctx context.Context, declared *schema.Table) (*layout.Records, plan.Source) {
	if f.parameters.AwaitsChoice(declared) {
		return nil, plan.Source{}
	}
	from, err := f.findOrigin(ctx, declared)
	if err != nil {
		f.log.Stop(f.parameters.Place(declared.Source), err)
	}
	if err != nil || from.Source == nil {
		return nil, plan.Source{}
	}
	options := f.parameters.LayoutOptions(declared)
	options.MayBeOther = from.guessed || declared.Optional && !f.parameters.Has(declared.Source)
	options.IsExport = from.isExport
	if declared == schema.Components {
		from.Source = bill.AsList(ctx, from.Source, options, f.isItem)
	}
	records, err := layout.Load(ctx, from.Source, declared, options, f.log)
	if err == nil && records.Len() == 0 && !declared.MayBeEmpty {
		err = layout.ErrEmpty
	}
	if err != nil {
		f.reportUnread(declared, from, err)
		return nil, plan.Source{}
	}
	if declared == schema.OpenOrders && !f.parameters.Has(declared.Source) && passOverOpenOrders(ctx, from.Source, records) {
		return nil, plan.Source{}
	}
	if declared == schema.CustomerOrders && !f.parameters.Has(declared.Source) && records.Len() == 0 { // as every template has it
		return nil, plan.Source{}
	}
	if from.guessed {
		f.log.Note(records.Whole(), "sheet-guessed",
			fmt.Sprintf("The sheet was read as %s.", declared.Name),
			"Rename it if it is not part of the plan.")
	}
	reportDecoding(records, from.decoding)
	return records, plan.Source{Table: declared.Name, Name: from.Name(), Rows: records.Len(), Modified: from.modified}
}

// reportUnread says why a table could not be read, unless it is only an empty sheet.
func (f sourceFinder) reportUnread(declared *schema.Table, from origin, err error) {
	place := plan.Place{Sheet: from.Name()}
	problem := fault.At(place, err)
	isSource := f.parameters.Has(declared.Source)
	notRead := fmt.Sprintf("The sheet was not read as %s. %s", declared.Name, problem.Cause)
	ifYours := "Nothing needs doing if the sheet is your own. " + problem.Fix
	switch {
	case errors.Is(err, layout.ErrEmpty) && isSource:
		// An export that is being written is empty for a moment.
		f.log.Stop(place, errors.Join(table.ErrDamaged, fault.New("source-empty",
			fmt.Sprintf("The source of %s has no rows.", declared.Name),
			"Export it again, or clear the parameter "+declared.Source.Name+".")))
	case errors.Is(err, layout.ErrEmpty):
	case problem.Code == layout.MissingColumn && declared.Optional && !isSource:
		f.log.Note(place, "sheet-not-read", notRead, ifYours)
	case problem.Code == layout.MissingColumn && from.guessed && problem.Cell == "",
		declared.Optional && !isSource && !errors.Is(err, table.ErrDamaged):
		f.log.Warn(place, "sheet-not-read", notRead, ifYours)
	default:
		f.log.Stop(place, err)
	}
}

// findSheet returns the sheet whose name best names a table, or nil.
func findSheet[S table.Source](sheets []S, declared *schema.Table, log *fault.Log) (table.Source, layout.Match) {
	var found, rival table.Source
	best := layout.NoMatch
	for _, sheet := range sheets {
		if match := layout.MatchSheet(declared, sheet.Name()); match > best {
			found, rival, best = sheet, nil, match
		} else if match == best && match != layout.NoMatch {
			rival = sheet
		}
	}
	if rival == nil {
		return found, best
	}
	place := plan.Place{Sheet: rival.Name()}
	problem := fault.New("ambiguous-sheet",
		fmt.Sprintf("Both %q and %q could be the %s sheet.", found.Name(), rival.Name(), declared.Name),
		fmt.Sprintf("Name the one that is meant %s.", declared.Name))
	if declared.Optional {
		log.Warn(place, problem.Code, problem.Cause+" Neither was read.", problem.Fix)
		return nil, layout.NoMatch
	}
	log.Stop(place, problem)
	return found, best
}

// renamed gives a sheet of another file a name that says which.
type renamed struct {
	table.Source
	name string
}

func (r renamed) Name() string { return r.name }

// findOrigin returns the zero origin if the plan has no such table.
func (f sourceFinder) findOrigin(ctx context.Context, declared *schema.Table) (origin, error) {
	name, given := f.parameters.Text(declared.Source)
	if !given {
		sheet, match := findSheet(f.book.Sheets, declared, f.log)
		if sheet == nil || (match == layout.WeakAlias || declared.Optional) && f.isNamedAsSource(sheet) {
			f.warnOfMisspeltSheet(declared)
			return origin{}, nil
		}
		return origin{Source: sheet, modified: f.book.Modified, guessed: match == layout.WeakAlias}, nil
	}
	if sheet, found := sheetNamed(f.book.Sheets, name); found {
		return origin{Source: sheet, modified: f.book.Modified}, nil
	}
	fileName, sheetName := splitSource(name)
	file, err := f.book.OpenSource(fileName, f.text)
	if err != nil {
		return origin{}, err
	}
	from := origin{modified: file.Modified, decoding: file.Decoding, isExport: true}
	if !file.Tabbed {
		from.Source = file.Sheets[0]
		return from, nil
	}
	sheet, err := f.chooseSheet(ctx, file.Sheets, declared, sheetName)
	if err != nil {
		return origin{}, err
	}
	from.Source = renamed{sheet, "[" + fileName + "]" + sheet.Name()}
	return from, nil
}

var fileAndSheet = regexp.MustCompile(`(?is)^(.*?\.(?:xls[xm]?|xml))!(.*)$`)

// splitSource parts a name such as erp.xlsx!Sheet2.
func splitSource(name string) (file, sheet string) {
	if parts := fileAndSheet.FindStringSubmatch(name); parts != nil {
		return parts[1], parts[2]
	}
	return name, ""
}

func (f sourceFinder) isNamedAsSource(sheet table.Source) bool {
	return slices.ContainsFunc(schema.Tables, func(other *schema.Table) bool {
		return strings.EqualFold(f.parameters.Values[other.Source].Cell.String(), sheet.Name())
	})
}

func sheetNamed[S table.Source](sheets []S, name string) (table.Source, bool) {
	for _, sheet := range sheets {
		if strings.EqualFold(strings.TrimSpace(sheet.Name()), strings.TrimSpace(name)) {
			return sheet, true
		}
	}
	return nil, false
}

// chooseSheet takes from another workbook the sheet that is named, that has the table's name,
// or that alone is filled or fits the table.
func (f sourceFinder) chooseSheet(
	ctx context.Context, sheets []table.Source, declared *schema.Table, name string,
) (table.Source, error) {
	const fix = "Name the sheet after the file, as in export.xlsx!Sheet1."
	if name != "" {
		if sheet, found := sheetNamed(sheets, name); found {
			return sheet, nil
		}
		return nil, fault.New("source-sheet-missing", fmt.Sprintf("The file has no sheet %q.", name), fix)
	}
	if sheet, _ := findSheet(sheets, declared, f.log); sheet != nil {
		return sheet, nil
	}
	var filled []table.Source
	for _, sheet := range sheets {
		if top, err := table.Top(ctx, sheet); err != nil || len(top) > 0 {
			filled = append(filled, sheet)
		}
	}
	if fitting := sheetsThatFit(ctx, filled, declared); len(fitting) == 1 {
		f.log.Note(f.parameters.Place(declared.Source), "source-sheet-guessed",
			fmt.Sprintf("Of the file's sheets, only %q looks like %s, so it was read.", fitting[0].Name(), declared.Name), fix)
		return fitting[0], nil
	}
	if len(filled) != 1 {
		sheets := fault.Count(len(filled), "sheet")
		cause := fmt.Sprintf("The file has %s with data, and none is called %s.", sheets, declared.Name)
		return nil, fault.New("source-sheet-unclear", cause, fix)
	}
	return filled[0], nil
}

// sheetsThatFit returns those of several sheets that look most like the table.
func sheetsThatFit(ctx context.Context, sheets []table.Source, declared *schema.Table) []table.Source {
	if len(sheets) < 2 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(sheets), func(sheet table.Source) bool {
		return !identify.LooksLike(ctx, sheet, declared)
	})
}

func (f sourceFinder) warnOfMisspeltSheet(declared *schema.Table) {
	for _, sheet := range f.book.Sheets {
		if vocab.NearMiss(vocab.Plain(sheet.Name()), vocab.Plain(declared.Name)) && !f.isNamedAsSource(sheet) {
			f.log.Warn(plan.Place{Sheet: sheet.Name()}, "misspelt-sheet",
				fmt.Sprintf("The sheet %q was not read. Did you mean %q?", sheet.Name(), declared.Name),
				"Rename the sheet if it is part of the plan.")
		}
	}
}
