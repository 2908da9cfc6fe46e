package reference

import (
	"fmt"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// OptimalCodes returns every largest code, by trying all codes. Codewords with
// the same differences count as one. It takes moments up to L = 50 at weight 3.
func OptimalCodes(p scac.Problem) []scac.Code { return LargestCodes(p, Codewords(p)) }

// LargestCodes returns every largest code that can be made of some codewords, in their order.
func LargestCodes(p scac.Problem, words []scac.Codeword) []scac.Code {
	differences := make([][]bool, len(words))
	for i, c := range words {
		differences[i] = differenceSet(c, p.Length)
	}
	compatible := make([][]bool, len(words))
	for j := range words {
		compatible[j] = make([]bool, len(words))
		for k := range words {
			compatible[j][k] = avoids(p, differences[j], differences[k]) && avoids(p, differences[k], differences[j])
		}
	}
	best := []scac.Code{nil}
	var extend func(code scac.Code, candidates []int)
	extend = func(code scac.Code, candidates []int) {
		if len(code) > len(best[0]) {
			best = best[:0]
		}
		if len(best) == 0 || len(code) == len(best[0]) && len(code) > 0 {
			best = append(best, slices.Clone(code))
		}
		for i, j := range candidates {
			rest := slices.DeleteFunc(slices.Clone(candidates[i+1:]), func(k int) bool { return !compatible[j][k] })
			extend(append(code, words[j]), rest)
		}
	}
	all := make([]int, len(words))
	for i := range all {
		all[i] = i
	}
	extend(nil, all)
	return best
}

// avoids is the condition of Definition 2.1 or 2.2 on d(Iⱼ) and d(Iₖ).
func avoids(p scac.Problem, dj, dk []bool) bool {
	for d := 1; d < p.Length; d++ {
		if dj[d] && (dk[d] || p.Kind == scac.SCAC && (dk[d-1] || dk[(d+1)%p.Length])) {
			return false
		}
	}
	return true
}

// differenceSet returns d(c), which includes 0.
func differenceSet(c scac.Codeword, length int) []bool {
	set := make([]bool, length)
	for _, a := range c {
		for _, b := range c {
			set[(a-b+length)%length] = true
		}
	}
	return set
}

// Codewords returns one subset of Z_L for each set of differences.
func Codewords(p scac.Problem) []scac.Codeword {
	return Distinct(p, func(c scac.Codeword) string { return fmt.Sprint(differenceSet(c, p.Length)) })
}

// Distinct tries every subset of Z_L that has 0, and returns the first codeword with each key.
func Distinct[Key comparable](p scac.Problem, keyOf func(scac.Codeword) Key) []scac.Codeword {
	var words []scac.Codeword
	seen := map[Key]bool{}
	var extend func(c scac.Codeword)
	extend = func(c scac.Codeword) {
		if len(c) < p.Weight {
			for x := c[len(c)-1] + 1; x < p.Length; x++ {
				extend(append(c, x))
			}
			return
		}
		if _, equi := c.Generator(p.Length); p.Equi && !equi {
			return
		}
		if key := keyOf(c); !seen[key] {
			seen[key] = true
			words = append(words, slices.Clone(c))
		}
	}
	extend(scac.Codeword{0})
	return words
}
