package xlsx_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/reorder/solver/plan"
	"example.com/reorder/templates"
	"example.com/reorder/xlsx"
)

// These tests stand in for Excel. They are skipped without their tools, unless REORDER_NEED_TOOLS is set.

func tool(t *testing.T, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("REORDER_NEED_TOOLS") == "" {
		t.Skip(name + " is not installed")
	}
	must(t, err)
	return path
}

func template(t *testing.T, name string) []byte {
	t.Helper()
	content, err := templates.FS.ReadFile(name + ".xlsx")
	must(t, err)
	return content
}

func TestOfficeSchema(t *testing.T) {
	validator := tool(t, "ooxml-validator")
	var problems bytes.Buffer
	must(t, xlsx.WriteProblems(t.Context(), &problems, []plan.Problem{{Cause: "<cause>", Fix: "fix"}}, about))
	for name, content := range map[string][]byte{
		"history": written(t, planned(t, sample(t, "history"))), "morning": written(t, planned(t, workbook(t, morning))), "awkward": written(t, awkward(t)),
		"problems": problems.Bytes(), "schedule template": template(t, "schedule"), "history template": template(t, "history"),
	} {
		path := filepath.Join(t.TempDir(), "book.xlsx")
		must(t, os.WriteFile(path, content, 0o644))
		output, err := exec.CommandContext(t.Context(), validator, path).Output()
		var verdict struct{ OK bool }
		if json.Unmarshal(output, &verdict) != nil || !verdict.OK {
			t.Errorf("%s: %v\n%.2000s", name, err, output)
		}
	}
}

var storedValue = regexp.MustCompile(`</f><v>[^<]*</v>`)

