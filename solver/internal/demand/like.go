package demand

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/inventory"
)

// findLikes returns the item that each one borrows from, or nil, indexed by ID.
// It is the one that Like names at the same location, or else at the first location that has it.
func (r *learner) findLikes(items []*Case) []*Case {
	likes := make([]*Case, r.run.Size())
	if !slices.ContainsFunc(items, func(item *Case) bool { return item.Like != "" }) {
		return likes
	}
	byKey, byCode := map[inventory.Key]*Case{}, map[string]*Case{}
	for _, item := range items {
		key := item.Folded()
		byKey[key] = item
		if other := byCode[key.Item]; item.Like == "" && (other == nil || item.Location < other.Location) {
			byCode[key.Item] = item
		}
	}
	for _, item := range items {
		if item.Like == "" || item.Typed() != nil {
			continue
		}
		key := inventory.Key{Item: item.Like, Location: item.Location}.Folded()
		like := byKey[key]
		if like == nil || like == item {
			like = byCode[key.Item]
		}
		if likes[item.ID()] = like; like == nil {
			r.warnOfUnusableLike(item.Item, "which is not among the items that are planned")
		}
	}
	return likes
}

func (r *learner) warnOfUnusableLike(item *catalog.Item, why string) {
	r.run.Report(item, inventory.Problem{
		Severity: inventory.Warning, Code: "like-unusable", Place: item.Place,
		Cause: fmt.Sprintf("Like names %s, %s. Nothing was borrowed from it.", item.Like, why),
		Fix:   "In Like, give the code of an item that sells, or clear the cell.",
	})
}

// borrowFromLikes lets new items borrow. In a chain, an item borrows before it lends.
func (r *learner) borrowFromLikes(items []*draft, likes []*Case) {
	byIndex := make([]*draft, r.run.Size())
	for _, item := range items {
		byIndex[item.ID()] = item
	}
	visited := make([]bool, r.run.Size())
	var settle func(item *draft)
	settle = func(item *draft) {
		if visited[item.ID()] || likes[item.ID()] == nil {
			return
		}
		visited[item.ID()] = true
		like := byIndex[likes[item.ID()].ID()]
		if like != nil {
			settle(like)
		}
		r.borrow(item, like)
	}
	for _, item := range items {
		settle(item)
	}
}

// borrow blends another item's level and season into a new item's forecast. Each fades as the item's own history grows.
func (r *learner) borrow(item, like *draft) {
	// sold holds the item's own known periods from its first sale on.
	var sold []int
	for t, quantity := range item.UsualSales {
		if quantity > 0 || quantity == 0 && len(sold) > 0 {
			sold = append(sold, t)
		}
	}
	years := float64(len(sold)) / float64(r.PerYear())
	levelShare := max(1-years/forecast.LikeLevelYears, 0)
	seasonShare := min((forecast.LikeSeasonYears-years)/(forecast.LikeSeasonYears-1), 1)
	if seasonShare <= 0 {
		return
	}
	own := item.Schedule
	if like == nil {
		r.warnOfUnusableLike(item.Item, "which could not be planned")
		return
	}
	lent := extended(like.Schedule, like.Current+len(own.Mean))
	means, stdDevs := lent.Mean[like.Current:], lent.StdDev[like.Current:]
	if floats.Sum(means) == 0 {
		r.warnOfUnusableLike(item.Item, "which has no demand ahead")
		return
	}

	scale := r.scaleTo(item, like, sold, floats.Sum(own.Mean)/floats.Sum(means))
	for t, ownMean := range own.Mean {
		mean := ownMean + seasonShare*(scale*means[t]-ownMean)
		variance := own.StdDev[t] * own.StdDev[t]
		if ownMean > 0 {
			variance *= mean / ownMean
		}
		own.Mean[t] = mean + levelShare*(means[t]-mean)
		own.StdDev[t] = math.Sqrt(variance + levelShare*(stdDevs[t]*stdDevs[t]-variance))
	}
	item.Source = fmt.Sprintf("Sales, with the season of %s", like.Key)
	if levelShare > 0.5 {
		item.Source = fmt.Sprintf("%s, which it is like", like.Key)
		item.Distribution = Resolve(item.Settings.Distribution, like.Distribution)
		if !item.Settings.SpreadExponent.Known {
			item.Schedule.SpreadExponent = like.Schedule.SpreadExponent
		}
	}
}

// scaleTo returns how much an item sells for each unit of the one that it is like. It compares
// the two over the item's latest periods, so that a launch in season is not taken for a high level.
func (r *learner) scaleTo(item, like *draft, sold []int, fallback float64) float64 {
	var own, other float64
	recent := int(math.Ceil(forecast.LikeLevelYears * float64(r.PerYear())))
	for _, t := range sold[max(len(sold)-recent, 0):] {
		period := item.Sales.First + t
		quantity := math.NaN()
		if like.Typed() != nil && period >= like.Typed().First {
			quantity, _ = like.Schedule.At(period - like.Typed().First)
		} else if like.history != nil && period >= like.Sales.First && period < like.history.end() {
			quantity = like.UsualSales[period-like.Sales.First]
		}
		if quantity >= 0 && (t > sold[0] || !item.history.launched) { // a launch fills only a part of its period
			own, other = own+item.UsualSales[t], other+quantity
		}
	}
	if other == 0 {
		return fallback
	}
	return (own + forecast.LikeUnits*fallback) / (other + forecast.LikeUnits)
}
