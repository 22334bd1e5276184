// Package schedule writes, installs and removes the entry that runs reorder every night.
package schedule

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"unicode"
)

// Task is a nightly run.
type Task struct {
	// Folder names the task: one folder has one entry.
	Folder string
	// Command is the program and its arguments, with whole paths.
	Command      []string
	Hour, Minute int
	// User is the Windows account to run as, logged on or not.
	User string
}

// timeLimitHours is how long a scheduler lets a run last. One that hangs, as on a dead share,
// would otherwise keep every later night from starting.
const timeLimitHours = 12

// Check refuses what no scheduler can quote.
func (t Task) Check() error {
	if strings.ContainsFunc(strings.Join(t.Command, " "), unicode.IsControl) {
		return errors.New("a scheduled command cannot hold a line break or another control character")
	}
	return nil
}

// ClockAdvice warns of a time that summer time skips or repeats. That is the
// hour from 01:00 in Britain, from 02:00 in central Europe and from 03:00 in Finland.
func (t Task) ClockAdvice() []string {
	if t.Hour < 1 || t.Hour > 3 {
		return nil
	}
	return []string{fmt.Sprintf(
		"Warning: the run is at %02d:%02d. When the clocks change, that time may be skipped or repeated, "+
			"and the run with it. Give --at 04:00 to avoid that.",
		t.Hour, t.Minute)}
}

// A Scheduler is one of the systems that can run a task.
type Scheduler interface {
	// Entry is the text to set up, ByHand how to do so, and Advice what to mind.
	Entry(Task) string
	ByHand(Task) string
	Advice(Task) []string
	// Install replaces any earlier entry for the folder.
	Install(context.Context, Task) error
	Remove(context.Context, Task) error
}

// ErrNotInstalled is returned when there is nothing to remove.
var ErrNotInstalled = errors.New("this account has no entry for that folder")

// Named returns windows, systemd or cron, and for "" this machine's own.
func Named(name string) (Scheduler, error) {
	if name == "" {
		name = localScheduler()
	}
	switch strings.ToLower(name) {
	case "windows":
		return Windows{}, nil
	case "systemd":
		return systemd{forUser: os.Geteuid() != 0}, nil
	case "cron":
		return cron{}, nil
	}
	return nil, fmt.Errorf("%q is not a scheduler: use windows, systemd or cron", name)
}

func localScheduler() string {
	if runtime.GOOS == "windows" {
		return "windows"
	}
	if _, err := os.Stat("/run/systemd/system"); err == nil {
		return "systemd"
	}
	return "cron"
}

// call runs a scheduler's own tool, with no shell in between.
func call(ctx context.Context, input, program string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, program, args...)
	var complaint strings.Builder
	command.Stdin, command.Stderr = strings.NewReader(input), &complaint
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed: %w: %s", program, err, strings.TrimSpace(complaint.String()))
	}
	return string(output), nil
}

func quoteAll(words []string, quote func(string) string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = quote(word)
	}
	return strings.Join(quoted, " ")
}
