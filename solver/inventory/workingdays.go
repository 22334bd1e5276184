package inventory

import "time"

// WorkingDays are the days on which we, one of our locations or a supplier work.
// A part that is left at zero is taken from the Input's own.
type WorkingDays struct {
	// Week is indexed by [time.Weekday].
	Week [7]bool
	// Country is a code of package holidays, whose public holidays are no working days, or NoCountry.
	Country string
}

// NoCountry is the Country of those that keep no public holidays, or none that are known.
const NoCountry = "none"

// Or fills in the parts that are not given.
func (w WorkingDays) Or(other WorkingDays) WorkingDays {
	if w.Week == [7]bool{} {
		w.Week = other.Week
	}
	if w.Country == "" {
		w.Country = other.Country
	}
	return w
}

// DaysPerWorkingDay is how a length in working days is held in an Input: each as a fifth of a week.
// Where that length is marked as working days, the planner counts the real ones.
const DaysPerWorkingDay = 7. / 5

// EverySupplier is the Supplier of a Closed event that closes them all.
const EverySupplier = "*"

// Receipt is one past delivery of a supplier: all the lines that share their dates.
type Receipt struct {
	Supplier          string
	Ordered, Received time.Time
	// Promised is the zero time if it is not known.
	Promised time.Time
	// Weight is what it counts for, by the quantity that it brought. A usual delivery has 1.
	Weight float64
}

// CustomerOrder is one line of a sales order that has not been shipped in full.
type CustomerOrder struct {
	// Key is that of one of the Input's items.
	Key
	// Quantity is what is still to be shipped.
	Quantity float64
	// Due is the zero time if it is not known. Such a line is owed now, like one that is overdue.
	Due              time.Time
	Number, Customer string
	Place            Place
}
