package sheetml

import (
	"fmt"
	"strings"
)

// Chart is lines over a number or date axis or, with Bars, horizontal bars.
type Chart struct {
	Title string
	// X is the axis of the categories in a chart of bars.
	X, Y   Axis
	Bars   bool
	Series []Series
	// LegendRight suits many series with long names. One series has no legend.
	LegendRight bool
}

// Axis is a titled axis. It scales itself unless Max is above Min.
type Axis struct {
	Title, Format  string
	Min, Max, Step float64
	// FromZero fixes only the lower end.
	FromZero bool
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

const xmlHeader = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

// chartXML builds a chart part. The schema fixes the order of the elements.
type chartXML struct{ strings.Builder }

func (x *chartXML) add(parts ...string) {
	for _, part := range parts {
		x.WriteString(part)
	}
}

// set returns an element that has only a value.
func set[T string | int | float64](name string, value T) string {
	return fmt.Sprintf(`<c:%s val="%v"/>`, name, value)
}

func fill(color Color) string {
	return `<a:solidFill><a:srgbClr val="` + string(color) + `"/></a:solidFill>`
}

func outline(color Color) string {
	return `<c:spPr><a:ln w="9525">` + fill(color) + `</a:ln></c:spPr>`
}

func font(tag string, points, bold int, color Color) string {
	return fmt.Sprintf(`<a:%s sz="%d" b="%d">%s</a:%[1]s>`, tag, 100*points, bold, fill(color))
}

var labelText = `<c:txPr><a:bodyPr rot="0" vert="horz"/><a:lstStyle/><a:p><a:pPr>` + font("defRPr", 9, 0, Muted) + `</a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr>`

func title(text, body string, points, bold int, color Color) string {
	if text == "" {
		return ""
	}
	return `<c:title><c:tx><c:rich>` + body + `<a:lstStyle/><a:p><a:pPr>` + font("defRPr", points, bold, color) + `</a:pPr><a:r>` +
		font("rPr", points, bold, color) + `<a:t>` + escaped(text) + `</a:t></a:r></a:p></c:rich></c:tx>` + set("overlay", 0) + `</c:title>`
}

func (c *Chart) xml() string {
	var x chartXML
	x.add(xmlHeader, `<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">`,
		set("roundedCorners", 0), `<c:chart>`, title(c.Title, `<a:bodyPr/>`, 11, 1, Ink), set("autoTitleDeleted", 0), `<c:plotArea><c:layout/>`)
	if c.Bars {
		x.addBars(c)
	} else {
		x.addLines(c)
	}
	x.add(`</c:plotArea>`)
	if len(c.Series) > 1 {
		side := "b"
		if c.LegendRight {
			side = "r"
		}
		x.add(`<c:legend>`, set("legendPos", side), set("overlay", 0), labelText, `</c:legend>`)
	}
	// The data is on a hidden sheet, which plotVisOnly would leave out.
	x.add(set("plotVisOnly", 0), set("dispBlanksAs", "gap"), `</c:chart><c:spPr>`, fill(White), `<a:ln w="9525">`, fill(Hairline), `</a:ln></c:spPr></c:chartSpace>`)
	return x.String()
}

const xAxisID, yAxisID = 1001, 1002

func (x *chartXML) addLines(c *Chart) {
	x.add(`<c:scatterChart>`, set("scatterStyle", "lineMarker"), set("varyColors", 0))
	for i, s := range c.Series {
		x.openSeries(i, s)
		x.addLine(s.Look)
		x.addRef("xVal", s.X)
		x.addRef("yVal", s.Y)
		x.add(set("smooth", 0), `</c:ser>`)
	}
	x.add(set("axId", xAxisID), set("axId", yAxisID), `</c:scatterChart>`)
	x.addValueAxis(c.X, xAxisID, yAxisID, "b", false, "min", "midCat")
	x.addValueAxis(c.Y, yAxisID, xAxisID, "l", true, "min", "midCat")
}

func (x *chartXML) addLine(look Look) {
	const unitsPerPoint = 12700
	if look.Width == 0 {
		x.add(`<c:spPr><a:ln><a:noFill/></a:ln></c:spPr>`)
	} else {
		x.add(fmt.Sprintf(`<c:spPr><a:ln w="%.0f">`, look.Width*unitsPerPoint), fill(look.Color))
		if look.Dash != Solid {
			x.add(`<a:prstDash val="`, string(look.Dash), `"/>`)
		}
		x.add(`<a:round/></a:ln></c:spPr>`)
	}
	if look.Marker == 0 {
		x.add(`<c:marker>`, set("symbol", "none"), `</c:marker>`)
		return
	}
	x.add(`<c:marker>`, set("symbol", "circle"), set("size", look.Marker), `<c:spPr>`, fill(look.Color), `<a:ln>`, fill(look.Color), `</a:ln></c:spPr></c:marker>`)
}

func (x *chartXML) addBars(c *Chart) {
	x.add(`<c:barChart>`, set("barDir", "bar"), set("grouping", "clustered"), set("varyColors", 0))
	for i, s := range c.Series {
		x.openSeries(i, s)
		x.add(`<c:spPr>`, fill(s.Color), `</c:spPr>`, set("invertIfNegative", 0))
		for bar, color := range s.Colors {
			x.add(`<c:dPt>`, set("idx", bar), set("invertIfNegative", 0), set("bubble3D", 0), `<c:spPr>`, fill(color), `</c:spPr></c:dPt>`)
		}
		x.add(`<c:dLbls>`, numberFormat(c.Y.Format), `<c:spPr><a:noFill/></c:spPr>`, labelText, set("dLblPos", "outEnd"), set("showLegendKey", 0), set("showVal", 1),
			set("showCatName", 0), set("showSerName", 0), set("showPercent", 0), set("showBubbleSize", 0), `</c:dLbls>`)
		x.addRef("cat", s.X)
		x.addRef("val", s.Y)
		x.add(`</c:ser>`)
	}
	x.add(set("gapWidth", 60), set("axId", xAxisID), set("axId", yAxisID), `</c:barChart>`)
	// The first bar goes on top, which would take the values' axis there too but for "max".
	x.add(`<c:catAx>`, set("axId", xAxisID), `<c:scaling>`, set("orientation", "maxMin"), `</c:scaling>`, set("delete", 0), set("axPos", "l"), axisTitle(c.X.Title, "l"))
	x.addTicks(yAxisID, "autoZero")
	x.add(`</c:catAx>`)
	x.addValueAxis(c.Y, yAxisID, xAxisID, "b", true, "max", "between")
}

func (x *chartXML) openSeries(index int, s Series) {
	x.add(`<c:ser>`, set("idx", index), set("order", index))
	x.addRef("tx", s.Name)
}

// addRef stores the values beside their address, so that the chart shows where nothing is recalculated.
func (x *chartXML) addRef(tag string, ref Ref) {
	kind, format := "str", ""
	if ref.Cells[0].IsNumber() {
		kind, format = "num", `<c:formatCode>General</c:formatCode>`
	}
	x.add(`<c:`, tag, `><c:`, kind, `Ref><c:f>`, escaped(ref.Formula), `</c:f><c:`, kind, `Cache>`, format, set("ptCount", len(ref.Cells)))
	for i, cell := range ref.Cells {
		value := appendText(nil, cell.Text)
		if cell.IsNumber() {
			value = cell.AppendNumber(nil)
		}
		x.add(fmt.Sprintf(`<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, i, value))
	}
	x.add(`</c:`, kind, `Cache></c:`, kind, `Ref></c:`, tag, `>`)
}

func numberFormat(format string) string {
	return `<c:numFmt formatCode="` + strings.ReplaceAll(escaped(format), `"`, "&quot;") + `" sourceLinked="0"/>`
}

func axisTitle(text, side string) string {
	if side == "l" {
		return title(text, `<a:bodyPr rot="-5400000" vert="horz"/>`, 9, 0, Muted)
	}
	return title(text, `<a:bodyPr/>`, 9, 0, Muted)
}

func (x *chartXML) addTicks(otherID int, crosses string) {
	labels := "low" // clear of negative bars
	if crosses != "autoZero" {
		labels = "nextTo"
	}
	x.add(set("majorTickMark", "out"), set("minorTickMark", "none"), set("tickLblPos", labels), outline("A6A6A6"), labelText, set("crossAx", otherID), set("crosses", crosses))
}

func (x *chartXML) addValueAxis(axis Axis, id, otherID int, side string, grid bool, crosses, between string) {
	x.add(`<c:valAx>`, set("axId", id), `<c:scaling>`, set("orientation", "minMax"))
	if axis.Max > axis.Min {
		x.add(set("max", axis.Max), set("min", axis.Min))
	} else if axis.FromZero {
		x.add(set("min", 0))
	}
	x.add(`</c:scaling>`, set("delete", 0), set("axPos", side))
	if grid {
		x.add(`<c:majorGridlines>`, outline("E7EAEE"), `</c:majorGridlines>`)
	}
	x.add(axisTitle(axis.Title, side), numberFormat(axis.Format))
	x.addTicks(otherID, crosses)
	x.add(set("crossBetween", between))
	if axis.Step > 0 {
		x.add(set("majorUnit", axis.Step))
	}
	x.add(`</c:valAx>`)
}
