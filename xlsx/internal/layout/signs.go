package layout

import (
	"slices"
	"strings"
	"unicode"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// signsIn returns what one unread column of a table is watched for.
func signsIn(heading table.Cell, declared *schema.Table, h header) (signs []sign) {
	words := vocab.Spaced(heading.Text)
	if slices.Contains(declared.Columns, schema.Unit) && !h.has(schema.Unit) {
		fix := SetParameter(declared.ColumnParameter(schema.Unit), "that header if it says what the quantity counts")
		signs = append(signs, sign{shows: unitsThatMatter(), cost: "quantities were counted whatever their unit", fix: fix})
	}
	if slices.Contains(declared.Columns, schema.DocumentType) {
		signs = append(signs, sign{
			shows: statusAmong(noOrders, creditDocuments), field: schema.DocumentType, inAnyExport: true,
			cost: "such rows were counted", fix: "Take them out.",
		}, dropShipments(words))
	}
	switch declared {
	case schema.Sales:
		signs = append(signs, sign{
			shows: statusAmong(plainlyCancelled), field: schema.OrderStatus,
			cost: "such rows were counted as sales", fix: "Take them out, or mark them in the column Status.",
		})
		if !h.has(schema.EntryType) {
			signs = append(signs, sign{shows: goesBothWays(), field: schema.EntryType})
		}
		isReturn := statusAmong(returnTypes)
		if returnTypes.HasWordOf(words) {
			isReturn = statusAmong(yesWords...)
		}
		signs = append(signs, sign{
			shows: isReturn, cost: "such rows were counted as sales",
			fix: "If they are returns, make their quantities negative, or write Return in a column Type.",
		})
		if plainlyCancelled.HasWordOf(words) && !h.has(schema.Cancelled) {
			signs = append(signs, sign{
				shows: isAbove(0), cost: "what was cancelled may have been counted as sales",
				fix: "Nothing needs doing if Quantity leaves it out already. If not, take it off.",
			})
		}
		signs = append(signs, signsOfSales(words, h)...)
	case schema.Receipts:
		signs = append(signs, sign{
			shows: statusAmong(plainlyCancelled, returnTypes, noDeliveries), field: schema.OrderStatus,
			cost: "such rows were counted as deliveries", fix: "Take them out, or mark them in the column Status.",
		})
		if !h.has(schema.ReceivedQuantity) && (vocab.IsMoney(words) || quantityWords.HasWordOf(words)) &&
			!differenceWords.HasWordOf(words) {
			signs = append(signs, sign{shows: isNegative, field: schema.ReceivedQuantity})
		}
	case schema.OpenOrders:
		signs = append(signs, sign{
			shows: statusAmong(plainlyCancelled), field: schema.PurchaseStatus,
			cost: "such lines were counted as on order", fix: "Take them out, or mark them in the column Status.",
		})
		if !vocab.ListOf("aside", "of billing").HasWordOf(words) && isStatusHeader(NewLabel(heading.Text)) {
			signs = append(signs, sign{
				shows: statusAmong(completeWords), field: schema.OrderClosed, inAnyExport: true,
				cost: "lines that were closed short may have been counted as on order", fix: "Take them out.",
			})
		}
		saysWhatCame := h.has(schema.DeliveredPart) || h.has(schema.Outstanding) || h.has(schema.OrderClosed)
		if match, _ := NewLabel(heading.Text).Match(schema.Received); match > WeakAlias && !saysWhatCame {
			signs = append(signs, sign{shows: isFilled, field: schema.DeliveredPart})
		}
	case schema.CustomerOrders:
		signs = append(signs, sign{
			shows: statusAmong(plainlyCancelled), field: schema.PurchaseStatus,
			cost: "such lines were counted as owed to customers", fix: "Take them out, or mark them in the column Status.",
		})
	case schema.Stock:
		signs = append(signs, sign{
			shows: statusAmong(plainlyUnsellable), field: schema.StockStatus,
			cost: "such stock was counted", fix: "Take those rows out, or mark them in the column Status.",
		})
	}
	return append(signs, signsByHeader(words, slices.Contains(declared.Columns, schema.OnHand), h)...)
}

// dropShipments looks for goods that go from a supplier straight to a customer, and never touch the stock.
func dropShipments(words string) sign {
	names := vocab.ListOf("aside", "drop shipment")
	shows := statusAmong(names)
	if names.HasPartOf(words) {
		shows = func(cell, _ table.Cell) (isShown, isOver bool) {
			return slices.ContainsFunc(yesWords, func(yes vocab.List) bool { return yes.Has(cell.String()) }), false
		}
	}
	return sign{
		shows: shows, inAnyExport: true, cost: "drop shipments were counted as if they passed through your stock",
		fix: "Leave them out of the export.",
	}
}

// IsNoOrder reports the type of a document that orders nothing: a quote, a blanket order, a return or a credit note.
func IsNoOrder(text string) bool { return noOrders.Has(text) || creditDocuments.Has(text) }

// signsOfSales is for columns whose header says that they may hold returns, or the places of the sales.
func signsOfSales(words string, h header) (signs []sign) {
	isMoney := vocab.IsMoney(words) || vocab.ListOf("aside", "amount").HasWordOf(words)
	isNet := h.has(schema.Quantity) &&
		vocab.ListOf("aside", "net").HasWordOf(vocab.Spaced(h.candidates[schema.Quantity][0].Text))
	switch isReturned := vocab.ListOf("aside", "returned").HasPartOf(words); {
	case isReturned && !isNet && countsUnits(words):
		signs = append(signs, sign{
			shows: isNotZero, cost: "what came back may have been counted as sales",
			fix: "Nothing needs doing if Quantity is net of returns. If not, take them off it.",
		})
	case isMoney && !isReturned && !differenceWords.HasWordOf(words) && !noGoods.HasWordOf(words) &&
		!vocab.ListOf("aside", "accounts").HasWordOf(words):
		// Some ledgers book every sale as a negative amount.
		signs = append(signs, sign{
			shows: isCreditForGoods, needsPositive: true, cost: "rows with a negative amount were counted as sales",
			fix: "If they are returns, make their quantities negative, or write Return in a column Type.",
		})
	}
	if !h.has(schema.Location) && namesPlace(words) {
		signs = append(signs, sign{
			shows: differsFromFirst(), note: "locations-added", cost: "each item's sales at all of them were added up",
			fix: SetParameter(schema.Sales.ColumnParameter(schema.Location), "that header to plan each by itself"),
		})
	}
	return signs
}

// countsUnits tells "Returned qty" and "Returns" from "Return reason" and "Refund amount".
func countsUnits(words string) bool {
	return !vocab.IsMoney(words) && !vocab.ListOf("aside", "no quantity").HasWordOf(words) &&
		(quantityWords.HasWordOf(words) || vocab.ListOf("aside", "returns").Has(words))
}

// namesPlace reports a header such as "Store ID", and not "Store type".
func namesPlace(words string) bool {
	places, labels := vocab.ListOf("aside", "place"), vocab.ListOf("aside", "label")
	parts := strings.FieldsFunc(words, func(r rune) bool { return !unicode.IsLetter(r) })
	return places.HasWordOf(words) &&
		!slices.ContainsFunc(parts, func(word string) bool { return !places.Has(word) && !labels.Has(word) })
}

func differsFromFirst() func(cell, item table.Cell) (bool, bool) {
	var first table.Cell
	return func(cell, _ table.Cell) (isShown, isOver bool) {
		if first.Kind == table.Blank {
			first = cell
		}
		return cell != first, false
	}
}

// isCreditForGoods sees every row's amount, so it reads only those that have a sign.
func isCreditForGoods(cell, item table.Cell) (isShown, isOver bool) {
	hasSign := cell.Number < 0 || strings.IndexByte(cell.Text, '-') >= 0 || strings.IndexByte(cell.Text, '(') >= 0
	return hasSign && figureIn(cell) < 0 && item.Kind != table.Blank && !noGoods.HasPartOf(item.Text), false
}

func isFilled(cell, _ table.Cell) (isShown, isOver bool) {
	return cell.IsNumeric() || strings.ContainsAny(cell.Text, "123456789"), false
}

func isNotZero(cell, _ table.Cell) (isShown, isOver bool) { return figureIn(cell) != 0, false }

// signsByHeader is for columns whose header says that their figures would change the stock or its cost.
func signsByHeader(words string, isStock bool, h header) (signs []sign) {
	// With Available, or a figure such as Unrestricted, all that cannot be sold has come off already.
	isGross := h.has(schema.OnHand) && !h.has(schema.Available) &&
		!vocab.ListOf("stock status", "net figure").Has(h.candidates[schema.OnHand][0].Text) &&
		!NewLabel(h.candidates[schema.OnHand][0].Text).Means(schema.Available)
	label := NewLabel(words)
	for _, field := range [...]*schema.Field{schema.Reserved, schema.Blocked} {
		isPromised := field == schema.Reserved && vocab.ListOf("aside", "promised").HasPartOf(words) &&
			!vocab.ListOf("aside", "no quantity").HasWordOf(words)
		if h.has(schema.OnHand, field) && (isPromised || label.Means(field)) && !vocab.IsMoney(words) {
			read := h.candidates[field][0]
			return []sign{{
				shows: isAbove(0), repeats: &read, inAnyExport: true,
				cost: "only " + read.Quoted() + " came off the stock", fix: "If both should, add them up in one column.",
			}}
		}
	}
	if h.has(schema.Item) && !h.has(schema.OnHand) && !h.has(schema.Available) && isStock && vocab.IsCurrency(words) &&
		label.Spells(schema.OnHand) {
		signs = append(signs, sign{
			shows: isNotZero, cost: "no stock is known: its header has a currency",
			fix: "Export the stock in units. If that is what it is, take the currency out of the header.",
		})
	}
	if isGross && vocab.ListOf("aside", "lowers stock").HasPartOf(words) && !vocab.IsMoney(words) &&
		!vocab.ListOf("aside", "no quantity").HasWordOf(words) {
		signs = append(signs, sign{
			shows: isAbove(0), cost: "its figures did not come off the stock",
			fix: "If they are part of On hand and cannot be sold, add them to a column Reserved or Blocked.",
		})
	}
	namesUnit := vocab.ListOf("aside", "unit")
	if h.has(schema.LeadTime) && h.candidates[schema.LeadTime][0].unit == "" && !h.has(schema.LeadTimeUnit) &&
		namesUnit.Has(words) {
		signs = append(signs, sign{shows: isTimeUnit, field: schema.LeadTimeUnit})
	}
	if h.has(schema.MinOrder) && namesUnit.HasWordOf(words) && vocab.ListOf("aside", "minimum").HasWordOf(words) {
		signs = append(signs, sign{
			shows: isPackOrMoney(), cost: "Min order was read as a number of single units",
			fix: "Give every minimum in units, or put their one unit in the header, as in Min order (cases).",
		})
	}
	if h.has(schema.UnitCost) && vocab.ListOf("aside", "price unit").Has(words) {
		signs = append(signs, sign{
			shows: isAbove(1), cost: "Unit cost was taken as the cost of one unit",
			fix: "If it is the cost of so many units, divide it by them.",
		})
	}
	return signs
}

var (
	plainlyCancelled  = vocab.ListOf("movement", "plainly cancelled")
	returnTypes       = vocab.ListOf("movement", "return")
	noDeliveries      = vocab.ListOf("movement", "no delivery")
	noOrders          = vocab.ListOf("movement", "no order")
	creditDocuments   = vocab.ListOf("movement", "credit document")
	plainlyUnsellable = vocab.ListOf("stock status", "plainly unsellable")
	quantityWords     = vocab.ListOf("aside", "quantity")
	completeWords     = vocab.ListOf("choice", "complete")
	noGoods           = vocab.ListOf("aside", "no goods")
	// The list of a choice holds only its other words.
	yesWords        = []vocab.List{{"yes": true}, vocab.ListOf("choice", "yes")}
	differenceWords = vocab.ListOf("aside", "difference")
)

// statusAmong looks for a whole value that is on one of the lists. A status has few values, and none is a figure.
func statusAmong(lists ...vocab.List) func(cell, item table.Cell) (bool, bool) {
	const mostStatuses = 16
	var seen, listed []string // so few are searched faster than a map is
	return func(cell, _ table.Cell) (isShown, isOver bool) {
		if !slices.Contains(seen, cell.Text) {
			seen = append(seen, cell.Text)
			if slices.ContainsFunc(lists, func(list vocab.List) bool { return list.Has(cell.Text) }) {
				listed = append(listed, cell.Text)
			}
		}
		return slices.Contains(listed, cell.Text), cell.Kind != table.Text || len(seen) > mostStatuses
	}
}

// goesBothWays looks for a ledger's types: a word for goods that came in, and one for goods that went out.
func goesBothWays() func(cell, item table.Cell) (bool, bool) {
	const mostTypes = 16
	var seen []string
	var cameIn, wentOut bool
	return func(cell, _ table.Cell) (isShown, isOver bool) {
		if !slices.Contains(seen, cell.Text) {
			seen = append(seen, cell.Text)
			name := vocab.Plain(cell.Text)
			isWord := len(name) > len("gr") // shorter ones are as likely initials or regions
			cameIn, wentOut = cameIn || isWord && inboundTypes[name], wentOut || isWord && outboundTypes[name]
		}
		return cameIn && wentOut, cell.Kind != table.Text || len(seen) > mostTypes
	}
}

// unitsThatMatter looks for a pack, or an item with two units, in a column of nothing but units.
func unitsThatMatter() func(cell, item table.Cell) (bool, bool) {
	units, ofItem := map[string]string{}, map[table.Cell]string{}
	return func(cell, item table.Cell) (isShown, isOver bool) {
		if _, known := units[cell.Text]; !known {
			units[cell.Text] = unitNamed(cell.Text)
		}
		unit := units[cell.Text]
		if _, known := ofItem[item]; !known {
			ofItem[item] = unit
		}
		return ofItem[item] != unit || vocab.ListOf("pack", unit) != nil || vocab.ListOf("count", unit) != nil, unit == ""
	}
}

// unitNamed returns one name for all the spellings of a unit, or "".
func unitNamed(text string) string {
	if vocab.ListOf("unit", "piece").Has(text) {
		return "piece"
	}
	for _, section := range [...]string{"pack", "count", "measure"} {
		if name := vocab.MeaningOf(section, text); name != "" {
			return name
		}
	}
	return ""
}

func isTimeUnit(cell, _ table.Cell) (isShown, isOver bool) {
	_, _, isShown = table.TimeUnit(cell.Text)
	return isShown, !isShown
}

func isPackOrMoney() func(cell, item table.Cell) (bool, bool) {
	known := map[string]bool{}
	return func(cell, _ table.Cell) (isShown, isOver bool) {
		if _, seen := known[cell.Text]; !seen {
			known[cell.Text] = vocab.IsCurrency(cell.Text) || vocab.MeaningOf("pack", cell.Text) != ""
		}
		return known[cell.Text], cell.Kind != table.Text
	}
}

// figureIn reads a cell well enough to tell its sign and its size.
func figureIn(cell table.Cell) float64 {
	if cell.Kind == table.Date || cell.Kind == table.Bool {
		return 0
	}
	for _, mark := range [...]table.Mark{table.Point, table.Comma} {
		if number, _, err := table.NewNumbers(slices.Values([]table.Cell(nil)), mark).Read(cell); err == nil {
			return number
		}
	}
	return 0
}

func isAbove(limit float64) func(cell, item table.Cell) (bool, bool) {
	return func(cell, _ table.Cell) (isShown, isOver bool) { return figureIn(cell) > limit, false }
}

func isNegative(cell, _ table.Cell) (isShown, isOver bool) { return figureIn(cell) < 0, false }
