package main

import (
	"encoding/json"
	"math"
	"strings"
	"time"

	"example.com/reorder/cmd/reorder/internal/batch"
	"example.com/reorder/solver/plan"
)

// These fields are a promise to the programs that read --json.
type jsonOutcome struct {
	Workbook     string        `json:"workbook"`
	Result       string        `json:"result"`
	Status       batch.Status  `json:"status"`
	Held         bool          `json:"held,omitempty"`
	Items        int           `json:"items"`
	FailedItems  int           `json:"failed_items"`
	AsOf         string        `json:"as_of,omitempty"`
	ProblemsFile string        `json:"problems_file,omitempty"`
	Problems     []jsonProblem `json:"problems"`
	Today        *jsonDay      `json:"today,omitempty"`
	OrderFiles   []string      `json:"order_files,omitempty"`
	ERPFiles     []string      `json:"erp_files,omitempty"`
	Tables       []jsonTable   `json:"tables,omitempty"`
}

type jsonProblem struct {
	Severity string    `json:"severity"`
	Sheet    string    `json:"sheet"`
	Cell     string    `json:"cell"`
	Item     string    `json:"item"`
	Problem  string    `json:"problem"`
	Fix      string    `json:"fix"`
	Code     plan.Code `json:"code"`
}

type jsonDay struct {
	OutOfStock   int            `json:"out_of_stock"`
	RunningOut   int            `json:"running_out"`
	OrderLines   int            `json:"order_lines"`
	OrderValue   *float64       `json:"order_value,omitempty"`
	Suppliers    []jsonSupplier `json:"suppliers"`
	Actions      []jsonAction   `json:"actions"`
	SmallActions int            `json:"small_actions,omitempty"`
	Transfers    int            `json:"transfer_lines,omitempty"`
	WorkOrders   int            `json:"make_lines,omitempty"`
}

type jsonSupplier struct {
	Supplier      string   `json:"supplier"`
	Lines         int      `json:"lines"`
	UncostedLines int      `json:"uncosted_lines,omitempty"`
	OrderValue    *float64 `json:"order_value,omitempty"`
	MinOrderValue *float64 `json:"min_order_value,omitempty"`
	Note          string   `json:"note,omitempty"`
}

type jsonAction struct {
	Action   string   `json:"action"`
	Item     string   `json:"item"`
	Location string   `json:"location,omitempty"`
	OrderNo  string   `json:"order_no,omitempty"`
	Quantity *float64 `json:"quantity,omitempty"`
	Value    *float64 `json:"value,omitempty"`
	Date     string   `json:"date,omitempty"`
	Why      string   `json:"why"`
	New      bool     `json:"new,omitempty"`
}

func jsonLine(o batch.Outcome) string {
	line := jsonOutcome{
		Workbook:     o.Workbook,
		Result:       o.Result,
		Status:       o.Status,
		Held:         o.Held != "",
		Items:        o.Planned,
		FailedItems:  o.NotPlanned,
		AsOf:         jsonDate(o.AsOf),
		ProblemsFile: o.ProblemsFile,
		Problems:     []jsonProblem{},
		Today:        jsonDayOf(o.Day),
		OrderFiles:   o.OrderFiles,
		ERPFiles:     o.ERPFiles,
		Tables:       jsonTables(o.Checks),
	}
	for _, p := range o.Problems {
		line.Problems = append(line.Problems, jsonProblem{
			Severity: strings.ToLower(p.Severity.String()),
			Sheet:    p.Sheet,
			Cell:     p.Cell,
			Item:     p.Item,
			Problem:  p.Cause,
			Fix:      p.Fix,
			Code:     p.Code,
		})
	}
	text, _ := json.Marshal(line) // strings and finite numbers always encode
	return string(text)
}

func jsonDayOf(day *batch.Day) *jsonDay {
	if day == nil {
		return nil
	}
	today := &jsonDay{
		OutOfStock:   day.OutOfStock,
		RunningOut:   day.RunningOut,
		OrderLines:   day.OrderLines,
		Transfers:    day.Transfers,
		WorkOrders:   day.WorkOrders,
		OrderValue:   jsonNumber(day.OrderValue),
		Suppliers:    []jsonSupplier{},
		Actions:      []jsonAction{},
		SmallActions: day.SmallActions.Lines,
	}
	for _, order := range day.Suppliers {
		today.Suppliers = append(today.Suppliers, jsonSupplier{
			Supplier:      order.Supplier,
			Lines:         order.Lines,
			UncostedLines: order.UncostedLines,
			OrderValue:    jsonNumber(order.Value),
			MinOrderValue: jsonNumber(order.MinOrderValue),
			Note:          order.Note,
		})
	}
	for _, action := range day.Actions {
		today.Actions = append(today.Actions, jsonAction{
			Action:   action.Kind.String(),
			Item:     action.Item,
			Location: action.Location,
			OrderNo:  action.OrderNumber,
			Quantity: jsonNumber(plan.Known(action.Quantity)),
			Value:    jsonNumber(action.Value),
			Date:     jsonDate(action.Date),
			Why:      action.Why,
			New:      action.New,
		})
	}
	return today
}

// jsonNumber rounds to two decimals. It returns nil for a number that is unknown, or that JSON cannot hold.
func jsonNumber(number plan.Number) *float64 {
	rounded := math.Round(100*number.Value) / 100
	if !number.Known || math.IsNaN(rounded) || math.IsInf(rounded, 0) {
		return nil
	}
	return &rounded
}

func jsonDate(day time.Time) string {
	if day.IsZero() {
		return ""
	}
	return day.Format(time.DateOnly)
}
