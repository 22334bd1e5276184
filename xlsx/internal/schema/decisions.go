package schema

// The columns of Decisions.
var (
	Decision = &Field{
		Name: "Decision", Kind: Choice,
		Choices: names("hold, point"),
		Help:    "Hold orders nothing. Point sets the reorder point to Quantity.",
	}
	DecisionQuantity = &Field{
		Name: "Quantity", Term: "Decision quantity", Kind: Amount, Range: notNegative, InUnits: true,
		Help: "For a point: the reorder point, in units.",
	}
	DecisionUntil = &Field{
		Name: "Until", Kind: Date,
		Help: "The first day on which the decision no longer holds. Leave it blank for no end.",
	}
	DecisionNote = &Field{
		Name: "Note", Incidental: true,
		Help: "Your reason. The result shows it.",
	}
)

// Decisions holds the standing ones. Those of a day are typed in the result.
var Decisions = declare(Table{
	Name: "Decisions", Optional: true,
	Columns:  []*Field{Item, Location, Decision, DecisionQuantity, DecisionUntil, DecisionNote},
	Required: []*Field{Item, Decision},
	Look:     Look{Rows: AnyRows, Telling: []*Field{Decision}, Against: []*Field{OnHand}},
	Help:     "Items not to order, and reorder points of your own. A row with no Location holds at every location.",
})

// MinActionValue is a parameter of the workbook.
var MinActionValue = &Field{
	Name: "Min action value", Kind: Amount, Range: notNegative,
	Default: "0",
	Help:    "Actions that are worth less are summed up in one line. Running out is always listed.",
}
