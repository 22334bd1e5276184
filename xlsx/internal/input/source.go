package input

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// isPlan tells a plan from an export or a report that happens to have a sheet called Sales.
func (r *reader) isPlan(ctx context.Context) bool {
	for _, p := range r.parameters {
		if p.place != commandLine {
			return true
		}
	}
	has := func(declared *schema.Table) bool {
		return r.parameters[declared.Source].given() ||
			slices.ContainsFunc(r.book.Sheets, func(s *table.Sheet) bool { return sheetLikeness(declared, s.Name()) != unlike })
	}
	if !has(schema.Demand) && !has(schema.Sales) {
		return false
	}
	if has(schema.Scenarios) || has(schema.Receipts) || has(schema.Parameters) || r.parameters[schema.Items.Source].given() {
		return true
	}
	items, _ := r.findSheet(r.book.Workbook, schema.Items)
	if items == nil {
		return false
	}
	top, err := table.Top(ctx, items)
	return err != nil || slices.ContainsFunc(top, func(row table.Row) bool {
		return len(r.matchHeader(schema.Items, row).candidates[schema.LeadTime]) > 0
	})
}

// findSheet returns the sheet whose name best names a table, or nil.
func (r *reader) findSheet(book *table.Workbook, declared *schema.Table) (found *table.Sheet, best likeness) {
	var rival *table.Sheet
	for _, s := range book.Sheets {
		if like := sheetLikeness(declared, s.Name()); like > best {
			found, rival, best = s, nil, like
		} else if like == best && like != unlike {
			rival = s
		}
	}
	if rival != nil {
		r.stop(plan.Place{Sheet: rival.Name()}, fault(
			fmt.Sprintf("Name the one that is meant %s.", declared.Name),
			"Both %q and %q could be the %s sheet.", found.Name(), rival.Name(), declared.Name))
	}
	return found, best
}

// origin is where a table is read from.
type origin struct {
	table.Source
	modified time.Time
	// guessed marks a sheet that has only one of the table's other names, and may be the planner's own.
	guessed bool
}

// named gives a sheet of another file a name that says which.
type named struct {
	table.Source
	name string
}

func (n named) Name() string { return n.name }

func (r *reader) findOrigin(ctx context.Context, declared *schema.Table) (origin, error) {
	name, given := r.text(declared.Source)
	if !given {
		sheet, like := r.findSheet(r.book.Workbook, declared)
		if sheet == nil || like == weakAlias && r.isNamedAsSource(sheet) {
			r.warnOfMisspeltSheet(declared)
			return origin{}, nil
		}
		return origin{sheet, r.book.Modified, like == weakAlias}, nil
	}
	if sheet := sheetNamed(r.book.Workbook, name); sheet != nil {
		return origin{Source: sheet, modified: r.book.Modified}, nil
	}
	fileName, sheetName := name, ""
	if at := strings.Index(strings.ToLower(name), ".xlsx!"); at >= 0 && len(strings.ToLower(name)) == len(name) {
		fileName, sheetName = name[:at+len(".xlsx")], name[at+len(".xlsx!"):]
	}
	file, err := r.book.OpenSource(fileName)
	if err != nil || file.Workbook == nil {
		return origin{Source: file.CSV, modified: file.Modified}, err
	}
	sheet, err := r.chooseSheet(ctx, file.Workbook, declared, sheetName)
	if err != nil {
		return origin{}, err
	}
	return origin{Source: named{sheet, "[" + fileName + "]" + sheet.Name()}, modified: file.Modified}, nil
}

func (r *reader) isNamedAsSource(sheet *table.Sheet) bool {
	return slices.ContainsFunc(schema.Tables, func(other *schema.Table) bool {
		return strings.EqualFold(r.parameters[other.Source].cell.String(), sheet.Name())
	})
}

func sheetNamed(book *table.Workbook, name string) *table.Sheet {
	for _, sheet := range book.Sheets {
		if strings.EqualFold(strings.TrimSpace(sheet.Name()), name) {
			return sheet
		}
	}
	return nil
}

// chooseSheet takes from another workbook the sheet that is named, that has the table's name, or that alone is filled.
func (r *reader) chooseSheet(ctx context.Context, book *table.Workbook, declared *schema.Table, name string) (*table.Sheet, error) {
	const fix = "Name the sheet after the file, as in export.xlsx!Sheet1."
	if name != "" {
		if sheet := sheetNamed(book, name); sheet != nil {
			return sheet, nil
		}
		return nil, fault(fix, "The file has no sheet %q.", name)
	}
	if sheet, _ := r.findSheet(book, declared); sheet != nil {
		return sheet, nil
	}
	var filled []*table.Sheet
	for _, sheet := range book.Sheets {
		if top, err := table.Top(ctx, sheet); err != nil || len(top) > 0 {
			filled = append(filled, sheet)
		}
	}
	if len(filled) != 1 {
		return nil, fault(fix, "The file has %s with data, and none is called %s.", plural(len(filled), "sheet"), declared.Name)
	}
	return filled[0], nil
}

func (r *reader) warnOfMisspeltSheet(declared *schema.Table) {
	for _, sheet := range r.book.Sheets {
		if table.NearMiss(plainName(sheet.Name()), plainName(declared.Name)) && !r.isNamedAsSource(sheet) {
			r.report(plan.Warning, plan.Place{Sheet: sheet.Name()},
				fmt.Sprintf("The sheet %q was not read. Did you mean %q?", sheet.Name(), declared.Name), "Rename the sheet if it is part of the plan.")
		}
	}
}

// errEmpty is a table with nothing in it, which is as good as none.
var errEmpty = errors.New("empty")

// load returns a table, or nil if the plan has none or it cannot be read.
func (r *reader) load(ctx context.Context, declared *schema.Table) *sheet {
	from, err := r.findOrigin(ctx, declared)
	if err != nil {
		r.stop(r.parameterPlace(declared.Source), err)
	}
	if err != nil || from.Source == nil {
		return nil
	}
	s := &sheet{reader: r, declared: declared}
	s.Table, err = table.Load(ctx, from.Source, func(top []table.Row) (int, []table.Cell, error) { return s.locate(from.Name(), top) })
	place, isSource := plan.Place{Sheet: from.Name()}, r.parameters[declared.Source].given()
	var header headerFault
	switch {
	case isSource && (errors.Is(err, errEmpty) || err == nil && s.Len() == 0):
		r.stop(place, errors.Join(table.ErrDamaged, fault("Export it again, or clear the parameter "+declared.Source.Name+".", "The source of %s has no rows.", declared.Name)))
	case errors.Is(err, errEmpty):
	case errors.As(err, &header) && from.guessed && header.cell == "":
		r.report(plan.Warning, place, fmt.Sprintf("The sheet was not read as %s. %s", declared.Name, header.Cause), "Nothing needs doing if the sheet is your own. "+header.Fix)
	case err != nil:
		place.Cell = header.cell
		r.stop(place, err)
	case s.Len() > 0:
		if from.guessed {
			r.report(plan.Note, place, fmt.Sprintf("The sheet was read as %s.", declared.Name), "Rename it if it is not part of the plan.")
		}
		if s.Guessed != "" {
			r.report(plan.Note, place, fmt.Sprintf("The file is not all UTF-8, so text such as %s was read as Western European (Windows-1252).", table.TextCell(s.Guessed).Quoted()),
				"If that text looks wrong, export the file as CSV UTF-8.")
		}
		r.in.Sources = append(r.in.Sources, plan.Source{Table: declared.Name, Name: from.Name(), Rows: s.Len(), Modified: from.modified})
		return s
	}
	return nil
}
