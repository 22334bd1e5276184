package outlook

import (
	"fmt"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/timeline"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// A Spell is the days from one up to another on which a warehouse or a part has nothing to give. The zero Spell is none.
type Spell struct {
	From, Until clock.Day
	Of          inventory.Key
}

// With returns the spell in which either of two sources is dry. Of two that do not touch, only the earlier is followed.
func (s Spell) With(other Spell) Spell {
	switch {
	case other.Until == 0 || s.Until > 0 && s.Until < other.From:
		return s
	case s.Until == 0 || other.Until < s.From:
		return other
	case other.Until > s.Until:
		s.Until, s.Of = other.Until, other.Of
	}
	s.From = min(s.From, other.From)
	return s
}

func (s Spell) holds(day clock.Day) bool { return day >= s.From && day < s.Until }

// drySpell returns the first stretch in which an item lacks more than its users' cushion, if that begins before a new order could arrive.
func drySpell(item *Case, days []timeline.Day) (spell Spell) {
	short := findShortage(item, days)
	if !item.Demand.IsDrawnOn() || short.units == 0 {
		return spell
	}
	spell.From, spell.Until = short.day, short.day+1
	for int(spell.Until) < len(days) && days[spell.Until].Arrived == 0 {
		spell.Until++
	}
	return spell
}

// dailyOrders returns what is ordered on each of the first days.
func dailyOrders(days []timeline.Day, until clock.Day) []float64 {
	if until == 0 {
		return nil
	}
	orders := make([]float64, until)
	for day := range orders {
		orders[day] = days[day].Ordered
	}
	return orders
}

// runsOutWaiting names the source that stands in the way.
func (r *projector) runsOutWaiting(item *Case, short shortage) string {
	return fmt.Sprintf("%s, since it waits for %s, which is short until %s. About %s will be short.",
		r.runningOut(item, short), item.Waits.Of, r.DayName(item.Waits.Until), words.Units(short.units))
}

func (r *projector) runsOutOnTheRoad(item *Case, line *ordering.OpenLine, short shortage) inventory.Action {
	action := r.runsOut(item, short)
	action.Why = fmt.Sprintf("%s, and the transfer from %s arrives on %s. About %s will be short.",
		r.runningOut(item, short), line.From, r.DayName(line.Day), words.Units(short.units))
	return action
}
