package tab

// The sheets and columns in which a buyer types. The next run reads them back by these names.
const (
	Chase     = "Chase"
	Decisions = "Decisions"

	MyOrderColumn = "My order"
	UntilColumn   = "Until"
	MyNoteColumn  = "My note"
	SnoozeColumn  = "Snooze until"
	FromColumn    = "From"
	// FromPlan stands in that column on the row of a standing decision.
	FromPlan = "plan"
	// AcceptLabel stands on a held result's Summary, to the left of the cell for a yes.
	AcceptLabel = "Accept data"
)
