package work

import (
	"context"
	"errors"
	"strings"
	"testing"

	"example.com/reorder/solver/inventory"
)

type numbered ID

func (n numbered) ID() ID { return ID(n) }

func runOf(ctx context.Context, codes ...string) (*Run, []numbered) {
	run := NewRun(ctx, nil)
	var items []numbered
	for _, code := range codes {
		items = append(items, numbered(run.Enlist(&inventory.Item{Key: inventory.Key{Item: code}})))
	}
	return run, items
}

func TestAFailureCostsOneItemAndItsEarlierNotes(t *testing.T) {
	run, items := runOf(t.Context(), "A", "B", "C")
	run.Report(items[1], inventory.Problem{Code: "earlier"})
	doubled := Each(run, 1, items, func(_ *NoMemory, item numbered) (*int, error) {
		if item == 1 {
			return nil, errors.New("no good")
		}
		return new(2 * int(item)), nil
	})
	if *doubled[0] != 0 || doubled[1] != nil || *doubled[2] != 4 || len(Live(run, items)) != 2 {
		t.Errorf("the results are %v, and %v are live", doubled, Live(run, items))
	}
	if problems := run.Problems(items[1]); len(problems) != 1 || problems[0].Item != "B" || !strings.Contains(run.Failure(items[1]), "no good") {
		t.Errorf("B has %v", problems)
	}
}

func TestATrialLeavesNoTrace(t *testing.T) {
	run, items := runOf(t.Context(), "A", "B")
	run.Report(items[0], inventory.Problem{Code: "kept"})
	run.Trial(func(trial *Run) {
		trial.Report(items[0], inventory.Problem{Code: "dropped"})
		trial.Fail(items[1], errors.New("only on trial"))
		trial.Log(inventory.Problem{Code: "dropped"})
	})
	if len(run.Problems(items[0])) != 1 || run.Failure(items[1]) != "" || len(run.Logged()) != 0 {
		t.Errorf("the run has %v, %q and %v", run.Problems(items[0]), run.Failure(items[1]), run.Logged())
	}
}

func TestAPanicOrACancellationEndsTheRun(t *testing.T) {
	run, items := runOf(t.Context(), "A")
	InParallel(run, 1, 1, func(*NoMemory, int) { panic("a slip") })
	if run.Err() == nil || Live(run, items) != nil {
		t.Errorf("after a panic the error is %v", run.Err())
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	run, _ = runOf(ctx, "A")
	InParallel(run, 1, 1, func(*NoMemory, int) { t.Error("work was done after the cancellation") })
	if !errors.Is(run.Err(), context.Canceled) {
		t.Errorf("after a cancellation the error is %v", run.Err())
	}
}
