// Package known gives the best bounds on a problem that need no exact search, and
// says what each rests on. It reads no table of results.
package known

import (
	"context"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// MaxLength keeps the factoring of a length to milliseconds. Above it Upper leaves
// out the statements that need the factors.
const MaxLength = 1_000_000_000_000

// A Basis is what a bound rests on. None of them is a certificate.
type Basis string

// The bases, as JSON has them.
const (
	Paper   Basis = "paper"   // a theorem of the paper
	Project Basis = "project" // a theorem proved in this project's documentation
	Tested  Basis = "tested"  // a statement of the paper that we corrected, and only tested
	Code    Basis = "code"    // a code that was verified by the definition
)

// A Bound is a bound on the size of a code, with its source.
type Bound struct {
	Value int
	From  string
	Basis Basis
}

// Upper returns the least proved upper bound for a valid problem. It takes
// microseconds at the lengths of a search, and milliseconds at 10¹².
func Upper(p scac.Problem) Bound {
	upper := theory.Upper(p)
	if p.Length <= MaxLength && !byTheorem26(p) {
		if _, paper := theory.Paper(p); paper.Value == upper.Value {
			return Bound{paper.Value, paper.From, Paper}
		}
	}
	return Bound{upper.Value, upper.From, Project}
}

// byTheorem26 reports whether all that the paper says of p is Theorem 2.6.
func byTheorem26(p scac.Problem) bool {
	p.Equi = false
	_, applies := theory.Theorem26(p)
	return applies
}

// Quoted returns an upper bound below Upper that is only tested, if there is one. It
// may be shown, but no search may stop on it. That is Theorem 2.6 at two lengths.
func Quoted(p scac.Problem) (Bound, bool) {
	size, applies := theory.Theorem26(p)
	return Bound{size, "Theorem 2.6 as corrected (only tested)", Tested}, applies && size < Upper(p).Value
}

// Lower returns the greatest lower bound that a formula gives for a valid problem
// of length up to MaxLength, at the cost of Upper. It builds no code.
func Lower(p scac.Problem) Bound {
	best := Bound{1, "a single codeword", Code}
	if lower, _ := theory.Paper(p); lower.Value > 0 {
		best = Bound{lower.Value, lower.From, Paper}
		if byTheorem26(p) {
			best.Basis = Tested
		}
	}
	for _, s := range theory.Beyond(p) {
		if s.Lower > best.Value {
			best = Bound{s.Lower, theory.Cite(s), Project}
		}
	}
	return best
}

// An Interval is a verified code beside Upper.
type Interval struct {
	scac.Result
	UpperBasis Basis `json:"upper_basis"`
}

// At returns the interval of a valid problem from the constructions, in about linear
// time: under a millisecond at L = 1,000. If ctx ends first, the code may be smaller.
// Above construct.MaxLength it is a single codeword.
func At(ctx context.Context, p scac.Problem) (Interval, error) {
	return Improved(ctx, p, 0, 0)
}

// Improved is At, followed by a local search for about the given time.
func Improved(ctx context.Context, p scac.Problem, seed uint64, microseconds int) (Interval, error) {
	code, from := construct.Improved(ctx, p, seed, microseconds)
	upper := Upper(p)
	result, err := scac.NewResult(p, code, from, upper.Value, upper.From)
	return Interval{result, upper.Basis}, err
}
