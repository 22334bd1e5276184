package input

import (
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/vocab"
)

// A node is what the network says of one planned key. It is zero for an item that is planned alone.
type node struct {
	sourcing inventory.Sourcing
	source   source
	// sourceUnknown marks a source that is most likely a slip.
	sourceUnknown bool
	// implied marks a key that is planned only because of its links. feeds marks one that branches draw on, and part one that parents do.
	implied, feeds, part bool
	// moved marks an implied key that stands for an item which was listed with no location.
	moved bool
}

// A network adds the keys that the planned ones draw on, and settles how each is supplied. Its maps have folded keys.
type network struct {
	*joiner
	keys  []inventory.Key
	nodes map[inventory.Key]*node
	// buying holds the locations that the plan knows of and that no other supplies.
	buying map[string]bool
	// planned holds the locations of the keys before any was added.
	planned map[string]bool
	// placesOf holds the planned keys of each code before any was added.
	placesOf map[string][]inventory.Key
	// askedFor counts the rows of Locations that name each source.
	askedFor map[string]int
}

// isLinked reports whether any sheet could link two items.
func (j *joiner) isLinked() bool {
	onItems := j.items.Sheet != nil && (j.items.Sheet.Has(schema.SuppliedFrom) || j.items.Sheet.Has(schema.Supply))
	return onItems || len(j.places.Groups) > 0 || j.bill.Exists()
}

// withNetwork returns the keys, and those that they draw on: a warehouse or a part needs no row and no demand of its own.
func (j *joiner) withNetwork(keys []inventory.Key) []inventory.Key {
	if !j.isLinked() {
		return keys
	}
	n := &network{joiner: j, keys: keys, nodes: map[inventory.Key]*node{}, placesOf: map[string][]inventory.Key{}, askedFor: map[string]int{}}
	for _, key := range keys {
		folded := key.Folded()
		n.nodes[folded], n.placesOf[folded.Item] = &node{}, append(n.placesOf[folded.Item], key)
	}
	n.findPlaces()
	for i := 0; i < len(n.keys) && len(n.keys) <= schema.MaxItems; i++ {
		n.follow(n.keys[i])
	}
	j.nodes, j.movedCodes = n.nodes, map[string]bool{}
	return n.withoutMoved()
}

func (n *network) findPlaces() {
	n.buying, n.planned = map[string]bool{}, map[string]bool{}
	note := func(location string) {
		if g := n.places.ByKey[inventory.Key{Item: location}]; location != "" && n.places.terms[g].source.name == "" {
			n.buying[location] = true
		}
	}
	for folded := range n.nodes {
		n.planned[folded.Location] = true
		if _, typed := n.typedSource(folded); !typed {
			note(folded.Location)
		}
	}
	for folded := range n.stock.ByKey {
		note(folded.Location)
	}
	for location := range n.places.named {
		note(location)
	}
	for _, terms := range n.places.terms {
		n.askedFor[keyed.FoldName(terms.source.name)]++
	}
}

// isKnown tells a warehouse that only Supplied from names from a slip. It is a slip if just one branch names it, while the plan has another place that buys.
func (n *network) isKnown(location string) bool {
	return n.buying[location] || n.places.named[location] || len(n.buying) == 0 || n.askedFor[location] > 1 || n.planned[location]
}

// typedSource returns what an item's own row has as Supplied from, if it has anything.
func (n *network) typedSource(folded inventory.Key) (from source, typed bool) {
	g := n.items.Find(folded)
	if g == nil || !n.items.Sheet.Has(schema.SuppliedFrom) {
		return from, false
	}
	row := g.FirstRow()
	from = source{n.items.words.Name(row, schema.SuppliedFrom), n.items.Sheet.PlaceOf(row, schema.SuppliedFrom)}
	return from, from.name != "" || vocab.Plain(n.items.Sheet.Value(row, schema.SuppliedFrom).Text) == "none"
}

// sourceOf returns the location that an item is sent from. Its name is empty if that is a supplier, or the item's own.
func (n *network) sourceOf(key inventory.Key) source {
	folded := key.Folded()
	from, typed := n.typedSource(folded)
	if !typed {
		from = n.places.termsOf(key.Location).source
	}
	name := keyed.FoldName(from.name)
	if name == "" || name == folded.Location || key.Location == "" {
		return source{}
	}
	if !n.buying[name] && !n.places.named[name] {
		supplier := n.items.valueOf(n.items.rowLike(folded), schema.Supplier).String()
		if vocab.ListOf("choice", "bought").Has(from.name) || n.suppliers.HasCode(name) || keyed.FoldName(supplier) == name {
			return source{}
		}
	}
	return from
}

