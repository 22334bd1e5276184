package xlsx_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

func TestTheNearestLevelGivesAParameter(t *testing.T) {
	in := typedInput(t, buyerParameters+`Fill rate|90%;Pack size|2;Order quantity|500
# Items;Item|Supplier|Class|Lead time|Service level;Own|Acme|Slow|7|99%;Supplied|ACME|slow;Classed|Bolt|Slow|7;Plain|Bolt||7
# Suppliers;Supplier|Lead time (weeks)|Fill rate|Pack size;Acme|3|98%|6
# Classes;Class|Service level|Pack size|Order cover;Slow|80%|4|4 weeks`)
	var got []string
	for _, item := range in.Items {
		s := item.Settings
		target := fmt.Sprint("short ", s.ShortageRate)
		if s.FillRate.Known {
			target = fmt.Sprint("fill ", s.FillRate.Value)
		}
		got = append(got, fmt.Sprint(item.Item, ": ", target, " ", s.OwnTarget, ", pack ", s.PackSize,
			", lot ", s.OrderQuantity.Value, ", weeks ", item.LeadTimes.Scenarios[0].LeadTime))
	}
	equal(t, "settings", strings.Join(got, "\n"), `Own: short 0.01 true, pack 6, lot 0, weeks 1
Supplied: fill 0.98 true, pack 6, lot 0, weeks 3
Classed: short 0.2 true, pack 4, lot 0, weeks 1
Plain: fill 0.9 false, pack 2, lot 500, weeks 1`)
	equal(t, "problems", warned(in.Problems), "")
}

func TestOneTargetForAnItem(t *testing.T) {
	for name, c := range map[string]struct {
		sheets   string
		settings []xlsx.Setting
		fillRate float64
		problem  string
	}{
		"both in a row": {
			ownItems + "Service level|Fill rate;A|Acme|14|90%|97", nil, 0.97, "fill-rate-and-service-level Items!E2",
		},
		"the command line's service level": {buyerParameters + "Fill rate|97%", []xlsx.Setting{{Name: "Service level", Value: "90%"}}, 0, ""},
		"the command line's fill rate":     {buyerParameters + "Service level|90%", []xlsx.Setting{{Name: "Fill rate", Value: "97%"}}, 0.97, ""},
		"a result pasted back":             {ownItems + "Fill rate|Target fill rate;A|Acme|14|99.3%", nil, 0, ""},
		"a result with a target":           {ownItems + "Fill rate|Target fill rate;A|Acme|14|99.3%|97%", nil, 0.97, ""},
		"too low to believe":               {buyerParameters + "Fill rate|3%", nil, 0.03, "low-fill-rate Parameters!B5"},
	} {
		t.Run(name, func(t *testing.T) {
			in := typedInput(t, c.sheets, c.settings...)
			equal(t, "fill rate", fmt.Sprint(in.Items[0].Settings.FillRate.Value), fmt.Sprint(c.fillRate))
			equal(t, "problems", warned(in.Problems), c.problem)
		})
	}
}

