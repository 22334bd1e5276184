package uom

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
)

// A size says how many of a base unit a measure is.
type size struct {
	base  string
	times float64
}

// sizes holds the measures that have one definition. A gallon has two.
var sizes = map[string]size{
	"g": {"g", 1}, "kg": {"g", 1000}, "t": {"g", 1e6}, "lb": {"g", 453.59237}, "oz": {"g", 28.349523125},
	"ml": {"ml", 1}, "l": {"ml", 1000},
	"mm": {"mm", 1}, "cm": {"mm", 10}, "m": {"mm", 1000}, "ft": {"mm", 304.8},
}

// IsFine reports a measure that recipes use, and that stock is seldom counted in.
func (u Unit) IsFine() bool {
	return u.Kind == measure && slices.Contains([]string{"g", "oz", "ml", "mm", "cm"}, u.name)
}

// OfBill returns how many of the item's units one unit of a line on Components is. A recipe often
// gives grams of what is stocked in kilograms, so here alone one measure is converted into another.
func (c *Converter) OfBill(u Unit, place plan.Place) (float64, error) {
	if c.Base.Kind == Unstated {
		c.Base = c.Listed
	}
	if c.Base.Kind == Unstated && u.Kind == measure {
		if u.IsFine() {
			return 0, fault.New("part-unit-unknown",
				fmt.Sprintf("The part is used in %q, and nothing says what its stock is counted in. A wrong guess could order a thousand times too much.", u.Text),
				"Give the part a Stock unit on Items.")
		}
		c.Base = u
		c.Problems.Warn(plan.Place{Sheet: place.Sheet}, "part-unit-assumed",
			fmt.Sprintf("The part is used in %q, and nothing says what its stock is counted in. It was taken to be the same.", u.Text),
			"Give the part a Stock unit on Items.")
	}
	from, to := sizes[u.name], sizes[c.Base.name]
	switch {
	case u.Kind == measure && c.Base.Kind == measure && from.times > 0 && from.base == to.base:
		return from.times / to.times, nil
	case u.Kind != Unstated && !u.SameAs(c.Base) && cmp.Or(c.Base.Kind, piece) != u.Kind && (u.Kind == unknownUnit || c.Base.Kind == unknownUnit):
		c.Problems.Warn(place, "part-unit-assumed",
			fmt.Sprintf("The part is used in %q and stocked in %q. They were taken to be the same.", u.Text, cmp.Or(c.Base.Text, "single units")),
			"If they are not, give the line's Quantity in the part's Stock unit.")
	}
	return c.Factor(u)
}
