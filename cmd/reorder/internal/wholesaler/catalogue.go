package wholesaler

// A supplier has its row on Suppliers, and the days that its deliveries have taken.
type supplier struct {
	name, orderDays, minimum, leadTime, cover string
	// deliveries is empty for a supplier too new to have any on Receipts.
	deliveries []int
}

const (
	paper     = "Aldmoor Paper"
	chemicals = "Brightwell Chemicals"
	packaging = "Kestrel Packaging"
	foods     = "Tarn Valley Foods"
	gloves    = "Norcross Gloves"
)

var suppliers = []supplier{
	{paper, "Mon, Thu", "600", "", "3 weeks", []int{7, 7, 8, 7, 10, 7, 7, 9, 8, 7, 14, 7}},
	{chemicals, "Mon", "5000", "", "4 weeks", []int{10, 9, 11, 10, 14, 10, 9, 10, 16, 11, 10, 10}},
	{packaging, "", "", "", "8 weeks", []int{35, 42, 37, 35, 49, 38, 36, 44, 35, 52, 39, 37}},
	{foods, "Wed", "300", "", "2 weeks", []int{2, 2, 5, 2, 2, 5, 2, 6, 2, 2, 5, 2}},
	{gloves, "", "", "12", "4 weeks", nil},
}

var locations = [...]string{"Leeds", "Bristol"}

// A product sells so many units a week at each location, and has so many on hand there.
// It is not stocked where it sells none.
type product struct {
	code, name, group, supplier string
	cost                        float64
	pack                        int
	weekly, onHand              [len(locations)]int
}

// The products that the sample's story is about.
const (
	promoted  = "PAP-104"
	replaced  = "CLN-204"
	successor = "CLN-214"
	oneOff    = "PKG-302"
	dropped   = "PKG-305"
)

var products = []product{
	{"PAP-101", "Hand towels, case of 3,000", "Paper", paper, 14.20, 6, [...]int{95, 48}, [...]int{243, 52}},
	{"PAP-102", "Toilet rolls, 36", "Paper", paper, 9.85, 10, [...]int{140, 75}, [...]int{138, 121}},
	{"PAP-103", "Centrefeed rolls, 6", "Paper", paper, 7.40, 12, [...]int{110, 52}, [...]int{372, 41}},
	{promoted, "Napkins, 2,000", "Paper", paper, 11.60, 4, [...]int{60, 34}, [...]int{254, 48}},
	{"PAP-105", "Till rolls, 20", "Paper", paper, 6.10, 5, [...]int{14, 0}, [...]int{47, 0}},

	{"CLN-201", "Washing-up liquid, 5 l", "Cleaning", chemicals, 3.95, 12, [...]int{85, 44}, [...]int{351, 92}},
	{"CLN-202", "Dishwasher detergent, 10 l", "Cleaning", chemicals, 16.70, 4, [...]int{26, 15}, [...]int{167, 19}},
	{"CLN-203", "Surface sanitiser, 750 ml", "Cleaning", chemicals, 1.45, 24, [...]int{190, 0}, [...]int{455, 0}},
	{replaced, "Floor cleaner, 5 l", "Cleaning", chemicals, 4.80, 4, [...]int{40, 22}, [...]int{9, 14}},
	{successor, "Floor cleaner, 5 l, new formula", "Cleaning", chemicals, 5.10, 4, [...]int{40, 22}, [...]int{161, 24}},
	{"CLN-205", "Oven cleaner, 5 l", "Cleaning", chemicals, 8.30, 4, [...]int{9, 0}, [...]int{412, 0}},

	{"PKG-301", "Paper cups, 12 oz, 1,000", "Packaging", packaging, 31.50, 5, [...]int{42, 25}, [...]int{38, 55}},
	{oneOff, "Cup lids, 1,000", "Packaging", packaging, 15.90, 5, [...]int{36, 20}, [...]int{683, 34}},
	{"PKG-303", "Takeaway boxes, 250", "Packaging", packaging, 18.40, 10, [...]int{55, 0}, [...]int{142, 0}},
	{"PKG-304", "Wooden forks, 1,000", "Packaging", packaging, 7.25, 10, [...]int{18, 0}, [...]int{117, 0}},
	{dropped, "Plastic straws, 500", "Packaging", packaging, 2.10, 20, [...]int{0, 0}, [...]int{260, 0}},

	{"FOD-401", "Coffee beans, 1 kg", "Food", foods, 9.70, 6, [...]int{120, 66}, [...]int{404, 73}},
	{"FOD-402", "Milk portions, 120", "Food", foods, 4.35, 5, [...]int{70, 0}, [...]int{158, 0}},
	{"FOD-403", "Sugar sticks, 1,000", "Food", foods, 5.60, 4, [...]int{24, 12}, [...]int{101, 13}},

	{"GLV-501", "Nitrile gloves, M, 100", "Gloves", gloves, 3.30, 10, [...]int{150, 80}, [...]int{952, 121}},
	{"GLV-502", "Nitrile gloves, L, 100", "Gloves", gloves, 3.30, 10, [...]int{125, 6}, [...]int{196, 760}},
}

// An openOrder has its dates in days from the planning date.
type openOrder struct {
	number, code, location, supplier string
	quantity, received, ordered, due int
}

var openOrders = []openOrder{
	// Overdue, with little left on the shelf.
	{"PO-4471", "PKG-301", "Leeds", packaging, 350, 0, -45, -6},
	// Due after the stock has run out.
	{"PO-4502", "PKG-303", "Leeds", packaging, 450, 0, -13, 25},
	{"PO-4502", "PKG-304", "Leeds", packaging, 150, 0, -13, 25},
	// Partly delivered.
	{"PO-4511", "CLN-202", "Leeds", chemicals, 104, 64, -14, 2},
	// The problem to mend: the letter O for a zero.
	{"PO-4523", "PAP-1O2", "Leeds", paper, 420, 0, -4, 3},
}
