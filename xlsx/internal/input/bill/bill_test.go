package bill

import (
	"fmt"
	"strings"
	"testing"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// linesOf reads a CSV file of a plan whose items are K and L.
func linesOf(t *testing.T, text string) string {
	t.Helper()
	export, err := table.OpenExport("bill.csv", strings.NewReader(text), int64(len(text)), table.TextOptions{})
	if err != nil {
		t.Fatal(err)
	}
	source := AsList(t.Context(), export.Sheets[0], layout.Options{}, func(code string) bool { return code == "K" || code == "L" })
	records, err := layout.Load(t.Context(), source, schema.Components, layout.Options{}, &fault.Log{})
	if err != nil {
		return "not a bill"
	}
	var lines []string
	for _, l := range Read(records, uom.Names{}).lines {
		line := fmt.Sprint(l.Place.Cell, " ", l.Parent, " ", l.Quantity, "×", l.Part, " +", l.Scrap, " ", l.Location)
		if l.fault != nil {
			line = "fault at " + l.fault.Cell
		}
		lines = append(lines, strings.TrimSpace(line))
	}
	return strings.Join(lines, "; ")
}

func TestBillsAsTheyCome(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"a parent on a row of its own": {"Parent,Component,Quantity\nK,,\n,P,2\n,Q,1\nL,P,3\n", "B3 K 2×P +0; B4 K 1×Q +0; B5 L 3×P +0"},
		"a header that comes again":    {"Parent,Component,Quantity\nK,P,2\nParent,Component,Quantity\nL,P,3\n", "B2 K 2×P +0; B4 L 3×P +0"},
		"a batch ends with its parent": {"Parent,Base quantity,Component,Quantity\nK,4,P,2\n,,Q,1\nL,,P,3\n", "C2 K 0.5×P +0; C3 K 0.25×Q +0; C4 L 3×P +0"},
		"a location on one line":       {"Parent,Component,Quantity,Location\nK,P,2,\n,P,0,North\n,Q,1,\n", "B2 K 2×P +0; B3 K 0×P +0 North; B4 K 1×Q +0"},
		"scrap as shares":              {"Parent,Component,Quantity,Scrap\nK,P,1,0.5\nK,Q,1,5%\n", "B2 K 1×P +0.5; B3 K 1×Q +0.05"},
		"scrap in percent":             {"Parent,Component,Quantity,Scrap\nK,P,1,0.5\nK,Q,1,1\n", "B2 K 1×P +0.005; B3 K 1×Q +0.01"},
		"quantities that cannot be":    {"Parent,Component,Quantity\nK,P,\nK,Q,-1\n", "fault at C2; fault at C3"},
		"a matrix names its own cells": {"Part,K,L\nP,2,\nQ,-,x\nTotal,2,0\n", "B2 K 2×P +0; fault at C3"},
		"a list of parts":              {"Part,Price,Weight\nK,2,1\nL,3,1\n", "not a bill"},
	} {
		if got := linesOf(t, c.text); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}
