package policy

// A slip of up to so many days is the buyer's to chase, where the least that can be ordered would buy the goods twice.
const slipDays = 7

// cutToLater keeps an order to what is needed until the Later lines arrive. So a line
// that slips past the window by a day is not bought again.
//
// The lines must bring at least half of what is cut. A few units on their way do not split a lot.
func (r *Rule) cutToLater(order Order, shortfall float64) Order {
	if len(r.Later) == 0 {
		return order
	}
	covered := r.Demand.Within(r.Window)
	var needed, arriving float64
	for _, line := range r.Later {
		needed = Tidy(max(needed, shortfall+r.Demand.Within(max(line.Days, r.Window))-covered-arriving))
		arriving += line.Quantity
		if needed >= order.Quantity {
			break
		}
		if arriving < (order.Quantity-needed)/2 {
			continue
		}
		least := r.Orderable(needed)
		if needed == 0 || line.Days <= r.Window+slipDays && least > 2*needed && least >= arriving/2 {
			least = 0
		}
		if least < order.Quantity {
			return Order{Quantity: least, Basis: Shortfall, CutBy: LaterLine}
		}
		break
	}
	return order
}
