package schedule

import (
	"encoding/xml"
	"strings"
	"testing"
	"unicode"
)

// awkward holds what each scheduler or shell would otherwise take for its own.
var awkward = []string{
	`\\server\share\R&D plans\`, `100% of %PATH% \%x`, `it's "$HOME" $(id)`,
	`--set`, `Service level=98%`, `C:\%A%\%B%`,
}

func TestSystemdEntry(t *testing.T) {
	// The escapes are those of systemd.service(5) and systemd.unit(5).
	command := []string{"/opt/my tools/reorder", "run", `/srv/50% "off" $x\y`}
	entry := systemd{}.Entry(Task{Command: command, Hour: 2, Minute: 5})
	for _, line := range []string{
		`ExecStart="/opt/my tools/reorder" "run" "/srv/50%% \"off\" $$x\\y"`,
		"OnCalendar=*-*-* 02:05:00",
		"TimeoutStartSec=12h",
	} {
		if !strings.Contains(entry, line+"\n") {
			t.Errorf("no %s in\n%s", line, entry)
		}
	}
}

func TestWindowsWarnsOfADriveLetter(t *testing.T) {
	for folder, warns := range map[string]bool{`Z:\plans`: true, `\\server\plans`: false} {
		advice := strings.Join(Windows{}.Advice(Task{Command: []string{`C:\reorder.exe`, "run", folder}}), " ")
		if strings.Contains(advice, "if Z: is a mapped drive") != warns {
			t.Errorf("%s: %s", folder, advice)
		}
	}
}

func TestTheTaskIsASCIIAndKeepsItsFolder(t *testing.T) {
	const folder = `\\srv\Einkäufe&计划😀`
	entry := Windows{}.Entry(Task{Command: []string{`C:\Größe\reorder.exe`, "run", folder}})
	var task struct {
		Command   string `xml:"Actions>Exec>Command"`
		Arguments string `xml:"Actions>Exec>Arguments"`
	}
	if err := xml.Unmarshal([]byte(entry), &task); err != nil {
		t.Fatal(err)
	}
	isASCII := !strings.ContainsFunc(entry, func(r rune) bool { return r > unicode.MaxASCII })
	if !isASCII || task.Command != `"C:\Größe\reorder.exe"` || task.Arguments != `run "`+folder+`"` {
		t.Errorf("%+v from\n%s", task, entry)
	}
}
