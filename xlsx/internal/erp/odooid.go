package erp

import (
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
)

// odooID returns an external ID, such as reorder_rule__a_2d100__wh_2fstock for A-100 at WH/Stock.
//
// Odoo's import updates a record only by this ID, so its form must never
// change. It has no dot, which would name a module, and no space, which Odoo refuses.
//
// Each part starts with two underscores, and any byte but a letter or digit is
// one underscore and its hex code. The parts can thus be read back, so only
// those that differ in case alone share an ID.
func odooID(kind string, parts ...string) string {
	const hex = "0123456789abcdef"
	id := []byte("reorder_" + kind)
	for _, part := range parts {
		id = append(id, "__"...)
		for _, b := range []byte(strings.ToUpper(part)) {
			switch {
			case 'A' <= b && b <= 'Z':
				id = append(id, b-'A'+'a')
			case '0' <= b && b <= '9':
				id = append(id, b)
			default:
				id = append(id, '_', hex[b>>4], hex[b&0xf])
			}
		}
	}
	return string(id)
}

// odooRuleIDs gives each planned item the ID of its rule: the planner's own, or else ours.
//
// Ours is made of the location in Odoo, and not the one in the plan. So two
// plans of the same items, each with its own ERP location, keep their rules apart.
func (u *uploader) odooRuleIDs() map[*plan.ItemPlan]string {
	shared, doubled := u.sharedRuleIDs(), u.doubledInERP()
	ids := map[*plan.ItemPlan]string{}
	for l := range u.Lines(facts.One) {
		switch key := u.key(l.ItemPlan); {
		case l.ExternalID != "" && !shared[l.ExternalID]:
			ids[l.ItemPlan] = l.ExternalID
		case doubled[l.ItemPlan]:
			ids[l.ItemPlan] = odooID("rule", key.Item)
		default:
			ids[l.ItemPlan] = odooID("rule", key.Item, key.Location)
		}
	}
	return ids
}

// sharedRuleIDs returns the planner's IDs that more than one item has.
// Odoo would write them all to one rule, and keep the last without a word.
func (u *uploader) sharedRuleIDs() map[string]bool {
	seen, shared := map[string]bool{}, map[string]bool{}
	for i := range u.Items {
		if id := u.Items[i].ExternalID; id != "" {
			shared[id] = seen[id]
			seen[id] = true
		}
	}
	return shared
}
