package identify

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
)

// holdings say which file each table is read from.
type holdings map[*schema.Table]*fit

func (h holdings) give(f *fit) {
	h[f.table], f.given = f, append(f.given, f)
}

// assign gives out the tables: those that the planner named, then one to a file, then those that stand within another.
func assign(all []*survey) holdings {
	holders := holdings{}
	for _, declared := range schema.Tables {
		if f := bestFit(all, declared, (*fit).isTold); f != nil {
			holders.give(f)
		}
	}
	free := slices.DeleteFunc(slices.Clone(all), func(s *survey) bool { return s.given != nil })
	_, best := (&sharing{files: free, holders: holders, known: map[sharingState]shared{}}).best(0, 0)
	for _, f := range best {
		holders.give(f)
	}
	for _, declared := range schema.Tables {
		isWithin := func(f *fit) bool { return f.standsWithin(holders) }
		if f := bestFit(all, declared, isWithin); f != nil && holders[declared] == nil {
			holders.give(f)
		}
	}
	// No plan can do without demand, so the planner is asked for the columns of the likeliest history.
	isHistory := func(f *fit) bool {
		return f.given == nil && f.objection == "" && f.has(schema.SaleDate) && f.party() != schema.WithSuppliers
	}
	if f := bestFit(all, schema.Sales, isHistory); f != nil && holders[schema.Sales] == nil && holders[schema.Demand] == nil {
		holders.give(f)
	}
	holders.joinLoneLocation()
	return holders
}

// joinLoneLocation is for sales that all have one location, which the stock knows by another name.
// Odoo's say My Company where its stock says WH/Stock. Planned by location, no item would have stock.
func (h holdings) joinLoneLocation() {
	sales, stock := h[schema.Sales], h[schema.Stock]
	if sales == nil || stock == nil {
		return
	}
	sold, held := sales.columnOf(schema.Location), stock.columnOf(schema.Location)
	if sold == nil || held == nil || len(sold.codes) != 1 || len(held.codes) == 0 {
		return
	}
	for name := range sold.codes {
		if !held.codes[name] {
			sales.picks[schema.Location] = pick{basis: ByContent}
		}
	}
}

// bestFit returns the file that fits a table best among those that pass a test, or nil.
func bestFit(all []*survey, declared *schema.Table, passes func(*fit) bool) (best *fit) {
	for _, s := range all {
		for _, f := range s.fits {
			if f.table == declared && passes(f) && (best == nil || f.score > best.score) {
				best = f
			}
		}
	}
	return best
}

// worth is the score, with more for the table that a plan needs most.
func (f *fit) worth() int {
	if f.table == schema.Sales {
		return f.score + fair
	}
	return f.score
}

// choices returns the fits that will do, best first. A file whose table is taken is not pressed into a far worse one.
func (s *survey) choices() []*fit {
	fits := slices.DeleteFunc(slices.Clone(s.fits), func(f *fit) bool { return !f.willDo() })
	slices.SortStableFunc(fits, func(a, b *fit) int { return b.worth() - a.worth() })
	if len(fits) == 0 {
		return nil
	}
	first := fits[0]
	return slices.DeleteFunc(fits, func(f *fit) bool {
		return f.score < first.score-strong && !f.mayStandBeside(first) && !f.isNamed() && !f.isAhead
	})
}

// A sharing finds the way to give each file at most one table that is worth the most in all.
type sharing struct {
	files   []*survey
	holders holdings
	known   map[sharingState]shared
}

// A sharingState is the next file, and a bit for each of schema.Tables that an earlier one took.
type sharingState struct {
	file  int
	taken uint64
}

type shared struct {
	worth int
	fits  []*fit
}

func (s *sharing) best(file int, taken uint64) (worth int, fits []*fit) {
	if file == len(s.files) {
		return 0, nil
	}
	if known, found := s.known[sharingState{file, taken}]; found {
		return known.worth, known.fits
	}
	for _, f := range s.files[file].choices() {
		bit := uint64(1) << slices.Index(schema.Tables, f.table)
		if taken&bit != 0 || s.holders[f.table] != nil {
			continue
		}
		if rest, others := s.best(file+1, taken|bit); f.worth()+rest > worth {
			worth, fits = f.worth()+rest, append([]*fit{f}, others...)
		}
	}
	if rest, others := s.best(file+1, taken); rest > worth {
		worth, fits = rest, others
	}
	s.known[sharingState{file, taken}] = shared{worth, fits}
	return worth, fits
}

