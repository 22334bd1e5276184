package batch

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/reorder/xlsx"
)

// An archive holds the earlier versions of one file, each named for when it was last saved.
type archive struct{ folder, name string }

func archiveOf(path string) archive {
	return archive{filepath.Join(filepath.Dir(path), archiveFolder), filepath.Base(path)}
}

// slot is the undated name after which a copy's draft is called.
func (a archive) slot() string { return filepath.Join(a.folder, a.name) }

func (a archive) placeFor(path string) (string, fs.FileInfo, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", nil, err
	}
	return datedName(a.folder, a.name, info.ModTime()), info, os.MkdirAll(a.folder, 0o777)
}

// copy leaves the file where it is.
func (a archive) copy(path string) (kept string, err error) {
	kept, info, err := a.placeFor(path)
	if err != nil {
		return "", err
	}
	old, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = old.Close() }()
	draft, err := writeDraft(a.slot(), path, func(to io.Writer) error {
		_, err := io.Copy(to, old)
		return err
	})
	if err != nil {
		return "", err
	}
	_ = os.Chtimes(draft, info.ModTime(), info.ModTime()) // the name has the time too
	return kept, rename(draft, kept)
}

// retire takes away a file of ours, if it is there. A list of problems that nobody edited is not worth keeping.
func (a archive) retire(path string, kind xlsx.Kind) error {
	stamp, err := xlsx.Inspect(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil || stamp.Kind != kind:
		return err
	case kind == xlsx.ProblemsFile && !stamp.Edited:
		return os.Remove(path)
	}
	kept, _, err := a.placeFor(path)
	if err != nil {
		return err
	}
	return rename(path, kept)
}

// prune deletes only results that are provably as we wrote them. The others do not count towards keep.
func (a archive) prune(keep int) {
	files := datedFiles(a.folder, a.name)
	if len(files) <= keep {
		return
	}
	for _, file := range files {
		if stamp, err := xlsx.Inspect(file.path); err == nil && stamp.Kind == xlsx.ResultFile && !stamp.Edited {
			if keep--; keep < 0 {
				_ = os.Remove(file.path) // one that is open goes another night
			}
		}
	}
}
