package main

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"example.com/reorder/cmd/reorder/internal/wholesaler"
	"example.com/reorder/samples"
	"example.com/reorder/templates"
	"example.com/reorder/xlsx"
)

func newCommand() *cli.Command {
	return &cli.Command{
		Name: "new", Usage: "start a plan: from your exports, a template or a sample",
		UsageText: "reorder new FILE [options]",
		Description: `It never overwrites a file.

   reorder new plan.xlsx --from sales.csv stock.xlsx
   reorder new plan.xlsx --sales a.csv --stock b.csv    to say which is which
   reorder new plan.xlsx                        for demand that you type
   reorder new plan.xlsx --template history     for sales and receipts
   reorder new demo.xlsx --sample wholesaler`,
		Flags: append([]cli.Flag{
			&cli.StringSliceFlag{
				Name: "from", KeepSpace: true,
				Usage: "the exports to read: each `FILE` that follows, or a folder of them",
			},
			&cli.StringFlag{Name: "lead-time", Usage: "with --from, the lead time in `DAYS` of items that have none"},
			&cli.StringFlag{Name: "template", Value: "schedule", Usage: "the template's `NAME`: " + namesIn(templates.FS)},
			&cli.StringFlag{Name: "sample", Usage: "a filled-in sample's `NAME`: " + namesIn(samples.FS)},
		}, tableFlags()...),
		Action: writeNew,
	}
}

// tableFlags let the planner say which export is which, as in --open-orders po.csv.
func tableFlags() (flags []cli.Flag) {
	for _, table := range xlsx.ExportTables() {
		flags = append(flags, &cli.StringFlag{Name: flagOf(table), Usage: "the `FILE` to read as " + table})
	}
	return flags
}

func flagOf(table string) string { return strings.ReplaceAll(strings.ToLower(table), " ", "-") }

// toldFiles returns what those flags say. A file may be followed by its sheet, as in erp.xlsx!Sheet2.
func toldFiles(c *cli.Context) (told []xlsx.Told) {
	for _, table := range xlsx.ExportTables() {
		path, sheet := c.String(flagOf(table)), ""
		if _, err := os.Stat(path); err != nil && strings.Contains(path, "!") {
			at := strings.LastIndex(path, "!")
			path, sheet = path[:at], path[at+1:]
		}
		if path != "" {
			told = append(told, xlsx.Told{Table: table, Path: filepath.Clean(path), Sheet: sheet})
		}
	}
	return told
}

func namesIn(workbooks embed.FS) string {
	names, _ := fs.Glob(workbooks, "*.xlsx") // the pattern is sound
	return strings.ReplaceAll(strings.Join(names, ", "), ".xlsx", "")
}

func writeNew(c *cli.Context) error {
	path, hasExports := c.Args().First(), c.IsSet("from") || toldFiles(c) != nil
	switch extension := filepath.Ext(path); {
	case path == "" || c.NArg() > 1 && !hasExports:
		return usagef("new needs one file name, as in reorder new plan.xlsx")
	case c.IsSet("sample") && c.IsSet("template"):
		return usagef("give --template or --sample, not both")
	case hasExports && (c.IsSet("sample") || c.IsSet("template")):
		return usagef("--from makes its own plan, so it takes no --template or --sample")
	case c.IsSet("lead-time") && !hasExports:
		return usagef("--lead-time goes with --from")
	case extension == "":
		path += ".xlsx"
	case !strings.EqualFold(extension, ".xlsx") && hasExports:
		return usagef("name the plan first, as in reorder new plan.xlsx --from sales.csv stock.csv")
	case !strings.EqualFold(extension, ".xlsx"):
		return usagef("the file's name must end in .xlsx")
	}
	if hasExports {
		// The flag takes the first export, and the others follow the plan's name.
		return writeFrom(c, path, append(c.StringSlice("from"), c.Args().Tail()...))
	}
	return writeStored(c, path)
}

// writeStored writes a template or a sample.
func writeStored(c *cli.Context, path string) error {
	kind, workbooks := "template", templates.FS
	next := "Open it and follow its first sheet, then plan it with: reorder run "
	if c.IsSet("sample") {
		kind, workbooks = "sample", samples.FS
		next = "Plan it with: reorder run "
	}
	content, err := workbooks.ReadFile(strings.ToLower(c.String(kind)) + ".xlsx")
	if err != nil {
		return usagef("there is no %s %q: choose from %s", kind, c.String(kind), namesIn(workbooks))
	}
	if strings.EqualFold(c.String("sample"), "wholesaler") {
		// The stored copy's dates are fixed. A new one tells its story in this week.
		var fresh bytes.Buffer
		if err := xlsx.WriteForm(c.Context, &fresh, wholesaler.Form(time.Now())); err != nil {
			return err
		}
		content = fresh.Bytes()
	}
	if err := createFile(path, content); err != nil {
		return err
	}
	say(c.App.Writer, "Wrote "+path+".")
	say(c.App.Writer, next+quoted(path))
	return nil
}

// createFile never overwrites, and leaves nothing behind if it fails.
func createFile(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists, and is left as it is; choose another name", path)
	} else if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err := cmp.Or(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

// quoted returns a path as it is typed in a command.
func quoted(path string) string {
	if strings.ContainsAny(path, " &()';,^") {
		return `"` + path + `"`
	}
	return path
}
