package main

import (
	"bytes"
	"testing"

	"example.com/reorder/samples"
	"example.com/reorder/xlsx"
)

func TestEmbeddedFilesAreCurrent(t *testing.T) {
	for name, form := range forms() {
		var want bytes.Buffer
		if err := xlsx.WriteForm(t.Context(), &want, form); err != nil {
			t.Fatal(err)
		}
		if got, err := samples.FS.ReadFile(name); err != nil || !bytes.Equal(got, want.Bytes()) {
			t.Errorf("%s is out of date (%v): run go generate ./...", name, err)
		}
	}
}
