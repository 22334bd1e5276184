package batch

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/reorder/xlsx"
)

// A manifest lists the CSV files that we wrote, as sha256sum would. A CSV file
// has no room for a stamp, and items.csv may well be the planner's own.
type manifest struct {
	path  string
	lines []string
}

func manifestLine(name string, sum []byte) string { return fmt.Sprintf("%x  %s", sum, name) }

func (m manifest) lists(name string) bool {
	file, err := os.Open(filepath.Join(filepath.Dir(m.path), name))
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return err == nil && slices.Contains(m.lines, manifestLine(name, sum.Sum(nil)))
}

func (m manifest) save(lines []string) error {
	draft, err := writeDraft(m.path, m.path, func(to io.Writer) error {
		_, err := io.WriteString(to, strings.Join(lines, "\n")+"\n")
		return err
	})
	if err != nil {
		return err
	}
	return rename(draft, m.path)
}

// publishCSV writes every table or none, and removes our tables of an earlier run that have no rows today.
func publishCSV(ctx context.Context, folder string, files iter.Seq2[string, func(io.Writer) error]) error {
	old := manifest{path: filepath.Join(folder, ".reorder-files")}
	makeFolder(folder)
	waiting, cancel := context.WithTimeoutCause(ctx, lockWait, errBusy)
	defer cancel()
	unlock, err := lock(waiting, old.path)
	if err != nil {
		return writeFault(folder, err)
	}
	defer unlock()
	defer removeDrafts(folder)
	if content, err := os.ReadFile(old.path); err == nil {
		old.lines = strings.Split(strings.TrimSpace(string(content)), "\n")
	}

	var names, lines []string
	for name, write := range files {
		path, sum := filepath.Join(folder, name), sha256.New()
		if exists(path) && !old.lists(name) {
			return xlsx.Fault{Cause: path + " was not written by reorder, or has been changed since, so no CSV file was written.", Fix: "Move that file, or give --csv a folder of its own."}
		}
		if _, err := writeDraft(path, path, func(to io.Writer) error { return write(stoppable{ctx, io.MultiWriter(to, sum)}) }); err != nil {
			return writeFault(path, err)
		}
		names, lines = append(names, name), append(lines, manifestLine(name, sum.Sum(nil)))
	}
	// With both versions listed, a kill among the renames leaves no file of ours unknown.
	if err := old.save(slices.Concat(old.lines, lines)); err != nil {
		return writeFault(folder, err)
	}
	for _, name := range names {
		path := filepath.Join(folder, name)
		if err := persist(ctx, func() error { return rename(draftOf(path), path) }); err != nil {
			return writeFault(path, err)
		}
	}
	for _, line := range old.lines {
		if _, name, _ := strings.Cut(line, "  "); name == filepath.Base(name) && !slices.Contains(names, name) && old.lists(name) {
			if err := os.Remove(filepath.Join(folder, name)); err != nil {
				return writeFault(filepath.Join(folder, name), err)
			}
		}
	}
	return writeFault(folder, old.save(lines))
}

func removeDrafts(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".csv.reorder-draft") {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// stoppable lets Ctrl-C end a long file.
type stoppable struct {
	ctx context.Context
	io.Writer
}

func (s stoppable) Write(data []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.Writer.Write(data)
}
