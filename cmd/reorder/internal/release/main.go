// Command release builds an archive for each system, and their checksums. Run it from the repository's root.
//
//	go run ./cmd/reorder/internal/release [-version 1.2.3] [-out dist] [-only windows/amd64]
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/reorder/samples"
	"example.com/reorder/templates"
)

const everySystem = "windows/amd64,windows/arm64,darwin/amd64,darwin/arm64,linux/amd64,linux/arm64"

func main() {
	version := flag.String("version", "", "the version to state, in place of the source's own")
	out := flag.String("out", "dist", "the folder to write to")
	only := flag.String("only", everySystem, "the systems to build for")
	flag.Parse()
	if err := buildAll(context.Background(), *version, *out, strings.Split(*only, ",")); err != nil {
		log.Fatal(err)
	}
}

func buildAll(ctx context.Context, version, out string, targets []string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		name, archive, err := build(ctx, version, target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

func build(ctx context.Context, version, target string) (name string, archive []byte, err error) {
	stage, err := os.MkdirTemp("", "reorder-release")
	if err != nil {
		return "", nil, err
	}
	defer func() { _ = os.RemoveAll(stage) }()
	system, architecture, _ := strings.Cut(target, "/")
	name = "reorder-" + strings.Replace(system, "darwin", "macos", 1) + "-" + architecture
	flags := "-s -w"
	if version != "" {
		flags += " -X main.version=" + version
	}
	folder := filepath.Join(stage, name)
	if err := copyExtras(folder); err != nil {
		return "", nil, err
	}
	compile := exec.CommandContext(ctx, "go", "build", "-trimpath", "-ldflags", flags, "-o", folder, "./cmd/reorder")
	compile.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture)
	compile.Stderr = os.Stderr
	if err := compile.Run(); err != nil {
		return "", nil, err
	}
	var packed bytes.Buffer
	if system == "windows" {
		files := zip.NewWriter(&packed)
		err = cmp.Or(files.AddFS(os.DirFS(stage)), files.Close())
		return name + ".zip", packed.Bytes(), err
	}
	zipped := gzip.NewWriter(&packed)
	files := tar.NewWriter(zipped)
	err = cmp.Or(files.AddFS(os.DirFS(stage)), files.Close(), zipped.Close())
	return name + ".tar.gz", packed.Bytes(), err
}

func copyExtras(folder string) error {
	for _, pattern := range []string{"README.md", "LICENSE", "docs/*.md", "docs/*.csv", "docs/images/*"} {
		paths, _ := filepath.Glob(pattern) // the patterns are sound
		if len(paths) == 0 {
			return fmt.Errorf("no %s here: run from the repository's root", pattern)
		}
		for _, path := range paths {
			content, err := os.ReadFile(path)
			to := filepath.Join(folder, path)
			if err := cmp.Or(err, os.MkdirAll(filepath.Dir(to), 0o755), os.WriteFile(to, content, 0o644)); err != nil {
				return err
			}
		}
	}
	return cmp.Or(
		os.CopyFS(filepath.Join(folder, "templates"), templates.FS),
		os.CopyFS(filepath.Join(folder, "samples"), samples.FS))
}
