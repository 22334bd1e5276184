package input

import (
	"fmt"
	"strings"
	"time"

	"example.com/reorder/solver/holidays"
	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// readOurDays reads the parameters Working days and Country. Planners had rows
// with those names before they meant anything to us, so a fault in one is only a warning.
func readOurDays(p *param.Set) inventory.WorkingDays {
	return inventory.WorkingDays{
		Week:    readWeek(p.Values[schema.WorkingDays].Cell, p.Place(schema.WorkingDays), p.Log),
		Country: readCountry(p.Values[schema.Country].Cell, p.Place(schema.Country), p.Log),
	}
}

// workingDays reads the same on the row of a supplier or a location.
func (s *termsSheet) workingDays(row int) inventory.WorkingDays {
	records := s.Sheet
	return inventory.WorkingDays{
		Week:    readWeek(records.Value(row, schema.WorkingDays), records.PlaceOf(row, schema.WorkingDays), records.Log),
		Country: readCountry(records.Value(row, schema.Country), records.PlaceOf(row, schema.Country), records.Log),
	}
}

// readWeek returns no day for a cell that is blank or names no working week.
func readWeek(cell table.Cell, place inventory.Place, log *fault.Log) (week [7]bool) {
	if cell.Kind == table.Blank {
		return week
	}
	text := cell.String()
	if last, isCount := map[string]time.Weekday{"5": time.Friday, "6": time.Saturday, "7": time.Sunday}[text]; isCount {
		text = "Monday to " + last.String()
		log.Note(place, "working-days-counted",
			fmt.Sprintf("%s working days were read as %s.", cell.String(), text), "If yours are others, type them, as in Sun-Thu.")
	}
	days, ok := parseOrderDays(text)
	if !ok || cell.Unusable() != nil || days != (inventory.OrderDays{Weekdays: days.Weekdays}) {
		log.Warn(place, "working-days-unknown",
			fmt.Sprintf("%s names no day of the week on which to work, so it was ignored.", cell.Quoted()),
			"Type the days, as in Mon-Fri or Mon, Wed, Sat. For a shutdown, add a row of the kind closed on Events.")
		return week
	}
	return days.Weekdays
}

// readCountry returns "" for a blank cell. A country whose holidays are not known has none, and not ours.
func readCountry(cell table.Cell, place inventory.Place, log *fault.Log) string {
	if cell.Kind == table.Blank {
		return ""
	}
	code := strings.NewReplacer(" ", "-", "_", "-").Replace(strings.ToUpper(cell.String()))
	if named := vocab.MeaningOf("country", cell.String()); named != "" {
		code = named
	}
	if holidays.Known(code) {
		return code
	}
	if strings.EqualFold(code, schema.None) {
		return inventory.NoCountry
	}
	fix := "Type a two-letter code such as GB. For a country that is not known, such as China, India, Korea, Turkey or Vietnam, " +
		"type none and list its holidays on Events as closed."
	country, _, _ := strings.Cut(code, "-")
	if regions := regionsOf(country); len(regions) > 0 {
		fix = "Type one of " + strings.Join(regions, ", ") + ". Further days off go on Events as closed."
	}
	log.Warn(place, "country-unknown", fmt.Sprintf("The public holidays of %s are not known, so none were counted.", cell.Quoted()), fix)
	return inventory.NoCountry
}

// regionsOf returns the known codes of a country and its regions.
func regionsOf(country string) (codes []string) {
	for _, code := range holidays.Codes() {
		if code == country || strings.HasPrefix(code, country+"-") {
			codes = append(codes, code)
		}
	}
	return codes
}
