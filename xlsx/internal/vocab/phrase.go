package vocab

import (
	"slices"
	"strings"
	"sync"
	"unicode"
)

// ideaOfWord holds the idea that each word of the section [word] stands for.
var ideaOfWord = sync.OnceValue(func() map[string]string {
	ideas := map[string]string{}
	for _, idea := range Meanings("word") {
		for word := range ListOf("word", idea) {
			ideas[word] = idea
		}
	}
	return ideas
})

const filler = "filler"

// A Phrase is what a header speaks of: the ideas of its words, in alphabetical order, with spaces between.
// Both qty_sold and Verkaufsmenge are "count sale".
type Phrase string

// PhraseOf reads a header word by word, without what it has in brackets. isWhole says that every word was known.
func PhraseOf(header string) (phrase Phrase, isWhole bool) {
	const longestHeader = 80
	if len(header) > longestHeader {
		return "", false
	}
	header, _, _ = strings.Cut(Fold(Spaced(header)), "(")
	var ideas []string
	isWhole = true
	for word := range strings.FieldsFuncSeq(strings.ReplaceAll(header, "#", " no "), isSeparator) {
		found := ideasIn(word)
		ideas, isWhole = append(ideas, found...), isWhole && found != nil
	}
	return phraseWith(ideas), isWhole
}

func phraseWith(ideas []string) Phrase {
	isFigure := slices.Contains(ideas, "count") || slices.Contains(ideas, "stock")
	for i, idea := range ideas {
		// "Qty in stock" is a stock, and "Stock in" is not.
		isBeforeStock := i+1 < len(ideas) && (ideas[i+1] == "stock" || ideas[i+1] == "reserved")
		if idea == "whole" && isFigure || idea == "within" && isBeforeStock {
			ideas[i] = filler
		}
	}
	ideas = slices.DeleteFunc(ideas, func(idea string) bool { return idea == filler })
	slices.Sort(ideas)
	return Phrase(strings.Join(slices.Compact(ideas), " "))
}

// ideasIn takes a word apart, as compounds and scripts without spaces need. It returns nil unless all of it is known.
func ideasIn(word string) []string {
	// from holds the ideas of each ending of the word that is wholly known.
	from := make([][]string, len(word)+1)
	from[len(word)] = []string{}
	for start := len(word) - 1; start >= 0; start-- {
		for end := len(word); end > start && from[start] == nil; end-- {
			idea, known := ideaOfWord()[word[start:end]]
			rest := from[end]
			if rest == nil && word[end] == 's' && end-start > len("art") { // as in Verkauf-s-menge
				rest = from[end+1]
			}
			// A short filler would be found in too many words.
			isChance := idea == filler && end-start < len("tot") && end-start < len(word)
			if known && rest != nil && !isChance {
				from[start] = append([]string{idea}, rest...)
			}
		}
	}
	return from[0]
}

// Has reports whether the phrase has any of the ideas.
func (p Phrase) Has(ideas ...string) bool {
	return slices.ContainsFunc(strings.Fields(string(p)), func(idea string) bool { return slices.Contains(ideas, idea) })
}

// Phrases returns the phrases that a section gives a meaning, best first.
func Phrases(section, meaning string) (phrases []Phrase) {
	for _, ideas := range Words(section, meaning) {
		phrases = append(phrases, phraseWith(strings.Fields(ideas)))
	}
	return phrases
}

// Spaced parts the words of a name such as SoldQty.
func Spaced(text string) string {
	var words strings.Builder
	var before rune
	for _, r := range text {
		if unicode.IsUpper(r) && unicode.IsLower(before) {
			words.WriteByte(' ')
		}
		words.WriteRune(r)
		before = r
	}
	return words.String()
}
