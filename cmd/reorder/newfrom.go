package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// A starter is a new plan that reads a planner's exports.
type starter struct {
	path    string
	exports []xlsx.Export
	// sources holds each table's source parameter, and outside the folders that the run must allow.
	sources  map[string]string
	outside  []string
	leadTime string
}

// writeFrom writes a plan for some exports, then reads it to tell what it still needs.
func writeFrom(c *cli.Context, path string, files []string) error {
	s := starter{path: path, sources: map[string]string{}, leadTime: c.String("lead-time")}
	if c.IsSet("lead-time") && xlsx.CheckSettings([]xlsx.Setting{{Name: "Review time", Value: s.leadTime}}) != nil {
		return usagef("--lead-time takes a length of time, such as 14 or \"2 weeks\"")
	}
	var err error
	options := xlsx.IdentifyOptions{Told: toldFiles(c)}
	if s.exports, err = xlsx.IdentifyWith(c.Context, expandExports(files, path), options); err != nil {
		return err
	}
	out := func(line string) { say(c.App.Writer, printable(line)) }
	for _, export := range s.exports {
		for _, line := range describe(export) {
			out(line)
		}
		if err := s.addSource(export); err != nil {
			return err
		}
	}
	for _, told := range options.Told {
		if s.sources[told.Table] == "" {
			return fmt.Errorf("%s has no rows to read as %s, so no plan was written", told.Path, told.Table)
		}
	}
	if !slices.ContainsFunc(s.exports, xlsx.Export.IsTable) {
		return errors.New("none of the files holds a table, so no plan was written")
	}
	var content bytes.Buffer
	if err := xlsx.WriteForm(c.Context, &content, s.form()); err != nil {
		return err
	}
	if err := createFile(path, content.Bytes()); err != nil {
		return err
	}
	out("Wrote " + path + ".")
	in, err := xlsx.Read(c.Context, path, xlsx.ReadOptions{SourceFolders: s.outside})
	if err != nil {
		return err
	}
	for _, line := range s.advice(in) {
		out(line)
	}
	return nil
}

// expandExports lists a folder's tables, and expands the wildcards that Windows leaves to each program.
func expandExports(names []string, planPath string) (files []string) {
	tableEndings := []string{".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xml", ".htm", ".html", ".mhtml"}
	isExport := func(path string) bool {
		name := strings.ToLower(filepath.Base(path))
		isOurs := strings.HasPrefix(name, "~$") || strings.Contains(name, ".results.") || path == filepath.Clean(planPath)
		return !isOurs && slices.Contains(tableEndings, filepath.Ext(name))
	}
	for _, name := range names {
		var found []string
		if entries, err := os.ReadDir(name); err == nil {
			for _, entry := range entries {
				if !entry.IsDir() {
					found = append(found, filepath.Join(name, entry.Name()))
				}
			}
		} else if _, err := os.Stat(name); err != nil {
			found, _ = filepath.Glob(name) // a bad pattern is reported as a missing file
		}
		if found = slices.DeleteFunc(found, func(path string) bool { return !isExport(path) }); len(found) == 0 {
			found = []string{filepath.Clean(name)}
		}
		for _, path := range found {
			if !slices.Contains(files, path) {
				files = append(files, path)
			}
		}
	}
	return files
}

// describe says what an export was taken for, and why.
func describe(export xlsx.Export) []string {
	if len(export.Tables) == 0 {
		line := strings.TrimSpace(fmt.Sprintf("%s is not used. %s", export, export.Fault))
		if export.Resembles == "" || !export.IsTable() {
			return []string{line}
		}
		return []string{line, fmt.Sprintf("  To read it, choose it on the plan's sheet Columns, or name it after a flag such as --%s.",
			flagOf(export.Resembles))}
	}
	line := fmt.Sprintf("%s is read as %s", export, strings.Join(export.Tables, " and "))
	if export.Kind != "" {
		line += " (" + export.Kind + ")"
	}
	if len(export.Reasons) == 0 {
		return []string{line + "."}
	}
	return []string{line + ".", "  Why: " + strings.Join(export.Reasons, "; ") + "."}
}

func (s *starter) addSource(export xlsx.Export) error {
	source, isWithin, err := export.Source(filepath.Dir(s.path))
	if err != nil || len(export.Tables) == 0 {
		return err
	}
	for _, table := range export.Tables {
		s.sources[table] = source
	}
	folder, err := filepath.Abs(filepath.Dir(export.Path))
	if !isWithin && !slices.Contains(s.outside, folder) {
		s.outside = append(s.outside, folder)
	}
	return err
}

// blankSheets are for what the exports do not hold.
var blankSheets = []xlsx.FormSheet{
	{Name: "Scenarios", Header: []string{"Item", "Supplier", "Lead time", "Probability"}},
	{Name: "Suppliers", Header: []string{"Supplier", "Lead time", "Order days", "Min order value"}},
	{Name: "Items", Header: []string{"Item", "Supplier", "Unit cost", "Lead time", "Min order", "Pack size"}},
	{Name: "Stock", Header: []string{"Item", "On hand", "On order"}},
	{Name: "Sales", Header: []string{"Item", "Date", "Quantity"}},
	{Name: "Receipts", Header: []string{"Supplier", "Item", "Ordered", "Received"}},
}

