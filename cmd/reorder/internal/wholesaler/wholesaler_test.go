package wholesaler

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

var update = flag.Bool("update", false, "write samples/wholesaler.xlsx")

// storedDay is the planning date of the other samples.
var storedDay = time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)

func written(t *testing.T, today time.Time) []byte {
	t.Helper()
	var content bytes.Buffer
	if err := xlsx.WriteForm(t.Context(), &content, Form(today)); err != nil {
		t.Fatal(err)
	}
	return content.Bytes()
}

func TestStoredCopyIsCurrent(t *testing.T) {
	const path = "../../../../samples/wholesaler.xlsx"
	want := written(t, storedDay)
	var err error
	if *update {
		err = os.WriteFile(path, want, 0o644)
	}
	if got, readErr := os.ReadFile(path); cmp.Or(err, readErr) != nil || !bytes.Equal(got, want) {
		t.Errorf("samples/wholesaler.xlsx is out of date (%v): run go generate ./...", cmp.Or(err, readErr))
	}
}

func plannedOn(t *testing.T, today time.Time) *plan.Result {
	t.Helper()
	folder, err := os.MkdirTemp("", "sample") // Wine cannot clean up after t.TempDir
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	path := filepath.Join(folder, "demo.xlsx")
	if err := os.WriteFile(path, written(t, today), 0o644); err != nil {
		t.Fatal(err)
	}
	in, err := xlsx.Read(t.Context(), path, xlsx.ReadOptions{Today: today})
	if err != nil {
		t.Fatal(err)
	}
	result, err := plan.Solve(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// story lists what the sample's first sheet promises.
func story(result *plan.Result) (lines []string) {
	for _, problem := range result.Problems {
		if problem.Severity != plan.Note {
			lines = append(lines, fmt.Sprint(problem.Code, " ", problem.Place))
		}
	}
	for _, action := range result.Actions {
		lines = append(lines, fmt.Sprint(action.Kind, " ", action.Plan.Key))
	}
	if slices.ContainsFunc(result.Orders, func(p *plan.ItemPlan) bool { return p.Order.TopUp > 0 }) {
		lines = append(lines, "top-up")
	}
	if slices.ContainsFunc(result.Orders, func(p *plan.ItemPlan) bool { return p.String() == "PAP-102 @ Leeds" }) {
		lines = append(lines, "toilet rolls ordered")
	}
	for _, route := range result.Routes {
		lines = append(lines, "transfers to "+route.To)
	}
	slices.Sort(lines)
	return lines
}

func TestTheStoryHoldsOnAnyDay(t *testing.T) {
	want := []string{
		"Bring forward PKG-303 @ Leeds", "Chase PKG-301 @ Leeds", "Dead stock PKG-305 @ Leeds", "Excess CLN-205 @ Leeds",
		"Runs out PAP-102 @ Leeds", "open-order-unknown-item Open orders!C6", "toilet rolls ordered", "top-up",
		"transfers to Bristol", "transfers to Leeds",
	}
	// A Sunday at the turn of the year, and a day in a later summer.
	for _, today := range []time.Time{storedDay.AddDate(0, 0, -57), storedDay.AddDate(3, 4, 9)} {
		result := plannedOn(t, today)
		if got := story(result); !slices.Equal(got, want) {
			t.Errorf("on %s the sample has\n%q, and not\n%q", today.Format(time.DateOnly), got, want)
		}
		asOf := result.Input.Calendar.AsOf
		if age := today.Sub(asOf); asOf.Weekday() != time.Monday || age < 0 || age >= 7*24*time.Hour {
			t.Errorf("on %s the sample is planned for %s", today.Format(time.DateOnly), asOf.Format(time.DateOnly))
		}
	}
}

func TestMendingTheSlipClearsTheProblem(t *testing.T) {
	slip := &openOrders[len(openOrders)-1]
	defer func(typed string) { slip.code = typed }(slip.code)
	slip.code = "PAP-102"
	want := []string{
		"Bring forward PKG-303 @ Leeds", "Chase PKG-301 @ Leeds", "Dead stock PKG-305 @ Leeds", "Excess CLN-205 @ Leeds", "top-up",
		"transfers to Bristol", "transfers to Leeds",
	}
	if got := story(plannedOn(t, storedDay)); !slices.Equal(got, want) {
		t.Errorf("the mended sample has\n%q, and not\n%q", got, want)
	}
}
