package ordering

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"example.com/reorder/solver/inventory"
)

// numberOrders gives each order a number such as PO-270301-ACM7K2: the day, the start of the supplier's name,
// and three characters that follow from the whole name and the place. So it does not depend on the day's other orders.
//
// A number that an open order has belongs to an order that was placed. A further one of that day ends in -2.
func numberOrders(in *inventory.Input, all []*purchaseOrder) {
	placed := map[string]bool{}
	for _, open := range in.OpenOrders {
		if strings.HasPrefix(open.Number, "PO-") {
			placed[open.Number] = true
		}
	}
	day, taken := in.Calendar.AsOf.Format("060102"), map[string]bool{}
	for _, order := range slices.SortedFunc(slices.Values(all), func(a, b *purchaseOrder) int {
		return cmp.Or(cmp.Compare(a.supplier.Folded, b.supplier.Folded), cmp.Compare(a.place, b.place))
	}) {
		code := codeOf(order.supplier.Folded, order.place)
		for again := order.place; taken[code]; code = codeOf(order.supplier.Folded, again) {
			again += "+"
		}
		taken[code] = true
		first := fmt.Sprintf("PO-%s-%s", day, code)
		for order.number = first; placed[order.number]; order.number = fmt.Sprintf("%s-%d", first, order.repeat+1) {
			order.repeat++
		}
	}
}

func codeOf(supplier, place string) string {
	// These cannot be taken for one another when they are read out or retyped.
	const characters, length = "23456789ABCDEFGHJKMNPQRSTUVWXYZ", 3
	var code []byte
	for _, c := range []byte(supplier) {
		if len(code) < length && ('A' <= c && c <= 'Z' || '0' <= c && c <= '9') {
			code = append(code, c)
		}
	}
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(supplier + "\x00" + place)) // a hash never fails
	for sum, i := hash.Sum64(), 0; i < length; sum, i = sum/uint64(len(characters)), i+1 {
		code = append(code, characters[sum%uint64(len(characters))])
	}
	return string(code)
}
