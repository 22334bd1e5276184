package vocab

import (
	"maps"
	"slices"
	"sync"
)

// Ranks returns the place of each of a meaning's ranked names in its own language's list, from 0.
func Ranks(meaning string) map[string]int {
	ranks := map[string]int{}
	for _, words := range languages {
		for rank, word := range words[topic{"ranked name", meaning}] {
			name := Plain(word)
			if earlier, listed := ranks[name]; !listed || rank < earlier {
				ranks[name] = rank
			}
		}
	}
	return ranks
}

// A Language is what a table's headers suggest about the rest of it.
type Language struct {
	// CodePages are the numbers of those that its files are usually in.
	CodePages []string
	// DecimalMark is "point" or "comma", or "" if its countries differ.
	DecimalMark string
}

// headerLanguages holds the languages that each header belongs to. English ones are everywhere, and are left out.
var headerLanguages = sync.OnceValue(func() map[string][]*Language {
	headers := map[string][]*Language{}
	for _, name := range slices.Sorted(maps.Keys(languages)) {
		words := languages[name]
		language := &Language{CodePages: words[topic{"language", "code page"}]}
		for _, mark := range words[topic{"language", "decimal mark"}] {
			language.DecimalMark = mark
		}
		for _, header := range words.headers() {
			if !slices.Contains(headers[header], language) {
				headers[header] = append(headers[header], language)
			}
		}
	}
	for _, header := range english.headers() {
		delete(headers, header)
	}
	return headers
})

func (d dictionary) headers() (names []string) {
	for key, words := range d {
		switch key.section {
		case "name", "ranked name", "weak name", "last resort", "word":
			names = append(names, Plain(key.meaning))
			for _, word := range words {
				names = append(names, Plain(word))
			}
		}
	}
	return names
}

// LanguagesOf returns the languages, other than English, in which a text is a known header.
func LanguagesOf(header string) []*Language { return headerLanguages()[Plain(header)] }

// DecimalMarkOf returns the mark of the language that most headers are in, or "" if that is not clear.
func DecimalMarkOf(headers []string) string {
	votes := map[*Language]int{}
	most := 2 // one word may be chance
	for _, header := range headers {
		for _, language := range LanguagesOf(header) {
			votes[language]++
			most = max(most, votes[language])
		}
	}
	var marks []string
	for language, count := range votes {
		if count == most && !slices.Contains(marks, language.DecimalMark) {
			marks = append(marks, language.DecimalMark)
		}
	}
	if len(marks) != 1 {
		return ""
	}
	return marks[0]
}
