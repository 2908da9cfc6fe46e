package audit

// Statements about every codeword or every code are tried on all of them, up to
// shifts and reflections of a codeword, as far as that takes a second or so.

import (
	"iter"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// The greatest lengths at which each kind of case is enumerated.
const (
	maxForCodewords = 200 // about L²/12 at each length
	maxForSCACs     = 54
	maxForEquiCACs  = 35
	maxForCACs      = 24
	maxForPairs     = 36
)

// codewords returns the problem's codewords that start with a shortest arc and do
// not have a second arc longer than their last. Every codeword is a shift or a
// reflection of one of them.
func codewords(p scac.Problem) []scac.Codeword {
	var words []scac.Codeword
	var extend func(c scac.Codeword)
	extend = func(c scac.Codeword) {
		shortest, last := c[1], c[len(c)-1]
		if len(c) < p.Weight {
			for x := last + shortest; x < p.Length; x++ {
				extend(append(c, x))
			}
		} else if lastArc := p.Length - last; lastArc >= shortest && (len(c) == 2 || c[2]-shortest <= lastArc) {
			if p.Verify(scac.Code{c}) == nil {
				words = append(words, slices.Clone(c))
			}
		}
	}
	for arc := 1; arc*p.Weight <= p.Length; arc++ {
		extend(scac.Codeword{0, arc})
	}
	return words
}

// hasDifferenceOne reports whether a codeword from [codewords] breaks condition (i)
// of Proposition 2.3. The paper takes that condition for granted of every SCAC.
func hasDifferenceOne(c scac.Codeword) bool { return c[1] == 1 }

// evenSCACCodewords yields the codewords that Section 3 is about, with their lengths.
func (t *trial) evenSCACCodewords() iter.Seq2[int, scac.Codeword] {
	return func(yield func(int, scac.Codeword) bool) {
		for l := range t.lengths(6, 2, maxForCodewords) {
			for _, c := range codewords(strong.at(l)) {
				if !hasDifferenceOne(c) && !yield(l, c) {
					return
				}
			}
		}
	}
}

// eachCode visits every code of the problem, leaving out the SCACs that have the
// difference 1. The code is only valid during the visit.
func (t *trial) eachCode(p scac.Problem, visit func(scac.Code)) {
	words := codewords(p)
	if p.Kind == scac.SCAC {
		words = slices.DeleteFunc(words, hasDifferenceOne)
	}
	compatible := make([][]bool, len(words))
	everyWord := make([]int, len(words))
	for j := range words {
		everyWord[j], compatible[j] = j, make([]bool, len(words))
		for k := j + 1; k < len(words); k++ {
			compatible[j][k] = p.Verify(scac.Code{words[j], words[k]}) == nil
		}
	}
	var extend func(code scac.Code, candidates []int)
	extend = func(code scac.Code, candidates []int) {
		for i, j := range candidates {
			if t.ctx.Err() != nil {
				return
			}
			longer := append(code, words[j])
			visit(longer)
			extend(longer, slices.DeleteFunc(slices.Clone(candidates[i+1:]), func(k int) bool { return !compatible[j][k] }))
		}
	}
	extend(nil, everyWord)
}
