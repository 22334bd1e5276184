package report

import (
	"cmp"
	"strings"

	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// textRow returns a row whose text runs on into the empty cells to its right.
func (o sentOrder) textRow(text string, style sheetml.Style, height float64) sheetml.Row {
	return sheetml.Row{Cells: []sheetml.Cell{sheetml.String(text).In(o.book.Style(style))}, Height: height}
}

// head returns the rows above the lines: the number and date, and then the supplier with ourselves beside it.
func (o sentOrder) head(widths []float64) []sheetml.Row {
	rows := []sheetml.Row{
		o.textRow(strings.TrimSpace("Purchase order "+o.Number), sheetml.Style{Size: 20, Bold: true, Color: sheetml.Navy}, 32),
		o.textRow("Date: "+o.in.Calendar.AsOf.Format("Monday 2 January 2006"), sheetml.Style{Size: 13}, 21),
		{Height: 8},
	}
	// Our side starts at the first column that lies past two fifths of the page.
	column, left, whole := 0, 0.0, 0.0
	for _, width := range widths {
		whole += width
	}
	for ; column < len(widths)-1 && left < 0.4*whole; column++ {
		left += widths[column]
	}
	theirs, ours := o.supplierBlock(left), o.ourBlock(whole-left)
	for i := range max(len(theirs), len(ours)) {
		cells := make([]sheetml.Cell, column+1)
		if i < len(theirs) {
			cells[0] = theirs[i]
		}
		if i < len(ours) {
			cells[column] = ours[i]
		}
		rows = append(rows, sheetml.Row{Cells: cells})
	}
	return append(rows, o.textRow(o.request(), grid.Aside, 33))
}

func (o sentOrder) supplierBlock(width float64) []sheetml.Cell {
	name := cmp.Or(o.to.Supplier, "(these items have no supplier)")
	return append(o.block("To: "+name, width, true), o.block(o.to.Terms.Address+"\n"+o.to.Terms.Email, width, false)...)
}

func (o sentOrder) ourBlock(width float64) (cells []sheetml.Cell) {
	company := o.in.Company
	if company.Name != "" {
		cells = o.block("From: "+company.Name, width, true)
	}
	label := "Deliver to: "
	if o.severalPlaces {
		label = "Main address: "
	}
	if company.DeliveryAddress != "" {
		cells = append(cells, o.block(label+company.DeliveryAddress, width, false)...)
	}
	return cells
}

// block returns a cell for each line of a text. A line that is too wide is broken after a comma, or else between words.
func (o sentOrder) block(text string, width float64, bold bool) (cells []sheetml.Cell) {
	style := o.book.Style(sheetml.Style{Bold: bold})
	for line := range strings.Lines(text) {
		for rest := strings.Fields(line); len(rest) > 0; {
			count := 1
			for count < len(rest) && sheetml.TextWidth(strings.Join(rest[:count+1], " ")) < 0.9*width {
				count++
			}
			for comma := count; count < len(rest) && comma > 0; comma-- {
				if strings.HasSuffix(rest[comma-1], ",") {
					count = comma
					break
				}
			}
			cells, rest = append(cells, sheetml.String(strings.Join(rest[:count], " ")).In(style)), rest[count:]
		}
	}
	return cells
}

// request says how large the order is, and what the supplier should answer.
func (o sentOrder) request() string {
	size := words.Counted(len(o.Lines), "line") + words.If(o.Containers > 0, ", in "+words.Counted(o.Containers, "container"))
	if o.Unpriced < len(o.Lines) {
		size += ". Prices are for one unit" + words.If(o.currency() != "", ", in "+o.currency())
	}
	if o.Unpriced > 0 {
		return size + ". Please confirm with your prices and delivery dates."
	}
	return size + ". Please confirm your delivery dates."
}
