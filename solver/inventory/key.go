package inventory

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Key identifies what is planned. Location is empty in a plan without locations.
type Key struct{ Item, Location string }

// String returns the key as a planner reads it.
func (k Key) String() string {
	if k.Location == "" {
		return k.Item
	}
	return k.Item + " @ " + k.Location
}

// Folded returns the form in which keys are compared: case does not count, nor do differences
// that nobody can see, such as a double or a no-break space, or two ways to write an accent or a hyphen.
func (k Key) Folded() Key { return Key{FoldName(k.Item), FoldName(k.Location)} }

// FoldName returns the form in which every name is compared, be it an item's, a supplier's or a group's. See [Key.Folded].
func FoldName(name string) string {
	if !strings.Contains(name, "  ") && !strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r > '~' }) {
		return strings.ToUpper(name)
	}
	visible := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r): // zero-width spaces, soft hyphens and the like
			return -1
		case r >= '\u2010' && r <= '\u2013', r == '\u2212':
			return '-'
		case r >= '！' && r <= '～': // the full-width forms that a Japanese or Chinese keyboard types
			r -= '！' - '!'
		}
		return unicode.ToUpper(r)
	}, norm.NFC.String(name))
	return strings.Join(strings.Fields(visible), " ")
}
