package input

import (
	"cmp"
	"context"
	"fmt"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/bill"
	"example.com/reorder/xlsx/internal/input/history"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/timing"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
)

// A joiner puts each item together from what the sheets' readers return.
type joiner struct {
	basis.Basis
	defaults  itemparam.Level
	items     itemSheet
	demand    demandSheet
	sales     history.Sheet
	leadTimes leadTimeSources
	stock     stockSheet
	suppliers supplierSheet
	classes   classSheet
	whatIfs   []*whatIf
	customers customerSheet
	places    locationSheet
	bill      bill.Sheet
	// nodes holds what the network says of each folded key, and movedCodes the items that it gave a location.
	nodes      map[plan.Key]*node
	movedCodes map[string]bool
	// listedStock reads the stock figures on Items.
	listedStock *stockColumns
	batches     []plan.Batch
	// converters holds each item's, in the order of the items.
	converters []*uom.Converter
	// locations counts where each folded item code is planned.
	locations map[string]int
	// tableUnread is set if a table could not be read. That an item lacks something then proves nothing.
	tableUnread bool
}

// join reads the loaded tables into the Input. A table that the plan lacks is nil.
func join(
	ctx context.Context, in *plan.Input, loaded map[*schema.Table]*layout.Records, given *param.Set, log *fault.Log,
) error {
	j := joiner{tableUnread: log.Stopped}
	demand, sales := keyed.ReadSeries(loaded[schema.Demand]), keyed.ReadSeries(loaded[schema.Sales])
	periods, salesDates := timing.SettleCalendar(in.Calendar.AsOf, given, demand, sales)
	in.Calendar, in.PeriodGuessed = periods.Calendar, periods.Guessed
	j.Basis = basis.New(given, periods, log)
	for _, declared := range schema.Tables {
		if records := loaded[declared]; records != nil {
			parse.CheckHeaderUnits(records, in.Calendar)
		}
	}

	j.defaults = itemparam.ReadDefaults(j.Basis)
	j.demand = readDemand(demand, j.Basis)
	j.sales = history.Read(sales, salesDates, j.Basis)
	j.leadTimes.scenarios = readScenarios(loaded[schema.Scenarios], j.Basis)
	j.leadTimes.receipts = readReceipts(loaded[schema.Receipts], j.Basis)
	j.stock = readStock(loaded[schema.Stock], j.Basis)
	j.suppliers = readSuppliers(loaded[schema.Suppliers], j.Basis)
	j.classes = readClasses(loaded[schema.Classes], j.Basis)
	j.places = readLocations(loaded[schema.Locations], j.Basis)
	j.bill = bill.Read(loaded[schema.Components], j.UnitNames)
	j.customers = readCustomerOrders(loaded[schema.CustomerOrders])
	j.whatIfs = readWhatIfs(loaded[schema.WhatIfs], j.Basis)
	j.items = readItems(loaded[schema.Items], j.Basis, j.isCodeElsewhere)
	if j.items.Sheet != nil {
		j.listedStock = newStockColumns(j.items.Sheet, j.AsOf())
	}

	if unit, ok := j.leadTimes.scenarios.headerUnit(); ok && !given.Has(schema.LeadTimeUnit) {
		in.LeadTimeUnit = unit
	}
	if j.joinItems(ctx, in) {
		j.items.addERPColumns(in, log)
		in.Batches, in.Suppliers = j.batches, j.suppliers.used
		addOpenOrders(in, loaded[schema.OpenOrders], j.converters, j.Basis)
		j.customers.addTo(in, j.converters, j.Basis)
		in.Receipts = j.leadTimes.receipts.bySupplier(in.Items)
		j.addLinks(in)
		addPrices(in, loaded[schema.Prices], j.converters)
		j.addMeasures(in)
		addEvents(in, loaded[schema.Events], j.converters, j.Basis)
		addDecisions(in, loaded[schema.Decisions], j.Basis)
		j.refuseUnmatchedCodes(in.Items)
		for _, w := range j.whatIfs {
			in.WhatIfs = append(in.WhatIfs, w.finish(log))
		}
		j.reportOnWhole()
	}
	return ctx.Err()
}

