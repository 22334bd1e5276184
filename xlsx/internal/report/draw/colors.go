package draw

import (
	"example.com/reorder/xlsx/internal/sheetml"
)

// The colours are Okabe and Ito's, which colour-blind readers can tell apart, with a darker blue.
const (
	Blue      sheetml.Color = "0B4F8A"
	Vermilion sheetml.Color = "D55E00"
	Orange    sheetml.Color = "E69F00"
	Green     sheetml.Color = "009E73"
	Sky       sheetml.Color = "56B4E9"
	Pink      sheetml.Color = "CC79A7"
	DarkGreen sheetml.Color = "00664A"
	Grey      sheetml.Color = "8C8C8C"
	Slate     sheetml.Color = "3F4A54"
	Silver    sheetml.Color = "B4BEC8"
)

// The widths of a chart's lines, in points.
const (
	Thin   = 1.5
	Medium = 2
	thick  = 2.75
)

// The lines of the methods that several charts draw.
var (
	RobustLook  = sheetml.Look{Color: Blue, Width: thick}
	LongestLook = sheetml.Look{Color: Vermilion, Width: Thin, Dash: sheetml.Dashed}
	AverageLook = sheetml.Look{Color: Orange, Width: Thin, Dash: sheetml.DashDot}
)
