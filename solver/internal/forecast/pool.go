package forecast

import (
	"maps"
	"slices"
)

// An estimate is a figure with the inverse of its variance. A precision of 0 means that nothing is known.
type estimate struct{ value, precision float64 }

// A population is how a figure is distributed among items.
type population struct{ mean, variance float64 }

// fitPopulation fits the random-effects model, in which each estimate is its item's
// true figure plus noise. The prior counts as one item, and so rules where there are few.
func fitPopulation(estimates []*estimate, prior population) population {
	p := prior
	for range populationRounds {
		weight := func(e *estimate) float64 { return e.precision / (1 + e.precision*p.variance) }
		sum, weights := prior.mean/prior.variance, 1/prior.variance
		for _, e := range estimates {
			sum, weights = sum+weight(e)*e.value, weights+weight(e)
		}
		mean := sum / weights

		// What an estimate's squared distance has beyond its own noise is variance between items.
		weights = 1 / ((p.variance + prior.variance) * (p.variance + prior.variance))
		sum = weights * prior.variance
		for _, e := range estimates {
			if w, distance := weight(e), e.value-mean; w > 0 {
				sum, weights = sum+w*w*(distance*distance-1/e.precision), weights+w*w
			}
		}
		p = population{mean, max(sum/weights, leastPopulationVariance*prior.variance)}
	}
	return p
}

// shrink returns the best guess of an item's true figure: its own estimate as far as that is precise, and else the mean.
func (p population) shrink(e estimate) float64 {
	distance := e.value - p.mean
	own := e.precision * (p.variance + ownStanding*distance*distance)
	return p.mean + distance*own/(own+1)
}

// pool shrinks one figure of every item towards its group's, and each group's towards the
// range's. Variance is how far items are expected to differ. It reports whether any item had an estimate.
func pool(models []*Model, figure func(*Model) *estimate, variance float64) bool {
	collect := func(models []*Model) []*estimate {
		estimates := make([]*estimate, len(models))
		for i, m := range models {
			estimates[i] = figure(m)
		}
		return estimates
	}
	estimates := collect(models)
	var sum, weights float64
	for _, e := range estimates {
		weight := e.precision / (1 + e.precision*variance)
		sum, weights = sum+weight*e.value, weights+weight
	}
	if weights == 0 {
		return false
	}
	populations := map[int]population{0: fitPopulation(estimates, population{sum / weights, variance})}
	for group, members := range groupsOf(models) {
		populations[group] = fitPopulation(collect(members), populations[0])
	}
	for i, m := range models {
		estimates[i].value = populations[m.history.Group].shrink(*estimates[i])
	}
	return true
}

// groupsOf lists the members of each group, in their order.
func groupsOf(models []*Model) map[int][]*Model {
	groups := map[int][]*Model{}
	for _, m := range models {
		if group := m.history.Group; group != 0 {
			groups[group] = append(groups[group], m)
		}
	}
	return groups
}

// sortedGroups returns the groups' numbers in a fixed order.
func sortedGroups(groups map[int][]*Model) []int { return slices.Sorted(maps.Keys(groups)) }
