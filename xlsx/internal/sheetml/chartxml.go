package sheetml

import (
	"fmt"
	"strings"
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

// openLine starts a line's element. Its width is in points.
func openLine(width float64, color Color) string {
	const unitsPerPoint = 12700
	return fmt.Sprintf(`<a:ln w="%.0f">`, width*unitsPerPoint) + fill(color)
}

// hairline is the width of axes, gridlines and the frame.
const hairline = 0.75

func outline(width float64, color Color) string {
	return `<c:spPr>` + openLine(width, color) + `</a:ln></c:spPr>`
}

func font(tag string, points, bold int, color Color) string {
	return fmt.Sprintf(`<a:%s sz="%d" b="%d">%s</a:%[1]s>`, tag, 100*points, bold, fill(color))
}

var labelText = `<c:txPr><a:bodyPr rot="0" vert="horz"/><a:lstStyle/><a:p>` +
	`<a:pPr>` + font("defRPr", 9, 0, Muted) + `</a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr>`

func title(text, body string, points, bold int, color Color) string {
	if text == "" {
		return ""
	}
	return `<c:title><c:tx><c:rich>` + body + `<a:lstStyle/><a:p>` +
		`<a:pPr>` + font("defRPr", points, bold, color) + `</a:pPr>` +
		`<a:r>` + font("rPr", points, bold, color) + `<a:t>` + escaped(text) + `</a:t></a:r>` +
		`</a:p></c:rich></c:tx>` + set("overlay", 0) + `</c:title>`
}

func (c *Chart) xml() string {
	var x chartXML
	x.add(xmlHeader, `<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart"`,
		` xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">`, set("roundedCorners", 0))
	x.add(`<c:chart>`, title(c.Title, `<a:bodyPr/>`, 11, 1, Ink), set("autoTitleDeleted", 0))
	x.add(`<c:plotArea><c:layout/>`)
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
	x.add(set("plotVisOnly", 0), set("dispBlanksAs", "gap"), `</c:chart>`)
	x.add(`<c:spPr>`, fill(White), openLine(hairline, Hairline), `</a:ln></c:spPr></c:chartSpace>`)
	return x.String()
}

const xAxisID, yAxisID = 1001, 1002

// An axisPlace says where an axis is drawn, in the schema's own words.
type axisPlace struct {
	id, otherID int
	// side is b for the bottom and l for the left.
	side string
	grid bool
	// crosses is where on the other axis this one lies.
	crosses string
	// between says whether the other axis is crossed between two categories or in the middle of one.
	between string
}

func (x *chartXML) addLines(c *Chart) {
	x.add(`<c:scatterChart>`, set("scatterStyle", "lineMarker"), set("varyColors", 0))
	for i, s := range c.Series {
		x.openSeries(i, s)
		x.addLine(s.Look)
		x.addMarker(s.Look)
		x.addStems(s.Look)
		x.addRef("xVal", s.X)
		x.addRef("yVal", s.Y)
		x.add(set("smooth", 0), `</c:ser>`)
	}
	x.add(set("axId", xAxisID), set("axId", yAxisID), `</c:scatterChart>`)
	bottom := axisPlace{id: xAxisID, otherID: yAxisID, side: "b", crosses: "min", between: "midCat"}
	if c.LineAtZero {
		bottom.crosses = "autoZero"
	}
	x.addValueAxis(c.X, bottom)
	x.addValueAxis(c.Y,
		axisPlace{id: yAxisID, otherID: xAxisID, side: "l", grid: true, crosses: "min", between: "midCat"})
}

func (x *chartXML) addLine(look Look) {
	if look.Width == 0 {
		x.add(`<c:spPr><a:ln><a:noFill/></a:ln></c:spPr>`)
		return
	}
	x.add(`<c:spPr>`, openLine(look.Width, look.Color))
	if look.Dash != Solid {
		x.add(`<a:prstDash val="`, string(look.Dash), `"/>`)
	}
	x.add(`<a:round/></a:ln></c:spPr>`)
}

func (x *chartXML) addMarker(look Look) {
	if look.Marker == 0 {
		x.add(`<c:marker>`, set("symbol", "none"), `</c:marker>`)
		return
	}
	x.add(`<c:marker>`, set("symbol", "circle"), set("size", look.Marker))
	x.add(`<c:spPr>`, fill(look.Color), `<a:ln>`, fill(look.Color), `</a:ln></c:spPr></c:marker>`)
}

// addStems draws error bars of −100%, since a scatter chart cannot share its axes with real bars.
func (x *chartXML) addStems(look Look) {
	if look.Stem == 0 {
		return
	}
	x.add(`<c:errBars>`, set("errDir", "y"), set("errBarType", "minus"), set("errValType", "percentage"))
	x.add(set("noEndCap", 1), set("val", 100), outline(look.Stem, look.Color), `</c:errBars>`)
}

func (x *chartXML) addBars(c *Chart) {
	x.add(`<c:barChart>`, set("barDir", "bar"), set("grouping", "clustered"), set("varyColors", 0))
	for i, s := range c.Series {
		x.openSeries(i, s)
		x.add(`<c:spPr>`, fill(s.Color), `</c:spPr>`, set("invertIfNegative", 0))
		for bar, color := range s.Colors {
			x.add(`<c:dPt>`, set("idx", bar), set("invertIfNegative", 0), set("bubble3D", 0))
			x.add(`<c:spPr>`, fill(color), `</c:spPr></c:dPt>`)
		}
		x.addValueLabels(c.Y.Format)
		x.addRef("cat", s.X)
		x.addRef("val", s.Y)
		x.add(`</c:ser>`)
	}
	x.add(set("gapWidth", 60), set("axId", xAxisID), set("axId", yAxisID), `</c:barChart>`)

	// The categories run downwards, so that the first bar is on top.
	x.add(`<c:catAx>`, set("axId", xAxisID), `<c:scaling>`, set("orientation", "maxMin"), `</c:scaling>`)
	x.add(set("delete", 0), set("axPos", "l"), axisTitle(c.X.Title, "l"))
	x.addTicks(yAxisID, "autoZero")
	x.add(`</c:catAx>`)
	// That would take the values' axis to the top too, so it is put at the last category.
	x.addValueAxis(c.Y,
		axisPlace{id: yAxisID, otherID: xAxisID, side: "b", grid: true, crosses: "max", between: "between"})
}

func (x *chartXML) addValueLabels(format string) {
	x.add(`<c:dLbls>`, numberFormat(format), `<c:spPr><a:noFill/></c:spPr>`, labelText, set("dLblPos", "outEnd"))
	x.add(set("showLegendKey", 0), set("showVal", 1), set("showCatName", 0), set("showSerName", 0))
	x.add(set("showPercent", 0), set("showBubbleSize", 0), `</c:dLbls>`)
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
	x.add(`<c:`, tag, `><c:`, kind, `Ref><c:f>`, escaped(ref.Formula), `</c:f>`)
	x.add(`<c:`, kind, `Cache>`, format, set("ptCount", len(ref.Cells)))
	for i, cell := range ref.Cells {
		x.add(fmt.Sprintf(`<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, i, cell.appendValue(nil)))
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
	labels := "nextTo"
	if crosses == "autoZero" {
		labels = "low" // clear of what lies below 0
	}
	x.add(set("majorTickMark", "out"), set("minorTickMark", "none"), set("tickLblPos", labels))
	x.add(outline(hairline, "A6A6A6"), labelText, set("crossAx", otherID), set("crosses", crosses))
}

func (x *chartXML) addValueAxis(axis Axis, place axisPlace) {
	x.add(`<c:valAx>`, set("axId", place.id), `<c:scaling>`)
	if axis.Log {
		x.add(set("logBase", 10))
	}
	x.add(set("orientation", "minMax"))
	if axis.Max > axis.Min {
		x.add(set("max", axis.Max), set("min", axis.Min))
	} else if axis.FromZero {
		x.add(set("min", 0))
	}
	x.add(`</c:scaling>`, set("delete", 0), set("axPos", place.side))
	if place.grid {
		x.add(`<c:majorGridlines>`, outline(hairline, "E7EAEE"), `</c:majorGridlines>`)
	}
	x.add(axisTitle(axis.Title, place.side), numberFormat(axis.Format))
	x.addTicks(place.otherID, place.crosses)
	x.add(set("crossBetween", place.between))
	if axis.Step > 0 {
		x.add(set("majorUnit", axis.Step))
	}
	x.add(`</c:valAx>`)
}
