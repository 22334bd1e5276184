package schedule

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// Windows is Task Scheduler. Its entry is XML, since schtasks /TR takes only 261 characters and passes through cmd's quoting.
type Windows struct{}

var (
	slashesBeforeQuote = regexp.MustCompile(`(\\*)("|$)`)
	driveLetter        = regexp.MustCompile(`^[A-Za-z]:`)
	variable           = regexp.MustCompile(`%[^%]+%`)
	xmlText            = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
)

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
			if pieces[i] = windowsQuote(piece); pieces[i] == piece {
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
    <ExecutionTimeLimit>PT12H</ExecutionTimeLimit>
  </Settings>
  <Actions>
    <Exec>
      <Command>"%s"</Command>
      <Arguments>%s</Arguments>
    </Exec>
  </Actions>
</Task>
`, t.Hour, t.Minute, xmlText.Replace(t.Command[0]), xmlText.Replace(windowsArguments(t.Command[1:])))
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
	if i := slices.IndexFunc(t.Command, func(word string) bool { return driveLetter.MatchString(word) && !strings.EqualFold(word[:1], "C") }); i >= 0 {
		drives = fmt.Sprintf("Warning: if %s is a mapped drive, the run will fail. %s", t.Command[i][:2], drives)
	}
	advice := []string{drives}
	if t.User == "" {
		advice = append(advice, `The task runs only while you are logged on. With --user DOMAIN\name it runs regardless, and Windows asks for that password once.`)
	}
	return advice
}

// Install runs schtasks on the console, where it may ask for a password.
func (w Windows) Install(ctx context.Context, t Task) error {
	entry, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + "\n" + w.Entry(t))
	if err != nil {
		return err
	}
	file, err := os.CreateTemp("", "reorder-*.xml")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	if _, err = file.WriteString(entry); cmp.Or(err, file.Close()) != nil {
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
	return nil
}

// Remove deletes the task.
func (Windows) Remove(ctx context.Context, t Task) error {
	_, err := call(ctx, "", "schtasks", "/Delete", "/F", "/TN", t.Name())
	return err
}
