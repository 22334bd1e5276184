package inventory

// Number is a figure that may be missing, which is not the same as 0.
type Number struct {
	Value float64
	Known bool
}

// Known returns a Number that is not missing.
func Known(value float64) Number { return Number{value, true} }

// Times returns n × factor, which is missing if n is.
func (n Number) Times(factor float64) Number { return Number{n.Value * factor, n.Known} }

// Or returns the value, or the fallback if it is missing.
func (n Number) Or(fallback float64) float64 {
	if n.Known {
		return n.Value
	}
	return fallback
}
