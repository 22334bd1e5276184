package main

import (
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"example.com/reorder/cmd/reorder/internal/batch"
	"example.com/reorder/xlsx"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "plan workbooks, or every workbook under a folder",
		UsageText: "reorder run PATH... [options]",
		Description: `plan.xlsx gives plan.results.xlsx or, if it cannot be planned, plan.problems.xlsx.

   reorder run plan.xlsx
   reorder run plan.xlsx --orders orders
   reorder run plan.xlsx --set "Service level=98%" --out what-if.xlsx
   reorder run \\server\share\plans --log reorder.log`,
		Flags:  slices.Concat(outputFlags(), sharedFlags()),
		Action: func(c *cli.Context) error { return planAll(c, false) },
	}
}

func outputFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{
			Name:  "out",
			Usage: "write to `PATH`: an .xlsx file for one workbook, else a folder that mirrors the tree",
		},
		&cli.StringFlag{
			Name:  "orders",
			Usage: "also write today's order for each supplier to `DIR`, and archive the earlier ones",
		},
		&cli.StringFlag{
			Name:  "csv",
			Usage: "also write every table in full to `DIR`, with a folder for each of several workbooks",
		},
		&cli.IntFlag{
			Name:  "keep",
			Value: 30,
			Usage: "keep `N` replaced results and orders in the archive; edited ones always stay",
		},
	}
}

func settingFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "set", Usage: "overrule the Parameters sheet with `NAME=VALUE`"},
		&cli.StringSliceFlag{
			Name:      "allow-sources",
			Usage:     "let workbooks read source files under `DIR` too",
			KeepSpace: true,
		},
		&cli.StringFlag{Name: "log", Usage: "append timestamped lines to `FILE`"},
	}
}

func sharedFlags() []cli.Flag {
	return append(settingFlags(),
		&cli.StringFlag{Name: "as-of", Usage: "plan for `DATE`, such as 2027-01-31, and use no sales from then on"},
		&cli.BoolFlag{Name: "accept-data", Usage: "trust tonight's data, however far they are from the last night's"},
		&cli.BoolFlag{Name: "json", Usage: "print a line of JSON for each workbook"},
		&cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "print only errors"})
}

func readOptions(c *cli.Context) (batch.Options, error) {
	settings, err := readSettings(c)
	if err != nil {
		return batch.Options{}, err
	}
	if c.Int("keep") < 0 {
		return batch.Options{}, usagef("--keep cannot be below 0")
	}
	return batch.Options{
		Read:       xlsx.ReadOptions{Settings: settings, Today: time.Now(), SourceFolders: c.StringSlice("allow-sources")},
		AcceptData: c.Bool("accept-data"),
		Keep:       c.Int("keep"),
		Program:    "reorder " + version,
	}, nil
}

func readSettings(c *cli.Context) (settings []xlsx.Setting, err error) {
	for _, setting := range c.StringSlice("set") {
		name, value, ok := strings.Cut(setting, "=")
		if !ok {
			return nil, usagef("--set takes a name and a value, as in --set \"Service level=98%%\", not %q", setting)
		}
		settings = append(settings, xlsx.Setting{Name: name, Value: value})
	}
	if c.IsSet("as-of") {
		settings = append(settings, xlsx.Setting{Name: "As of", Value: c.String("as-of")})
	}
	if err := xlsx.CheckSettings(settings); err != nil {
		return nil, usageError{err}
	}
	return settings, nil
}

func planAll(c *cli.Context, checkOnly bool) error {
	if c.NArg() == 0 {
		return usagef("%s needs a workbook or a folder, as in reorder %[1]s plan.xlsx", c.Command.Name)
	}
	options, err := readOptions(c)
	if err != nil {
		return err
	}
	options.CheckOnly = checkOnly
	found := batch.Find(c.Context, c.Args().Slice())
	targets := batch.Targets{Out: c.String("out"), CSV: c.String("csv"), Orders: c.String("orders")}
	if err := found.Place(targets); err != nil {
		return usageError{err}
	}

	out := newPrinter(c, checkOnly)
	defer out.close()
	for _, path := range found.OtherFormats {
		out.line("Passed over " + path + ": if it is a plan, save it as an Excel Workbook (.xlsx).")
	}
	if len(found.Jobs) > 1 {
		options.Orders = new(batch.Orders)
	}
	statuses := runJobs(c, found.Jobs, options, out)
	if !checkOnly {
		out.listProblems(found.Sweep(c.Context, options))
	}
	out.sumUp(statuses, c.Args().Slice())
	switch {
	case statuses[batch.OK]+statuses[batch.Partial] == 0:
		return nothingPlanned
	case statuses[batch.Partial]+statuses[batch.Failed]+statuses[batch.Held] > 0:
		return someFailed
	}
	return allPlanned
}

// runJobs reports each workbook as it is done, and counts how they fared. Held counts those whose files were kept back.
func runJobs(c *cli.Context, jobs []batch.Job, options batch.Options, out *printer) map[batch.Status]int {
	bar := newProgress(c, len(jobs))
	statuses := map[batch.Status]int{}
	for i, job := range jobs {
		if c.Err() != nil {
			out.alarm("Stopped before " + job.Workbook + ".")
			statuses[batch.Failed] += len(jobs) - i
			break
		}
		bar.follow(&options, i, job.Workbook)
		outcome := batch.Run(c.Context, job, options)
		bar.clear()
		out.report(outcome)
		if statuses[outcome.Status]++; outcome.Withheld {
			statuses[batch.Held]++
		}
	}
	return statuses
}
