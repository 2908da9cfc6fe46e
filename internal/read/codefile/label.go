package codefile

import (
	"regexp"
	"strings"
	"unicode"
)

// A role is what a label, or the name of a column, says of its numbers.
type role uint8

const (
	unnamed     role = iota
	elements         // of codewords
	generators       // never 0
	differences      // likewise
	index            // if its values count 1, 2, 3
	period           // the length
	other
)

var (
	generatorName  = prefix(`(?:generators?g?|gens?|gamma|γ)$`)
	differenceName = prefix(`(?:differences?|diffs?|δ|delta|d)(?:[*+⁺(^].*)$|(?:differences?|diffs?|δ)$`)
	filler         = prefix(`(?:|is|are|the|sets?|list|g|in)$`)
)

// names gives the roles of columns, by their names in lower case and without spaces. The first that fits counts.
var names = []struct {
	role    role
	pattern func() *regexp.Regexp
}{
	{generators, generatorName},
	{generators, prefix(`g(?:_?[ij])?$`)},
	{differences, differenceName},
	{period, prefix(`(?:l|length|period)$`)},
	{other, prefix(`(?:#|№|unnamed:0|(?:user|codeword|node|station|row)?_?(?:id|idx|index|no|nr|num|number|#)|` +
		`users?|terminal|device|node|station|sender|row|name|label|benutzer|nutzer|utilisateur|usuario|utente|用户|用戶|编号|序号|` +
		`w|weight|size|count|total|sum|waste|year|notes?|comments?)[ijk]?$`)},
	{index, prefix(`(?:|[ijkmnu]|codewords?|code|word|cw|sequence|seq|set|item|line)$`)},
	{elements, prefix(`(?:(?:first|second|third|fourth|fifth|sixth|last|start|middle|end|\d+(?:st|nd|rd|th)).*|.*\d|` +
		`[a-ehp-tx-z]|(?:slot|element|position)[a-z]?)$`)},
}

func roleOf(name string) role {
	for _, n := range names {
		if n.pattern().MatchString(name) {
			return n.role
		}
	}
	return unnamed
}

// A label is the words before a list.
type label struct {
	name       string // the letters of the last, in lower case
	words      int    // since the last comma
	role       role   // generators, differences or neither
	bare       bool   // the word has no number of its own, as I_1 has
	introduced bool   // by = or :
	of         bool   // the phrase goes on, as "generators of the code" does
}

// add takes in a word, which the token next follows. A role lasts until a word
// speaks of something else; the name of a function, such as Set, does not.
func (l *label) add(t, next token) {
	text := strings.ToLower(strings.TrimLeft(t.text, `\`))
	name := text
	if i := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '¿' }); i >= 0 {
		name = text[:i]
	}
	if t.gap&(gapComma|gapSemicolon) != 0 {
		l.words, l.of = 0, false
	}
	called := next.bracket == '(' && next.gap == 0
	phrase := name
	if called || next.text == "*" || next.text == "+" || strings.HasPrefix(next.text, "^") || strings.ContainsAny(text, "*+⁺") {
		phrase += "(" // d(I) and d*, but not d
	}
	switch {
	case generatorName().MatchString(name):
		l.role = generators
	case differenceName().MatchString(phrase):
		l.role = differences
	case name == "of", name == "for":
		l.of = true
	case called, l.of, name == "and", name == "cup":
	case l.words == 0 || !filler().MatchString(name):
		l.role = unnamed
	}
	if l.bare = name == text; name != "" && name != "and" {
		l.name, l.words, l.introduced = name, l.words+1, l.introduced && called
	}
}
