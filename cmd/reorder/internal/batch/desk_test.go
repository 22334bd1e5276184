package batch

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/xlsx"
)

// A desk is a buyer's folder: a plan, its exports and its results. Day 0 is Monday 1 March 2027.
type desk struct {
	t       *testing.T
	folder  string
	options Options
}

func dayNumber(day int) time.Time { return time.Date(2027, time.March, 1+day, 0, 0, 0, 0, time.UTC) }

// newDesk writes a plan that reads each of some tables from a CSV file of its name. Any other word is Parameter=value.
func newDesk(t *testing.T, words ...string) *desk {
	d := &desk{t: t, folder: tempDir(t), options: Options{Keep: 30}}
	var form xlsx.Form
	for _, word := range words {
		name, value, isSetting := strings.Cut(word, "=")
		if !isSetting {
			name, value = word+" source", word+".csv"
		}
		form.Parameters = append(form.Parameters, xlsx.Setting{Name: name, Value: value})
	}
	var content bytes.Buffer
	must(t, xlsx.WriteForm(t.Context(), &content, form))
	d.write("plan.xlsx", content.String())
	return d
}

// steadyDesk has a certain demand of 70 a week. With a lead time of 14 days, the point is 140.
func steadyDesk(t *testing.T, items string, words ...string) *desk {
	d := newDesk(t, append(words, "Items", "Demand", "Period=week", "Horizon=8")...)
	d.export("Items", items)
	d.export("Demand", "Item,Period,To,Mean,Std dev;*,1,52,70,0")
	return d
}

func (d *desk) path(name string) string { return filepath.Join(d.folder, name) }

// write makes a file that has lain still for a while, so that no run waits for it.
func (d *desk) write(name, content string) {
	must(d.t, os.WriteFile(d.path(name), []byte(content), 0o666))
	must(d.t, os.Chtimes(d.path(name), time.Time{}, time.Now().Add(-time.Hour)))
}

// export writes a table whose rows are parted by semicolons.
func (d *desk) export(table, rows string) {
	d.write(table+".csv", strings.ReplaceAll(rows, ";", "\n")+"\n")
}

// run plans for a day, and asks for the suppliers' orders.
func (d *desk) run(day int) Outcome {
	d.t.Helper()
	found := Find(d.t.Context(), []string{d.path("plan.xlsx")})
	must(d.t, found.Place(Targets{Orders: d.path("orders")}))
	options := d.options
	options.Read.Settings = append(options.Read.Settings, xlsx.Setting{Name: "As of", Value: dayNumber(day).Format(time.DateOnly)})
	return Run(d.t.Context(), found.Jobs[0], options)
}

// plan runs, and opens the result.
func (d *desk) plan(day int) *opened {
	d.t.Helper()
	outcome := d.run(day)
	if outcome.Result == "" {
		d.t.Fatalf("no result: %v", outcome.Problems)
	}
	o := d.open(outcome.Result)
	o.Outcome = outcome
	return o
}

// opened is a workbook on a buyer's screen. excelize shares nothing with our reader.
type opened struct {
	Outcome
	t    *testing.T
	file *excelize.File
}

func (d *desk) open(path string) *opened {
	file, err := excelize.OpenFile(path)
	must(d.t, err)
	return &opened{t: d.t, file: file}
}

func (o *opened) rows(sheet string) [][]string {
	rows, _ := o.file.GetRows(sheet) // a result lacks a sheet that has no rows
	return rows
}

// table returns the named columns of a sheet as they are shown, such as "A 1; B 2".
func (o *opened) table(sheet string, columns ...string) string {
	o.t.Helper()
	rows := o.rows(sheet)
	var lines []string
	for _, row := range rows[min(len(rows), 1):] {
		var cells []string
		for _, column := range columns {
			if i := o.column(sheet, column); i < len(row) && row[i] != "" {
				cells = append(cells, row[i])
			}
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return strings.Join(lines, "; ")
}

func (o *opened) column(sheet, name string) int {
	o.t.Helper()
	i := slices.Index(o.rows(sheet)[0], name)
	if i < 0 {
		o.t.Fatalf("%s has no column %s", sheet, name)
	}
	return i
}

// expect compares columns, which are parted by commas, with what table should give.
func (o *opened) expect(sheet, columns, want string) *opened {
	o.t.Helper()
	if got := o.table(sheet, strings.Split(columns, ",")...); got != want {
		o.t.Errorf("%s, %s:\n got %s\nwant %s", sheet, columns, got, want)
	}
	return o
}

func (o *opened) says(sheet, words string) {
	o.t.Helper()
	if text := strings.Join(slices.Concat(o.rows(sheet)...), " "); !strings.Contains(text, words) {
		o.t.Errorf("%s does not say %q: %.1500s", sheet, words, strings.Join(strings.Fields(text), " "))
	}
}

// row returns the number of the first row that has all of some cells, which are parted by commas.
func (o *opened) row(sheet, cells string) int {
	o.t.Helper()
	i := slices.IndexFunc(o.rows(sheet), func(row []string) bool {
		return !slices.ContainsFunc(strings.Split(cells, ","), func(cell string) bool { return !slices.Contains(row, cell) })
	})
	if i < 0 {
		o.t.Fatalf("%s has no row with %s", sheet, cells)
	}
	return i + 1
}

// typeIn sets a cell. The value is whatever excelize takes, and nil clears it.
func (o *opened) typeIn(sheet, row, column string, value any) *opened {
	o.t.Helper()
	cell, err := excelize.CoordinatesToCellName(o.column(sheet, column)+1, o.row(sheet, row))
	must(o.t, err)
	must(o.t, o.file.SetCellValue(sheet, cell, value))
	return o
}

func (o *opened) deleteDecisionOnA() *opened {
	must(o.t, o.file.RemoveRow("Decisions", o.row("Decisions", "A")))
	return o
}

func (o *opened) accept(answer string) *opened {
	must(o.t, o.file.SetCellStr("Summary", fmt.Sprint("B", o.row("Summary", "Accept data")), answer))
	return o
}

func (o *opened) save() { must(o.t, o.file.Save()) }

// problem returns the place and the cause of the first problem with a code, and is empty if there is none.
func (o *opened) problem(code string) string {
	for _, p := range o.Problems {
		if string(p.Code) == code {
			return p.String()
		}
	}
	return ""
}

func (o *opened) expectProblem(code, words string) *opened {
	o.t.Helper()
	if got := o.problem(code); got == "" || !strings.Contains(got, words) {
		o.t.Errorf("no problem %s with %q among %v", code, words, o.Problems)
	}
	return o
}
