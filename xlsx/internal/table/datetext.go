package table

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"example.com/reorder/xlsx/internal/vocab"
)

// dateText is a date split into its parts, without the time of day.
type dateText struct {
	// shape has a letter for each part: Y for a year, M for a month, n for one or two other
	// digits, x for more, and W, Q or P for the words week, quarter and period.
	shape  string
	parts  [4]int
	dashes bool
}

// These words add no part to a shape. The last two say what the number before them is, as in 2026年8月.
const filler, afterYear, afterMonth = ' ', 'y', 'm'

// dateWords holds a month's number, or else the letter that the word has in a shape.
var dateWords = func() map[string]byte {
	words := map[string]byte{}
	letters := map[string]byte{
		"week": 'W', "quarter": 'Q', "period": 'P', "filler": filler, "after year": afterYear, "after month": afterMonth,
	}
	for meaning, letter := range letters {
		for name := range vocab.ListOf("date", meaning) {
			words[name] = letter
		}
	}
	for month := 1; month <= 12; month++ {
		for name := range vocab.ListOf("month", strconv.Itoa(month)) {
			words[name] = byte(month)
		}
	}
	return words
}()

var (
	// aside is a weekday in brackets, or a time of day in words, as in 2026/8/3(月) 14時30分.
	aside = regexp.MustCompile(`\(\p{Han}+\)|\d+[時时].*`)
	// reiwaYear counts from 2019, as Japanese offices do.
	reiwaYear = regexp.MustCompile(`^令和\d\d?`)
)

// plainDate folds a date that is not ASCII, and writes what only East Asian dates have in the usual way.
func plainDate(text string) string {
	const yearBeforeReiwa = 2018
	text = aside.ReplaceAllString(vocab.Fold(text), "")
	return reiwaYear.ReplaceAllStringFunc(text, func(era string) string {
		year, _ := strconv.Atoi(strings.TrimLeftFunc(era, unicode.IsLetter))
		return strconv.Itoa(yearBeforeReiwa + year)
	})
}

// withoutTime drops the time of day and its zone. The day stays the one that is written: the shop's own.
func withoutTime(text string) string {
	colon := strings.IndexByte(text, ':')
	if colon < 0 {
		return text
	}
	date := strings.TrimRightFunc(text[:colon], isDigit)
	for _, joint := range [...]string{"T", "t", "+", " at ", " à ", " a ", " as "} {
		date = strings.TrimSuffix(date, joint)
	}
	// Unix puts the year last: Mon Aug 3 10:00:00 UTC 2026.
	if space := strings.LastIndexByte(text, ' '); space > colon && len(text)-space == 5 && isDigit(rune(text[space+1])) {
		return date + text[space:]
	}
	return date
}

func partsDate(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("-/.,'’_", r) }

func splitDate(text string) (d dateText) {
	const longestDate = 80
	if len(text) > longestDate || strings.HasPrefix(text, "-") {
		return dateText{}
	}
	if !vocab.IsASCII(text) {
		text = plainDate(text)
	}
	text = withoutTime(text)
	d.dashes = strings.Contains(text, "-")
	shape := make([]byte, 0, len(d.parts))
	startsWithFiller := false
	for rest := strings.TrimLeftFunc(text, partsDate); rest != ""; rest = strings.TrimLeftFunc(rest, partsDate) {
		letter, value, length := datePart(rest)
		rest = rest[length:]
		last := len(shape) - 1
		switch {
		case length == 0:
			return dateText{}
		case letter == filler:
			startsWithFiller = startsWithFiller || last < 0
		case letter == afterYear && last >= 0:
			shape[last], d.parts[last] = 'Y', fullYear(d.parts[last])
		case letter == afterMonth && last >= 0 && d.parts[last] >= 1 && d.parts[last] <= 12:
			shape[last] = 'M'
		case len(shape) == len(d.parts):
			return dateText{}
		default:
			d.parts[len(shape)] = value
			shape = append(shape, letter)
		}
	}
	if startsWithFiller && len(shape) == 1 && shape[0] != 'M' { // a code such as DE-12
		return dateText{}
	}
	d.shape = string(shape)
	return d
}

// datePart reads the number or word that text starts with. Its length is 0 if that is no part of a date.
func datePart(text string) (letter byte, value, length int) {
	if length = len(text) - len(strings.TrimLeftFunc(text, isDigit)); length > 0 {
		value, _ = strconv.Atoi(text[:length])
		switch {
		case length <= 2:
			return 'n', value, length
		case length == 4:
			return 'Y', value, length
		}
		return 'x', value, length
	}
	length = len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
	word := dateWords[strings.ToLower(text[:length])]
	// Chinese and Japanese have no spaces, so take the longest word that is known.
	for word == 0 && length > 0 {
		last, size := utf8.DecodeLastRuneInString(text[:length])
		if !unicode.Is(unicode.Han, last) {
			break
		}
		length -= size
		word = dateWords[text[:length]]
	}
	switch {
	case word == 0:
		return 0, 0, 0
	case word <= 12:
		return 'M', int(word), length
	}
	return word, 0, length
}

