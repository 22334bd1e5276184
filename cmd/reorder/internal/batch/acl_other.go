//go:build unix && !linux

package batch

import "os"

// copyACL leaves a new file the ACL that it inherits from its folder: macOS has no way to copy one without cgo.
func copyACL(string, *os.File) {}
