package forecast

import (
	"math"
	"slices"
)

// NetReturns returns sales with no period below 0: where returns outweigh a
// period's sales, the rest comes off the periods before it, which sold the goods.
func NetReturns(sales []float64) []float64 {
	netted, owed := slices.Clone(sales), 0.0
	for t := len(netted) - 1; t >= 0; t-- {
		if !math.IsNaN(netted[t]) {
			net := netted[t] - owed
			netted[t], owed = max(net, 0), max(-net, 0)
		}
	}
	return netted
}
