package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"strings"
	"time"

	"example.com/reorder/cmd/reorder/internal/batch"
	"example.com/reorder/xlsx"
)

// timeNights plans one day with no earlier result, and again with the memory of two nights to read, balance and hand on.
func timeNights(ctx context.Context, workbook string) (first, later float64, err error) {
	first, later = math.Inf(1), math.Inf(1)
	for range rounds {
		for _, run := range []struct {
			day    int
			afresh bool
			least  *float64
		}{{2, true, &first}, {0, true, nil}, {1, false, nil}, {2, false, &later}} {
			if run.afresh {
				_ = os.Remove(strings.TrimSuffix(workbook, ".xlsx") + ".results.xlsx")
			}
			start := time.Now()
			if err := planNight(ctx, workbook, run.day); err != nil {
				return 0, 0, err
			}
			if run.least != nil {
				*run.least = min(*run.least, time.Since(start).Seconds())
			}
		}
	}
	return first, later, nil
}

// planNight plans for so many days after the workbook's own planning date.
func planNight(ctx context.Context, workbook string, day int) error {
	found := batch.Find(ctx, []string{workbook})
	if err := found.Place(batch.Targets{}); err != nil {
		return err
	}
	date := xlsx.Setting{Name: "As of", Value: asOf.AddDate(0, 0, day).Format(time.DateOnly)}
	outcome := batch.Run(ctx, found.Jobs[0], batch.Options{Read: xlsx.ReadOptions{Settings: []xlsx.Setting{date}}})
	if outcome.Status != batch.OK {
		return fmt.Errorf("%s: %v", workbook, outcome.Problems)
	}
	return nil
}
