//go:build unix

package batch

import (
	"io/fs"
	"os"
	"syscall"
)

// copyAccess gives a new file the old one's owner, mode and ACL, as far as the account and the file system allow.
func copyAccess(oldPath string, old fs.FileInfo, file *os.File) {
	if owner, ok := old.Sys().(*syscall.Stat_t); ok && file.Chown(int(owner.Uid), int(owner.Gid)) != nil {
		_ = file.Chown(-1, int(owner.Gid))
	}
	_ = file.Chmod(old.Mode().Perm())
	copyACL(oldPath, file)
}
