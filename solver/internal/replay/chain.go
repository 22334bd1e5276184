package replay

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/ration"
)

// A Chain is one item at a warehouse and at the branches below it. Every branch comes before
// its source, so the last member is the one that is bought. All stand for as many as that one does.
type Chain []Member

// Member is one place of a chain.
type Member struct {
	// Item has the Sales of the place's own customers, and the points of all the demand that it meets.
	*Item
	// Branches are the indexes of the members that it supplies.
	Branches []int
	// Own is the share of its demand that its own customers make up.
	Own float64
	// OnCertainDays marks a member with order days, which the plan follows by the day.
	OnCertainDays bool
	// Rates and Spreads follow Steps. They hold the demand of a day, and the standard deviation over the window.
	Rates, Spreads []float64
}

// ChainPoints say how a chain is ordered.
type ChainPoints struct {
	// Of returns a member's point in a step of the past.
	Of func(member, step int) float64
	// Apart has each place look at its own position alone, as a spreadsheet does.
	Apart bool
	// unlimited ignores Max stock and Shelf life.
	unlimited bool
}

// A place is the state of one member.
type place struct {
	buyer
	// first is the day on which it joins the replay.
	first int
	// stock is below 0 by what customers are owed.
	stock, coming float64
	ranOut        bool
	// today is the point that it orders by, and wanted its order. lacked is the part of the last one that it did not get.
	today, wanted, lacked float64
	// lot is the step's, and isSlow says that nobody can tell when that will be due.
	lot    float64
	isSlow bool
	// waiting counts the order cycles that have begun and have had no goods yet.
	waiting float64
	// arrivals and cycles hold, by day, what comes in and how many order cycles end with that.
	arrivals, cycles []float64
	counts           []count
}

// A ChainRunner holds working memory, and serves one goroutine. The zero value is ready for use.
type ChainRunner struct {
	places []place
	claims []ration.Claim
}

// run replays a chain once. Each member's counts are then those of its place.
//
// Each morning the deliveries arrive. The branches say what they want, each source sets its position against
// all that will be taken from it, and shares out what it has. Then the day's sales happen.
func (r *ChainRunner) run(past *Past, chain Chain, repeat int, points ChainPoints) {
	days, root := past.Starts[past.Steps()], &chain[len(chain)-1]
	r.places = slices.Grow(r.places[:0], len(chain))[:len(chain)]
	for m := range chain {
		p := &r.places[m]
		plan := buying{unlimited: points.unlimited, point: func(step int) float64 { return points.Of(m, step) }}
		*p = place{
			buyer: buyer{past: past, item: chain[m].Item, buying: plan, seed: chain[m].Seed.With(repeat)},
			first: past.Starts[max(chain[m].First, root.First)], arrivals: zeroed(p.arrivals, days), cycles: zeroed(p.cycles, days),
			counts: zeroed(p.counts, past.Steps()),
		}
	}
	counted := past.Starts[root.First] + root.warmUp() + chain[0].warmUp()
	for step := root.First; step < past.Steps(); step++ {
		for m := range chain {
			if chain[m].First <= step {
				r.places[m].begin(step, &chain[m], past.Starts[step] == r.places[m].first)
			}
		}
		for day := past.Starts[step]; day < past.Starts[step+1]; day++ {
			for m := range chain {
				if day >= r.places[m].first {
					r.want(chain, m, day, points.Apart)
				}
			}
			r.places[len(chain)-1].receive(day, r.places[len(chain)-1].wanted)
			for m := len(chain) - 1; m >= 0; m-- {
				if p := &r.places[m]; day >= p.first {
					arrived, cycles := p.arrivals[day], p.cycles[day]
					p.stock, p.coming = p.stock+arrived, p.coming-arrived
					if chain[m].Branches != nil {
						r.send(chain, m, day)
					}
					p.sell(day, day >= counted, arrived, cycles, m == len(chain)-1)
				}
			}
		}
	}
}

func zeroed[T any](list []T, n int) []T {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}

// begin enters a step. In the first, the position is anywhere between the point and a lot above it.
func (p *place) begin(step int, member *Member, opens bool) {
	const slow, month = 10, 30
	p.enter(step)
	p.lot, p.isSlow = max(p.rule.LotNow(), p.rule.PackSize), member.Rates[step-member.First]*month < slow*p.rule.Unit()
	p.rule.OnlyDated = member.Branches != nil && member.Own == 0
	if opens {
		p.stock = p.rule.Point + p.rule.RoundUp(p.seed.Uniform(-1)*p.rule.LotNow())
	}
}

// want settles what a member orders on a morning. Its branches have done so.
func (r *ChainRunner) want(chain Chain, m, day int, apart bool) {
	p := &r.places[m]
	rule := p.Rule(day)
	if p.today, p.wanted = p.rule.Point, 0; chain[m].Branches != nil {
		p.today = r.taken(chain, m, day, apart)
	}
	if position := p.stock + p.coming; rule != nil && position <= p.today+1e-6 {
		own := rule.Point
		rule.Point = rule.RoundUp(p.today)
		p.wanted, rule.Point = rule.Order(policy.Stock{Position: position}).Quantity, own
	}
}

