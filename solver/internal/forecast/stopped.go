package forecast

import "math"

// judgeSilence settles whether an item has stopped: it has been silent for over three months, and at its
// earlier rate it would have had several separate sales in that time. More silence only adds to that count,
// so an item stays stopped until it sells again. Indices are the season's, for each period of sales.
func (m *Model) judgeSilence(indices []float64) {
	if m.quiet <= int(longestGap*float64(m.perYear)) {
		return
	}
	// before and since sum the season up to the last sale, and after it.
	var before, since float64
	var gap, longestBefore int
	for t, sold := range m.sales {
		if !known(sold) {
			continue
		}
		since += indices[t]
		if gap++; sold > 0 {
			before, since = before+since, 0
			longestBefore, gap = max(longestBefore, gap-1), 0
		}
	}
	active, quiet := float64(m.observed-m.quiet), float64(m.quiet)
	outOfSeason := since/quiet < asleep*before/active
	if m.quiet <= m.perYear && (outOfSeason || m.history.Awaited) {
		return
	}
	// The first sale begins the history, so it says nothing of the rate.
	missed := -math.Log(1-float64(m.selling-1)/active) * quiet
	cameBackBefore := quiet <= gapsOutlasted*float64(longestBefore)
	m.stopped = missed >= missedSales && !cameBackBefore || m.quiet > dormantYears*m.perYear
}
