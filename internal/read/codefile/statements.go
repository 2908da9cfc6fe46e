package codefile

import (
	"errors"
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

var (
	assigned = pattern(`^(?:["'$})]*[ \t]*&?(?::=|=|:|<-|->|[,;|&\t])| +is| +of|)[ \t$"'~\\]*(\d+)`)
	// notAlone matches what makes a number the start of a formula or of a list.
	notAlone   = pattern(`^([\w^]|[.,]\d| ?[*/+] ?\w|-\d|[,;\t ]+\d+[,;\t ]+\d+\b)`)
	parameters = pattern(`^(?:\^\{?e\}?)?\}?\( *(\d+) *, *(\d+) *\)`)
	pair       = pattern(`^, *\\?(?:w|omega|ω)\)? *= *\(?(\d+), *(\d+)`)
	ring       = pattern(`^(?:Z\}?_\{?(\d+)\}?|Z/(\d+)Z?|(?:Integers|IntegerModRing|Zmod|ZmodnZ|ResidueClassRing)\((\d+)\)|pmod\{(\d+)\})`)
	setting    = pattern(`(?i)^["']? *(?::=|=|:|,|;) *["']?(scac|cac|true)\b`)
)

// read notes the statement, if any, that begins with the word s[:size], and
// returns how much more of s it takes.
func (st *statements) read(s string, size, line int) int {
	if size > 20 {
		return 0
	}
	name, rest := strings.ToLower(s[:size]), near(s[size:])
	if strings.IndexByte("ZIRp", s[0]) >= 0 {
		if m := ring().FindStringSubmatch(near(s)); m != nil {
			add(&st.moduli, strings.Join(m[1:], ""), line)
			// The brace of \mathbb{Z} is left for the lexer to close.
			if strings.HasPrefix(rest, "}") {
				return 0
			}
			return max(len(m[0])-size, 0)
		}
	}
	if name == "l" && pair().MatchString(rest) { // (L, w) = (28, 3)
		m := pair().FindStringSubmatch(rest)
		add(&st.lengths, m[1], line)
		add(&st.weights, m[2], line)
		if strings.Count(m[0], "(") != strings.Count(m[0], ")") {
			return 0
		}
		return len(m[0])
	}
	var list *[]stated
	switch name {
	case "l", "length", "len", "period", "codelength", "code_length", "length_l":
		list = &st.lengths
	case "n", "v", "mod", "bmod", "pmod", "modulo", "modulus":
		list = &st.moduli
	case "w", "ω", "omega", "weight":
		list = &st.weights
	case "scac", "cac", "m", "m_s", "m_{s}", "m^e", "m_s^e", "m^e_s":
		m := parameters().FindStringSubmatch(rest)
		if m == nil {
			return 0
		}
		add(&st.lengths, m[1], line)
		add(&st.weights, m[2], line)
		if strings.HasPrefix(rest, "}") {
			return 0
		}
		return len(m[0])
	case "kind", "equi":
		if m := setting().FindStringSubmatch(rest); m != nil {
			if value := strings.ToLower(m[1]); name == "kind" && value != "true" {
				st.kind = scac.Kind(value)
			} else if name == "equi" && value == "true" {
				st.equi = true
			}
		}
		return 0
	default:
		return 0
	}
	m := assigned().FindStringSubmatch(rest)
	if m == nil || notAlone().MatchString(rest[len(m[0]):]) {
		return 0
	}
	if add(list, m[1], line); strings.ContainsAny(m[0], "})") {
		return 0
	}
	return len(m[0])
}

func add(list *[]stated, digits string, line int) {
	if n, ok := wholeNumber(digits); ok {
		addValue(list, n, line)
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
