package catalog

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// settleLevels puts each linked item one level above the highest of its users. Items in a circle fail, and are on
// no level. It takes the items in the order of their keys, and looks at each link once however many paths share it.
func (l *linker) settleLevels(sorted []*Item) [][]work.ID {
	// waiting counts each item's users that have no level yet.
	waiting, levelOf := make([]int, len(sorted)), make([]int, len(sorted))
	var ready []*Item
	for _, item := range sorted {
		if waiting[item.id] = len(item.Users); len(item.Users) == 0 {
			ready = append(ready, item)
		}
	}
	settle := func(ready []*Item) {
		for i := 0; i < len(ready); i++ {
			for _, source := range ready[i].Sources {
				if levelOf[source.Other] != inCircle {
					levelOf[source.Other] = max(levelOf[source.Other], levelOf[ready[i].id]+1)
				}
				if waiting[source.Other]--; waiting[source.Other] == 0 && levelOf[source.Other] != inCircle {
					ready = append(ready, l.items[source.Other])
				}
			}
		}
	}
	settle(ready)
	circling := l.failCircles(slices.DeleteFunc(slices.Clone(sorted), func(item *Item) bool { return waiting[item.id] == 0 }))
	for _, item := range circling {
		levelOf[item.id] = inCircle
	}
	settle(circling)

	var levels [][]work.ID
	for _, item := range sorted {
		switch level := levelOf[item.id]; {
		case level > inventory.MaxLevels:
			l.run.Fail(item, inventory.Problem{
				Code: "too-many-levels", Place: item.Users[0].Place,
				Cause: fmt.Sprintf("The item lies more than %d levels of parts and locations below what is sold.", inventory.MaxLevels),
				Fix:   "Shorten the bill: list the parts of a minor assembly under its parent.",
			})
		case level != inCircle && (item.Users != nil || item.Sourcing != inventory.Bought):
			for len(levels) <= level {
				levels = append(levels, nil)
			}
			levels[level] = append(levels[level], item.id)
		}
	}
	return levels
}

// inCircle is the level of an item that draws on itself, directly or by way of others.
const inCircle = -1

// failCircles fails those of the items that lie on a circle, and returns them. The rest only lie beyond one.
func (l *linker) failCircles(stuck []*Item) (circling []*Item) {
	links := simple.NewDirectedGraph()
	for _, item := range stuck {
		links.AddNode(simple.Node(item.id))
	}
	for _, item := range stuck {
		for _, source := range item.Sources {
			if source.Other != item.id {
				links.SetEdge(simple.Edge{F: simple.Node(item.id), T: simple.Node(source.Other)})
			}
		}
	}
	for _, nodes := range topo.TarjanSCC(links) {
		circle, within := make([]*Item, len(nodes)), map[work.ID]bool{}
		for i, node := range nodes {
			circle[i], within[work.ID(node.ID())] = l.items[node.ID()], true
		}
		slices.SortFunc(circle, Compare)
		if problem, found := l.describeCircle(circle, within); found {
			for _, item := range circle {
				l.run.Fail(item, problem)
			}
			circling = append(circling, circle...)
		}
	}
	return circling
}

// describeCircle names the links that join some items to each other. A single item may have none.
func (l *linker) describeCircle(circle []*Item, within map[work.ID]bool) (problem inventory.Problem, found bool) {
	const mostNamed = 8
	problem = inventory.Problem{Code: "component-circle", Fix: "Delete or correct one of these rows."}
	var steps []string
	for _, item := range circle {
		for _, source := range item.Sources {
			if !within[source.Other] || len(steps) > mostNamed {
				continue
			}
			other := l.items[source.Other]
			step := fmt.Sprintf("%s takes %s", item.Key, other.Key)
			if item.Sourcing == inventory.Transferred {
				problem.Code, step = "location-circle", fmt.Sprintf("%s is supplied from %s", item.Location, other.Location)
			}
			if source.Place != (inventory.Place{}) {
				step += " (" + source.Place.String() + ")"
			}
			if steps = append(steps, step); len(steps) == 1 {
				problem.Place = source.Place
			}
		}
	}
	if len(steps) > mostNamed {
		steps[mostNamed] = "and more"
	}
	problem.Cause = "These lead round in a circle: " + strings.Join(steps, "; ") + "."
	return problem, steps != nil
}
