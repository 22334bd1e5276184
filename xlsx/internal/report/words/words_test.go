package words

import "testing"

func TestNumbersInSentences(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Whole(1234567.4), "1,234,567"},
		{Whole(-100000), "-100,000"},
		{Whole(21060.5), "21,061"},
		{Whole(-0.2), "0"},
		{Roughly(123.45), "123"},
		{Roughly(12.345), "12"},
		{Roughly(1.2345), "1.2"},
		{Roughly(0.1), "0.1"},
		{Estimate(123456), "123,000"},
		{Estimate(999.6), "1,000"},
		{Money(4.5), "4.50"},
		{Money(1080.4), "1,080"},
		{Percent(0), "0%"},
		{Percent(0.0001), "under 0.1%"},
		{Percent(0.9999), "over 99.9%"},
		{Percent(0.9512), "95.1%"},
		{Counted(1, "item"), "1 item"},
		{Counted(1200, "item"), "1,200 items"},
		{Listed([]string{"a", "b", "c"}), "a, b and c"},
		{Shortened("螺丝螺丝", 4), "螺丝螺丝"},
		{Shortened("螺丝螺丝", 3), "螺丝…"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}
