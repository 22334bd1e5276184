package sheetml

// Chart is lines over a number or date axis or, with Bars, horizontal bars.
type Chart struct {
	Title string
	// X is the axis of the categories in a chart of bars.
	X, Y   Axis
	Bars   bool
	Series []Series
	// LegendRight suits many series with long names. One series has no legend.
	LegendRight bool
	// LineAtZero draws the x axis through 0, for lines that may dip below it.
	LineAtZero bool
}

// Axis is a titled axis. It scales itself unless Max is above Min.
type Axis struct {
	Title, Format  string
	Min, Max, Step float64
	// FromZero fixes only the lower end.
	FromZero bool
	// Log gives each power of ten the same room. Min and Max must be set, and every value above 0.
	Log bool
}

// Ref is cells on a sheet, with the values that they hold when the file is written.
type Ref struct {
	Formula string
	Cells   []Cell
}

// Series is one line, or one set of bars.
type Series struct {
	Name, X, Y Ref
	Look
	// Colors gives each bar its own.
	Colors []Color
}

// Look is how a series is drawn.
type Look struct {
	Color Color
	// Width is in points. At 0 there is no line.
	Width float64
	Dash  Dash
	// Marker is the size of a dot on each point, or 0.
	Marker int
	// Stem is the width, in points, of a bar from each point down to 0. It marks what happens on one day.
	Stem float64
}

// Dash is a line's pattern. It tells lines apart where colour does not.
type Dash string

// The patterns.
const (
	Solid   Dash = ""
	Dashed  Dash = "sysDash"
	Dotted  Dash = "sysDot"
	DashDot Dash = "sysDashDot"
)
