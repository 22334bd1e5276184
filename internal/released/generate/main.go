// Generate writes a test for each release, which uses every name that the release exported.
// Run it from the root of a clone that has the releases' commits.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

// A release's name is also that of its test's folder.
type release struct{ name, commit string }

var releases = []release{{"first", "bea0590"}, {"second", "9b1a313"}}

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if a stored test differs")
	flag.Parse()
	log.SetFlags(0)
	for _, r := range releases {
		if err := r.generate(*check); err != nil {
			log.Fatalf("the %s release: %v", r.name, err)
		}
	}
}

func (r release) generate(onlyCheck bool) error {
	packages, err := publicPackagesAt(r.commit)
	if err != nil {
		return err
	}
	test, err := testOf(r, packages)
	if err != nil {
		return err
	}
	path := filepath.Join("internal", "released", r.name, "names_test.go")
	if onlyCheck {
		stored, err := os.ReadFile(path)
		if err == nil && !bytes.Equal(stored, test) {
			err = fmt.Errorf("%s was edited: restore it with go run ./internal/released/generate", path)
		}
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, test, 0o644)
}
