package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"example.com/reorder/xlsx"
)

// Outgoing files are suppliers' orders and imports for the ERP. They are good
// for one day, so each run first takes the earlier ones away.

// orderDate starts the name of every order.
var orderDate = regexp.MustCompile(`^\d{4}-\d\d-\d\d `)

// withOrderNames turns each supplier or route into the name of its file.
func withOrderNames(day time.Time, kinds ...namedFiles) namedFiles {
	return func(yield func(string, func(io.Writer) error) bool) {
		for _, orders := range kinds {
			for supplier, write := range orders {
				if !yield(orderName(supplier, day), write) {
					return
				}
			}
		}
	}
}

// orderName puts the date first, so that an old order shows its age whatever becomes of a run.
// That also rules out the names that Windows reserves, such as CON, and those that hide a file.
func orderName(supplier string, day time.Time) string {
	// File systems allow 255 bytes, and the archive and the drafts add to the name.
	const longest = 120
	safe := strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || r == unicode.ReplacementChar || strings.ContainsRune(`<>:"/\|?*`, r) {
			return ' '
		}
		return r
	}, supplier)
	safe = strings.Join(strings.Fields(safe), " ")
	safe = strings.ToValidUTF8(safe[:min(len(safe), longest)], "")
	safe = strings.Trim(safe, ". ")
	switch {
	case strings.TrimSpace(supplier) == "":
		safe = "No supplier"
	case safe == "":
		safe = "Supplier"
	}
	return day.Format(time.DateOnly) + " " + safe + ".xlsx"
}

// publishOutgoing replaces nothing: a name that is in use gets a number. It returns the names that it gave.
func (o outlet) publishOutgoing(ctx context.Context, files namedFiles) ([]string, error) {
	taken := namesIn(o.folder)
	fresh, err := o.publishAll(ctx, files, func(wish string) (string, error) { return taken.claimFile(wish), nil })
	return fresh.names(), err
}

// withdraw takes an outlet's outgoing files away, and warns of any that it cannot.
func (r *run) withdraw(ctx context.Context, o outlet) {
	written := o.manifest()
	pending := o.outgoingFiles(written.names())
	obstacles := map[string]error{}
	_ = retry(ctx, func() (worthRetrying error) {
		pending = slices.DeleteFunc(pending, func(path string) bool {
			err := r.withdrawFile(o, path, written)
			if _, isOpen := errors.AsType[openError](err); err != nil && !isOpen {
				worthRetrying = err
			}
			obstacles[path] = err
			return err == nil
		})
		return worthRetrying
	})
	for _, path := range pending {
		r.warnOfOldFile(path, obstacles[path])
	}
	pruneOutgoing(o.path(archiveFolder), r.Keep)
}

// outgoingFiles goes by the manifest, since some programs drop our stamp when they save.
// It goes by the stamp too, which finds a copy that someone saved beside an order.
func (o outlet) outgoingFiles(listed []string) (paths []string) {
	entries, _ := os.ReadDir(o.folder) // no folder, no files
	for _, entry := range entries {
		name := entry.Name()
		mayBeCopy := isWorkbookName(name) && !isPassedOver(name) && (o.purpose == forERP || orderDate.MatchString(name))
		if slices.Contains(listed, name) || mayBeCopy && isOurs(o.path(name), xlsx.OutgoingFile) {
			paths = append(paths, o.path(name))
		}
	}
	return paths
}

// withdrawFile archives an order, as a record of what was proposed, and any file that was edited.
func (r *run) withdrawFile(o outlet, path string, written manifest) error {
	edited := !written.vouchesFor(path) && !isUnedited(path, xlsx.OutgoingFile)
	if !edited && o.purpose == forERP {
		return removeIfClosed(path)
	}
	kept, err := archiveOf(path).move(path)
	if err == nil && edited {
		r.note("edited-file-archived",
			fmt.Sprintf("Someone saved changes in %s. It is kept for good as %s.", filepath.Base(path), kept),
			"The changes are not in today's files. Copy over any that still hold.")
	}
	return err
}

// pruneOutgoing keeps the latest files of each supplier, and all that were edited.
// It opens only the older ones, since 200 suppliers fill an archive with thousands.
func pruneOutgoing(folder string, keep int) {
	count := map[string]int{}
	for _, file := range savedFiles(folder, datedEnding.MatchString) {
		name := datedEnding.ReplaceAllString(filepath.Base(file.path), "")
		name = orderDate.ReplaceAllString(name, "")
		count[name]++
		if count[name] > keep && isUnedited(file.path, xlsx.OutgoingFile) {
			_ = removeIfClosed(file.path) // one that is open goes another night
		}
	}
}