// recalculated has LibreOffice work out every formula, having taken their stored values away.
func recalculated(t *testing.T, books ...[]byte) (all [][]byte) {
	t.Helper()
	folder := t.TempDir()
	args := []string{"-env:UserInstallation=file://" + filepath.ToSlash(folder) + "/profile", "--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(folder, "out")}
	for i, content := range books {
		from, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
		must(t, err)
		var bare bytes.Buffer
		to := zip.NewWriter(&bare)
		for _, file := range from.File {
			xml, err := fs.ReadFile(from, file.Name)
			must(t, err)
			part, err := to.Create(file.Name)
			must(t, err)
			_, err = part.Write(storedValue.ReplaceAll(xml, []byte("</f>")))
			must(t, err)
		}
		must(t, to.Close())
		args = append(args, filepath.Join(folder, fmt.Sprint(i, ".xlsx")))
		must(t, os.WriteFile(args[len(args)-1], bare.Bytes(), 0o644))
	}
	must(t, exec.CommandContext(t.Context(), tool(t, "soffice"), args...).Run())
	for i := range books {
		content, err := os.ReadFile(filepath.Join(folder, "out", fmt.Sprint(i, ".xlsx")))
		must(t, err)
		all = append(all, content)
	}
	return all
}

func edited(t *testing.T, content []byte, edit func(book)) []byte {
	t.Helper()
	b := opened(t, content)
	edit(b)
	saved, err := b.WriteToBuffer()
	must(t, err)
	return saved.Bytes()
}

func choosing(t *testing.T, content []byte, code string) []byte {
	t.Helper()
	return edited(t, content, func(b book) { must(t, b.SetCellStr("Item view", "B2", code)) })
}

func sameSheet(t *testing.T, got, want book, sheet string) {
	t.Helper()
	filled := func(b book) []string {
		return slices.DeleteFunc(slices.Concat(b.rows(sheet)...), func(cell string) bool { return cell == "" })
	}
	gotCells, wantCells := filled(got), filled(want)
	for i := range min(len(gotCells), len(wantCells)) {
		if !sameCell(gotCells[i], wantCells[i]) {
			t.Fatalf("%s has %q where %q is due", sheet, gotCells[i], wantCells[i])
		}
	}
	equal(t, "cells on "+sheet, fmt.Sprint(len(gotCells)), fmt.Sprint(len(wantCells)))
}

func TestStoredValuesAreWhatTheFormulasGive(t *testing.T) {
	solved := planned(t, sample(t, "history"))
	first := written(t, solved)
	// Item view opens on the leading item, so another order of them gives what choosing that one must.
	slices.Reverse(solved.Leading)
	other, want := solved.Leading[0].String(), opened(t, written(t, solved))
	sorted := edited(t, first, func(b book) {
		rows := b.rows("Shortage")[1:]
		slices.Reverse(rows)
		for r, row := range rows {
			for c, cell := range row {
				must(t, setCell(b.File, "Shortage", fmt.Sprintf("%c%d", 'A'+c, r+2), cell))
			}
		}
	})
	again := recalculated(t, first, choosing(t, first, other), choosing(t, sorted, strings.ToLower(other)))
	sameSheet(t, opened(t, again[0]), opened(t, first), "Chart data")
	sameSheet(t, opened(t, again[0]), opened(t, first), "Item view")
	sameSheet(t, opened(t, again[1]), want, "Item view")
	fromSorted := opened(t, again[2])
	must(t, fromSorted.SetCellStr("Item view", "B2", other))
	sameSheet(t, fromSorted, want, "Item view")
}

func TestItemViewFindsAnyCode(t *testing.T) {
	content := written(t, awkward(t))
	var books [][]byte
	for i := range awkwardCodes { // by reference, since excelize cannot write them all
		books = append(books, edited(t, content, func(b book) { must(t, b.SetCellFormula("Item view", "B2", fmt.Sprint("'Reorder points'!A", i+2))) }))
	}
	books = append(books, choosing(t, content, "M8*4*"))
	for i, content := range recalculated(t, books...) {
		result := opened(t, content)
		switch {
		case i == len(awkwardCodes):
			result.says("Item view", "not in the list")
		case i%2 == 0:
			result.says("Item view", "no cost chart, since it lacks a Backorder cost")
			fallthrough
		default:
			result.says("Item view", fmt.Sprintf("Reorder at %d units", 10*(i+1)))
		}
		for _, cell := range slices.Concat(slices.Concat(result.rows("Item view"), result.rows("Chart data"), result.rows("Summary"))...) {
			if strings.HasPrefix(cell, "#") || strings.HasPrefix(cell, "Err:") {
				t.Fatalf("choice %d leaves the error %s", i, cell)
			}
		}
	}
}

func TestAnOldResultWarnsOfItsAge(t *testing.T) {
	var content bytes.Buffer
	long := today.AddDate(-20, 0, 0)
	solved := planned(t, sample(t, "paper"), "As of=2007-01-01")
	must(t, xlsx.Write(t.Context(), &content, solved, xlsx.About{Made: long}))
	if strings.Contains(fmt.Sprint(opened(t, content.Bytes()).rows("Summary")), "days old") {
		t.Error("it warns on the day that it was made")
	}
	opened(t, recalculated(t, content.Bytes())[0]).says("Summary", "more than two days old")
}

func TestTemplatesThroughLibreOffice(t *testing.T) {
	wrong := edited(t, template(t, "schedule"), func(b book) { must(t, b.SetCellFloat("Scenarios", "D2", 0.6, -1, 64)) })
	books := [][]byte{template(t, "schedule"), template(t, "history"), wrong}
	again := recalculated(t, books...)
	equal(t, "the check", strings.TrimRight(opened(t, again[2]).columns("Scenarios", "Check"), "; "), "Adds up to 90%; Adds up to 90%; Adds up to 90%; OK; OK")
	pointsOf := func(content []byte) string {
		path := filepath.Join(t.TempDir(), "plan.xlsx")
		must(t, os.WriteFile(path, content, 0o644))
		result := planned(t, path)
		if result.Planned() == 0 || result.Failed() > 0 {
			t.Fatal(result.Problems)
		}
		return points(result)
	}
	for i := range 2 {
		equal(t, "points", pointsOf(again[i]), pointsOf(books[i]))
	}
}
