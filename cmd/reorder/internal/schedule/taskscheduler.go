package schedule

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// Windows is Task Scheduler. Its entry is XML, since schtasks /TR takes
// only 261 characters and passes through cmd's quoting.
type Windows struct{}

var (
	slashesBeforeQuote = regexp.MustCompile(`(\\*)("|$)`)
	driveLetter        = regexp.MustCompile(`^[A-Za-z]:`)
	variable           = regexp.MustCompile(`%[^%]+%`)
	xmlSigns           = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
)

// xmlText returns ASCII, which survives whatever code page a console saves it in.
// Declaring an encoding would not do: schtasks refuses a declaration of UTF-8.
func xmlText(text string) string {
	var ascii strings.Builder
	for _, r := range xmlSigns.Replace(text) {
		if r < utf8.RuneSelf {
			ascii.WriteRune(r)
		} else {
			fmt.Fprintf(&ascii, "&#x%X;", r)
		}
	}
	return ascii.String()
}

// windowsQuote follows CommandLineToArgvW: backslashes are doubled only before a quote.
func windowsQuote(word string) string {
	if word != "" && !strings.ContainsAny(word, ` "\%`) {
		return word
	}
	return `"` + slashesBeforeQuote.ReplaceAllStringFunc(word, func(run string) string {
		slashes, isQuote := strings.CutSuffix(run, `"`)
		if isQuote {
			return slashes + slashes + `\"`
		}
		return slashes + slashes
	}) + `"`
}

// windowsArguments keeps Task Scheduler from expanding a name between two percent
// signs, for which it has no escape: with a quote in it, the name is no variable's.
// The quotes close and open again around the sign, so the program sees neither.
func windowsArguments(words []string) string {
	return quoteAll(words, func(word string) string {
		if !variable.MatchString(word) {
			return windowsQuote(word)
		}
		pieces := strings.Split(word, "%")
		for i, piece := range pieces {
			pieces[i] = windowsQuote(piece)
			if pieces[i] == piece {
				pieces[i] = `"` + piece + `"`
			}
		}
		return strings.Join(pieces, "%")
	})
}

// Entry returns the task as Task Scheduler imports it.
func (Windows) Entry(t Task) string {
	return fmt.Sprintf(`<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo><Description>Nightly reorder points</Description></RegistrationInfo>
  <Triggers>
    <CalendarTrigger>
      <StartBoundary>2026-01-01T%02d:%02d:00</StartBoundary>
      <ScheduleByDay><DaysInterval>1</DaysInterval></ScheduleByDay>
    </CalendarTrigger>
  </Triggers>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <StartWhenAvailable>true</StartWhenAvailable>
    <ExecutionTimeLimit>PT%dH</ExecutionTimeLimit>
  </Settings>
  <Actions>
    <Exec>
      <Command>"%s"</Command>
      <Arguments>%s</Arguments>
    </Exec>
  </Actions>
</Task>
`, t.Hour, t.Minute, timeLimitHours, xmlText(t.Command[0]), xmlText(windowsArguments(t.Command[1:])))
}

// ByHand says how to import the entry.
func (Windows) ByHand(t Task) string {
	command := "schtasks /Create /TN " + t.Name() + " /XML task.xml"
	if t.User != "" {
		command += ` /RU "` + t.User + `" /RP *`
	}
	return "Or save the entry as task.xml and run: " + command
}

// Advice always mentions mapped drives, and names the first letter that could be one.
func (Windows) Advice(t Task) []string {
	drives := `A scheduled task does not see mapped drive letters. Name a shared folder as \\server\share\folder.`
	mayBeMapped := func(word string) bool { return driveLetter.MatchString(word) && !strings.EqualFold(word[:1], "C") }
	if i := slices.IndexFunc(t.Command, mayBeMapped); i >= 0 {
		drives = fmt.Sprintf("Warning: if %s is a mapped drive, the run will fail. %s", t.Command[i][:2], drives)
	}
	advice := []string{drives}
	if t.User == "" {
		advice = append(advice, `The task runs only while you are logged on. `+
			`With --user DOMAIN\name it runs regardless, and Windows asks for that password once.`)
	}
	return advice
}

// Install runs schtasks on the console, where it may ask for a password.
func (w Windows) Install(ctx context.Context, t Task) error {
	const declaration = `<?xml version="1.0" encoding="UTF-16"?>` + "\n"
	entry, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(declaration + w.Entry(t))
	if err != nil {
		return err
	}
	file, err := os.CreateTemp("", "reorder-*.xml")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = file.WriteString(entry)
	if cmp.Or(err, file.Close()) != nil {
		return fmt.Errorf("%s could not be written", file.Name())
	}
	args := []string{"/Create", "/F", "/TN", t.Name(), "/XML", file.Name()}
	if t.User != "" {
		args = append(args, "/RU", t.User, "/RP", "*")
	}
	command := exec.CommandContext(ctx, "schtasks", args...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("schtasks failed: %w", err)
	}
	_, err = w.deleteTasks(ctx, t.formerNames(w.listTasks(ctx)))
	return err
}

// Remove deletes the task.
func (w Windows) Remove(ctx context.Context, t Task) error {
	found, err := w.deleteTasks(ctx, t.allNames(w.listTasks(ctx)))
	if err == nil && !found {
		return ErrNotInstalled
	}
	return err
}

// listTasks returns every task with its command, or nothing if they cannot be listed.
func (Windows) listTasks(ctx context.Context) string {
	list, _ := call(ctx, "", "schtasks", "/Query", "/V", "/FO", "LIST")
	return list
}

// deleteTasks deletes those of the named tasks that exist.
func (Windows) deleteTasks(ctx context.Context, names []string) (found bool, err error) {
	for _, name := range names {
		_, err := call(ctx, "", "schtasks", "/Delete", "/F", "/TN", name)
		if err == nil {
			found = true
			continue
		}
		// The complaint is in the system's language. Only a query tells a missing task from one that we may not delete.
		_, queryErr := call(ctx, "", "schtasks", "/Query", "/TN", name)
		if _, ran := errors.AsType[*exec.ExitError](queryErr); !ran {
			return found, err
		}
	}
	return found, nil
}
