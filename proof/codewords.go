package proof

// The codewords, from the definition.
//
// A difference is folded into 1…L/2. In a CAC, difference d occupies cell d; in
// an SCAC, cells d and min(d+1, L−d). Two codewords that share a cell have equal
// or, in an SCAC, neighbouring differences, so no code has both. Nor does an SCAC
// of two or more codewords have the difference 1, which neighbours 0.
//
// At weight 3 all but O(L) codewords are long: they have three differences below
// ⌊L/2⌋, no two of which share a cell. Those are not listed: long.go finds the
// few that matter at a leaf.

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// A part is a difference d of a codeword with the cells that it adds: 2d stands
// for cell d alone, and 2d+1 for cells d and d+1. The parts of a codeword are
// disjoint, since cell d+1 is left to the difference d+1 if there is one.
// Part 0 is padding; its "cell" 0 has no price and is in no odd set.
type part uint16

func (p part) difference() int { return int(p / 2) }
func (p part) lastCell() int   { return int(p/2 + p%2) }

// codewords lists each set of differences that a codeword can have in a code of
// two or more, but for the long ones. They are numbered from 0.
type codewords struct {
	scac.Problem
	first, last int       // the cells; first is also the least difference
	reach       int       // differences so far apart share a cell
	width       int       // parts for each codeword, with the padding
	parts       []part    // of all codewords
	touching    [][]int32 // cell → the codewords that occupy it
	labels      [][]mark  // codeword → its labels, if the problem has windows
}

func (w *codewords) count() int           { return len(w.parts) / w.width }
func (w *codewords) partsOf(c int) []part { return w.parts[c*w.width : (c+1)*w.width] }

// top returns the last cell that difference d occupies. The first is d.
func (w *codewords) top(d int) int {
	if w.Kind == scac.SCAC {
		return min(d+1, w.Length-d)
	}
	return d
}

// hasLong reports whether the problem has long codewords, if L is large enough.
func (w *codewords) hasLong() bool { return w.Weight == 3 && !w.Equi }

// isLong reports whether a codeword with these differences, which ascend, is long.
func (w *codewords) isLong(d []int) bool {
	return w.hasLong() && len(d) == 3 && d[0]+w.reach < d[1] && d[1]+w.reach < d[2] && d[2] < w.Length/2
}

// fold returns the folded form of a difference from 0 to 2L.
func (w *codewords) fold(d int) int {
	d = max(d-w.Length, w.Length-d)
	return min(d, w.Length-d)
}

// common returns how many of the differences a codeword has.
func common(codeword []part, differences []int) (n int) {
	for _, p := range codeword {
		if slices.Contains(differences, p.difference()) {
			n++
		}
	}
	return n
}

func listCodewords(ctx context.Context, p scac.Problem) (*codewords, error) {
	w := &codewords{Problem: p, first: 1, last: p.Length / 2, width: min(p.Weight*(p.Weight-1)/2, p.Length/2)}
	if p.Kind == scac.SCAC {
		w.first, w.last, w.reach = 2, (p.Length+1)/2, 1
	}
	// The ways to cut the circle into arcs, over the rotations and reflections.
	about := new(big.Int).Binomial(int64(max(0, p.Length-p.Weight*(w.first-1)-1)), int64(p.Weight-1))
	about.Div(about, big.NewInt(int64(2*p.Weight)))
	if p.Equi || w.hasLong() { // few are listed
		about.SetInt64(int64(p.Length))
	} else if about.Cmp(big.NewInt(maxCodewords)) > 0 {
		return nil, fmt.Errorf("%v has about %v codewords, above the limit of %d", p, about, maxCodewords)
	}
	w.parts, w.touching = make([]part, 0, int(about.Int64())*w.width), make([][]int32, w.last+1)
	var differences []int
	var key []byte
	has, seen, shortest := make([]bool, p.Length), map[string]bool{}, 0
	eachCodeword(p, w.first, func(elements []int) bool {
		differences, key = differences[:0], key[:0]
		for i, a := range elements {
			for _, b := range elements[:i] {
				d := max(a-b, b-a)
				if d = min(d, p.Length-d); !has[d] {
					has[d], differences = true, append(differences, d)
				}
			}
		}
		slices.Sort(differences)
		for _, d := range differences {
			has[d], key = false, append(key, byte(d), byte(d>>8))
		}
		if !p.Equi && differences[0] != shortest { // the shortest arc never comes back
			shortest = differences[0]
			clear(seen)
		}
		if differences[0] >= w.first && !w.isLong(differences) && !seen[string(key)] {
			seen[string(key)] = true
			w.add(differences)
		}
		return ctx.Err() == nil
	})
	return w, ctx.Err()
}

// add appends the codeword with these differences, which ascend.
func (w *codewords) add(differences []int) {
	c := w.count()
	if w.hasWindows() {
		w.labels = append(w.labels, w.label(differences))
	}
	w.parts = append(w.parts, make([]part, w.width)...)
	for i, d := range differences {
		top := w.top(d)
		if i+1 < len(differences) && differences[i+1] == top {
			top = d
		}
		w.partsOf(c)[i] = part(d + top)
		for x := d; x <= top; x++ {
			w.touching[x] = append(w.touching[x], int32(c))
		}
	}
}

// eachCodeword visits a shift or a reflection of every codeword that has no
// difference below least, and some other lists of elements, until told to stop.
func eachCodeword(p scac.Problem, least int, visit func(elements []int) bool) {
	elements := make([]int, p.Weight)
	if p.Equi { // {0, g, 2g, …}, and L−g gives its reflection
		for g := 1; g <= p.Length/2; g++ {
			for i := range elements {
				elements[i] = i * g % p.Length
			}
			if !visit(elements) {
				return
			}
		}
		return
	}
	// The elements cut the circle into arcs. Shift a shortest arc to the front,
	// and reflect so that the second arc is no longer than the last.
	var place func(i, shortest int) bool
	place = func(i, shortest int) bool {
		if i == p.Weight {
			return i > 2 && elements[2]-elements[1] > p.Length-elements[i-1] || visit(elements)
		}
		for x := elements[i-1] + shortest; x+(p.Weight-i)*shortest <= p.Length; x++ {
			if elements[i] = x; !place(i+1, shortest) {
				return false
			}
		}
		return true
	}
	for arc := least; arc*p.Weight <= p.Length; arc++ {
		if elements[1] = arc; !place(2, arc) {
			return
		}
	}
}