func TestALengthOfTimeIsNeverInASurprisingUnit(t *testing.T) {
	const inWeeks = "# Parameters;Parameter|Value;As of|@2027-03-01;Period|week;Lead time unit|weeks\n"
	for _, c := range []struct {
		sheets  string
		days    float64
		problem string
	}{
		{inWeeks + ownItems + "Shelf life;A|Acme|2|28", 28, "time-unit-assumed Items!D1"},
		{inWeeks + ownItems + "Shelf life|Lead time unit;A|Acme|2|28|weeks", 28, "time-unit-assumed Items!D1"},
		{ownItems + "Shelf life;A|Acme|14|12", 12, "time-unit-doubtful Items!D1"},
		{ownItems + "Shelf life (weeks);A|Acme|14|4", 28, ""},
		{ownItems + "Shelf life weeks;A|Acme|14|4", 28, ""},
		{ownItems + "Shelf life (weeks);A|Acme|14|3 days", 3, ""},
		{buyerParameters + "Shelf life|8 weeks\n" + ownItems + "Shelf life;A|Acme|14|0", 56, ""},
		{inWeeks + ownItems + "Order cover;A|Acme|2|4", 28, "time-unit-assumed Items!D1"},
		{ownItems + "Order cover;A|Acme|14|4", 4, "time-unit-doubtful Items!D1"},
		{buyerParameters + "Excess after|6", 6, "time-unit-doubtful Parameters!B5"},
		{buyerParameters + "Max cover|4 months", 121.75, ""},
	} {
		t.Run(c.sheets, func(t *testing.T) {
			in := typedInput(t, c.sheets)
			s := in.Items[0].Settings
			weeks := s.ShelfLife.Value + s.OrderCover.Value + s.ExcessAfter.Value + s.MaxCover.Value
			equal(t, "days", fmt.Sprintf("%.2f", 7*weeks), fmt.Sprintf("%.2f", c.days))
			equal(t, "problems", listProblems(in.Problems, plan.Error, plan.Warning, plan.Note), c.problem)
		})
	}
}

func TestParametersOfTheRange(t *testing.T) {
	in := typedInput(t, buyerParameters+"Range fill rate|95;Range weight|Units;Min fill rate|60%;Tune to history|no")
	want := plan.RangeTarget{
		FillRate: plan.Known(0.95), ByUnits: true, MinFillRate: 0.6, Place: plan.Place{Sheet: "Parameters", Cell: "B5"},
	}
	if in.Range != want || !in.NoTuning {
		t.Errorf("the range is %+v, and NoTuning %v", in.Range, in.NoTuning)
	}
	in = typedInput(t, buyerParameters+"Range fill rate|95%", xlsx.Setting{Name: "Stock budget", Value: "5000"})
	if in.Range.FillRate.Known || in.Range.Budget != plan.Known(5000) {
		t.Errorf("the command line's budget gives %+v", in.Range)
	}
	for rows, problem := range map[string]string{
		"Range fill rate|95%;Stock budget|5000": "ERROR range-targets-disagree Parameters!B6",
		"Range fill rate|100%":                  "ERROR invalid-value Parameters!B5",
		"Tune to history|perhaps":               "ERROR invalid-value Parameters!B5",
		"Min fill rate|60%":                     "min-fill-rate-unused Parameters!B5",
	} {
		equal(t, rows, warned(typedInput(t, buyerParameters+rows).Problems), problem)
	}
}

func orderDaysOf(supplier plan.Supplier) string {
	var days []string
	for day, takesOrders := range supplier.OrderDays.Weekdays {
		if takesOrders {
			days = append(days, time.Weekday(day).String()[:2])
		}
	}
	for day, takesOrders := range supplier.OrderDays.MonthDays {
		if takesOrders {
			days = append(days, fmt.Sprint(day))
		}
	}
	return strings.Join(days, " ")
}

