// Command reorder tells inventory planners when to reorder. It reads planning
// workbooks and writes a result workbook beside each; see reorder --help.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"
)

// version is set by the release build.
var version = "1.2.0"

// An exitCode is an outcome that has already been reported.
type exitCode int

const (
	allPlanned exitCode = iota
	nothingPlanned
	wrongUsage
	someFailed
)

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

// A usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	app := newApp()
	code := execute(ctx, app, os.Args[1:])
	// A scheduled task has a window of its own too, but it always names a command.
	if (len(os.Args) == 1 || app.Command(os.Args[1]) == nil) && ownsWindow() {
		fmt.Print("\nPress Enter to close this window.")
		_, _ = fmt.Scanln()
	}
	os.Exit(int(code))
}

// execute is the one place where errors become exit codes.
func execute(ctx context.Context, app *cli.App, args []string) exitCode {
	args, err := arrange(app, args)
	if err == nil {
		err = app.RunContext(ctx, append([]string{app.Name}, args...))
	}
	if code, reported := errors.AsType[exitCode](err); reported || err == nil {
		return code
	}
	say(app.ErrWriter, "reorder: "+strings.TrimSuffix(err.Error(), ".")+".")
	_, isUsage := errors.AsType[usageError](err)
	_, noSuchTopic := err.(cli.ExitCoder) //nolint:errorlint // the library returns it bare
	if isUsage || noSuchTopic {
		say(app.ErrWriter, "See reorder --help.")
		return wrongUsage
	}
	return nothingPlanned
}

// say ignores a closed terminal, which must not stop a run.
func say(to io.Writer, line string) { _, _ = io.WriteString(to, line+"\n") }

func newApp() *cli.App {
	app := &cli.App{
		Name:      "reorder",
		HelpName:  "reorder",
		Version:   version,
		Usage:     "robust reorder points from a planner's Excel workbook",
		UsageText: "reorder COMMAND [options]\nreorder PATH...            the same as reorder run PATH...",
		Description: `Try a sample, then start your own plan:

   reorder new demo.xlsx --sample distributor
   reorder run demo.xlsx
   reorder new plan.xlsx

On Windows you can also drop a workbook on reorder.exe.

Exit codes: 0 all planned, 1 nothing planned, 2 wrong usage, 3 some items or workbooks failed, or orders were held.`,
		Commands:                  []*cli.Command{newCommand(), checkCommand(), runCommand(), scheduleCommand()},
		DisableSliceFlagSeparator: true,
		Writer:                    os.Stdout,
		ErrWriter:                 os.Stderr,
		ExitErrHandler:            func(*cli.Context, error) {},
	}
	app.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return usageError{err} }
	for _, command := range app.Commands {
		command.OnUsageError = app.OnUsageError
		command.HideHelpCommand = true
	}
	app.Setup()
	return app
}
