// Package samples holds filled-in workbooks. Their figures are the paper's, or invented.
// They are generated with the templates.
package samples

import "embed"

// FS holds paper.xlsx, distributor.xlsx and history.xlsx.
//
//go:embed paper.xlsx distributor.xlsx history.xlsx
var FS embed.FS