func TestOrderDaysInAnyUsualSpelling(t *testing.T) {
	const restored, unknown = "order-days-restored", "order-days-unknown"
	cases := []struct{ typed, days, code string }{
		{"Tue", "Tu", ""}, {"Mon, Thu", "Mo Th", ""}, {"tuesdays & THURS.", "Tu Th", ""}, {"every Weds", "We", ""},
		{"M/W/F", "Mo We Fr", ""}, {"Mo Th", "Mo Th", ""}, {"Mon-Fri", "Mo Tu We Th Fr", ""}, {"Mon-Wed-Fri", "Mo We Fr", ""},
		{"Sat to Mon, Wed", "Su Mo We Sa", ""}, {"Weekdays", "Mo Tu We Th Fr", ""}, {"daily", "Su Mo Tu We Th Fr Sa", ""},
		{"Dienstag", "Tu", ""}, {"-", "", ""},
		{"1, 15", "1 15", ""}, {"15", "15", ""}, {"1st and 15th of the month", "1 15", ""}, {"15, last", "15 31", ""},
		{"1-3", "1 2 3", ""}, {"'1,15", "1 15", ""}, {"1. and 15.", "1 15", ""},
		{"1.15", "1 15", restored}, {"10.2", "10 20", restored}, {"115", "1 15", restored},
		{"@2027-01-15", "1 15", restored}, {"@2015-01-01", "1 15", restored},
		{"every second Monday", "", unknown}, {"every 2 weeks", "", unknown}, {"every other Tue", "", unknown}, {"T", "", unknown},
		{"32", "", unknown}, {"weekly", "", unknown}, {"not Fri", "", unknown}, {"#N/A", "", unknown},
		{"every 2 Fridays", "", unknown}, {"first Fri, Mon", "", unknown}, {"monthly on Tue", "", unknown},
	}
	items, suppliers := "# Items;Item|Supplier|Lead time", "\n# Suppliers;Supplier|Order days"
	for i, c := range cases {
		items += fmt.Sprintf(";I%d|S%[1]d|14", i)
		suppliers += fmt.Sprintf(";S%d|%s", i, c.typed)
	}
	in := typedInput(t, items+suppliers)
	codes := map[string]plan.Code{}
	for _, problem := range in.Problems {
		if problem.Severity != plan.Note {
			codes[problem.Cell] = problem.Code
		}
	}
	for i, c := range cases {
		equal(t, c.typed, orderDaysOf(in.Suppliers[i]), c.days)
		equal(t, c.typed, string(codes[fmt.Sprint("B", i+2)]), c.code)
	}
}

func TestAMinimumInMoneyIsForTheWholeOrder(t *testing.T) {
	for sheet, want := range map[string]string{
		"Min order value;Acme|€500":  "500 0 ",
		"Minimum order;Acme|€500":    "500 0 ",
		"Min order (EUR);Acme|500":   "500 0 ",
		"MOQ;Acme|500":               "0 500 ",
		"Minimum order;Acme|500":     "0 500 min-order-in-units Suppliers!B1",
		"Min order value;Acme|a lot": "0 0 not-a-number Suppliers!B2",
	} {
		in := typedInput(t, "# Suppliers;Supplier|"+sheet)
		equal(t, sheet, fmt.Sprint(in.Suppliers[0].MinOrderValue, in.Items[0].Settings.MinOrder, " ", warned(in.Problems)), want)
	}
}

func TestClassesByValue(t *testing.T) {
	result := planned(t, workbook(t, buyer+ownItems+`Unit cost|Class;Dear|Acme|14|80;Middle|Acme|14|15;Cheap|Acme|14|4;Typed|Acme|14|1|a
# Classes;Class|Review time;A|1;C|7`))
	equal(t, "points", points(result), "Cheap 210 210 210, Dear 150 150 150, Middle 140 140 140, Typed 150 150 150")
	if items := result.Input.Items; items[0].ByClass != items[1].ByClass || items[3].ByClass != nil {
		t.Error("like items do not share their classes' settings, or a typed class has some")
	}
}

