package schedule

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// systemd uses the account's own units, or for root the system's.
type systemd struct{ forUser bool }

var systemdQuote = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `%`, `%%`)

func (systemd) service(t Task) string {
	quote := func(word string) string { return `"` + systemdQuote.Replace(word) + `"` }
	// Variables are expanded in the arguments, but not in the program's path.
	arguments := strings.ReplaceAll(quoteAll(t.Command[1:], quote), "$", "$$")
	// A oneshot service counts as starting until it ends, so RuntimeMaxSec would have no effect.
	return fmt.Sprintf(`[Unit]
Description=Nightly reorder points
After=remote-fs.target

[Service]
Type=oneshot
TimeoutStartSec=%dh
ExecStart=%s %s
`, timeLimitHours, quote(t.Command[0]), arguments)
}

func (systemd) timer(t Task) string {
	return fmt.Sprintf(`[Unit]
Description=Nightly reorder points

[Timer]
OnCalendar=*-*-* %02d:%02d:00
Persistent=true

[Install]
WantedBy=timers.target
`, t.Hour, t.Minute)
}

func (s systemd) Entry(t Task) string {
	return fmt.Sprintf("# %[1]s.service\n%[2]s\n# %[1]s.timer\n%[3]s", t.Name(), s.service(t), s.timer(t))
}

func (s systemd) ByHand(t Task) string {
	timer := t.Name() + ".timer"
	if s.forUser {
		return "Or save both files in ~/.config/systemd/user and run: systemctl --user enable --now " + timer
	}
	return "Or save both files in /etc/systemd/system and run: systemctl enable --now " + timer
}

func (s systemd) Advice(Task) []string {
	if s.forUser {
		return []string{"The timer runs while you are logged out only after: loginctl enable-linger"}
	}
	return nil
}

// unitPath lacks the unit's extension.
func (s systemd) unitPath(name string) (string, error) {
	if !s.forUser {
		return filepath.Join("/etc/systemd/system", name), nil
	}
	config, err := os.UserConfigDir()
	return filepath.Join(config, "systemd", "user", name), err
}

func (s systemd) control(ctx context.Context, args ...string) error {
	if s.forUser {
		args = append([]string{"--user"}, args...)
	}
	_, err := call(ctx, "", "systemctl", args...)
	return err
}

func (s systemd) Install(ctx context.Context, t Task) error {
	unit, err := s.unitPath(t.Name())
	if err != nil {
		return err
	}
	err = cmp.Or(
		os.MkdirAll(filepath.Dir(unit), 0o755),
		os.WriteFile(unit+".service", []byte(s.service(t)), 0o644),
		os.WriteFile(unit+".timer", []byte(s.timer(t)), 0o644))
	if err != nil {
		return err
	}
	if err := s.control(ctx, "daemon-reload"); err != nil {
		return err
	}
	if err := s.control(ctx, "enable", "--now", t.Name()+".timer"); err != nil {
		return err
	}
	_, err = s.removeUnits(ctx, t.formerNames(""))
	return err
}

func (s systemd) Remove(ctx context.Context, t Task) error {
	found, err := s.removeUnits(ctx, t.allNames(""))
	if err == nil && !found {
		return ErrNotInstalled
	}
	return err
}

// removeUnits removes those of the named timers that exist, with their services.
func (s systemd) removeUnits(ctx context.Context, names []string) (found bool, err error) {
	for _, name := range names {
		unit, err := s.unitPath(name)
		if err != nil {
			return found, err
		}
		if _, err := os.Stat(unit + ".timer"); err != nil {
			continue
		}
		found = true
		if err := s.control(ctx, "disable", "--now", name+".timer"); err != nil {
			return found, err
		}
		err = cmp.Or(os.Remove(unit+".timer"), os.Remove(unit+".service"), s.control(ctx, "daemon-reload"))
		if err != nil {
			return found, err
		}
	}
	return found, nil
}
