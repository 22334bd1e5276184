package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A belief is what is thought of a series before its years are compared.
type belief struct {
	// agreement is the share of a shared series that is not the items' noise, and 0 for one item's own series.
	// What many items agree on is evidence of a season even in a single year.
	agreement float64
	// doubt is how many squared standard errors a squared correlation must exceed.
	doubt float64
}

// repeats returns what a series repeats from year to year, for its own periods and for one
// year more. Each period is predicted from the other years alone, so that errors against
// the result are honest. The broad shape and the detail on it are judged apart.
func (s *Scratch) repeats(series []float64, perYear int, b belief) []float64 {
	reach := int(math.Round(kernelReach * float64(perYear)))
	broad, detail := s.split(series, perYear, reach)
	pattern := zeroed(&s.pattern, len(series)+perYear)
	b.addRepeats(pattern, broad, perYear, b.correlation(broad, perYear, reach+1), &s.year)
	b.addRepeats(pattern, detail, perYear, b.correlation(detail, perYear, 1), &s.year)
	return pattern
}

// split parts a series into its triangular moving average and the rest.
func (s *Scratch) split(series []float64, perYear, reach int) (broad, detail []float64) {
	// Beyond each end the series goes on as it did a year away. Otherwise the
	// first and the last periods would be split unlike those of the other years.
	n, padded := len(series), zeroed(&s.padded, len(series)+2*reach)
	copy(padded[reach:], series)
	for k := 1; k <= reach; k++ {
		padded[reach-k], padded[reach+n-1+k] = math.NaN(), math.NaN()
		if perYear-k < n {
			padded[reach-k], padded[reach+n-1+k] = series[perYear-k], series[n-1+k-perYear]
		}
	}
	// A triangle is the sum of the boxes that hold its centre.
	sums, counts := zeroed(&s.sums, len(padded)), zeroed(&s.counts, len(padded))
	var sum, count float64
	for t, x := range padded {
		if known(x) {
			sum, count = sum+x, count+1
		}
		if t > reach && known(padded[t-reach-1]) {
			sum, count = sum-padded[t-reach-1], count-1
		}
		sums[t], counts[t] = sum, count
	}
	sums, counts = sums[reach:], counts[reach:]
	sum, count = floats.Sum(sums[:reach]), floats.Sum(counts[:reach])
	broad, detail = zeroed(&s.broad, n), zeroed(&s.detail, n)
	for t, x := range series {
		sum, count = sum+sums[t+reach], count+counts[t+reach]
		detail[t] = x - sum/count
		broad[t] = x - detail[t] // unknown where the series is
		sum, count = sum-sums[t], count-counts[t]
	}
	return broad, detail
}

// correlation returns the share of a series' variance that comes back a year later.
// Neighbours is how many adjacent periods move together, and so count as one pair.
func (b belief) correlation(series []float64, perYear, neighbours int) float64 {
	var products, squares, pairs float64
	for t := perYear; t < len(series); t++ {
		if now, before := series[t], series[t-perYear]; known(now * before) {
			products += now * before
			squares += (now*now + before*before) / 2
			pairs++
		}
	}
	pairs /= float64(neighbours)
	rho := 0.0
	if pairs > 1 && products > 0 {
		rho = min(products/squares, 1)
		// A few pairs would vouch for a whole year's pattern, so they must show more, unless many items agree.
		doubt := b.doubt * (1 + (1-b.agreement)*float64(perYear)/(pairs*float64(neighbours)))
		rho *= beyondChance(rho*rho, doubt*(1-rho*rho)/(pairs-1))
	}
	if b.agreement == 0 {
		return rho
	}
	var size moments
	for _, x := range series {
		if known(x) {
			size.add(x)
		}
	}
	variance := size.squares / size.count
	prior := b.agreement * variance / (variance + passingVariance)
	own := pairs * pairs / (pairs*pairs + priorPairs*priorPairs)
	return own*rho + (1-own)*prior
}

// beyondChance is the share of an effect that is believed: 0 up to what chance can give, and soon near 1 above that.
func beyondChance(effect, chance float64) float64 {
	if effect <= chance {
		return 0
	}
	return 1 - chance*chance/(effect*effect)
}

// addRepeats adds to a pattern the best linear prediction of each period from the same
// period of the other years, given that any two years have the correlation rho. Room is working memory.
func (b belief) addRepeats(pattern, series []float64, perYear int, rho float64, room *[]float64) {
	if !(rho > 0) {
		return
	}
	rho = min(rho, mostCorrelation)
	predict := func(sum, years float64) float64 { return rho * sum / (1 - rho + rho*years) }
	ahead := zeroed(room, perYear)
	for slot := len(series); slot < len(pattern); slot++ {
		var sum, years float64
		for t := slot - perYear; t >= 0; t -= perYear {
			if known(series[t]) {
				sum, years = sum+series[t], years+1
			}
		}
		ahead[slot-len(series)] = math.NaN()
		if years > 0 {
			ahead[slot-len(series)] = predict(sum, years)
		}

		// With one year there is no other to predict it from, so what many items shared in it is used as it is.
		alone := b.agreement > 0 && years == 1
		for t := slot - perYear; t >= 0; t -= perYear {
			if known(series[t]) && !alone {
				pattern[t] += predict(sum-series[t], years-1)
			} else {
				pattern[t] += predict(sum, years)
			}
		}
	}
	fillUnseen(ahead)
	floats.Add(pattern[len(series):], ahead)
}

// fillUnseen draws a line across the times of year that were never seen. An export of the
// last twelve months has such a gap just at today, since its first and last periods are parts.
func fillUnseen(year []float64) {
	first := slices.IndexFunc(year, known)
	if first < 0 {
		clear(year)
		return
	}
	at := func(t int) *float64 { return &year[t%len(year)] }
	for before, t := first, first+1; t <= first+len(year); t++ {
		if !known(*at(t)) {
			continue
		}
		for gap := before + 1; gap < t; gap++ {
			*at(gap) = *at(before) + (*at(t)-*at(before))*float64(gap-before)/float64(t-before)
		}
		before = t
	}
}
