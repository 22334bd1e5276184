package main

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/schollz/progressbar/v3"
	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"example.com/reorder/cmd/reorder/internal/batch"
)

// progress is the bar on a terminal. Its bar is nil anywhere else.
type progress struct{ bar *progressbar.ProgressBar }

var phases = []batch.Phase{batch.Reading, batch.Solving, batch.Writing}

func newProgress(c *cli.Context, jobs int) progress {
	if jobs == 0 || c.Bool("quiet") || !term.IsTerminal(int(os.Stderr.Fd())) {
		return progress{}
	}
	return progress{progressbar.NewOptions(jobs*len(phases),
		progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(20), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))}
}

func (p progress) show(job int, phase batch.Phase, workbook string) {
	if p.bar != nil {
		name := []rune(printable(filepath.Base(workbook)))
		_ = p.bar.Set(job*len(phases) + slices.Index(phases, phase))
		p.bar.Describe(string(phase) + " " + string(name[:min(len(name), 36)]))
	}
}

func (p progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
