package codefile

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
)

// A stated is a number that the file gives, and its line.
type stated struct{ value, line int }

// statements are what a file says about its code, in titles, comments or
// assignments. Each list holds the first few distinct values.
type statements struct {
	lengths []stated // L = 28, length 28, SCAC(28,3)
	moduli  []stated // n = 28, mod 28, Z_28: these have other uses too
	weights []stated
	kind    scac.Kind
	equi    bool
}

const assigned = `(?:["'$})]*[ \t]*&?(?::=|=|:|<-|->|[,;|&\t])| +is| +of|[ $~])[ \t$"'~\\]*`

// statementForms name their submatches after what they state.
var statementForms = []struct {
	starts  string
	pattern func() *regexp.Regexp
}{
	{"Ll", prefix(`(?i)l, *\\?(?:w|omega|ω)\)? *= *\(?(?P<length>\d+), *(?P<weight>\d+)`)},
	{"LlPpCc", prefix(`(?i:l|length|len|period|code_?length|length_l)` + assigned + `(?P<length>\d+)`)},
	{"NnVvMmbp", prefix(`(?i:n|v|[bp]?mod|modulo|modulus)` + assigned + `(?P<modulus>\d+)`)},
	{"Wwωo", prefix(`(?i:w|ω|omega|weight)` + assigned + `(?P<weight>\d+)`)},
	// A line that ends in "M(60,4) ≤ 10" or "M_S^e(28,3) = 3" heads a code of that kind.
	{"M", prefix(`(?P<family>M(?:_S)?)(?P<equi>\^e)?\((?P<length>\d+),(?P<weight>\d+)\) (?:=|<=|≤|\\le) (?P<rest>\d+)[$: ]*\n`)},
	{"SsCcMm", prefix(`(?i:s?cac|m(?:_s|_\{s\})?(?:\^\{?e\}?)?(?:_s)?)\}?\( *(?P<length>\d+) *, *(?P<weight>\d+) *\)`)},
	{"ZIRp", prefix(`(?:Z\}?_\{?|Z/|(?:Integers|IntegerModRing|Zmod|ZmodnZ|ResidueClassRing)\(|pmod\{)(?P<modulus>\d+)Z?`)},
	{"(", prefix(`(?i)\((?P<modulus>\d+)(?P<rest>(?:, *\d+){1,3})\)\$?(?:-\pL+| (?:s?cac|ooc|code)\b)`)},
	{"KkEe", prefix(`(?i)(?:kind["']? *(?::=|[=:,;]) *["']?(?P<kind>s?cac)|equi["']? *(?::=|[=:,;]) *["']?(?P<equi>true))\b`)},
}

// goesOn matches what makes a number the start of a formula or of a list.
var goesOn = prefix(`[\w^]|[.,]\d| ?[*/+] ?\w|-\d|[,;\t ]+\d+[,;\t ]+\d+\b`)

// takeStatements notes the statements, and returns the text with their values blanked out.
func (st *statements) takeStatements(text string, line int) string {
	rest := []byte(text)
	for i, c := range rest {
		if c == '\n' {
			line++
		}
		if c < 'A' && c != '(' || i > 0 && inWord(text[i-1]) {
			continue
		}
		for _, form := range statementForms {
			if strings.IndexByte(form.starts, c) < 0 {
				continue
			}
			s := text[i:min(len(text), i+80)]
			m := form.pattern().FindStringSubmatchIndex(s)
			if m == nil || m[1] == m[len(m)-1] && goesOn().MatchString(s[m[1]:]) {
				continue
			}
			for k, name := range form.pattern().SubexpNames() {
				if name != "" && m[2*k] >= 0 {
					st.state(name, s[m[2*k]:m[2*k+1]], line)
					copy(rest[i+m[2*k]:], strings.Repeat(" ", m[2*k+1]-m[2*k]))
				}
			}
			break
		}
	}
	return string(rest)
}

func inWord(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' || c == '_' }

func (st *statements) state(name, value string, line int) {
	switch n, _ := wholeNumber(value); name {
	case "length":
		addValue(&st.lengths, n, line)
	case "modulus":
		addValue(&st.moduli, n, line)
	case "weight":
		addValue(&st.weights, n, line)
	case "kind":
		st.kind = scac.Kind(strings.ToLower(value))
	case "family":
		if value == "M_S" || st.kind == "" {
			st.kind = map[string]scac.Kind{"M_S": scac.SCAC, "M": scac.CAC}[value]
		}
	case "equi":
		st.equi = true
	}
}

func addValue(list *[]stated, n, line int) {
	if n > 0 && len(*list) < 16 && !slices.ContainsFunc(*list, func(s stated) bool { return s.value == n }) {
		*list = append(*list, stated{n, line})
	}
}

// length returns the one length that is stated. A modulus counts only if no
// length is, and if it exceeds every element: in "n = 3 users" it does not.
func (st *statements) length(largestElement int) (int, error) {
	lengths := st.lengths
	if lengths == nil {
		lengths = slices.DeleteFunc(slices.Clone(st.moduli), func(s stated) bool { return s.value <= largestElement })
	}
	switch len(lengths) {
	case 0:
		return 0, errors.New(`the file does not give the length: pass --length L, or add a line such as "L = 28"`)
	case 1:
		return lengths[0].value, nil
	}
	return 0, errorAt(lengths[1].line, "the length is %d here, but %d on line %d: say which with --length", lengths[1].value, lengths[0].value, lengths[0].line)
}

// weight returns the weight that the user or else the file gives, or 0.
func (st *statements) weight(options Options) int {
	if options.Weight == 0 && len(st.weights) == 1 {
		return st.weights[0].value
	}
	return options.Weight
}
