// Command bench generates large plans, runs each in a process of its own, and
// prints the times, the peak memory and the ratios that docs/performance.md gives.
//
//	go run ./cmd/reorder/internal/bench [-against OTHER_BINARY] [-dir KEEP_FILES_HERE]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"example.com/reorder/samples"
)

func main() {
	folder := flag.String("dir", "", "keep the workbooks in this folder")
	other := flag.String("against", "", "also time this reorder binary, such as an earlier release")
	generateOnly := flag.Bool("generate", false, "with -dir, write the workbooks and time nothing")
	child := flag.String("child", "", "plan this workbook and print the measurements as JSON")
	profile := flag.String("cpuprofile", "", "with -child, write a CPU profile to this file")
	flag.Parse()
	b := benchmark{folder: *folder, other: *other}
	var err error
	switch {
	case *child != "":
		err = runChild(*child, *profile)
	case *generateOnly && *folder != "":
		err = b.generate(context.Background())
	default:
		err = b.run(context.Background())
	}
	if err != nil {
		log.Fatal(err)
	}
}

// A benchmark keeps its workbooks in a folder. If other names a binary, that plans them too.
type benchmark struct{ folder, other string }

// A workload is one generated plan.
type workload struct {
	name, title string
	write       func(path string) error
}

func workloads(ctx context.Context) []workload {
	large, huge := generator{items: 10_000}, generator{items: 100_000}
	buying := generator{items: 10_000, suppliers: 200}
	calendars := generator{items: 10_000, suppliers: 200, calendars: true}
	terms := generator{items: 10_000, suppliers: 200, terms: true}
	return append([]workload{
		{"long", "10,000 items, long form", large.writer(ctx, generator.longDemand)},
		{"buying", "  with 30,000 orders, 200 suppliers", buying.writer(ctx, generator.longDemand)},
		{"calendars", "  and calendars, 50,000 sales lines", calendars.writer(ctx, generator.longDemand)},
		{"terms", "  with breaks, containers, a limit", terms.writer(ctx, generator.longDemand)},
		{"wide", "10,000 items, wide form", large.writer(ctx, generator.wideDemand)},
		{"huge", "100,000 items, wide form", huge.writer(ctx, generator.wideDemand)},
		{"sales", "10,000 items, 3 years of sales", large.writer(ctx, generator.wideSales)},
		{"whatifs", "  with five what-ifs", generator{items: 10_000, whatIfs: true}.writer(ctx, generator.wideSales)},
		{"paper", "the paper sample", writePaper},
	}, networkWorkloads(ctx)...)
}

// inEveryRelease names the workloads that an earlier release plans alike. It would pass over the sheets of the others.
var inEveryRelease = []string{"long", "buying", "wide", "huge", "sales", "paper"}

func writePaper(path string) error {
	paper, err := samples.FS.ReadFile("paper.xlsx")
	if err != nil {
		return err
	}
	return os.WriteFile(path, paper, 0o644)
}

func (b benchmark) path(name string) string { return filepath.Join(b.folder, name+".xlsx") }

func (b benchmark) generate(ctx context.Context) error {
	if err := os.MkdirAll(b.folder, 0o755); err != nil {
		return err
	}
	for _, w := range workloads(ctx) {
		if err := w.write(b.path(w.name)); err != nil {
			return err
		}
	}
	return nil
}

func (b benchmark) run(ctx context.Context) (err error) {
	if b.folder == "" {
		if b.folder, err = os.MkdirTemp("", "reorder-bench"); err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(b.folder) }()
	}
	if err := b.generate(ctx); err != nil {
		return err
	}
	fmt.Printf("%s/%s, %d cores, %s. Each time is the best of %d runs.\n\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), rounds)
	fmt.Printf("%-36s %7s %7s %7s %7s %7s %8s %10s\n", "", "read", "solve", "write", "whole", "CPU", "peak", "result")
	runs := map[string]measurement{}
	for _, w := range workloads(ctx) {
		timer := b
		if !slices.Contains(inEveryRelease, w.name) {
			timer.other = ""
		}
		m, err := timer.bestRun(ctx, b.path(w.name))
		if err != nil {
			return err
		}
		runs[w.name] = m
		fmt.Printf("%-36s %6.2fs %6.2fs %6.2fs %6.2fs %6.2fs %5.0f MB %7.1f MB",
			w.title, m.Read, m.Solve, m.Write, m.Whole, m.CPU, m.PeakMB, m.ResultMB)
		if timer.other != "" {
			fmt.Printf("   %.2f of the other binary's %.2fs", m.Whole/m.OtherWhole, m.OtherWhole)
		}
		fmt.Println()
	}
	return b.printRatios(ctx, runs)
}

func (b benchmark) printRatios(ctx context.Context, runs map[string]measurement) error {
	getRows, err := timeGetRows(b.path("long"))
	if err != nil {
		return err
	}
	floor, err := timeFloor(b.path("long"), b.path("long.results"))
	if err != nil {
		return err
	}
	oneCore, twoCores, err := timeSolver(ctx, b.path("long"))
	if err != nil {
		return err
	}
	firstNight, laterNight, err := timeNights(ctx, b.path("wide"))
	if err != nil {
		return err
	}
	fmt.Printf("\nexcelize's GetRows on Demand: %.2fs.\n", getRows)
	fmt.Printf("Inflating the input and deflating the output: %.2fs.\n\n", floor)
	ratio := func(what string, value float64) { fmt.Printf("%-54s %5.2f\n", what, value) }
	ratio("The long-form run over GetRows", runs["long"].Whole/getRows)
	ratio("The long-form run over the floor", runs["long"].Whole/floor)
	ratio("Solving on one core over two", oneCore/twoCores)
	ratio("100,000 items over 10,000, wide form", runs["huge"].Whole/runs["wide"].Whole)
	ratio("With open orders and suppliers, over without", runs["buying"].Whole/runs["long"].Whole)
	ratio("With calendars and customers' orders too, over that", runs["calendars"].Whole/runs["buying"].Whole)
	ratio("With breaks, containers and a limit, over without", runs["terms"].Whole/runs["long"].Whole)
	ratio("A warehouse and its branches, over unlinked", runs["chain"].Whole/runs["places"].Whole)
	ratio("A bill of 100,000 lines, over unlinked", runs["bill"].Whole/runs["parts"].Whole)
	ratio("That bill, over a tenth of it", runs["bill"].Whole/runs["smallbill"].Whole)
	ratio("A later night over a first, wide form", laterNight/firstNight)
	ratio("From sales with five what-ifs, over without", runs["whatifs"].Whole/runs["sales"].Whole)
	ratio("From sales, over the long-form run", runs["sales"].Whole/runs["long"].Whole)
	return nil
}
