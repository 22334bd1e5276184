package sheetml

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"
	"golang.org/x/sync/errgroup"
)

// A part is one file of the package, packed as it is written.
type part struct {
	zip.FileHeader
	packed     blocks
	compressor *flate.Writer
	content    []byte
	// sheet supplies the rows of a worksheet's part.
	sheet *Sheet
}

func (p *part) Write(data []byte) (int, error) {
	p.CRC32 = crc32.Update(p.CRC32, crc32.IEEETable, data)
	p.UncompressedSize64 += uint64(len(data))
	return p.compressor.Write(data)
}

// Write writes the workbook. The same calls give the same bytes.
func (b *Book) Write(ctx context.Context, to io.Writer) error {
	parts, err := b.parts()
	if err != nil {
		return err
	}
	return writeZip(ctx, to, parts, b.Stamp)
}

// WriteParts writes a workbook from the finished XML of its parts, by their paths.
// With a stamp, the content types and the package's relationships must list docProps/custom.xml.
func WriteParts(ctx context.Context, to io.Writer, contents map[string][]byte, stamp Stamp) error {
	var parts []*part
	for name, content := range contents {
		parts = append(parts, newPart(name, content))
	}
	return writeZip(ctx, to, parts, stamp)
}

func writeZip(ctx context.Context, to io.Writer, parts []*part, stamp Stamp) error {
	if err := packAll(ctx, parts); err != nil {
		return err
	}
	if stamp.Kind != "" {
		sealed, err := stamp.sealedPart(ctx, parts)
		if err != nil {
			return err
		}
		parts = append(parts, sealed)
	}
	slices.SortFunc(parts, func(a, b *part) int { return strings.Compare(a.Name, b.Name) })
	archive := zip.NewWriter(to)
	for _, p := range parts {
		entry, err := archive.CreateRaw(&p.FileHeader)
		if err != nil {
			return err
		}
		if err := p.packed.writeTo(entry); err != nil {
			return err
		}
	}
	return archive.Close()
}

// parts returns what excelize makes of the workbook, with our charts in place of its own.
func (b *Book) parts() ([]*part, error) {
	if b.Stamp.Kind != "" {
		b.reserveStamp()
	}
	contents := collector{}
	b.check(contents.fill(b.file))
	for i, chart := range b.charts {
		name := fmt.Sprintf("xl/charts/chart%d.xml", i+1)
		if contents[name] == nil {
			b.check(fmt.Errorf("excelize wrote no %s", name))
		}
		contents[name] = bytes.NewBufferString(chart.xml())
	}
	if b.err != nil {
		return nil, b.err
	}
	delete(contents, stampPart)
	sortContentTypes(contents["[Content_Types].xml"])
	var parts []*part
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		p := newPart(name, contents[name].Bytes())
		var number int
		if _, err := fmt.Sscanf(name, "xl/worksheets/sheet%d.xml", &number); err == nil {
			p.sheet = b.sheets[number-1]
		}
		parts = append(parts, p)
	}
	return parts, nil
}

func newPart(name string, content []byte) *part {
	const version2, firstOf1980 = 20, 1<<5 | 1
	header := zip.FileHeader{
		Name: name, Method: zip.Deflate, ReaderVersion: version2, CreatorVersion: version2,
		ModifiedDate: firstOf1980, //nolint:staticcheck // CreateRaw does not derive it from Modified
	}
	return &part{content: content, FileHeader: header}
}

var contentType = regexp.MustCompile(`<(Default|Override) [^>]*></(Default|Override)>`)

// sortContentTypes undoes the map order in which excelize lists them.
func sortContentTypes(types *bytes.Buffer) {
	xml := types.String()
	entries := contentType.FindAllString(xml, -1)
	slices.Sort(entries)
	types.Reset()
	emptied := contentType.ReplaceAllString(xml, "")
	types.WriteString(strings.Replace(emptied, "</Types>", strings.Join(entries, "")+"</Types>", 1))
}

func (p *part) cells() int {
	if p.sheet == nil {
		return 0
	}
	return p.sheet.Cells
}

// packAll takes the largest parts first, so that the cores finish together.
func packAll(ctx context.Context, parts []*part) error {
	slices.SortStableFunc(parts, func(a, b *part) int { return cmp.Compare(b.cells(), a.cells()) })
	queue := make(chan *part, len(parts))
	for _, p := range parts {
		queue <- p
	}
	close(queue)
	group, ctx := errgroup.WithContext(ctx)
	for range min(runtime.GOMAXPROCS(0), 8) {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil { // no caller could catch it on this goroutine
					err = fmt.Errorf("internal fault: %v", cause)
				}
			}()
			packer := packer{}
			for p := range queue {
				if err := cmp.Or(p.pack(ctx, packer), ctx.Err()); err != nil {
					return fmt.Errorf("%s: %w", p.Name, err)
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// A packer keeps a compressor for each level that it has used, since one is dear to make.
type packer map[int]*flate.Writer

// isLarge marks a sheet that is worth writing tersely and packing quickly.
func (p *part) isLarge() bool { return p.cells() >= 250_000 }

func (p *part) pack(ctx context.Context, packer packer) error {
	level := 5
	if p.isLarge() {
		level = flate.BestSpeed // 10,000 items are written in a quarter less time, to a file an eighth larger
	}
	if packer[level] == nil {
		packer[level], _ = flate.NewWriter(nil, level) // the only error is for a level out of range
	}
	p.compressor = packer[level]
	p.compressor.Reset(&p.packed)
	var err error
	if p.sheet == nil {
		_, err = p.Write(p.content)
	} else {
		err = p.writeSheet(ctx)
	}
	err = cmp.Or(err, p.compressor.Close())
	p.CompressedSize64 = p.packed.size
	return err
}

// The dimension is optional, and excelize's would say that the sheet is empty.
var dimension = regexp.MustCompile(`<dimension [^>]*></dimension>`)

func (p *part) writeSheet(ctx context.Context) error {
	const open, shut = "<sheetData>", "</sheetData>"
	head, _, opened := bytes.Cut(p.content, []byte(open))
	_, tail, closed := bytes.Cut(p.content, []byte(shut))
	if !opened || !closed {
		return errors.New("excelize wrote no sheetData")
	}
	rows := rowWriter{xml: append(p.sheet.withOutlineLevels(dimension.ReplaceAll(head, nil)), open...), terse: p.isLarge()}
	if err := rows.writeAll(ctx, p, p.sheet.Rows); err != nil {
		return err
	}
	_, err := p.Write(append([]byte(shut), tail...))
	return err
}
