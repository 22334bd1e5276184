// Package ram stops a piece of work before it runs out of memory. Go cannot recover
// from that: the program ends with a trace, or the system kills it without a word.
package ram

import (
	"math"
	"sync"
)

// A Limit is how much memory the work can have, and what sets it.
type Limit struct {
	Bytes int64
	// SetBy completes the words "the limit of".
	SetBy string
}

// none stands for a limit that is not set, or cannot be found out.
var none = Limit{Bytes: math.MaxInt64}

// Available returns the tightest limit that the system tells of. It is found once, before any work holds memory.
var Available = sync.OnceValue(func() Limit {
	tightest := none
	for _, limit := range systemLimits() {
		if limit.Bytes < tightest.Bytes {
			tightest = limit
		}
	}
	return tightest
})

// limitOf takes 0 to mean that there is no limit, as the systems do.
func limitOf(bytes uint64, setBy string) Limit {
	if bytes == 0 || bytes > math.MaxInt64 {
		return none
	}
	return Limit{int64(bytes), setBy}
}

const machine = "this computer"
