package holidays

import (
	"slices"
	"strings"
	"testing"
	"time"
)

// In 2027 Easter is on 28 March, and Christmas Day and Boxing Day fall on a weekend.
func TestTheBankHolidaysOfEngland(t *testing.T) {
	var days []string
	for _, date := range slices.SortedFunc(slices.Values(In("GB", 2027)), time.Time.Compare) {
		days = append(days, date.Format("2 Jan"))
	}
	const want = "1 Jan, 26 Mar, 29 Mar, 3 May, 31 May, 30 Aug, 25 Dec, 26 Dec, 27 Dec, 28 Dec"
	if got := strings.Join(days, ", "); got != want {
		t.Errorf("got %s", got)
	}
}

func TestEveryCountryHasHolidaysInEveryYear(t *testing.T) {
	for _, code := range Codes() {
		for year := 1990; year <= 2070; year++ {
			if count := len(In(code, year)); count > 45 || count < 4 && year > 2020 {
				t.Errorf("%s has %d holidays in %d", code, count, year)
			}
		}
	}
}
