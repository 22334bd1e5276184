// Package samples holds filled-in workbooks. Their figures are the paper's, or invented.
// They are written by go generate.
package samples

import "embed"

// FS holds wholesaler.xlsx, factory.xlsx, paper.xlsx, distributor.xlsx and history.xlsx.
//
//go:embed wholesaler.xlsx factory.xlsx paper.xlsx distributor.xlsx history.xlsx
var FS embed.FS
