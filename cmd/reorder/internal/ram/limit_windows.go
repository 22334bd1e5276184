package ram

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func systemLimits() []Limit { return append(jobLimits(), machineLimit()) }

// jobLimits are those of the job object that the process runs in, as under some schedulers and in a container.
func jobLimits() (limits []Limit) {
	const ownJob, setBy = 0, "its Windows job"
	var job windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	err := windows.QueryInformationJobObject(ownJob, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&job)), uint32(unsafe.Sizeof(job)), nil)
	if err != nil {
		return nil
	}
	if job.BasicLimitInformation.LimitFlags&windows.JOB_OBJECT_LIMIT_PROCESS_MEMORY != 0 {
		limits = append(limits, limitOf(uint64(job.ProcessMemoryLimit), setBy))
	}
	if job.BasicLimitInformation.LimitFlags&windows.JOB_OBJECT_LIMIT_JOB_MEMORY != 0 {
		limits = append(limits, limitOf(uint64(job.JobMemoryLimit), setBy))
	}
	return limits
}

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length, _        uint32
	totalPhysical, _ uint64
	_, freeToCommit  uint64
	_                [3]uint64
}

// machineLimit is never below the physical memory, since Windows may enlarge its page file when it runs short.
func machineLimit() Limit {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	call := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if ok, _, _ := call.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return none
	}
	return limitOf(max(status.totalPhysical, status.freeToCommit), machine)
}
