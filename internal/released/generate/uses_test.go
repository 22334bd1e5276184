package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"
)

const (
	releasedTypes = `
type Key struct{ Item string }
func (k Key) String() string { return "" }
type Order struct {
	Key
	Quantity float64
}
func (o *Order) Raise(by float64) {}
type Unit int
type Basis int
type Reporter interface{ Done(n int) }
`
	releasedRest = `
const Week Unit = 2
const Most = 10
var Default Order
func Solve(k Key, rest ...Unit) (*Order, error) { return nil, nil }
`
	aliases = `import "inner"
type (Key = inner.Key; Order = inner.Order; Unit = inner.Unit; Basis = inner.Basis; Reporter = inner.Reporter)
`
)

// A world holds packages that were compiled from strings.
type world map[string]*types.Package

func (w world) Import(path string) (*types.Package, error) { return w[path], nil }

// compile also fails if the source has a comparison of constants that is false, as its test would when run.
func (w world) compile(path, source string) error {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, 0)
	if err != nil {
		return err
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if w[path], err = (&types.Config{Importer: w}).Check(path, files, []*ast.File{file}, info); err != nil {
		return err
	}
	for expression, is := range info.Types {
		if is.Value != nil && is.Value.Kind() == constant.Bool && !constant.BoolVal(is.Value) {
			return fmt.Errorf("%s is false", types.ExprString(expression))
		}
	}
	return nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// afterChange compiles the release's test against a version in which every type has moved
// behind an alias, and one piece of text was replaced.
func afterChange(t *testing.T, from, to string) error {
	t.Helper()
	w := world{}
	must(t, w.compile("testing", "package testing; type T struct{}; func (*T) Errorf(string, ...any) {}"))
	must(t, w.compile("plan", "package plan"+releasedTypes+releasedRest))
	test, err := testOf(release{"first", "0000000"}, []*types.Package{w["plan"]})
	must(t, err)
	must(t, w.compile("inner", "package inner"+strings.Replace(releasedTypes, from, to, 1)))
	must(t, w.compile("plan", "package plan\n"+strings.Replace(aliases+releasedRest, from, to, 1)))
	return w.compile("test", string(test))
}

func TestMovesAndAdditionsPass(t *testing.T) {
	for from, to := range map[string]string{
		"nothing":          "",
		"Quantity float64": "Quantity float64; Price float64",
		"(o *Order) Raise": "(o Order) Raise",
		"by float64":       "units float64",
	} {
		if err := afterChange(t, from, to); err != nil {
			t.Errorf("%q in place of %q is called a break: %v", to, from, err)
		}
	}
}

func TestEachKindOfBreakFails(t *testing.T) {
	for _, c := range []struct{ what, from, to string }{
		{"a type is gone", "Basis = inner.Basis; ", ""},
		{"two types are one", "type Basis int", "type Basis = Unit"},
		{"a type has another base", "type Unit int", "type Unit uint8"},
		{"a field is gone", "Quantity float64", ""},
		{"a field has another type", "Quantity float64", "Quantity int"},
		{"a field is now promoted", "Quantity float64\n}", "Size\n}\ntype Size struct{ Quantity float64 }"},
		{"a promoted field is hidden", "Quantity float64", "Quantity float64; Item int"},
		{"a struct cannot be compared", "Item string", "Item string; Tags []string"},
		{"a method is gone", "Raise(", "Lower("},
		{"a method has another signature", "by float64", "by int"},
		{"a method needs a pointer", "(k Key) String", "(k *Key) String"},
		{"an interface asks for more", "Done(n int)", "Done(n int); Start()"},
		{"a function is gone", "func Solve", "func Plan"},
		{"a function has another signature", "rest ...Unit", "rest []Unit"},
		{"a variable has another type", "var Default Order", "var Default *Order"},
		{"a constant has another value", "Unit = 2", "Unit = 3"},
		{"a constant has another type", "Week Unit", "Week Basis"},
		{"a constant has gained a type", "Most = 10", "Most int = 10"},
		{"a constant is a variable", "const Most", "var Most"},
	} {
		if afterChange(t, c.from, c.to) == nil {
			t.Errorf("%s, and the test passes", c.what)
		}
	}
}
