package report_test

import (
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The writer shares declarations and addresses with the reader, and nothing that reads.
func TestTheWriterDoesNotImportTheReader(t *testing.T) {
	const internal = "example.com/reorder/xlsx/internal/"
	reader := []string{"table", "layout", "input"}
	seen := map[string]bool{}
	var visit func(chain ...string)
	visit = func(chain ...string) {
		name := chain[len(chain)-1]
		if slices.Contains(reader, name) {
			t.Errorf("the writer imports the reader: %s", strings.Join(chain, " → "))
		}
		if seen[name] {
			return
		}
		seen[name] = true
		pkg, err := build.ImportDir(filepath.Join("..", name), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if next, ours := strings.CutPrefix(path, internal); ours {
				visit(append(slices.Clone(chain), next)...)
			}
		}
	}
	visit("report")
	visit("erp")
	visit("form")
	if !seen["ooxml"] {
		t.Error("the walk did not reach the shared package, so it proves nothing")
	}
}
