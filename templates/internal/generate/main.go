// Command generate writes the templates and the samples. It runs in the templates' folder.
package main

import (
	"bytes"
	"context"
	"log"
	"os"
	"path/filepath"
	"slices"

	"example.com/reorder/xlsx"
)

// forms are by their paths from the repository's root.
func forms() map[string]xlsx.Form {
	all := map[string]xlsx.Form{
		"templates/schedule.xlsx": scheduleTemplate(), "templates/history.xlsx": historyTemplate(),
		"samples/paper.xlsx": paper(), "samples/distributor.xlsx": distributor(), "samples/history.xlsx": history(),
		"samples/factory.xlsx": factory(),
	}
	for path, form := range all {
		form.WithOptional = true
		all[path] = form
	}
	return all
}

func sheet(name string, header []string, rows ...[]string) xlsx.FormSheet {
	return xlsx.FormSheet{Name: name, Header: header, Rows: slices.Values(rows)}
}

func main() {
	for path, form := range forms() {
		var content bytes.Buffer
		if err := xlsx.WriteForm(context.Background(), &content, form); err != nil {
			log.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join("..", path), content.Bytes(), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
