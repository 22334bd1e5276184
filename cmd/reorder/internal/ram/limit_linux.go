package ram

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"golang.org/x/sys/unix"
)

func systemLimits() []Limit {
	// Whatever cannot be read counts as 0, and so as no limit.
	system, _ := os.ReadFile("/proc/meminfo")
	process, _ := os.ReadFile("/proc/self/status")
	group, _ := memlimit.FromCgroup()
	limits := []Limit{
		limitOf(group, "its container or service"),
		lessThreads(resourceLimit(unix.RLIMIT_AS, bytesIn(process, "VmSize"), "ulimit -v")),
		resourceLimit(unix.RLIMIT_DATA, bytesIn(process, "VmData"), "ulimit -d"),
	}
	if free := bytesIn(system, "MemAvailable"); free > 0 {
		limits = append(limits, limitOf(free+bytesIn(system, "SwapFree"), machine))
	}
	return limits
}

// resourceLimit leaves out what is used already. Go takes over a gigabyte of addresses as it starts.
func resourceLimit(resource int, used uint64, setBy string) Limit {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) != nil || limit.Cur == unix.RLIM_INFINITY {
		return none
	}
	return limitOf(max(limit.Cur, used+1)-used, setBy)
}

// lessThreads leaves room in a limit on addresses for the threads that are yet to start. Where the
// C library is linked in, each takes 72 MB of them. A small plan still fits in what Go took as it started.
func lessThreads(limit Limit) Limit {
	const each, takenAtStart = 72 << 20, 40 << 20
	build, _ := debug.ReadBuildInfo()
	if limit != none && build != nil && slices.Contains(build.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "1"}) {
		limit.Bytes = max(limit.Bytes-int64(runtime.GOMAXPROCS(0)+4)*each, takenAtStart)
	}
	return limit
}

// bytesIn finds a line such as "VmSize: 1200 kB". It returns 0 if there is none.
func bytesIn(file []byte, name string) uint64 {
	for line := range strings.Lines(string(file)) {
		if words := strings.Fields(line); len(words) == 3 && words[0] == name+":" {
			kibibytes, _ := strconv.ParseUint(words[1], 10, 64)
			return kibibytes << 10
		}
	}
	return 0
}
