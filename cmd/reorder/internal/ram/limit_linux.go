package ram

import (
	"os"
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
		resourceLimit(unix.RLIMIT_AS, bytesIn(process, "VmSize"), "ulimit -v"),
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
