package inventory

// A WhatIf is the plan with some settings changed. It is compared with the plan, and nothing is ordered by it.
type WhatIf struct {
	Name  string
	Place Place
	// Failure says why it could not be read. It is then listed, and not worked out.
	Failure string

	// These take the place of the Input's.
	Range      RangeTarget
	NoTuning   bool
	SpendLimit Number
	// Items has an entry for each of the Input's items.
	Items []ItemChange
}

// An ItemChange is how one item differs under a [WhatIf]. The zero value changes nothing.
type ItemChange struct {
	// Settings and ByClass, if Settings is not nil, take the place of the item's own.
	Settings *Settings
	ByClass  *[3]Settings
	// Demand, if not nil, takes the place of the item's typed schedule.
	Demand *Demand
	// Supplier, if not empty, is the one that the item is bought from instead, with these LeadTimes.
	Supplier  string
	LeadTimes *LeadTimes
	// DemandChange is the share by which coming demand is higher. Delay is added to every lead time, in periods.
	DemandChange, Delay float64
}

// A Comparison holds the headline figures of the plan, or of one [WhatIf].
// Stock and cost are over the items with a unit cost. If there are none, stock is in units.
type Comparison struct {
	Name string
	// Failure says why there are no figures.
	Failure string
	// Stock is the average that today's points and lots lead to: SafetyStock, and half of each lot.
	Stock, SafetyStock Number
	// FillRate and ShortageRate are those of the replay if there is one, and else the model's.
	FillRate, ShortageRate Number
	// OrderValue sums today's orders. YearlyCost is purchases, holding, ordering and shortage, as far as they are known.
	OrderValue, YearlyCost Number
	// Moves are the items whose stock differs most from the plan's, largest first.
	Moves []Move
	// Same marks a what-if under which no item moves.
	Same bool
}

// A Move is how one item's point and order differ under a [WhatIf].
type Move struct {
	Key
	PlanPoint, Point float64
	PlanOrder, Order float64
	// Value is the change in average stock, at unit cost.
	Value Number
}
