package replay

// Tally is how a set of points fared. Tallies of items add up to the range's.
type Tally struct {
	// Short counts the Deliveries that came after stock had run out.
	Deliveries, Short, Orders float64
	// Demand, Missed and Stock are units times their weight or value. Stock is the average.
	Demand, Missed, Stock float64
	// AllowedShort and AllowedMissed are the most that the items' targets allow. Only the one that fits their goal has a meaning.
	AllowedShort, AllowedMissed float64
}

// Add adds another item's tally.
func (t *Tally) Add(other Tally) {
	t.Deliveries += other.Deliveries
	t.Short += other.Short
	t.Orders += other.Orders
	t.Demand += other.Demand
	t.Missed += other.Missed
	t.Stock += other.Stock
	t.AllowedShort += other.AllowedShort
	t.AllowedMissed += other.AllowedMissed
}

// ShortageRate returns the share of deliveries that came after stock had run out.
func (t Tally) ShortageRate() float64 { return share(t.Short, t.Deliveries) }

// FillRate returns the share of demand that was served from stock.
func (t Tally) FillRate() float64 { return 1 - share(t.Missed, t.Demand) }

func share(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

// Score replays an item with the point that is given for each step, and tallies the steps from one on.
func (r *Runner) Score(past *Past, item *Item, from int, point func(step int) float64) Tally {
	var tally Tally
	var days float64
	for repeat := range past.Repeats {
		days += tally.addCounts(item, r.run(past, item, repeat, buying{point: point})[from:], item.StandsFor/float64(past.Repeats))
	}
	tally.settle(item, days)
	return tally
}

// addCounts adds one run of an item, and returns its days. Stock is a sum over days until it is settled.
func (t *Tally) addCounts(item *Item, counts []count, weight float64) (days float64) {
	for _, c := range counts {
		days += c.days
		t.Add(Tally{
			Deliveries: weight * c.deliveries,
			Short:      weight * c.short,
			Orders:     weight * c.orders,
			Demand:     weight * item.Weight * c.demand,
			Missed:     weight * item.Weight * c.missed,
			Stock:      item.StandsFor * item.Value * c.stock,
		})
	}
	return days
}

// settle turns an item's sum of stock into its average over so many days, and notes what its target allows.
func (t *Tally) settle(item *Item, days float64) {
	t.AllowedShort, t.AllowedMissed = item.Target.Rate*t.Deliveries, item.Target.Rate*t.Demand
	t.Stock = share(t.Stock, days)
}
