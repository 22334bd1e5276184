package schema

import "slices"

// MaxWhatIfs keeps a night's run short, and the chart on Compare readable.
const MaxWhatIfs = 10

// The columns of What-ifs.
var (
	WhatIfName = &Field{Name: "Name", Term: "What-if name", Help: "What you call the what-if. Rows with one Name belong together."}
	Setting    = &Field{
		Name: "Setting",
		Help: "What to change: an item's or the range's parameter, such as Service level, or else Demand change, Delay or Supplier.",
	}
	SettingValue = &Field{Name: "Value", Term: "What-if value", Help: "What the Setting would be, such as 99%, +20% or 14 days."}
)

// The settings that only a what-if has.
var (
	DemandChange  = &Field{Name: "Demand change", Kind: Share, Range: Range{Low: -1, High: 10}}
	Delay         = &Field{Name: "Delay", Kind: Duration, Range: notNegative}
	OtherSupplier = &Field{Name: "Supplier"}
)

// WhatIfsOwn lists them.
var WhatIfsOwn = []*Field{DemandChange, Delay, OtherSupplier}

// WhatIfSettings returns all that a what-if may change.
func WhatIfSettings() []*Field {
	return slices.Concat(WhatIfsOwn, ItemParameters, ServiceParameters, []*Field{SpendLimit})
}

// WhatIfs is the table of choices to compare with the plan.
var WhatIfs = declare(Table{
	Name: "What-ifs", Optional: true,
	Columns:  []*Field{WhatIfName, Item, Supplier, Setting, SettingValue},
	Required: []*Field{WhatIfName, Setting, SettingValue},
	Help:     "Other choices to compare with the plan, such as a higher service level or a later supplier. Nothing is ordered by them.",
})