// IsWeekNumber reports a week that has no year, such as Wk 9.
func IsWeekNumber(cell Cell) bool { return cell.Kind == Text && splitDate(cell.Text).shape == "Wn" }

// orders returns the orders in which a date of three bare numbers is valid, and 0 for any other text.
func (d dateText) orders() (possible Order) {
	for order := DayFirst; order <= YearFirst; order <<= 1 {
		if _, ok := d.inOrder(order); ok {
			possible |= order
		}
	}
	return possible
}

// usualOrders leaves out the year first unless there are dashes, since 27/01/31 is rare outside East Asia.
func (d dateText) usualOrders() Order {
	if d.dashes {
		return d.orders()
	}
	return d.orders() &^ YearFirst
}

func (d dateText) inOrder(order Order) (Moment, bool) {
	p := d.parts
	switch {
	case d.shape != "nnY" && d.shape != "nnn":
	case order == DayFirst:
		return dayOf(fullYear(p[2]), p[1], p[0])
	case order == MonthFirst:
		return dayOf(fullYear(p[2]), p[0], p[1])
	case order == YearFirst && d.shape == "nnn":
		return dayOf(fullYear(p[0]), p[1], p[2])
	}
	return Moment{}, false
}

func (d dateText) unambiguous(dates *Dates) (Moment, bool) {
	p := d.parts
	switch d.shape {
	case "n", "Y", "x", "xn": // the last is a serial number with a time of day
		return dates.fromNumber(float64(p[0]))
	case "xx", "xY":
		return dates.fromNumber(float64(p[0]) + 0.5)
	case "Pn", "Px", "Wn":
		return Moment{Grain: Ordinal, Number: p[1]}, p[1] > 0 && p[1] < firstSerial
	case "M":
		return Moment{Grain: MonthName, Number: p[0]}, true
	case "Ynn", "YMn":
		return dayOf(p[0], p[1], p[2])
	case "nMY", "nMn":
		return dayOf(fullYear(p[2]), p[1], p[0])
	case "MnY", "Mnn":
		return dayOf(fullYear(p[2]), p[0], p[1])
	case "Yn", "YM":
		return monthOf(p[0], p[1])
	case "YPn":
		return monthOf(p[0], p[2])
	case "nY", "MY", "Mn":
		return monthOf(fullYear(p[1]), p[0])
	case "YWn":
		return weekOf(p[0], p[2])
	case "WnY":
		return weekOf(p[2], p[1])
	case "YnW":
		return weekOf(p[0], p[1])
	case "nWY":
		return weekOf(p[2], p[0])
	case "YnQ":
		return quarterOf(p[0], p[1])
	case "nQY":
		return quarterOf(p[2], p[0])
	case "YWnn":
		week, ok := weekOf(p[0], p[2])
		return Moment{Grain: OneDay, Date: week.Date.AddDate(0, 0, p[3]-1)}, ok && p[3] >= 1 && p[3] <= 7
	case "YQn":
		return quarterOf(p[0], p[2])
	case "QnY", "Qnn":
		return quarterOf(fullYear(p[2]), p[1])
	}
	return Moment{}, false
}

func fullYear(year int) int {
	switch {
	case year < 70:
		return 2000 + year
	case year < 100:
		return 1900 + year
	}
	return year
}

// dayOf refuses the years 1900 and 9999, which ERPs write for "no date".
func dayOf(year, month, day int) (Moment, bool) {
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	exists := month >= 1 && month <= 12 && date.Day() == day
	return Moment{Grain: OneDay, Date: date}, exists && year >= 1927 && year <= 2199
}

func monthOf(year, month int) (Moment, bool) {
	moment, ok := dayOf(year, month, 1)
	moment.Grain = WholeMonth
	return moment, ok
}

func quarterOf(year, quarter int) (Moment, bool) {
	moment, ok := dayOf(year, 3*quarter-2, 1)
	moment.Grain = WholeQuarter
	return moment, ok
}

// weekOf follows ISO 8601: week 1 holds 4 January.
func weekOf(year, week int) (Moment, bool) {
	fourth, ok := dayOf(year, 1, 4)
	monday := fourth.Date.AddDate(0, 0, 7*(week-1)-(int(fourth.Date.Weekday())+6)%7)
	inYear, _ := monday.ISOWeek()
	return Moment{Grain: ISOWeek, Date: monday}, ok && inYear == year
}

// InYear completes a month's name or number, or the number of a week or a quarter, with a year.
func (m Moment) InYear(year int, numbered Grain) (Moment, bool) {
	switch {
	case m.Grain == MonthName, m.Grain == Ordinal && numbered == WholeMonth:
		return monthOf(year, m.Number)
	case m.Grain == Ordinal && numbered == ISOWeek:
		return weekOf(year, m.Number)
	case m.Grain == Ordinal && numbered == WholeQuarter:
		return quarterOf(year, m.Number)
	}
	return m, m.Grain != Ordinal
}
