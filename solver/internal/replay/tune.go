package replay

import "math"

// Goal is what an item's points aim at. Items with the same goal share one tuning.
type Goal int

// The goals.
const (
	// ServiceLevel limits the share of deliveries that come after stock has run out.
	ServiceLevel Goal = iota
	// FillRate limits the share of demand that finds no stock.
	FillRate
	// RangeFillRate is the same for the items that share one target.
	RangeFillRate
	// LeastCost weighs holding against shortage.
	LeastCost
	// Goals counts them.
	Goals
)

// Target is an item's goal, with its figures.
type Target struct {
	Goal Goal
	// Rate is the share of deliveries, or of demand, that may be short.
	Rate float64
	// Weight is what a unit counts for in a fill rate.
	Weight float64
	// Holding is the cost of a unit for a day, and Shortage the cost of a unit short.
	Holding, Shortage float64
}

const (
	// A tuning needs so many order cycles, over so many days. Fewer would show chance and not the model's faults.
	fewestCycles = 40
	fewestDays   = 42

	// modelShortages is how many shortages the model's own word counts for. It holds a small range's tuning near 0.
	modelShortages = 0.5
	// modelSlope is how fast the model expects shortages to fall: by a factor e^1.5 for each spread added.
	modelSlope = 1.5

	// Past a tuning of ample, a further trial has to remove leastGain of the shortages. What is left
	// otherwise comes from surprises that no stock would have met, such as a sale across the whole range.
	ample     = 1.5
	leastGain = 0.05

	// A step counts half once it is halfLifeDays old, since later forecasts are more like today's.
	// Slow suppliers give few order cycles in that time, so it is at least halfLifeLeadTimes.
	halfLifeDays, halfLifeLeadTimes = 140, 8
)

// Evidence is what replays showed of each trial in each step. The evidence of items with one goal adds up.
type Evidence struct {
	outcomes [][len(Trials)]outcome
	cycles   []cycles
}

// An outcome is the harm that was done, and the harm that the target allows out of the most that could be done.
// Harm is deliveries short, demand missed or cost.
type outcome struct{ harm, allowed, most float64 }

// cycles sums the weights of a step's order cycles, and their squares.
type cycles struct{ weight, squared float64 }

// Try replays an item under every trial. Max stock and Shelf life are ignored:
// other items should not carry more to make up for what these limits cost.
func (r *Runner) Try(past *Past, item *Item) Evidence {
	evidence := newEvidence(past.Steps())
	weight := item.StandsFor / float64(past.Repeats)
	for trial, tuning := range Trials {
		plan := buying{unlimited: true}
		plan.point = func(step int) float64 { return item.Steps[step-item.First].Neutral.At(tuning, item.Whole) }
		for repeat := range past.Repeats {
			counts := r.run(past, item, repeat, plan)
			for step, c := range counts {
				evidence.outcomes[step][trial].add(item.Target.outcome(c), weight)
			}
			if trial == untuned {
				evidence.addCycles(item, counts, weight)
			}
		}
	}
	return evidence
}

func (e *Evidence) addCycles(item *Item, counts []count, weight float64) {
	var deliveries, days, leadTime float64
	for _, c := range counts {
		deliveries, days = deliveries+c.deliveries, days+c.days
	}
	for _, l := range item.LeadTimes {
		leadTime += l.Probability * l.Days
	}
	// Orders that are under way together meet the same demand, so they tell no more than one of them would.
	together := max(share(deliveries, days)*leadTime, 1)
	for step, c := range counts {
		sums := item.Target.cycles(c)
		e.cycles[step].weight += weight * sums.weight
		e.cycles[step].squared += weight * item.StandsFor * together * sums.squared
	}
}

func newEvidence(steps int) Evidence {
	return Evidence{make([][len(Trials)]outcome, steps), make([]cycles, steps)}
}

func (t Target) outcome(c count) outcome {
	switch t.Goal {
	case ServiceLevel:
		return outcome{c.short, t.Rate * c.deliveries, c.deliveries}
	case LeastCost:
		return outcome{harm: t.Holding*c.stock + t.Shortage*c.missed}
	default:
		return outcome{t.Weight * c.missed, t.Rate * t.Weight * c.demand, t.Weight * c.demand}
	}
}

// cycles weighs each cycle by how much it can sway the outcome.
func (t Target) cycles(c count) cycles {
	switch t.Goal {
	case ServiceLevel:
		return cycles{c.deliveries, c.deliveries}
	case LeastCost:
		return cycles{t.Shortage * c.delivered, t.Shortage * t.Shortage * c.deliveredSquared}
	default:
		return cycles{t.Weight * c.delivered, t.Weight * t.Weight * c.deliveredSquared}
	}
}

func (o *outcome) add(other outcome, weight float64) {
	o.harm += weight * other.harm
	o.allowed += weight * other.allowed
	o.most += weight * other.most
}