func TestAWorkbookThatPlannedBeforeStillPlans(t *testing.T) {
	const (
		suppliers = "# Suppliers;Supplier|"
		stock     = ownItems + "On hand|"
	)
	for sheets, problem := range map[string]string{
		"# Suppliers;Name|Phone;Acme|123":                                  "sheet-not-read Suppliers",
		"# Classes;Course|Room;Forklift|2":                                 "sheet-not-read Classes",
		"# Events;What|When;Party|@2027-03-05":                             "sheet-not-read Events",
		"# Events;Date|Event;@2027-03-05|Party":                            "column-guessed Events!A1; column-guessed Events!B1; sheet-not-read Events",
		suppliers + "Phone;Acme|123;Acme|456;Bolt|789":                     "",
		suppliers + "Lead time;Acme|2-3 weeks;Bolt|ask":                    "not-a-duration Suppliers!B2; ",
		suppliers + "Lead time (hours);Acme|48":                            "unknown-time-unit Suppliers!B1; ",
		suppliers + "Method;Acme|by fax":                                   "invalid-value Suppliers!B2; ",
		suppliers + "Service level|Shortage rate;Acme|90%|20%":             "targets-disagree Suppliers!C2; ",
		suppliers + "Lead time;Acme|3;Acme|4":                              "name-repeated Suppliers!A3; ",
		suppliers + "Lead time;Acme|3;|4":                                  "row-without-name Suppliers!A3; ",
		suppliers + "Order days;Acmee|Tue":                                 "supplier-unused Suppliers!A2; ",
		"# Classes;Class|Service level;Fast|99%":                           "class-unused Classes!A2; ",
		"# Classes;Class|Demand variation;A|10%":                           "variation-needs-typed-class Classes!B1; ",
		"# Classes;Class|Zeta;A|0\n" + stock + "Class;A|Acme|14|100|Tools": "class-unknown Items!A2; ",
		stock + "Class|Group|Status;A|Acme|14|100|Tools|Garden|Active":     "",
		stock + "Replaced by|Discontinued;A|Acme|14|100|n/a|no":            "",
		stock + "Replaced by;A|Acme|14|100|#N/A":                           "cell-error Items!E2; ",
		stock + "Status;A|Acme|14|100|Green":                               "invalid-value Items!E2; ",
		stock + "Status|Status;A|Acme|14|100|discontinued|x":               "ambiguous-column Items!F1; ",
		stock + "Fill rate;A|Acme|14|100|100%":                             "invalid-value Items!E2; ",
		stock + "Max stock;A|Acme|14|100|two pallets":                      "not-a-number Items!E2; ",
		stock + "Shelf life;A|Acme|14|100|see label":                       "not-a-duration Items!E2; ",
	} {
		t.Run(sheets, func(t *testing.T) {
			result := planned(t, workbook(t, buyer+sheets))
			equal(t, "order", fmt.Sprint(orderedToday(result)), "40")
			got := listProblems(result.Problems, plan.Note)
			if warnings := warned(result.Problems); warnings != "" {
				got = warnings + "; " + got
			}
			equal(t, "problems", got, problem)
		})
	}
}

func TestItemsThatComeAndGo(t *testing.T) {
	sales := buyerParameters + "Tune to history|no\n# Demand\n# Sales;Item|Location|Date|Quantity"
	for week := range 30 {
		date := time.Date(2027, time.February, 22-7*week, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		sales += fmt.Sprintf(";Old|North|@%s|70;Old|South|@%[1]s|7", date)
	}
	for name, c := range map[string]struct{ sheets, want string }{
		"discontinued, with no demand and no lead time": {
			"# Demand;Item|Period|To|Mean|Std dev;A|1|60|70|0\n" +
				"# Items;Item|Supplier|Lead time|Status|Discontinued;A||14;B|Gone||Obsolete;C||||yes",
			"A 3640, B 0, C 0",
		},
		"a chain of replacements, at each location": {
			sales + "\n# Items;Item|Lead time|Replaced by;New|14;Middle||new;Old||Middle",
			"New @ North 3640, New @ South 364, Middle @ North 0, Middle @ South 0, Old @ North 0, Old @ South 0",
		},
		"like another, at each location": {
			sales + "\n# Items;Item|Lead time|Like;New|14|Old;Old|14",
			"New @ North 3640, New @ South 364, Old @ North 3640, Old @ South 364",
		},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, buyer+c.sheets))
			var demand []string
			for _, p := range result.Items {
				demand = append(demand, fmt.Sprintf("%s %.0f", p.Key, p.AnnualDemand))
			}
			equal(t, "annual demand", strings.Join(demand, ", "), c.want)
			equal(t, "problems", warned(result.Input.Problems), "")
			equal(t, "errors", listProblems(result.Problems, plan.Error), "")
		})
	}
	circle := planned(t, workbook(t, buyer+sales+"\n# Items;Item|Replaced by;Old|New;New|Old"))
	if circle.Planned() > 0 || !strings.Contains(warned(circle.Problems), "ERROR replacement-circle Items!A2") {
		t.Errorf("a circle gives %v", circle.Problems)
	}
}
