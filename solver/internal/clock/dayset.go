package clock

import "math/bits"

// A DaySet is a set of days, such as those on which we work. It reaches from ten years back to twenty
// ahead, and holds every day outside that span. So a search for the next day always ends.
//
// A nil DaySet holds every day. A DaySet never changes, so all items can share one.
type DaySet struct {
	words [setWords]uint64
	// before counts the days in all earlier words.
	before [setWords + 1]int
}

const (
	setWords = 175
	// FirstKnown is the first day that a DaySet can leave out.
	FirstKnown Day = -58 * 64
	// EndOfKnown is the day after the last.
	EndOfKnown = FirstKnown + 64*setWords
)

// A Stretch is the days from First to Last inclusive.
type Stretch struct{ First, Last Day }

// DaysWhere returns the days that pass a test.
func DaysWhere(holds func(Day) bool) *DaySet {
	s := new(DaySet)
	for i := range 64 * setWords {
		if holds(FirstKnown + Day(i)) {
			s.words[i/64] |= 1 << (i % 64)
		}
	}
	return s.counted()
}

// AllBut returns the days outside the stretches, which may overlap and be in any order.
func AllBut(stretches []Stretch) *DaySet {
	if len(stretches) == 0 {
		return nil
	}
	s := new(DaySet)
	for i := range s.words {
		s.words[i] = ^uint64(0)
	}
	for _, stretch := range stretches {
		for i := max(stretch.First-FirstKnown, 0); i <= min(stretch.Last, EndOfKnown-1)-FirstKnown; i++ {
			s.words[i/64] &^= 1 << (i % 64)
		}
	}
	return s.counted()
}

// And returns the days that are in both sets.
func (s *DaySet) And(other *DaySet) *DaySet {
	switch {
	case s == nil:
		return other
	case other == nil || other == s:
		return s
	}
	both := new(DaySet)
	for i := range both.words {
		both.words[i] = s.words[i] & other.words[i]
	}
	return both.counted()
}

// counted completes a set whose words are filled in. It returns nil if no day is left out.
func (s *DaySet) counted() *DaySet {
	for i, word := range s.words {
		s.before[i+1] = s.before[i] + bits.OnesCount64(word)
	}
	if s.before[setWords] == 64*setWords {
		return nil
	}
	return s
}

// Has reports whether a day is in the set.
func (s *DaySet) Has(day Day) bool {
	i := uint(day - FirstKnown)
	return s == nil || i >= 64*setWords || s.words[i/64]>>(i%64)&1 != 0
}

// Next returns the first day of the set from the given one on.
func (s *DaySet) Next(day Day) Day {
	if s == nil {
		return day
	}
	for i := uint(day - FirstKnown); i < 64*setWords; i = uint(day - FirstKnown) {
		if ahead := s.words[i/64] >> (i % 64); ahead != 0 {
			return day + Day(bits.TrailingZeros64(ahead))
		}
		day += Day(64 - i%64)
	}
	return day
}

// Previous returns the last day of the set up to and including the given one.
func (s *DaySet) Previous(day Day) Day {
	for !s.Has(day) {
		day--
	}
	return day
}

// Count returns how many days of the set lie from first up to, but not including, end.
func (s *DaySet) Count(first, end Day) int {
	if s == nil {
		return int(end - first)
	}
	return s.rank(end) - s.rank(first)
}

// rank counts the days from FirstKnown up to the given one.
func (s *DaySet) rank(day Day) int {
	switch i := int(day - FirstKnown); {
	case i < 0:
		return i
	case day >= EndOfKnown:
		return s.before[setWords] + int(day-EndOfKnown)
	default:
		return s.before[i/64] + bits.OnesCount64(s.words[i/64]<<1<<(63-i%64))
	}
}

// After returns the day that comes so many days of the set after a day. From a day outside the set, it counts from the next within.
func (s *DaySet) After(day Day, days int) Day {
	if s == nil {
		return day + Day(days)
	}
	rank := s.rank(day) + days
	switch {
	case rank < 0:
		return FirstKnown + Day(rank)
	case rank >= s.before[setWords]:
		return EndOfKnown + Day(rank-s.before[setWords])
	}
	i := int(max(day-FirstKnown, 0)) / 64
	for s.before[i+1] <= rank {
		i++
	}
	return FirstKnown + Day(64*i+nthBit(s.words[i], rank-s.before[i]))
}

// nthBit returns the place of the set bit that has n set bits below it.
func nthBit(word uint64, n int) (place int) {
	for width := 32; width > 0; width /= 2 {
		below := bits.OnesCount64(word >> (place & 63) & (1<<(width&63) - 1))
		// beyond is all ones if the bit lies beyond this width. A branch here would be mispredicted half the time.
		beyond := (below - n - 1) >> 63
		n, place = n-below&beyond, place+width&beyond
	}
	return place
}
