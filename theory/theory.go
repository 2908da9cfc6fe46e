// Package theory holds the results of Zhang, Lo and Wong as functions, under the
// paper's numbers: Theorem43 is Theorem 4.3. A function of a problem also reports
// whether the statement applies to it.
//
// Where the printed text is wrong, the function follows the corrected statement
// and its comment says so. [Counting] and the results of [Beyond] are not the paper's.
//
// [Upper] and [Construct] give what a search can start from. [Statements] and
// [Paper] give what the paper says of a problem. Functions that factor the length
// take time that grows with its square root: milliseconds at 10¹².
package theory

import "github.com/scacsearch/scacsearch/scac"

// A Bound is a bound on the size of a code, and the statement that gives it.
type Bound struct {
	Value int
	From  string
}

// maxFactored is the largest length that Upper factors.
const maxFactored = 1_000_000_000_000

// Upper returns the least upper bound that is known without search for a valid
// problem, from the paper or from [Beyond]. It leaves out Theorem 2.6, which the paper
// quotes wrongly and does not prove, so that no optimum rests on our reading of it.
func Upper(p scac.Problem) Bound {
	best := Bound{Counting(p), "counting"}
	if bound, ok := Theorem43(p); ok && bound <= best.Value {
		best = Bound{bound, "Theorem 4.3"}
	}
	if p.Equi && p.Length <= maxFactored {
		if size, ok := EquiOptimum(p); ok && size <= best.Value {
			best = Bound{size, equiFormula}
		}
	}
	for _, s := range Beyond(p) {
		if s.Upper > 0 && s.Upper < best.Value {
			best = Bound{s.Upper, Cite(s)}
		}
	}
	return best
}

// is reports whether p is a valid problem of this kind and weight 3.
func is(p scac.Problem, kind scac.Kind) bool {
	return p.Kind == kind && p.Weight == 3 && p.Length >= 3
}

// halved returns the problem of the CACs that Theorem 5.1 doubles into codes of p.
func halved(p scac.Problem) (scac.Problem, bool) {
	half := scac.Problem{Length: p.Length / 2, Weight: p.Weight, Kind: scac.CAC, Equi: p.Equi}
	return half, p.Kind == scac.SCAC && p.Length%2 == 0 && half.Length >= p.Weight
}
