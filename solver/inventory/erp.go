package inventory

import "cmp"

// ERP is the system whose import the upload table is laid out for.
type ERP int

// The systems.
const (
	NoERP ERP = iota
	Odoo
	BusinessCentral
)

// ERPOptions say how the planner's ERP is set up. The zero value suits a standard installation.
type ERPOptions struct {
	// Location is the ERP's stock location for items that have none of their own.
	Location string
	// StockUnit is the ERP's name for the unit of items that have no StockUnit of their own.
	StockUnit string

	// OdooVersion, such as 17 or 19, decides the names of two fields. 0 means 18 or older.
	OdooVersion float64
	// OdooTrigger says whether Odoo's rules order by themselves.
	OdooTrigger Trigger

	// Package is the code of Business Central's configuration package.
	Package string
	// WorksheetTemplate and Worksheet name the requisition worksheet that takes today's orders.
	WorksheetTemplate, Worksheet string
}

// Trigger is a setting of an Odoo reordering rule.
type Trigger int

// The triggers.
const (
	// KeepTrigger leaves each rule as it is in Odoo. A new rule is automatic.
	KeepTrigger Trigger = iota
	// AutoTrigger has Odoo draft an order whenever the stock falls below the minimum.
	AutoTrigger
	// ManualTrigger only has Odoo suggest one.
	ManualTrigger
)

// OrderLocation returns the location whose purchase order an item's line goes on. It is empty where
// a supplier gets one order for all locations. An order in Odoo is delivered to one place only.
func (in *Input) OrderLocation(key Key) string {
	if in.ERP != Odoo {
		return ""
	}
	return cmp.Or(key.Location, in.ERPOptions.Location, OdooStockLocation)
}

// OdooStockLocation is the stock location of the warehouse that Odoo starts with.
const OdooStockLocation = "WH/Stock"
