package portfolio_test

import (
	"fmt"
	"testing"

	"example.com/reorder/solver/internal/portfolio"
)

func TestClasses(t *testing.T) {
	for want, values := range map[string][]float64{
		"[2 0 1 0 2]": {4, 50, 15, 30, 1},
		"[0 1 2]":     {90, 9, 1},
		"[0 0 0 2]":   {79, 10.5, 10.5, 0},
		"[2 2]":       {0, 0},
	} {
		if got := fmt.Sprint(portfolio.Classes(values)); got != want {
			t.Errorf("%v: %s, want %s", values, got, want)
		}
	}
}
