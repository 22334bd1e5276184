package replay

import (
	"hash/fnv"
	"math"

	"example.com/reorder/solver/internal/policy"
)

// buying is what a run's buyer is told.
type buying struct {
	// point returns the reorder point of a step of the past.
	point func(step int) float64
	// unlimited ignores Max stock and Shelf life.
	unlimited bool
}

// A buyer follows an item's points. It is a timeline's Adviser, whose days count from the item's first step.
type buyer struct {
	buying
	past  *Past
	item  *Item
	seed  Seed
	first int

	step int
	rule policy.Rule
	// unrounded is the step's point.
	unrounded float64
}

func (b *buyer) enter(step int) {
	b.step, b.rule = step, b.item.Steps[step-b.item.First].Rule
	b.unrounded = b.point(step)
	b.rule.Point = b.rule.RoundUp(b.unrounded)
	if b.unlimited {
		b.rule.HasMaxStock, b.rule.ShelfLife = false, 0
	}
}

// Rule returns the rule of the step in which a day lies, or nil if it is no order day.
func (b *buyer) Rule(day int) *policy.Rule {
	day += b.first
	for day >= b.past.Starts[b.step+1] {
		b.enter(b.step + 1)
	}
	if b.item.OrderDays != nil && !b.item.OrderDays[day] {
		return nil
	}
	if b.item.Stretch != nil && b.unrounded > 0 {
		b.rule.Point = b.rule.RoundUp(max(b.unrounded+b.item.Stretch[day], 0))
	}
	return &b.rule
}

// Arrival draws a lead time. Every set of points meets the same draw on the same day, so they compare fairly.
func (b *buyer) Arrival(day int) int {
	date := b.past.Epoch + b.first + day
	draw, leadTimes := b.seed.Uniform(2*date), b.item.LeadTimes
	for len(leadTimes) > 1 && draw >= leadTimes[0].Probability {
		draw, leadTimes = draw-leadTimes[0].Probability, leadTimes[1:]
	}
	if calendar := b.item.Calendar; calendar != nil {
		return calendar.Arrival(b.first+day, leadTimes[0].Days, b.seed.Uniform(2*date+1)) - b.first
	}
	// A lead time of 2.3 days takes three days in 30% of the orders, and else two.
	return day + int(math.Floor(leadTimes[0].Days+b.seed.Uniform(2*date+1)))
}

// A Seed gives random numbers that can be asked for in any order.
type Seed uint64

// SeedOf returns the seed of a name. It is the same on every machine and in every run.
func SeedOf(name string) Seed {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(name)) // a hash never fails
	return Seed(hash.Sum64())
}

// With returns another seed for each n. It is the output function of SplitMix64 (Steele, Lea and Flood 2014).
func (s Seed) With(n int) Seed {
	x := s + Seed(n+1)*0x9e3779b97f4a7c15 //nolint:gosec // the wrap-around is meant
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Uniform returns the seed's nth number, from 0 to below 1.
func (s Seed) Uniform(n int) float64 { return float64(s.With(n)>>11) / (1 << 53) }
