package plan_test

import (
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// tools know nothing of the stages. A tool may import only the tools before it.
var tools = []string{
	"words", "work", "clock", "policy", "timeline", "forecast", "textbook", "backtest", "ration", "replay", "portfolio", "purchase",
}

// stages are in the order in which they run. A stage may import any tool, and the stages before it.
var stages = []string{
	"catalog", "books", "supply", "demand", "target", "points", "tuning", "ordering", "outlook", "network", "evidence", "summary",
}

func TestImportsRunOneWay(t *testing.T) {
	const prefix = "example.com/reorder/solver/"
	order := slices.Concat(tools, stages)
	folders, err := os.ReadDir("../internal")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		name := folder.Name()
		if name == "stagetest" {
			continue
		}
		own := slices.Index(order, name)
		if own < 0 {
			t.Errorf("%s is neither among the tools nor among the stages", name)
			continue
		}
		pkg, err := build.ImportDir(filepath.Join("../internal", name), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			imported, inner := strings.CutPrefix(path, prefix+"internal/")
			if inner && !slices.Contains(order[:own], imported) || path == prefix+"plan" || strings.Contains(path, "reorder/xlsx") {
				t.Errorf("%s imports %s, which comes after it", name, path)
			}
		}
	}
}
