package inventory

// Expected returns the demand that is expected over today's window, on average over the lead times.
func (t *Today) Expected() float64 { return t.Recommended - t.Risk.SafetyStock }

// SafetyStockWith returns all that lies above the expected demand, once an allowance is added to the method's own point.
func (t *Today) SafetyStockWith(allowance float64) float64 { return t.Risk.SafetyStock + allowance }
