package main

import "github.com/urfave/cli/v2"

func checkCommand() *cli.Command {
	return &cli.Command{
		Name: "check", Usage: "report the problems, and write nothing", UsageText: "reorder check PATH... [options]",
		Description: `It finds all that a run would, and ends with the same exit code.

   reorder check plan.xlsx
   reorder check plans --json`,
		Flags:  sharedFlags(),
		Action: func(c *cli.Context) error { return planAll(c, true) },
	}
}
