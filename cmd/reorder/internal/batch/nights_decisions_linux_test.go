package batch

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// lastingItems keep their codes from night to night, so that a buyer can decide on them.
var lastingItems = []string{"P0", "P1"}

func withLastingItems(exports map[string][]byte, stock int) map[string][]byte {
	for _, item := range lastingItems {
		exports["items.csv"] = fmt.Appendf(exports["items.csv"], "%s,%s,%d,14,2.5\n", item, suppliers[0], stock)
		exports["demand.csv"] = fmt.Appendf(exports["demand.csv"], "%s,1,52,70,0\n", item)
	}
	return exports
}

type decidedItem struct{ branch, item string }

// A decision has a quantity that no other has.
type decision struct {
	quantity int
	until    time.Time
}

// decide types a quantity in a result that is at most three days old, and saves it.
func (c *company) decide(file *openFile) {
	if !strings.Contains(file.path, ".results.") {
		return
	}
	book, err := excelize.OpenReader(bytes.NewReader(file.content))
	must(c.t, err)
	result := &opened{t: c.t, file: book}
	_, date, _ := strings.Cut(result.rows("Summary")[1][0], "Planning date: ")
	asOf, err := time.Parse(time.DateOnly, date[:len(time.DateOnly)])
	must(c.t, err)
	about := decidedItem{filepath.Base(filepath.Dir(file.path)), oneOf(c, lastingItems...)}
	if age := c.time.Sub(asOf); age < oneDay || age > 4*oneDay || c.decided[about].until.After(c.time) ||
		!strings.Contains(result.table("Order now", "Item"), about.item) {
		return
	}
	made := decision{quantity: 1000 + c.number, until: c.time.Truncate(oneDay).AddDate(0, 0, 8)}
	result.typeIn("Order now", about.item, "My order", made.quantity).typeIn("Order now", about.item, "Until", made.until)
	content, err := book.WriteToBuffer()
	must(c.t, err)
	file.content, c.decided[about] = content.Bytes(), made
	c.addComment(file, true) // this marks the file as one that a person has saved
	c.events["decisions saved"]++
}

// checkDecisions is for every result that one machine with a true clock made from whole exports.
// Each decision is from an earlier day, so it must be listed, and its item must not be ordered.
func (c *company) checkDecisions(n *night) error {
	if len(n.machines) > 1 || !n.exportsWhole || n.machines[0].Clock.Sub(c.time).Abs() > time.Hour+time.Duration(2*c.number)*time.Second {
		return nil
	}
	for _, outcome := range n.outcomes() {
		if outcome.Result == "" || hasProblem(outcome, "decisions-unreadable") {
			continue
		}
		book, err := excelize.OpenFile(outcome.Result)
		if err != nil {
			return err
		}
		result := &opened{t: c.t, file: book}
		for _, item := range lastingItems {
			made := c.decided[decidedItem{filepath.Base(filepath.Dir(outcome.Workbook)), item}]
			if !made.until.After(c.time) {
				continue
			}
			c.events["decisions found in force"]++
			listed := strings.ReplaceAll(result.table("Decisions", "Item", "Quantity"), ",", "")
			if !strings.Contains(listed, fmt.Sprint(item, " ", made.quantity)) {
				return fmt.Errorf("%s has lost the order of %d of %s, and lists %q", outcome.Result, made.quantity, item, listed)
			}
			if strings.Contains(result.table("Order now", "Item"), item) {
				return fmt.Errorf("%s orders %s again", outcome.Result, item)
			}
		}
	}
	return nil
}
