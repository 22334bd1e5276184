//go:build unix

package batch

import (
	"os"
	"syscall"
	"testing"
)

func TestTheNewResultHasTheOldOnesReaders(t *testing.T) {
	s := newShare(t, "plan.xlsx")
	s.run(1, OK)
	must(t, os.Chmod(s.path(result), 0o664))
	group := os.Getegid()
	if os.Geteuid() == 0 {
		group = 4242
		must(t, os.Chown(s.path(result), 0, group))
	}
	defer syscall.Umask(syscall.Umask(0o077))
	s.run(2, OK)
	info, err := os.Stat(s.path(result))
	must(t, err)
	if info.Mode().Perm() != 0o664 || int(info.Sys().(*syscall.Stat_t).Gid) != group {
		t.Errorf("mode %v, %+v", info.Mode(), info.Sys())
	}
}

func TestAShareThatVanishesIsAFailureAndLosesNothing(t *testing.T) {
	s := newShare(t, "plan.xlsx")
	s.run(1, OK)
	old, away := string(s.read(result)), s.root+"-away"
	s.options.OnPhase = func(phase Phase) {
		if phase == Writing {
			must(t, os.Rename(s.root, away))
		}
	}
	s.run(2, Failed)
	must(t, os.Rename(away, s.root))
	if string(s.read(result)) != old {
		t.Error("the result changed")
	}
	s.options.OnPhase = nil
	s.run(3, OK)
	s.holds("plan.xlsx", result, archived)
}
