// Package tab names the sheets of a result that other sheets link to or read.
package tab

// The names, in the order of the tabs.
const (
	Summary       = "Summary"
	OrderNow      = "Order now"
	BySupplier    = "By supplier"
	Transfers     = "Transfers"
	MakeNow       = "Make now"
	Actions       = "Actions"
	Problems      = "Problems"
	DataCheck     = "Data check"
	Projection    = "Projection"
	PurchasePlan  = "Purchase plan"
	OrderPlan     = "Order plan"
	Compare       = "Compare"
	CompareItems  = "Compare items"
	ItemView      = "Item view"
	ReorderPoints = "Reorder points"
	Changes       = "Changes"
	Upload        = "Upload"
	UploadOrders  = "Upload orders"
	Replay        = "Replay"
	Forecast      = "Forecast"
	Items         = "Items"
	Shortage      = "Shortage"
	Cost          = "Cost"
	Sensitivity   = "Sensitivity"
	BackTest      = "Back-test"
	Guide         = "Guide"
)
