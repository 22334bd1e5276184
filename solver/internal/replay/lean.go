package replay

import "math"

// Leans are the tunings that a warehouse is tried with, in spreads of its chain's demand. Service is owed to customers
// and not to branches, so most are below 0. The less a warehouse holds, the more its branches must.
var Leans = [...]float64{-2.6, -2.1, -1.6, -1.1, -0.5, 0.3}

// Blend returns the tuning of a place of whose demand a share is its own customers', and the rest its branches'.
func Blend(own, tuning, lean float64) float64 { return own*tuning + (1-own)*lean }

// ChainEvidence is what replays of chains showed under each of the [Leans]. That of several chains adds up.
type ChainEvidence [len(Leans)]struct {
	byGoal [Goals]Evidence
	// stock holds the stock of each step under each trial, under the goal of the chain's first branch.
	stock [Goals][][len(Trials)]float64
}

// Try replays a chain under every pair of a lean and a trial, and adds what it finds to the evidence.
func (r *ChainRunner) Try(past *Past, chain Chain, e *ChainEvidence) {
	root, goal := chain[len(chain)-1], chain[0].Target.Goal
	weight := root.StandsFor / float64(past.Repeats)
	for l, lean := range Leans {
		found := &e[l]
		if found.stock[goal] == nil {
			found.stock[goal] = make([][len(Trials)]float64, past.Steps())
		}
		for trial, tuning := range Trials {
			points := ChainPoints{unlimited: true, Of: func(m, step int) float64 {
				return chain[m].Steps[step-chain[m].First].Neutral.At(Blend(chain[m].Own, tuning, lean), chain[m].Whole)
			}}
			for repeat := range past.Repeats {
				r.run(past, chain, repeat, points)
				for m, member := range chain {
					evidence := &found.byGoal[member.Target.Goal]
					if evidence.outcomes == nil {
						*evidence = newEvidence(past.Steps())
					}
					for step, c := range r.places[m].counts {
						evidence.outcomes[step][trial].add(member.Target.outcome(c), weight)
						found.stock[goal][step][trial] += weight * member.Target.Weight * c.stock
					}
					if trial == untuned {
						evidence.addCycles(member.Item, r.places[m].counts, weight)
					}
				}
			}
		}
	}
}

// Add adds the evidence of other chains.
func (e *ChainEvidence) Add(other *ChainEvidence) {
	for l := range e {
		for goal := range Goals {
			if other[l].byGoal[goal].outcomes != nil {
				e[l].byGoal[goal].Add(other[l].byGoal[goal])
			}
			if e[l].stock[goal] == nil && other[l].stock[goal] != nil {
				e[l].stock[goal] = make([][len(Trials)]float64, len(other[l].stock[goal]))
			}
			for step, byTrial := range other[l].stock[goal] {
				for trial, stock := range byTrial {
					e[l].stock[goal][step][trial] += stock
				}
			}
		}
	}
}

// ChainTuning is how lean the warehouses are kept, and what their branches then need for each goal.
type ChainTuning struct {
	Lean   float64
	ByGoal [Goals]Tuning
}

// Tuning returns the lean that meets the targets with least stock over the steps before one. It is zero if there is too little evidence.
//
// The stock hardly changes near the best lean, so the very best would jump from night to night. Each is weighed by how close it comes.
func (e *ChainEvidence) Tuning(past *Past, before int) (blend ChainTuning) {
	const closeEnough = 0.01 // of the stock
	var tried [len(Leans)]ChainTuning
	var stocks [len(Leans)]float64
	least, leastShort := math.Inf(1), int(Goals)
	var shorts [len(Leans)]int
	for l, lean := range Leans {
		tried[l].Lean = lean
		known := false
		for goal := range Goals {
			tuning := e[l].byGoal[goal].Tuning(past, goal, before)
			if tried[l].ByGoal[goal], known = tuning, known || tuning.Known; tuning.Short {
				shorts[l]++
			}
			for step := range min(before, len(e[l].stock[goal])) {
				stocks[l] += Between(&e[l].stock[goal][step], tuning.Spreads)
			}
		}
		if !known {
			return blend
		}
		leastShort = min(leastShort, shorts[l])
	}
	// If no lean meets the targets, less stock is no merit, and the warehouse is kept full.
	if leastShort > 0 {
		return tried[len(Leans)-1]
	}
	for l := range Leans {
		if shorts[l] == 0 {
			least = min(least, stocks[l])
		}
	}
	total := 0.0
	for l, t := range tried {
		if shorts[l] > 0 {
			continue
		}
		weight := math.Exp(-share(stocks[l]-least, least) / closeEnough)
		total += weight
		blend.Lean += weight / total * (t.Lean - blend.Lean)
		for goal, tuning := range t.ByGoal {
			blend.ByGoal[goal].Spreads += weight / total * (tuning.Spreads - blend.ByGoal[goal].Spreads)
			blend.ByGoal[goal].Known = blend.ByGoal[goal].Known || tuning.Known
		}
	}
	return blend
}
