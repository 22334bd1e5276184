package main

import (
	"archive/zip"
	"cmp"
	"context"
	"io"
	"io/fs"
	"math"
	"runtime"
	"time"

	"github.com/klauspost/compress/flate"
	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

func best(work func() error) (seconds float64, err error) {
	seconds = math.Inf(1)
	for range rounds {
		runtime.GC()
		start := time.Now()
		if err := work(); err != nil {
			return 0, err
		}
		seconds = min(seconds, time.Since(start).Seconds())
	}
	return seconds, nil
}

// timeGetRows asks for raw values, the harder baseline: formatting the dates would more than double its time.
func timeGetRows(workbook string) (float64, error) {
	return best(func() error {
		file, err := excelize.OpenFile(workbook)
		if err != nil {
			return err
		}
		_, err = file.GetRows("Demand", excelize.Options{RawCellValue: true})
		return cmp.Or(err, file.Close())
	})
}

// timeFloor is the work that no reader and writer of these files can avoid, on one core.
func timeFloor(workbook, result string) (float64, error) {
	output, err := unpack(result)
	if err != nil {
		return 0, err
	}
	return best(func() error {
		if _, err := unpack(workbook); err != nil {
			return err
		}
		packer, err := flate.NewWriter(io.Discard, 5)
		if err != nil {
			return err
		}
		for _, part := range output {
			if _, err := packer.Write(part); err != nil {
				return err
			}
		}
		return packer.Close()
	})
}

func unpack(path string) (parts [][]byte, err error) {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = archive.Close() }()
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	for _, file := range archive.File {
		part, err := fs.ReadFile(archive, file.Name)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// timeSolver solves every method for every item and period.
func timeSolver(ctx context.Context, workbook string) (oneCore, twoCores float64, err error) {
	in, err := xlsx.Read(ctx, workbook, xlsx.ReadOptions{})
	if err != nil {
		return 0, 0, err
	}
	in.AllDetail = true
	solve := func() error {
		_, err := plan.Solve(ctx, in)
		return err
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if oneCore, err = best(solve); err != nil {
		return 0, 0, err
	}
	runtime.GOMAXPROCS(2)
	twoCores, err = best(solve)
	return oneCore, twoCores, err
}
