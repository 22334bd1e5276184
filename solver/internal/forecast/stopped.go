package forecast

import "math"

// judgeSilence settles whether an item has stopped: it has been silent for over three months, and at its
// earlier rate it would have had several separate sales in that time. More silence only adds to that count,
// so an item stays stopped until it sells again. Indices are the season's, for each period of sales.
func (m *Model) judgeSilence(indices []float64) {
	if m.quiet <= int(longestGap*float64(m.perYear)) || m.history.Awaited && m.quiet <= m.perYear {
		return
	}
	// The first sale begins the history, so it says nothing of the rate.
	var before, since float64
	var gap, longestBefore int
	for t, sold := range m.sales {
		if !known(sold) {
			continue
		}
		since += indices[t] * m.exposure[t]
		if gap++; sold > 0 {
			before, since = before+since, 0
			longestBefore, gap = max(longestBefore, gap-1), 0
		}
	}
	periods := float64(m.observed - m.quiet)
	missed := -math.Log(1-float64(m.selling-1)/periods) * periods * since / before
	cameBackBefore := float64(m.quiet) <= gapsOutlasted*float64(longestBefore)
	m.stopped = missed >= missedSales && !cameBackBefore || m.quiet > dormantYears*m.perYear
}