// taken returns what a source's customers and branches will take in the time that its smooth point covers.
func (r *ChainRunner) taken(chain Chain, m, day int, apart bool) float64 {
	p, member := &r.places[m], &chain[m]
	total, days := p.rule.Point, 0.0
	if rate := member.Rates[p.step-member.First]; !apart && rate > 0 {
		total, days = member.Own*p.rule.Point, p.rule.Point/rate
	}
	if member.OnCertainDays {
		days = max(days-1, 0)
	}
	for _, b := range member.Branches {
		branch := &r.places[b]
		if total += branch.wanted; apart || day < branch.first {
			continue
		}
		own := days
		for ahead := day + int(own); chain[b].OnCertainDays && ahead > day && ahead < len(chain[b].OrderDays); ahead-- {
			if own = float64(ahead - day - 1); chain[b].OrderDays[ahead] {
				own++
				break
			}
		}
		sells, spare := own*chain[b].Rates[branch.step-chain[b].First], branch.stock+branch.coming+branch.wanted-branch.today
		switch {
		case branch.isSlow:
			total += max(sells-max(spare-branch.lot, 0), 0)
		case branch.lot > 0:
			total += math.Ceil(max(sells-spare, 0)/branch.lot) * branch.lot
		default:
			total += max(sells-spare, 0)
		}
	}
	return total
}

// send shares a source's stock among its branches, and keeps its own customers' part.
func (r *ChainRunner) send(chain Chain, m, day int) {
	source, member := &r.places[m], &chain[m]
	r.claims = r.claims[:0]
	window := 1.0
	for _, b := range member.Branches {
		if p := &r.places[b]; p.wanted > 0 {
			spread := ration.SpreadOf(chain[b].Spreads[p.step-chain[b].First], p.today)
			r.claims = append(r.claims, ration.Claim{Wanted: p.wanted, Gap: p.today - p.stock - p.coming, Spread: spread, Step: p.rule.Step()})
			window = max(window, p.rule.Window)
		}
	}
	if len(r.claims) == 0 {
		return
	}
	if own := member.Own * member.Rates[source.step-member.First] * window; own > 0 {
		r.claims = append(r.claims, ration.Claim{Wanted: own, Gap: own, Spread: ration.SpreadOf(math.Sqrt(own), own), Step: source.rule.Unit()})
	}
	ration.Share(max(source.stock, 0), r.claims)
	claims := r.claims
	for _, b := range member.Branches {
		if p := &r.places[b]; p.wanted > 0 {
			source.stock -= claims[0].Given
			p.receive(day, claims[0].Given)
			claims = claims[1:]
		}
	}
}

// receive sets goods on their way. A new order cycle begins whenever more is wanted than was lacking before.
// Counted by deliveries alone, a month with an empty warehouse would pass for a single short cycle.
func (p *place) receive(day int, quantity float64) {
	if p.wanted > p.lacked+1e-9 {
		p.waiting++
	}
	if p.wanted > 0 {
		p.lacked = p.wanted - quantity
	}
	if quantity == 0 {
		return
	}
	if arrives := p.Arrival(day); arrives < len(p.arrivals) {
		p.arrivals[arrives] += quantity
		p.cycles[arrives] += p.waiting
	}
	p.coming, p.waiting = p.coming+quantity, 0
}

// sell meets a day's demand, and counts the day if it is past the warm-up.
func (p *place) sell(day int, counts bool, arrived, cycles float64, buys bool) {
	sold, c := 0.0, &p.counts[p.step]
	if p.item.Sales != nil {
		if sold = p.item.Sales[day]; math.IsNaN(sold) {
			sold = 0
		}
	}
	missed := max(sold-max(p.stock, 0), 0)
	if p.stock -= sold; p.rule.LostSales {
		p.stock += missed
	}
	if counts {
		if p.item.Sales != nil && arrived > 0 {
			c.deliveries, c.delivered, c.deliveredSquared = c.deliveries+cycles, c.delivered+arrived, c.deliveredSquared+arrived*arrived
			if p.ranOut {
				c.short += cycles
			}
		}
		if buys && p.wanted > 0 {
			c.orders++
		}
		c.stock, c.demand, c.missed, c.days = c.stock+max(p.stock, 0), c.demand+sold, c.missed+missed, c.days+1
	}
	p.ranOut = p.stock < -1e-6 || p.rule.LostSales && (missed > 1e-9 || p.ranOut && arrived == 0)
}

// Score replays a chain, and tallies the steps from one on. Stock is that of all its places, and service is its customers'.
func (r *ChainRunner) Score(past *Past, chain Chain, from int, points ChainPoints) (total Tally) {
	for repeat := range past.Repeats {
		r.run(past, chain, repeat, points)
		for m, member := range chain {
			var tally Tally
			days := tally.addCounts(member.Item, r.places[m].counts[from:], member.StandsFor/float64(past.Repeats))
			tally.settle(member.Item, days*float64(past.Repeats))
			total.Add(tally)
		}
	}
	return total
}
