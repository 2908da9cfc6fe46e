package theory

import "github.com/scacsearch/scacsearch/scac"

// A Statement is what one result of the paper says of one problem. A bound that it
// does not give is 0.
type Statement struct {
	Name  string `json:"name"` // such as "Corollary 5.2(i)"
	Lower int    `json:"lower,omitempty"`
	Upper int    `json:"upper,omitempty"`
	Note  string `json:"note,omitempty"` // what it rests on, or how it was corrected
}

// Statements returns every result of the paper that bounds the problem, corrected
// where the printed text is wrong. Of two that give the same bound, the one to cite
// comes first. [Counting] is not among them.
func Statements(p scac.Problem) []Statement {
	switch {
	case is(p, scac.SCAC):
		return scacStatements(p)
	case is(p, scac.CAC):
		return cacStatements(p)
	}
	return nil
}

// Paper returns the best lower and the best upper bound of [Statements]. Where the
// paper has none, as for SCACs of odd length from 19, it is the zero Bound.
func Paper(p scac.Problem) (lower, upper Bound) {
	for _, s := range Statements(p) {
		if s.Lower > lower.Value {
			lower = Bound{s.Lower, s.Name}
		}
		if s.Upper > 0 && (upper.Value == 0 || s.Upper < upper.Value) {
			upper = Bound{s.Upper, s.Name}
		}
	}
	return lower, upper
}

// A list collects the statements that apply, which are those that give a bound.
type list []Statement

func (l *list) add(name string, lower, upper int, note string) {
	if lower > 0 || upper > 0 {
		*l = append(*l, Statement{name, lower, upper, note})
	}
}

// corrections says how the parts of Corollaries 5.9 and 5.10 were corrected.
var corrections = map[string]string{
	"(ii)":  "corrected: the safe prime is not 5",
	"(iii)": "corrected: every prime factor but 3",
}

func scacStatements(p scac.Problem) []Statement {
	var found list
	if p.Length < shortest {
		found.add("Section 4", 1, 1, "no two codewords fit below length 18")
	}
	bound, _ := Theorem43(p)
	found.add("Theorem 4.3", 0, bound, "")
	size, part := corollary52(p)
	found.add("Corollary 5.2"+part, size, size, "")
	size, part = corollary510(p)
	found.add("Corollary 5.10"+part, size, size, corrections[part])
	half, even := halved(p)
	if size, ok := Corollary53(p); ok {
		note := ""
		if exceptionTo26(half.Length) {
			note = "shown by search: doubling gives one less here"
		}
		found.add("Corollary 5.3", size, bound, note)
	}
	if even {
		lower, _ := Paper(half)
		found.add("Theorem 5.1", lower.Value, 0, "doubles a code for "+half.String()+" from "+lower.From)
	}
	bound, _ = Lemma42(p)
	found.add("Lemma 4.2", 0, bound, "")
	bound, _ = Lemma41(p)
	found.add("Lemma 4.1", 0, bound, "")
	bound, _ = Theorem29(p)
	found.add("Theorem 2.9", 0, bound, "")
	return found
}

func cacStatements(p scac.Problem) []Statement {
	var found list
	size, _ := Theorem25(p)
	found.add("Theorem 2.5", size, size, "")
	if size, ok := Theorem26(scac.Problem{Length: p.Length, Weight: 3, Kind: scac.CAC}); ok {
		note := "corrected: 14L for the printed 7L"
		if exceptionTo26(p.Length) {
			note += ", and one less at this length"
		}
		if p.Equi {
			found.add("Theorem 2.6", 0, size, note+"; M^e is at most M")
		} else {
			found.add("Theorem 2.6", size, size, note)
		}
	}
	size, part := theorem27(p)
	found.add("Theorem 2.7"+part, size, size, "")
	size, part = theorem28(p)
	found.add("Theorem 2.8"+part, size, size, "")
	size, part = corollary59(p)
	found.add("Corollary 5.9"+part, size, size, corrections[part])
	size, _ = EquiOptimum(p)
	if Theorem56(p.Length) {
		found.add("Theorem 5.6", size, size, "a tight code, optimal by Proposition 5.4")
	} else if Theorem58(p.Length) {
		found.add("Theorem 5.8", size, size, "a leave of two, optimal by Proposition 5.4")
	}
	if p.Equi {
		found.add(equiFormula, size, size, "")
	} else {
		found.add(equiFormula, size, 0, "M is at least M^e")
	}
	return found
}
