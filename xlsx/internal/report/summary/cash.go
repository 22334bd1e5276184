package summary

import (
	"example.com/reorder/xlsx/internal/report/words"
)

// waitsForCash reports whether the Spend limit put anything off.
func (s *writer) waitsForCash() bool { return s.Spending != nil && s.Spending.Waiting > 0 }

// cashNote sets the week's spending against its limit.
func (s *writer) cashNote() string {
	if s.Spending == nil {
		return ""
	}
	used := "This week's orders take " + words.Money(s.Spending.Placed+s.Spending.Ordered) + " of the Spend limit of " + words.Money(s.Spending.Limit)
	return used + words.If(s.waitsForCash(), ", and "+words.Money(s.Spending.Waiting)+" more waits for cash") + "."
}
