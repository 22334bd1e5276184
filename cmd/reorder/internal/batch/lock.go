package batch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/gofrs/flock"

	"example.com/reorder/xlsx"
)

// lockWait is how long a run waits for another to finish a workbook.
var lockWait = 20 * time.Second

var errBusy = xlsx.Fault{Cause: "Another run of reorder is working on this workbook.", Fix: "Its result will appear when it is done. If two machines are scheduled, one is enough."}

// lockAll keeps other runs off a workbook, and off its result's name.
func lockAll(ctx context.Context, job Job) (unlock func(), err error) {
	ctx, cancel := context.WithTimeoutCause(ctx, lockWait, errBusy)
	defer cancel()
	unlockWorkbook, err := lock(ctx, job.Workbook)
	if errors.Is(err, errBusy) || errors.Is(err, context.Canceled) {
		return nil, err
	} else if err != nil {
		unlockWorkbook = func() {} // its folder is read-only, so the result's lock must do
	}
	folder := filepath.Dir(job.result())
	made := makeFolder(folder)
	unlockResult, err := lock(ctx, job.result())
	if err != nil {
		unlockWorkbook()
		return nil, writeFault(job.result(), err)
	}
	return func() {
		unlockResult()
		unlockWorkbook()
		for _, empty := range made {
			_ = os.Remove(empty) // this fails, rightly, once the folder holds a file
		}
	}, nil
}

// makeFolder returns the folders that it had to make, the deepest first. A failure shows when the folder is used.
func makeFolder(folder string) (made []string) {
	for missing := folder; !exists(missing) && missing != filepath.Dir(missing); missing = filepath.Dir(missing) {
		made = append(made, missing)
	}
	_ = os.MkdirAll(folder, 0o777)
	return made
}

// lock takes the system's lock on a file beside path. It ends with the process,
// so the file that a crash leaves behind blocks nothing.
func lock(ctx context.Context, path string) (unlock func(), err error) {
	name := hiddenBeside(path, "lock")
	for failures := 0; ; {
		held := flock.New(name, flock.SetPermissions(0o666))
		locked, err := held.TryLock()
		if err != nil { // Windows denies access for a moment while the last holder deletes the file
			if failures++; failures == 3 {
				return nil, err
			}
		}
		if locked && isStillAt(held, name) {
			_ = os.Chmod(name, 0o666) // whatever the umask, another account must be able to take it over
			return func() { release(held, name) }, nil
		}
		_ = held.Close()
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// isStillAt is false if the last holder deleted the file between our opening and our locking it.
func isStillAt(held *flock.Flock, name string) bool {
	ours, err := held.Stat()
	current, otherErr := os.Stat(name)
	return err == nil && otherErr == nil && os.SameFile(ours, current)
}

// release leaves no file behind. Windows deletes only a file that nobody has
// open; elsewhere it must go while it is still locked.
func release(held *flock.Flock, name string) {
	if runtime.GOOS == "windows" {
		_ = held.Close()
	}
	_ = os.Remove(name)
	_ = held.Close()
}
