package main

import (
	"encoding/json"
	"strings"
	"time"

	"example.com/reorder/cmd/reorder/internal/batch"
)

// These fields are a promise to the programs that read --json.
type jsonOutcome struct {
	Workbook     string        `json:"workbook"`
	Result       string        `json:"result"`
	Status       batch.Status  `json:"status"`
	Items        int           `json:"items"`
	FailedItems  int           `json:"failed_items"`
	AsOf         string        `json:"as_of,omitempty"`
	ProblemsFile string        `json:"problems_file,omitempty"`
	Problems     []jsonProblem `json:"problems"`
}

type jsonProblem struct {
	Severity string `json:"severity"`
	Sheet    string `json:"sheet"`
	Cell     string `json:"cell"`
	Item     string `json:"item"`
	Problem  string `json:"problem"`
	Fix      string `json:"fix"`
}

func jsonLine(o batch.Outcome) string {
	line := jsonOutcome{
		Workbook: o.Workbook, Result: o.Result, Status: o.Status, Items: o.Planned, FailedItems: o.NotPlanned,
		ProblemsFile: o.ProblemsFile, Problems: []jsonProblem{},
	}
	if !o.AsOf.IsZero() {
		line.AsOf = o.AsOf.Format(time.DateOnly)
	}
	for _, p := range o.Problems {
		line.Problems = append(line.Problems, jsonProblem{strings.ToLower(p.Severity.String()), p.Sheet, p.Cell, p.Item, p.Cause, p.Fix})
	}
	text, _ := json.Marshal(line) // strings and whole numbers always encode
	return string(text)
}
