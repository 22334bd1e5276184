// Package samples holds filled-in workbooks. Their figures are the paper's, or invented.
package samples

import "embed"

//go:generate go run ./internal/generate

// FS holds paper.xlsx, distributor.xlsx and history.xlsx.
//
//go:embed paper.xlsx distributor.xlsx history.xlsx
var FS embed.FS
