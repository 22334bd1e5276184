package ram

import (
	"slices"
	"testing"

	"golang.org/x/sys/unix"
)

func TestUlimitCountsLessWhatIsUsed(t *testing.T) {
	const ample = 1 << 46
	for resource, name := range map[int]string{unix.RLIMIT_AS: "ulimit -v", unix.RLIMIT_DATA: "ulimit -d"} {
		var before unix.Rlimit
		if err := unix.Getrlimit(resource, &before); err != nil || before.Cur < ample {
			t.Skip("this process has a limit of its own")
		}
		if err := unix.Setrlimit(resource, &unix.Rlimit{Cur: ample, Max: before.Max}); err != nil {
			t.Fatal(err)
		}
		limits := systemLimits()
		if err := unix.Setrlimit(resource, &before); err != nil {
			t.Fatal(err)
		}
		i := slices.IndexFunc(limits, func(l Limit) bool { return l.SetBy == name })
		if i < 0 || limits[i].Bytes >= ample || limits[i].Bytes < ample/2 {
			t.Errorf("%s gives %+v", name, limits)
		}
	}
}
