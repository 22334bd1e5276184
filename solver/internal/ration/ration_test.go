package ration

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestTheLessCertainBranchBearsMoreOfAShortage(t *testing.T) {
	// 40 are lacking. One spread each is 10 and 30.
	claims := []Claim{{Wanted: 100, Gap: 100, Spread: 10, Step: 1}, {Wanted: 100, Gap: 100, Spread: 30, Step: 1}}
	if Share(160, claims); claims[0].Given != 90 || claims[1].Given != 70 {
		t.Errorf("got %+v, want 90 and 70", claims)
	}
}

func TestAllIsSharedOutInWholeSteps(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		claims, stock := make([]Claim, 1+r.IntN(6)), float64(r.IntN(300))
		for i := range claims {
			step, gap := float64(1+r.IntN(2)*11), float64(1+r.IntN(100))
			claims[i] = Claim{Wanted: math.Ceil(gap/step) * step, Gap: gap, Spread: SpreadOf(20*r.Float64(), gap), Step: step}
		}
		Share(stock, claims)
		for _, c := range claims {
			stock -= c.Given
		}
		for _, c := range claims {
			if stock < 0 || c.Given < 0 || c.Given > c.Wanted || math.Mod(c.Given, c.Step) != 0 || c.Given < c.Wanted && c.Step <= stock {
				t.Fatalf("%v are left after %+v", stock, claims)
			}
		}
	}
}
