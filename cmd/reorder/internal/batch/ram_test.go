package batch

import (
	"bytes"
	"testing"

	"example.com/reorder/cmd/reorder/internal/ram"
)

func TestAPlanThatDoesNotFitLosesNothing(t *testing.T) {
	s := newShare(t, "plan.xlsx")
	s.run(1, OK)
	before, available := s.read(result), ram.Available
	t.Cleanup(func() { ram.Available = available })

	ram.Available = func() ram.Limit { return ram.Limit{Bytes: 1000, SetBy: "a test"} }
	outcome := s.run(2, Failed)
	if !hasProblem(outcome, "out-of-memory") || hasProblem(outcome, "run-stopped") || outcome.ProblemsFile == "" {
		t.Errorf("the outcome is %+v", outcome)
	}
	if !bytes.Equal(s.read(result), before) {
		t.Error("the last result changed")
	}

	ram.Available = available
	s.run(3, OK)
}