// Add adds the evidence of another item. The zero Evidence is that of no item.
func (e *Evidence) Add(other Evidence) {
	if e.outcomes == nil {
		*e = newEvidence(len(other.outcomes))
	}
	for step := range other.outcomes {
		for trial, o := range other.outcomes[step] {
			e.outcomes[step][trial].add(o, 1)
		}
		e.cycles[step].weight += other.cycles[step].weight
		e.cycles[step].squared += other.cycles[step].squared
	}
}

// Tuning is how many spreads to add to the points of the items that share a goal.
type Tuning struct {
	Spreads float64
	// Known is false if there was too little evidence. Spreads is then 0.
	Known bool
	// Short says that no sensible tuning met the target.
	Short bool
}

// Tuning returns what the steps before one show to be needed for a goal.
func (e *Evidence) Tuning(past *Past, goal Goal, before int) Tuning {
	recent := e.faded(past, before)
	steps := recent.outcomes
	var sums cycles
	days := 0
	for step := range steps {
		sums.weight += recent.cycles[step].weight
		sums.squared += recent.cycles[step].squared
		if sums.weight > 0 {
			days += past.Starts[step+1] - past.Starts[step]
		}
	}
	// Cycles of unequal weight tell as much as this many equal ones (Kish 1965).
	count := share(sums.weight*sums.weight, sums.squared)
	if count < fewestCycles || days < fewestDays {
		return Tuning{}
	}
	outcomes := sumOf(steps)
	if goal == LeastCost {
		return Tuning{Spreads: cheapest(&outcomes) * count / (count + fewestCycles), Known: true}
	}
	return leastWithin(&outcomes, count)
}

// faded returns the evidence of the steps before one, with the older ones weighed less.
func (e *Evidence) faded(past *Past, before int) Evidence {
	faded := newEvidence(min(before, len(e.outcomes)))
	halfLife := max(halfLifeDays, halfLifeLeadTimes*past.LeadTime)
	for step := range faded.outcomes {
		weight := math.Exp2(float64(past.Starts[step]-past.Starts[len(faded.outcomes)]) / halfLife)
		for trial, o := range e.outcomes[step] {
			faded.outcomes[step][trial].add(o, weight)
		}
		faded.cycles[step] = cycles{weight * e.cycles[step].weight, weight * weight * e.cycles[step].squared}
	}
	return faded
}

// Rates returns the share of deliveries, or of demand, that was short under each trial.
func (e *Evidence) Rates(past *Past) (rates [len(Trials)]float64) {
	for trial, o := range sumOf(e.faded(past, past.Steps()).outcomes) {
		rates[trial] = share(o.harm, o.most)
	}
	return rates
}

func sumOf(steps [][len(Trials)]outcome) (sums [len(Trials)]outcome) {
	for step := range steps {
		for trial, o := range steps[step] {
			sums[trial].add(o, 1)
		}
	}
	return sums
}

// leastWithin returns the least tuning whose harm is within what the targets allow.
func leastWithin(outcomes *[len(Trials)]outcome, cycles float64) Tuning {
	var last float64
	for trial, o := range outcomes {
		// The shortages that the replay had, and was allowed, join those that the model expects.
		harm := cycles*share(o.harm, o.most) + modelShortages*math.Exp(-modelSlope*Trials[trial])
		allowed := cycles*share(o.allowed, o.most) + modelShortages
		excess := math.Log(harm / allowed)
		switch {
		case trial == 0 && excess <= 0:
			return Tuning{Spreads: Trials[0], Known: true}
		case excess <= 0:
			between := last / (last - excess)
			return Tuning{Spreads: Trials[trial-1] + between*(Trials[trial]-Trials[trial-1]), Known: true}
		case trial > 0 && Trials[trial-1] > ample && last-excess < leastGain:
			return Tuning{Spreads: Trials[trial-1], Known: true, Short: true}
		}
		last = excess
	}
	return Tuning{Spreads: Trials[len(Trials)-1], Known: true, Short: true}
}

// cheapest returns the tuning of least cost: the lowest point of a parabola through the best trial and its neighbours.
func cheapest(outcomes *[len(Trials)]outcome) float64 {
	best := untuned
	for trial, o := range outcomes {
		if o.harm < outcomes[best].harm {
			best = trial
		}
	}
	if best == 0 || best == len(Trials)-1 {
		return Trials[best]
	}
	left, right := Trials[best]-Trials[best-1], Trials[best+1]-Trials[best]
	fall := (outcomes[best-1].harm - outcomes[best].harm) / left
	rise := (outcomes[best+1].harm - outcomes[best].harm) / right
	if fall == 0 || rise == 0 {
		return Trials[best]
	}
	// A parabola's slope is a straight line, and has these two values midway between the trials.
	return Trials[best] - left/2 + fall/(fall+rise)*(left+right)/2
}