// mayStandBeside reports a table that one export may hold together with another, each in columns of its own.
func (f *fit) mayStandBeside(other *fit) bool {
	if !slices.Contains(f.table.Look.Within, other.table.Name) || len(f.picks) > 0 || f.records == nil {
		return false
	}
	for _, field := range f.table.Required {
		mine, _ := f.headerOf(field)
		isTheirs := func(theirs *schema.Field) bool {
			header, found := other.headerOf(theirs)
			return found && header == mine
		}
		if field.InUnits && slices.ContainsFunc(other.table.Required, isTheirs) || isTheirs(other.table.Look.Ahead) {
			return false
		}
	}
	return true
}

// standsWithin reports a table that a file holds besides the one that it was given.
func (f *fit) standsWithin(holders holdings) bool {
	if f.given == nil || !f.willDo() || !f.mayStandBeside(f.given[0]) {
		return false
	}
	rows, keys := f.countKeys()
	switch f.table {
	case schema.Items: // its rows say what is planned, so they must be one to an item, and by location only if sales are
		sales := holders[schema.Sales]
		return rows == keys && (!f.has(schema.Location) || sales != nil && sales.has(schema.Location))
	case schema.Sales: // a list of items may have the day of the last sale and the year's total
		return keys < rows && f.records.Form == layout.Long || f.outline.IsWide
	case schema.Stock:
		return f.given[0].table != schema.Sales || !f.isVague(schema.OnHand) && (keys == rows || f.has(schema.StockDate))
	case schema.OpenOrders: // past orders must show that they have come
		return f.has(schema.DeliveredPart) || f.has(schema.Outstanding) || f.has(schema.PurchaseStatus)
	}
	return true
}

// excuse says why a file is not used.
func (s *survey) excuse(holders holdings) (resembles *schema.Table, err error) {
	if choices := s.choices(); len(choices) > 0 && !choices[0].hasOtherParty() {
		best := choices[0].table
		return best, fault.New("table-taken",
			fmt.Sprintf("It looks like %s, but so does %s, and a plan reads only one.", best.Name, holders[best].Label),
			"If both count, export them as one file.")
	}
	if s.outline.Rows == 0 || len(s.fits) == 0 {
		return nil, fault.New("source-empty", "It has no rows of data.", "Export it again.")
	}
	// A table that needs only a code is like any file, and explains none.
	likeness := func(f *fit) int {
		if f.objection != "" && f.records != nil {
			return f.score - decisive
		}
		return f.score
	}
	nearest := slices.MaxFunc(s.fits, func(a, b *fit) int { return cmp.Compare(likeness(a), likeness(b)) })
	problem, isFault := errors.AsType[plan.Problem](nearest.fault)
	if isFault && len(nearest.picks) == 0 {
		return nearest.table, problem
	}
	if len(s.columns) < 2 || nearest.score <= 0 {
		return nil, fault.New(layout.MissingColumn, "It is like none of a plan's tables.", "")
	}
	return nearest.table, fault.New(layout.MissingColumn,
		fmt.Sprintf("It is most like %s, but %s.", nearest.table.Name, nearest.shortfall()), "")
}

// shortfall words what keeps a file from being a table.
func (f *fit) shortfall() string {
	var unknown []string
	for _, field := range f.table.Required {
		if _, isPicked := f.picks[field]; isPicked {
			unknown = append(unknown, field.Name)
		}
	}
	switch {
	case f.hasOtherParty() && f.party() == schema.WithSuppliers:
		return "it speaks of purchases or suppliers"
	case unknown != nil:
		return "no header is known for " + strings.Join(unknown, " or ")
	case f.objection != "":
		return f.objection
	}
	return "its rows do not look like that table's"
}
