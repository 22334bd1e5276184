package xlsx_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/reorder/xlsx/internal/schema"
)

func TestGuideExplainsEveryColumn(t *testing.T) {
	paths := []string{workbook(t, costedBuyer+whatIfs+"Late|||Delay|7\n# Decisions;Item|Decision|Quantity;A|point|200")}
	for _, name := range []string{"wholesaler", "distributor", "factory"} {
		paths = append(paths, sample(t, name))
	}
	for _, path := range paths {
		result := opened(t, written(t, planned(t, path, "Horizon=2")))
		// Each table has a section under its name. The columns that many tables share stand before the first.
		explained, section := map[string]bool{}, ""
		for _, row := range result.rows("Guide")[1:] {
			if cells := slices.DeleteFunc(row, func(cell string) bool { return cell == "" }); len(cells) > 1 {
				explained[section+"!"+cells[0]] = true
			} else if len(cells) == 1 && slices.Contains(result.GetSheetList(), cells[0]) {
				section = cells[0]
			}
		}
		for _, sheet := range result.GetSheetList() {
			if visible, _ := result.GetSheetVisible(sheet); !visible || slices.Contains([]string{"Summary", "Item view", "Guide"}, sheet) {
				continue
			}
			for _, name := range result.rows(sheet)[0] {
				if _, notPeriod := strconv.Atoi(name); notPeriod != nil && !explained[sheet+"!"+name] && !explained["!"+name] {
					t.Errorf("Guide lacks %s on %s", name, sheet)
				}
			}
		}
	}
}

func TestTheTemplateShowsLittleAtFirst(t *testing.T) {
	form := opened(t, template(t, "schedule"))
	shown := slices.DeleteFunc(form.GetSheetList(), func(sheet string) bool {
		visible, _ := form.GetSheetVisible(sheet)
		return !visible
	})
	equal(t, "the tabs", strings.Join(shown, ", "), "Start here, Items, Demand, Scenarios, Parameters")

	var inView, all []string
	for i, row := range form.rows("Parameters")[1:] {
		if visible, _ := form.GetRowVisible("Parameters", i+2); len(row) > 1 {
			if all = append(all, row[0]); visible {
				inView = append(inView, row[0])
			}
		}
	}
	if len(inView) > 12 || !slices.Contains(inView, "Zeta") || !slices.Contains(inView, "Nu") {
		t.Errorf("Parameters shows %v", inView)
	}
	for _, field := range schema.AllParameters() {
		if !strings.HasSuffix(field.Name, " column") && field != schema.Parameters.Source && !slices.Contains(all, field.Name) {
			t.Errorf("Parameters lacks %s", field.Name)
		}
	}
}
