package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// publicPackagesAt returns the packages that another module could import at a commit.
func publicPackagesAt(commit string) ([]*types.Package, error) {
	packed, err := output(".", "git", "archive", "--format=zip", commit)
	if err != nil {
		return nil, err
	}
	files, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "released")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := os.CopyFS(dir, files); err != nil {
		return nil, err
	}
	return publicPackagesIn(dir)
}

// publicPackagesIn compiles the module in a folder, and reads the types from what the compiler made.
func publicPackagesIn(dir string) (packages []*types.Package, err error) {
	listed, err := output(dir, "go", "list", "-trimpath", "-export", "-f",
		`{{if ne .Name "main"}}{{.ImportPath}} {{.Export}}{{end}}`, "./...")
	if err != nil {
		return nil, err
	}
	var public []string
	compiled := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		if file != "" && !slices.Contains(strings.Split(path, "/"), "internal") {
			public, compiled[path] = append(public, path), file
		}
	}
	reader := importer.ForCompiler(token.NewFileSet(), "gc",
		func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	for _, path := range public {
		p, err := reader.Import(path)
		if err != nil {
			return nil, err
		}
		packages = append(packages, p)
	}
	return packages, nil
}

func output(dir, program string, args ...string) ([]byte, error) {
	var complaints bytes.Buffer
	command := exec.Command(program, args...)
	command.Dir, command.Stderr = dir, &complaints
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", command, err, &complaints)
	}
	return printed, nil
}
