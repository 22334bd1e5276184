package batch

import (
	"os"

	"golang.org/x/sys/unix"
)

// copyACL knows the ACLs of local file systems, NFS 4 and SMB mounts.
func copyACL(oldPath string, file *os.File) {
	acl := make([]byte, 64<<10)
	for _, attribute := range []string{"system.posix_acl_access", "system.nfs4_acl", "system.cifs_acl"} {
		if size, err := unix.Getxattr(oldPath, attribute, acl); err == nil {
			_ = unix.Fsetxattr(int(file.Fd()), attribute, acl[:size], 0)
		}
	}
}
