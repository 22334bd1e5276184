package inventory

// TableCheck says how one table was read, so that a planner can tie it to its source.
type TableCheck struct {
	// Table is what it was read as, such as Sales, and Source the sheet or file.
	Table, Source      string
	RowsRead, RowsUsed int
	// LeftOut accounts for the rows that were not used.
	LeftOut []RowsLeftOut
	Columns []ColumnRead
}

// RowsLeftOut counts the rows that were not used for one reason, such as "cancelled".
type RowsLeftOut struct {
	Reason string
	Rows   int
}

// ColumnRead says that the column under Header was read as the field ReadAs.
type ColumnRead struct{ Header, ReadAs string }
