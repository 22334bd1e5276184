package input

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

const lastOfMonth = 31

// orderDayToken matches a word, a number or a dash. Commas, slashes and the like only part them.
var orderDayToken = regexp.MustCompile(`[\pL\pM]+|[0-9]+|[-–—]`)

func isOrderDayWord(meaning, text string) bool { return vocab.ListOf("order days", meaning).Has(text) }

// parseOrderDays reads weekdays, as in "Mon, Thu" or "Mon-Fri", or days of the month, as in "1st and 15th".
// It refuses a mix, since "every 2 weeks" would be read as something else, unless that is one such as "first Fri".
func parseOrderDays(text string) (days plan.OrderDays, ok bool) {
	switch {
	case isOrderDayWord("every day", text):
		text = "Sunday-Saturday"
	case isOrderDayWord("working days", text):
		text = "Monday-Friday"
	}
	if days, ok := parseWeekdaysInMonth(text); ok {
		return days, true
	}
	var weekdays, monthDays dayList
	isMonthly := false
	tokens := orderDayToken.FindAllString(text, -1)
	for i, token := range tokens {
		monthDay, isMonthDay := monthDayNamed(token)
		weekday, isWeekday := weekdayNamed(token)
		switch {
		case isMonthDay:
			monthDays.add(monthDay)
		case isWeekday && (i == 0 || !isEnding(text, tokens[i-1], token)):
			weekdays.add(int(weekday))
		case vocab.Plain(token) == "" || isOrderDayWord("range", token):
			weekdays.dash()
			monthDays.dash()
		case isOrderDayWord("month", token):
			isMonthly = true
		case !isOrderDayWord("filler", token):
			return days, false
		}
	}
	if (len(weekdays.days) == 0) == (len(monthDays.days) == 0) || isMonthly && len(weekdays.days) > 0 {
		return days, false
	}
	weekdays.mark(days.Weekdays[:])
	monthDays.mark(days.MonthDays[:])
	days.MonthDays[0] = false // a range such as 28-3 passes over it
	return days, true
}

// parseWeekdaysInMonth reads "first Fri", "2nd and 4th Tuesday" or "first Mon, last Fri of the month".
func parseWeekdaysInMonth(text string) (days plan.OrderDays, ok bool) {
	var places []int
	tokens := orderDayToken.FindAllString(text, -1)
	for i, token := range tokens {
		place := slices.IndexFunc([]string{"first", "second", "third", "fourth", "last"}, func(word string) bool { return isOrderDayWord(word, token) })
		// A bare number is no place: "every 2 Fridays" is a fortnight. So is "every second Friday".
		if number, err := strconv.Atoi(token); err == nil && number >= 1 && number <= 4 && i+1 < len(tokens) && isEnding(text, token, tokens[i+1]) {
			place = number - 1
		}
		weekday, isWeekday := weekdayNamed(token)
		switch {
		case place > 0 && place < inventory.LastInMonth && i > 0 && isOrderDayWord("every", tokens[i-1]) &&
			!slices.ContainsFunc(tokens, func(token string) bool { return isOrderDayWord("month", token) }):
			return days, false
		case place >= 0:
			places, ok = append(places, place), false
		case i > 0 && isEnding(text, tokens[i-1], token):
		case isWeekday && len(places) > 0:
			for _, place := range places {
				days.InMonth[place][weekday] = true
			}
			places, ok = nil, true
		case !isOrderDayWord("filler", token) && !isOrderDayWord("month", token):
			return days, false
		}
	}
	return days, ok
}

// isEnding reports the th of 15th, which is no Thursday.
func isEnding(text, before, token string) bool {
	return strings.Contains(text, before+token) && isOrderDayWord("filler", token)
}

// A dayList holds days as they were typed, and the dashes between them.
type dayList struct {
	days []int
	// endsRange holds the places in days that follow a dash.
	endsRange []int
}

func (l *dayList) add(day int) { l.days = append(l.days, day) }

func (l *dayList) dash() { l.endsRange = append(l.endsRange, len(l.days)) }

// mark sets the days. A range may wrap round, as Sat-Tue does. Mon-Wed-Fri is a list, and no range.
func (l *dayList) mark(days []bool) {
	dashBefore := func(i int) bool { return i > 0 && i < len(l.days) && slices.Contains(l.endsRange, i) }
	for i, day := range l.days {
		days[day] = true
		if dashBefore(i) && !dashBefore(i-1) && !dashBefore(i+1) {
			for between := l.days[i-1]; between != day; between = (between + 1) % len(days) {
				days[between] = true
			}
		}
	}
}

func monthDayNamed(token string) (day int, ok bool) {
	switch {
	case isOrderDayWord("first", token):
		return 1, true
	case isOrderDayWord("last", token):
		return lastOfMonth, true
	}
	day, err := strconv.Atoi(token)
	return day, err == nil && day >= 1 && day <= lastOfMonth
}

// weekdayNamed takes a weekday's name, its plural, or any start of it that no other weekday shares.
// English comes first, since a start that is clear within one language may not be among all.
func weekdayNamed(token string) (found time.Weekday, ok bool) {
	typed := vocab.Plain(token)
	for _, namesOf := range [...]func(section, meaning string) []string{vocab.English, vocab.Words} {
		matches := 0
		for day := range time.Weekday(7) {
			startsSo := func(name string) bool { return typed != "" && strings.HasPrefix(vocab.Plain(name)+"s", typed) }
			if startsSo(day.String()) || slices.ContainsFunc(namesOf("choice", day.String()), startsSo) {
				found = day
				matches++
			}
		}
		if matches > 0 {
			return found, matches == 1
		}
	}
	return 0, false
}

// undoExcel returns the two days of the month that Excel has made a number or a date of, or "".
//
// Depending on the planner's country and spacing, 1, 15 becomes the number 1.15
// or 115, 15 January of that year, or January 2015.
func undoExcel(cell table.Cell, dates *table.Dates, asOf time.Time) string {
	var first, second int
	whole, fraction, hasFraction := strings.Cut(strconv.FormatFloat(cell.Number, 'f', -1, 64), ".")
	switch {
	case cell.Kind == table.Date:
		moment, err := dates.Read(cell)
		if err != nil {
			return ""
		}
		year, month, day := moment.Date.Date()
		first, second = min(int(month), day), max(int(month), day)
		if day == 1 && (month == time.January || year < asOf.Year()-1 || year > asOf.Year()) {
			first, second = int(month), year%100
		}
	case cell.Kind != table.Number:
	case hasFraction:
		first, _ = strconv.Atoi(whole)
		second, _ = strconv.Atoi(fraction)
		if len(fraction) == 1 && second <= lastOfMonth/10 { // 10,20 has lost its last 0
			second *= 10
		}
	case cell.Number < 1e4:
		first, second = int(cell.Number)/100, int(cell.Number)%100
	}
	if first < 1 || second <= first || second > lastOfMonth {
		return ""
	}
	return fmt.Sprintf("%d and %d", first, second)
}
