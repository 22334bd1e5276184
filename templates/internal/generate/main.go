// Command generate writes the templates into the current folder.
package main

import (
	"bytes"
	"context"
	"log"
	"os"

	"example.com/reorder/xlsx"
)

func main() {
	for name, form := range forms() {
		var content bytes.Buffer
		if err := xlsx.WriteForm(context.Background(), &content, form); err != nil {
			log.Fatal(err)
		}
		if err := os.WriteFile(name, content.Bytes(), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
