package inventory

import (
	"cmp"
	"time"
)

// Snapshot is what a result leaves for a later one to compare with.
type Snapshot struct {
	AsOf  time.Time
	Items []SnapshotItem
	// Books is nil if the items' Books are not known, or are not those of AsOf.
	Books *Books
	// Actions names the lines that the result's Actions had.
	Actions []ActionKey
}

// SnapshotItem is one item's rounded reorder point, unknown if it has never been planned.
type SnapshotItem struct {
	Key
	Point Number
	// Basis says how the Point came about.
	Basis PointBasis
	Books ItemBooks
}

// PointBasis is what a reorder point rests on. It is the zero value where that was not kept.
type PointBasis struct {
	Known bool
	// Demand is what is expected in the Days that the point must cover. The rest are those of [PointParts].
	Demand, Days                       float64
	LateSupplier, BusyTimes, Allowance float64
	// Imposed is what a Sell until date or a decision adds.
	Imposed float64
}

// Books says which days the figures of each [ItemBooks] are for.
type Books struct {
	// SoldEarlier runs from SalesFrom up to LatelyFrom, and SoldLately from there up to SalesEnd.
	// All three are zero in a plan with no sales. If only SalesFrom is, SoldEarlier is the item's UnitsRead.
	SalesFrom, LatelyFrom, SalesEnd time.Time
	// StockSince is the first planning date on which the stock figures were as they are.
	StockSince time.Time
}

// ItemBooks is what one night's data say of an item, and what the plan made of them.
// It is the zero value for an item that could not be planned.
type ItemBooks struct {
	// OnOrder is all that is open, whenever it is due. Owed is all that customers have been promised.
	OnHand                  Number
	OnOrder, Owed           float64
	SoldEarlier, SoldLately float64
	UnitCost                Number
	// Daily is the demand of a usual day. Order is what was to be ordered, and Lot what is ordered at the point.
	Daily, Order, Lot float64
}

// ActionKey tells one line of Actions from another, and stays the same from night to night.
type ActionKey struct {
	Key
	Kind        ActionKind
	OrderNumber string
}

// Folded returns the form in which such keys are compared.
func (k ActionKey) Folded() ActionKey {
	return ActionKey{k.Key.Folded(), k.Kind, FoldName(k.OrderNumber)}
}

// Key returns what names the action.
func (a *Action) Key() ActionKey { return ActionKey{a.Plan.Key, a.Kind, a.OrderNumber} }

// Snapshot returns today's points and books, for a later plan to compare with. An item that failed keeps its earlier point.
func (r *Result) Snapshot() *Snapshot {
	earlier := map[Key]Number{}
	for _, change := range r.Changes {
		if change.Kind == NotPlanned && !change.Typed {
			earlier[change.Key] = change.Before
		}
	}
	snapshot := &Snapshot{AsOf: r.Input.Calendar.AsOf, Items: make([]SnapshotItem, len(r.Items)), Books: r.Books}
	for i := range r.Items {
		p := &r.Items[i]
		snapshot.Items[i] = SnapshotItem{Key: p.Key, Point: cmp.Or(p.Point(), earlier[p.Key]), Basis: p.Basis, Books: p.Books}
	}
	for i := range r.Actions {
		snapshot.Actions = append(snapshot.Actions, r.Actions[i].Key())
	}
	return snapshot
}
