// Package released keeps the promise that a program written against any release still compiles.
//
// Each folder below has a generated test that uses every name which one release exported: its types,
// fields, methods, signatures and constants. The compiler is the judge, so a type may move to
// another package if an alias stays behind. A tool that compares two APIs would call that a break.
//
// Never edit those tests. To guard a new release, add it to the list in generate/main.go, and run
//
//	go run ./internal/released/generate
package released
