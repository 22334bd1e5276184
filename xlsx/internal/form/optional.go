package form

import (
	"slices"
	"strings"

	"example.com/reorder/xlsx/internal/schema"
)

// optionalHeaders are the columns with which each optional sheet starts out.
var optionalHeaders = []struct {
	table   *schema.Table
	columns string
}{
	{schema.OpenOrders, "Item, Location, Quantity, Received, Due, Ordered, Order No., Supplier"},
	{schema.CustomerOrders, "Item, Location, Quantity, Shipped, Due, Order No., Customer"},
	{schema.Suppliers, "Supplier, Order days, Working days, Country, Min order value, Lead time, Service level, Order cover, " +
		"Currency, Rate, Container volume, Container weight, Address, Email"},
	{schema.Prices, "Item, Supplier, From quantity, Price, Valid from, Valid to"},
	{schema.Classes, "Class, Service level, Fill rate, Order cover, Max cover"},
	{schema.Events, "Item, Group, Supplier, Location, From, To, Kind, Quantity, Change, Note"},
	{schema.Locations, "Location, Supplied from, Lead time, Order days, Working days, Order cover"},
	{schema.Components, "Parent, Component, Quantity, Scrap, Unit"},
	{schema.Decisions, "Item, Location, Decision, Quantity, Until, Note"},
	{schema.WhatIfs, "Name, Item, Supplier, Setting, Value"},
}

// WithOptional adds each optional sheet that a form neither has nor reads from an export. They are blank and Unused.
func WithOptional(sheets []Sheet, values []Parameter) []Sheet {
	for _, optional := range optionalHeaders {
		name, source := optional.table.Name, optional.table.Source.Name
		if !slices.ContainsFunc(sheets, func(s Sheet) bool { return s.Name == name }) &&
			!slices.ContainsFunc(values, func(p Parameter) bool { return p.Name == source }) {
			sheets = append(sheets, Sheet{Name: name, Header: strings.Split(optional.columns, ", "), Unused: true})
		}
	}
	return sheets
}