const typeLeadTime = "On the sheet Scenarios, type * under Item, your usual lead time in days, and 100% under " +
	"Probability. That row serves every item that has no lead time of its own."

func (s *starter) form() xlsx.Form {
	form := xlsx.Form{
		Title:      "Reorder plan: from your exports",
		Parameters: []xlsx.Setting{{Name: "Service level", Value: "95%"}, {Name: "Result sheets", Value: "buyer"}},
		Exports:    s.exports, Folder: filepath.Dir(s.path), WithOptional: true,
	}
	// Without an export of typed demand, the plan forecasts from sales, even if those are still to be typed.
	if s.sources["Sales"] != "" || s.sources["Demand"] == "" {
		form.Parameters = append(form.Parameters, xlsx.Setting{Name: "Max safety cover", Value: "8 weeks"})
	}
	for _, export := range s.exports {
		for _, table := range export.Tables {
			form.Parameters = append(form.Parameters, xlsx.Setting{Name: table + " source", Value: s.sources[table]})
		}
	}
	for _, sheet := range blankSheets {
		if sheet.Name == "Scenarios" && s.leadTime != "" {
			sheet.Rows = slices.Values([][]string{{"*", "", withUnit(s.leadTime), "100%"}})
		}
		if s.sources[sheet.Name] == "" {
			form.Sheets = append(form.Sheets, sheet)
		}
	}
	form.Steps = []string{
		"On Columns, check which file and which column each thing is read from. Red cells need your choice.",
		"Save each new export over the old one, under the same name.",
		"Every item needs a lead time. If your exports have none: " + typeLeadTime,
		"On Parameters, check the service level. Everything else has a default.",
		"Save, then run: " + s.command() + ". In the result, the sheet Data check shows which column was read as what.",
	}
	return form
}

// withUnit spells out the days of a bare number. Lead time unit is left unset, since an export's may be another.
func withUnit(leadTime string) string {
	if _, err := strconv.ParseFloat(leadTime, 64); err == nil {
		return leadTime + " days"
	}
	return leadTime
}

func (s *starter) command() string {
	command := "reorder run " + quoted(s.path)
	for _, folder := range s.outside {
		command += " --allow-sources " + quoted(folder)
	}
	return command
}

// advice says what the plan lacks and what to do next.
func (s *starter) advice(in *plan.Input) (lines []string) {
	section := func(title string, points []string) {
		if len(points) > 0 {
			lines = append(lines, "", title)
		}
		for _, point := range points {
			lines = append(lines, "  - "+point)
		}
	}
	needed, useful := s.gaps(in)
	section("Still missing:", append(needed, firstOfEachKind(in.Problems, plan.Error)...))
	if s.hasDemand() { // without it, every code gets a warning that it is not planned
		section("Worth a look:", append(useful, firstOfEachKind(in.Problems, plan.Warning)...))
	}
	lines = append(lines, "")
	if len(s.outside) > 0 {
		lines = append(lines, "The exports are outside the plan's folder, so each run must allow theirs, as below. "+
			"To do without that, make the plan in their folder.")
	}
	return append(lines, "Plan it with: "+s.command())
}

func (s *starter) hasDemand() bool { return s.sources["Sales"] != "" || s.sources["Demand"] != "" }

// gaps returns what the items cannot be planned without, and what would make their plan more useful.
func (s *starter) gaps(in *plan.Input) (needed, useful []string) {
	lacking := func(lacks func(*plan.Item) bool) (count int) {
		for i := range in.Items {
			if lacks(&in.Items[i]) {
				count++
			}
		}
		return count
	}
	share := func(count int) string { return fmt.Sprintf("%d of %s", count, counted(len(in.Items), "item")) }
	if !s.hasDemand() {
		needed = append(needed, "Sales. Export your sales lines or totals, with an item, a date and a quantity, "+
			"and name that file on the sheet Columns. Or paste them on the sheet Sales.")
	}
	if count := lacking(func(item *plan.Item) bool { return item.LeadTimes == nil }); count > 0 {
		needed = append(needed, fmt.Sprintf("A lead time, for %s. %s", share(count), typeLeadTime))
	} else if len(in.Items) == 0 && s.leadTime+s.sources["Receipts"]+s.sources["Scenarios"] == "" {
		needed = append(needed, "A lead time, unless an export has one. "+typeLeadTime)
	}
	if count := lacking(func(item *plan.Item) bool { return !item.OnHand.Known }); count > 0 {
		useful = append(useful, fmt.Sprintf("No stock is known for %s, so they get a reorder point but no order. "+
			"Name a stock export on the sheet Columns.", share(count)))
	}
	return needed, useful
}

// firstOfEachKind leaves out the problems that gaps has put in plainer words.
func firstOfEachKind(problems []plan.Problem, severity plan.Severity) (points []string) {
	seen := map[plan.Code]bool{"no-lead-time": true, "nothing-to-plan": true}
	for _, problem := range problems {
		if problem.Severity == severity && !seen[problem.Code] {
			seen[problem.Code] = !strings.HasPrefix(string(problem.Code), "choice-") // each of those needs its own answer
			points = append(points, problem.String()+" "+problem.Fix)
		}
	}
	return points
}
