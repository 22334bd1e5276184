package schema

// A Look is how another program's export of a table looks. Files are told apart by these alone.
// A table with the zero Look is read from a file only if the file's name or the planner says so.
type Look struct {
	Rows  Rows
	Party Party
	// Past is a column whose dates lie behind, and Ahead one whose dates mostly lie ahead.
	Past, Ahead *Field
	// Telling are the columns that speak for the table. If there are any, a file must have one of them.
	Telling []*Field
	// Against are columns of other tables that speak against this one.
	Against []*Field
	// Within names the tables whose export may hold this one too, as a list of items may hold their stock.
	Within []string
}

// Rows says how many rows a table has for one key: an item or, if it has no such column, its first.
type Rows int

// The kinds of Rows.
const (
	// OneRow is for a list, and FewRows for one that may be split by lot or by bin.
	OneRow Rows = iota + 1
	FewRows
	// AnyRows is for open documents, and ManyRows for a history.
	AnyRows
	ManyRows
)

// Party is whom a table's rows are about, besides ourselves.
type Party int

// The parties.
const (
	WithCustomers Party = iota + 1
	WithSuppliers
)

// The sheet on which a planner chooses each table's file and columns, and the headers by which it is known.
const (
	ChoiceSheet = "Columns"
	ChoiceTable = "Table"
	ChoiceField = "Field"
	ChoiceFound = "Found"
	ChoiceOwn   = "Your choice"
	// ChoiceFile is the Field of the row that chooses a table's source.
	ChoiceFile = "File"
	// GuessMark ends a choice that is ours. It holds, with a warning, until the planner makes it theirs.
	GuessMark = " (our guess)"
	// ToChoose stands where the planner must choose. The plan stops until that is done.
	ToChoose = "(please choose)"
	// OneEachRow is the choice of a quantity for a table that has a row for each unit.
	OneEachRow = "1 for each row"
	// None is the choice of no file, or of no column.
	None = "none"
)

// WritingParameters say how exports are written. They can be chosen on the ChoiceSheet too.
var WritingParameters = []*Field{DateOrder, DecimalMark, SalesSign, SalesTypes}
