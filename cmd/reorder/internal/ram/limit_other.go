//go:build !linux && !windows

package ram

import "github.com/KimMachineGun/automemlimit/memlimit"

func systemLimits() []Limit {
	physical, _ := memlimit.FromSystem() // 0 if it is not known
	return []Limit{limitOf(physical, machine)}
}
