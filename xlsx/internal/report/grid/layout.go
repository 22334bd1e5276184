package grid

import (
	"math"
	"slices"
	"strings"

	"example.com/reorder/xlsx/internal/sheetml"
)

// A Layout has the style and the width of each of a table's columns.
type Layout struct {
	styles []sheetml.StyleID
	Widths []float64
	// wrapping lists the columns in which some text needs more than one line.
	wrapping []int
}

// LayOut chooses each column's style and width from what its cells hold.
func (t *Table) LayOut(book *sheetml.Book) (layout Layout) {
	for i, size := range t.sizes() {
		h := t.Headings[i]
		if h.Look == AsStock {
			size.decimals = stockDecimals(size.largest)
		}
		style := h.Look.style(size.decimals)
		style.Bold = h.bold
		if t.Printed {
			style.Rule = sheetml.Hairline
		}
		width := size.width(h, t.limits())
		h.tint(&style, &width)
		style.Wrap = (t.Printed || h.Look == AsProse) && float64(size.longestText) > width-cellMargins
		if style.Wrap {
			layout.wrapping = append(layout.wrapping, i)
		}
		layout.styles = append(layout.styles, book.Style(style))
		layout.Widths = append(layout.Widths, width)
	}
	return layout
}

// cellMargins is the part of a column's width that its indent and its edges take.
const cellMargins = 2

// rowHeight is 0, the default, for a row of one line. LibreOffice does not always fit a taller row itself.
func (l Layout) rowHeight(cells []sheetml.Cell) float64 {
	const mostLines = 27 // Excel's tallest row
	lines := 1
	for _, i := range l.wrapping {
		lines = max(lines, wrappedLines(cells[i].Text, l.Widths[i]-cellMargins))
	}
	if lines == 1 {
		return 0
	}
	return float64(min(lines, mostLines)) * sheetml.RowHeight
}

func (l Layout) width() (total float64) {
	for _, w := range l.Widths {
		total += w
	}
	return total
}

// Widen stretches the columns of a table that is narrower than the given width.
func (l Layout) Widen(width float64) {
	total := l.width()
	for i, w := range l.Widths {
		l.Widths[i] = max(w, math.Floor(w*width/total))
	}
}

// widthLimits are in characters.
type widthLimits struct {
	padding, narrowest      int
	widestText, widestProse int
}

// limits keep a printed table near the width of a page, since it is shrunk to fit one.
func (t *Table) limits() widthLimits {
	if !t.Printed {
		return widthLimits{padding: 3, narrowest: 7, widestText: 60, widestProse: 70}
	}
	limits := widthLimits{padding: 2, narrowest: 4, widestText: 32, widestProse: 56}
	if crowded := len(t.Headings) > 12; crowded {
		limits.widestText, limits.widestProse = 22, 26
	}
	return limits
}

// A columnSize is the room that a column's cells need.
type columnSize struct {
	longestText, decimals int
	largest               float64
}

func (s *columnSize) include(cell *sheetml.Cell) {
	if cell.Kind == sheetml.Text {
		s.longestText = max(s.longestText, int(math.Ceil(sheetml.TextWidth(cell.Text))))
	}
	if size := math.Abs(cell.Number); size > s.largest {
		s.largest = size
	}
	if cell.Kind == sheetml.Exact {
		s.decimals = max(s.decimals, decimalsOf(cell.Number))
	}
}

// MeasureAhead measures tables from the last one back, while another goroutine lays them out from the first.
// That takes a tenth off the time of writing a large result.
func MeasureAhead(tables []*Table) {
	defer func() { _ = recover() }() // sizes panics again for layOut, whose caller can catch it
	for _, t := range slices.Backward(tables) {
		t.sizes()
	}
}

func (t *Table) measure() []columnSize {
	sizes := make([]columnSize, len(t.Headings))
	varying := slices.DeleteFunc(t.allColumns(), func(i int) bool { return t.Headings[i].Look.hasFixedWidth() })
	for cells := range t.part(0, varying) {
		for _, i := range varying {
			sizes[i].include(&cells[i])
		}
	}

	// A row of periods reads best with equal columns.
	var widest columnSize
	for i, h := range t.Headings {
		if h.Period.IsNumber() {
			widest.decimals = max(widest.decimals, sizes[i].decimals)
			widest.largest = max(widest.largest, sizes[i].largest)
		}
	}
	for i, h := range t.Headings {
		if h.Period.IsNumber() {
			sizes[i] = widest
		}
	}
	return sizes
}

// width fits the cells, and the heading on two lines.
func (s columnSize) width(h Heading, limits widthLimits) float64 {
	chars := max(h.Look.chars(s.largest, s.decimals), limits.narrowest)
	if h.Period.Kind == sheetml.Day {
		chars = max(chars, AsDate.chars(0, 0))
	}
	switch h.Look {
	case AsCode, AsText:
		chars = max(chars, min(s.longestText, limits.widestText))
	case AsProse:
		chars = max(chars, min(s.longestText, limits.widestProse))
	}
	for wrappedLines(h.Name, float64(chars)) > 2 {
		chars++
	}
	for word := range strings.FieldsSeq(h.Name) {
		chars = max(chars, len(word)+1)
	}
	return float64(chars + limits.padding)
}

// wrappedLines counts the lines of text that is broken between words, or within a word that is too long.
func wrappedLines(text string, width float64) int {
	space := sheetml.TextWidth(" ")
	lines, used := 1, -space
	for word := range strings.FieldsSeq(text) {
		length := sheetml.TextWidth(word)
		if used > 0 && used+space+length > width {
			lines, used = lines+1, -space
		}
		for used += space + length; used > width; used -= width {
			lines++
		}
	}
	return lines
}
