package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"example.com/reorder/xlsx"
)

// draftOf is where a file is written before it takes its name. The name is
// fixed, so the next run finds what a killed one left; the lock keeps it to one writer.
func draftOf(path string) string { return hiddenBeside(path, "draft") }

// writeDraft writes and syncs a sibling of path, which may be read by whoever may read the file at like.
func writeDraft(path, like string, write func(io.Writer) error) (string, error) {
	draft := draftOf(path)
	_ = os.Remove(draft) // if it stays, creating it fails
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	whole := false
	defer func() {
		if !whole { // after a panic too
			_ = file.Close()
			_ = os.Remove(draft)
		}
	}()
	if old, err := os.Stat(like); err == nil && old.Mode().IsRegular() {
		copyAccess(like, old, file)
	}
	if err := write(file); err != nil {
		return "", err
	}
	if err := cmp.Or(file.Sync(), file.Close()); err != nil {
		return "", err
	}
	whole = true
	return draft, nil
}

// rename makes the new name last through a power cut, where the system lets a folder be synced.
func rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}

// retryPause is the first wait for a file that is open elsewhere. Five growing ones come to 3 seconds.
var retryPause = 200 * time.Millisecond

// persist tries again for a while: a virus scanner or a preview holds a file for only a moment.
func persist(ctx context.Context, try func() error) error {
	for tries := 1; ; tries++ {
		err := try()
		if err == nil || tries > 5 {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(time.Duration(tries) * retryPause):
		}
	}
}

// writeFault puts a failure of the file system in a planner's words.
func writeFault(path string, err error) error {
	_, isPathError := errors.AsType[*fs.PathError](err)
	if _, isLinkError := errors.AsType[*os.LinkError](err); !isPathError && !isLinkError {
		return err
	}
	return xlsx.Fault{
		Cause: fmt.Sprintf("%s could not be written: %s.", path, reason(err)),
		Fix:   "Check that the drive is connected and has room, that the account that runs reorder may write there, and that no program has the file open.",
	}
}
