// Package holidays knows the public holidays of 49 countries, and of the regions of Australia, Germany and
// Switzerland. They come from github.com/rickar/cal, which lacks China, India, Korea, Turkey and Vietnam among others.
package holidays

import (
	"maps"
	"slices"
	"time"
)

// Codes returns the codes of all countries and regions, such as GB and DE-BY, in order.
// Australia has only regions.
func Codes() []string { return slices.Sorted(maps.Keys(byCode)) }

// Known reports whether a code is one of [Codes].
func Known(code string) bool { return byCode[code] != nil }

// In returns the public holidays of a year as midnights in UTC, in no order.
// A holiday on a weekend is listed together with the weekday that is given in its place.
func In(code string, year int) []time.Time {
	var dates []time.Time
	for _, holiday := range byCode[code] {
		actual, observed := holiday.Calc(year)
		for _, date := range slices.CompactFunc([]time.Time{actual, observed}, time.Time.Equal) {
			if !date.IsZero() {
				dates = append(dates, time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC))
			}
		}
	}
	return dates
}
