package main

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"example.com/reorder/samples"
	"example.com/reorder/templates"
)

func newCommand() *cli.Command {
	return &cli.Command{
		Name: "new", Usage: "write a template to fill in, or a sample", UsageText: "reorder new FILE [options]",
		Description: `It never overwrites a file.

   reorder new plan.xlsx                        for demand that you type
   reorder new plan.xlsx --template history     for sales and receipts
   reorder new demo.xlsx --sample distributor`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "template", Value: "schedule", Usage: "the template's `NAME`: " + namesIn(templates.FS)},
			&cli.StringFlag{Name: "sample", Usage: "a filled-in sample's `NAME`: " + namesIn(samples.FS)},
		},
		Action: writeNew,
	}
}

func namesIn(workbooks embed.FS) string {
	names, _ := fs.Glob(workbooks, "*.xlsx") // the pattern is sound
	return strings.ReplaceAll(strings.Join(names, ", "), ".xlsx", "")
}

func writeNew(c *cli.Context) error {
	path, kind, workbooks := c.Args().First(), "template", templates.FS
	if c.IsSet("sample") {
		kind, workbooks = "sample", samples.FS
	}
	content, err := workbooks.ReadFile(strings.ToLower(c.String(kind)) + ".xlsx")
	switch extension := filepath.Ext(path); {
	case c.NArg() != 1 || path == "":
		return usagef("new needs one file name, as in reorder new plan.xlsx")
	case c.IsSet("sample") && c.IsSet("template"):
		return usagef("give --template or --sample, not both")
	case err != nil:
		return usagef("there is no %s %q: choose from %s", kind, c.String(kind), namesIn(workbooks))
	case extension == "":
		path += ".xlsx"
	case !strings.EqualFold(extension, ".xlsx"):
		return usagef("the file's name must end in .xlsx")
	}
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
	next := "Open it and follow its first sheet, then plan it with: reorder run "
	if kind == "sample" {
		next = "Plan it with: reorder run "
	}
	if say(c.App.Writer, "Wrote "+path+"."); strings.ContainsAny(path, " &()'") {
		path = `"` + path + `"`
	}
	say(c.App.Writer, next+path)
	return nil
}