// follow settles how a key is supplied, and adds those that it draws on.
func (n *network) follow(key inventory.Key) {
	folded := key.Folded()
	own, supply := n.nodes[folded], ""
	if g := n.items.rowLike(folded); g != nil {
		supply = n.items.words.Choice(g.FirstRow(), schema.Supply)
	}
	switch from := n.sourceOf(key); {
	case supply == "kit" || supply == "" && n.bill.IsParent(folded.Item):
		own.sourcing = inventory.Kit
	case from.name != "":
		own.sourcing, own.source = inventory.Transferred, from
		if n.isKnown(keyed.FoldName(from.name)) {
			n.need(inventory.Key{Item: key.Item, Location: from.name}).feeds = true
		} else {
			own.sourceUnknown = true
		}
		return
	case supply == "made":
		own.sourcing = inventory.Made
	default:
		return
	}
	for _, line := range n.bill.Take(folded.Item) {
		if line.Quantity > 0 && (line.FoldedLocation == "" || line.FoldedLocation == folded.Location) {
			n.needPart(line.Part, line.FoldedPart, key.Location)
			if n.items.Sheet != nil && n.items.Sheet.Has(schema.ReplacedBy) {
				n.needSuccessors(line.FoldedPart, key.Location)
			}
		}
	}
}

// needSuccessors does as needPart for the items that have replaced a part. A circle of them is for the planner to report.
func (n *network) needSuccessors(folded, location string) {
	for range inventory.MaxLevels {
		g := n.items.rowLike(inventory.Key{Item: folded, Location: keyed.FoldName(location)})
		if g == nil {
			return
		}
		code := n.items.words.Name(g.FirstRow(), schema.ReplacedBy)
		if folded = keyed.FoldName(code); code == "" {
			return
		}
		n.needPart(code, folded, location)
	}
}

// needPart makes sure that a part is planned where its parent can take it. One that Items lacks is left for the planner to report.
func (n *network) needPart(code, folded, location string) {
	at, elsewhere := inventory.Key{Item: code, Location: location}, n.placesOf[folded]
	if own := n.nodes[inventory.Key{Item: folded, Location: keyed.FoldName(location)}]; own != nil {
		own.part = true
		return
	}
	if len(elsewhere) > 0 {
		at.Item = elsewhere[0].Item
	}
	switch {
	case len(elsewhere) == 1 && elsewhere[0].Location != "" && n.sourceOf(at).name == "" && !n.feedsOthers(location):
		n.nodes[elsewhere[0].Folded()].part = true // the parents are in one store, and the parts in another
	case len(elsewhere) > 0 && location == "":
	case len(elsewhere) > 0 || n.bill.IsParent(folded) || !n.items.listsItems():
		n.need(at).part = true
	}
}

func (n *network) feedsOthers(location string) bool {
	return n.askedFor[keyed.FoldName(location)] > 0 && location != ""
}

// need returns the node of a key, which it adds if need be.
func (n *network) need(key inventory.Key) *node {
	folded := key.Folded()
	if n.nodes[folded] == nil {
		n.nodes[folded], n.keys = &node{implied: true}, append(n.keys, key)
	}
	return n.nodes[folded]
}

// withoutMoved returns the keys to plan. An item that is listed with no location, and is needed at some, is planned there instead.
// A branch that only holds stock of an item is planned too, so that its stock can be moved.
func (n *network) withoutMoved() []inventory.Key {
	homes := map[string]inventory.Key{}
	for _, key := range n.keys {
		folded := key.Folded()
		own := n.nodes[folded]
		if home, found := homes[folded.Item]; own.implied && own.sourcing != inventory.Transferred && key.Location != "" &&
			(!found || folded.Location < home.Location) {
			homes[folded.Item] = folded
		}
	}
	keys := slices.DeleteFunc(n.keys, func(key inventory.Key) bool {
		folded := key.Folded()
		home, found := homes[folded.Item]
		if found && key.Location == "" {
			n.movedCodes[folded.Item] = true
			n.nodes[home].moved, n.nodes[home].part = true, n.nodes[home].part || n.nodes[folded].part
		}
		return found && key.Location == ""
	})
	for _, g := range n.stock.Groups {
		from := inventory.Key{Item: g.Key.Item, Location: n.sourceOf(g.Key).name}
		if source := n.nodes[from.Folded()]; from.Location != "" && source != nil && source.sourcing != inventory.Kit && n.nodes[g.Key.Folded()] == nil {
			source.feeds, keys = true, append(keys, g.Key)
			n.nodes[g.Key.Folded()] = &node{sourcing: inventory.Transferred, source: n.sourceOf(g.Key), implied: true}
		}
	}
	n.recount(keys)
	return keys
}

// recount renews the counts of where each code and each row of Items is planned. The figures that a moved item has with no location stay its own.
func (j *joiner) recount(keys []inventory.Key) {
	clear(j.locations)
	for _, g := range j.items.Groups {
		g.Planned = 0
	}
	for _, key := range keys {
		folded := key.Folded()
		if own := j.nodeOf(folded); own.implied && !own.moved && j.movedCodes[folded.Item] {
			continue
		}
		j.locations[folded.Item]++
		if row := j.items.Find(folded); row != nil {
			row.Planned++
		}
	}
}
