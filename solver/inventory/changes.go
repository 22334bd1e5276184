package inventory

// ChangeKind says what became of an item's reorder point.
type ChangeKind int

// The kinds, in the order in which they are listed.
const (
	Moved ChangeKind = iota
	// New has no earlier point to compare with.
	New
	// Dropped was in the earlier result and is no longer in the input.
	Dropped
	NotPlanned
	Unchanged
)

// Change compares today's rounded reorder point with the one before.
type Change struct {
	Key
	Kind ChangeKind
	// Plan is nil for a dropped item.
	Plan        *ItemPlan
	Before, Now Number
	// Typed marks a Before that is the planner's current reorder point, not an earlier result.
	Typed bool
	// Units is Now less Before, Share that as a share of Before, and Value that at unit cost.
	Units, Share, Value Number
	// Why says which parts of the point have moved. It is empty if that is not known.
	Why string
}

// Point returns today's rounded reorder point. It is unknown for an item that could not be planned.
func (p *ItemPlan) Point() Number {
	if p.Failure != "" {
		return Number{}
	}
	return Known(p.Points[0])
}
