package main

import (
	"bytes"
	"embed"
	"path"
	"testing"

	"example.com/reorder/samples"
	"example.com/reorder/templates"
	"example.com/reorder/xlsx"
)

func TestEmbeddedFilesAreCurrent(t *testing.T) {
	embedded := map[string]embed.FS{"templates/": templates.FS, "samples/": samples.FS}
	for file, form := range forms() {
		folder, name := path.Split(file)
		var want bytes.Buffer
		if err := xlsx.WriteForm(t.Context(), &want, form); err != nil {
			t.Fatal(err)
		}
		if got, err := embedded[folder].ReadFile(name); err != nil || !bytes.Equal(got, want.Bytes()) {
			t.Errorf("%s is out of date (%v): run go generate ./...", file, err)
		}
	}
}