// joinItems fills in.Items, and reports whether it came to the end.
func (j *joiner) joinItems(ctx context.Context, in *plan.Input) bool {
	keys := j.withNetwork(j.keysToPlan())
	if len(keys) > schema.MaxItems {
		j.Log.Stop(plan.Place{}, fault.OverLimit(schema.MaxItems, "items"))
		return false
	}
	if in.Horizon*len(keys) > schema.MaxItemPeriods {
		j.Log.Stop(j.Parameters.Place(schema.Horizon), fault.OverLimit(schema.MaxItemPeriods, "item-periods"))
	}
	if (len(keys) == 0 || !j.demand.Exists() && !j.sales.Exists()) && !j.tableUnread {
		j.Log.Stop(plan.Place{Sheet: schema.Demand.Name}, fault.New("nothing-to-plan",
			"The workbook has no demand and no sales to plan from.",
			"Fill in the Demand sheet or the Sales sheet."))
		j.tableUnread = true
	}
	in.Items = make([]plan.Item, len(keys))
	for i, key := range keys {
		if ctx.Err() != nil || j.Budget.IsSpent() {
			return false
		}
		in.Items[i] = j.item(key)
	}
	return true
}

// item puts one item together.
func (j *joiner) item(key plan.Key) plan.Item {
	problems := j.Log.ForItem(key)
	linked, place := j.nodeOf(key.Folded()), j.places.termsOf(key.Location)
	item, own := j.listedItem(key, linked, problems)
	item.Key = key
	item.Discontinued = item.Discontinued || j.stock.isOff(key.Folded())

	class, supplier := j.classes.levelOf(&item), j.suppliers.termsOf(&item, problems)
	units := j.converterFor(&item, problems, j.defaults, class, supplier.settings, place.settings, own)
	j.converters = append(j.converters, units)
	given := itemparam.Levels{Defaults: j.defaults, Class: class, Supplier: supplier.settings, Location: place.settings, Own: own}
	if linked.sourcing == inventory.Transferred {
		given = given.ForTransfers(j.items.ByKey[key.Folded()] != nil)
	}
	settings, err := itemparam.Combine(given, units)
	if err != nil {
		problems.Fail(cmp.Or(item.Place, j.Parameters.Place(schema.Method)), err)
	}
	item.Settings = settings.Settings
	j.classes.addAlternatives(&item, given, units, problems)

	mayLack := j.tableUnread || item.Discontinued
	if !j.addDemand(&item, linked, settings.Variation, units, problems) && !mayLack && item.Like == "" && !j.customers.names(key) {
		problems.Fail(item.Place, fault.New("no-demand",
			"The item has no demand.",
			"Give it rows on Demand or on Sales, and check that its code is the same there."))
	}
	if !j.addLeadTimes(&item, linked, supplier, place, problems) && !mayLack {
		problems.Fail(item.Place, fault.New("no-lead-time",
			fmt.Sprintf("The item has no lead time: no scenarios, and fewer than %d deliveries.", enoughDeliveries),
			"Give the item or its supplier rows on Scenarios, or type a Lead time on Items or Suppliers. "+
				"Check that names are spelt the same on every sheet."))
	}
	j.addLinkedStock(&item, linked, units, problems)
	if linked.part {
		j.bill.Convert(key.Folded().Item, units, problems)
	}
	item.Failure = problems.Failure
	j.addChanges(&item, given, settings, units)
	return item
}

// reportOnWhole reports what shows only once every item is read.
func (j *joiner) reportOnWhole() {
	j.sales.ReportOnWhole()
	j.stock.columns.reportSkipped()
	j.listedStock.reportSkipped()
	if j.Durations.AssumedDays {
		j.Log.Note(j.Parameters.Place(schema.LeadTimeUnit), "lead-time-unit-assumed",
			"Lead time unit is not set, so lead times were read as days.",
			layout.SetParameter(schema.LeadTimeUnit, schema.LeadTimeUnit.Allowed()))
	}
	j.warnOfUnplannedCodes()
	j.leadTimes.warnOfUnusedSuppliers(j.Log)
	j.countUnusedRows()
	j.suppliers.warnOfUnused()
	j.classes.warnOfUnused()
	j.places.warnOfUnused()
}
