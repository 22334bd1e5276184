// Package templates holds the workbooks that a planner starts from.
package templates

import "embed"

//go:generate go run ./internal/generate

// FS holds schedule.xlsx, for typed demand, and history.xlsx, for sales and receipts.
//
//go:embed schedule.xlsx history.xlsx
var FS embed.FS
