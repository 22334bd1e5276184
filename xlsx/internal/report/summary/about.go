package summary

import (
	"time"
)

// About says where a workbook came from.
type About struct {
	// Workbook is the name of the planner's file, and Program the name and version of what read it.
	Workbook, Program string
	Made              time.Time
	Origin            string
}

// String gives the sentence that stands under the title.
func (a About) String() string {
	return "Made from " + a.Workbook + " on " + a.Made.Format("2006-01-02 at 15:04") + " by " + a.Program + "."
}
