package lp

// A set T of cells holds at most ⌊|T|/2⌋ disjoint pairs, so a code has
// Σ ⌊|c∩T|/2⌋ ≤ ⌊|T|/2⌋. For odd |T| the LP need not obey that. Three cells give
// a clique of codewords: with T = {g+1, 2g+1, 2g+2}, the equi-difference ones
// with generators g and g+1, and all that have the difference 2g+1. Larger sets
// give odd cycles, such as those of the paper's graph G(L/2).

import (
	"cmp"
	"math/bits"
	"slices"
)

// A share is a codeword with its positive value in the LP.
type share struct {
	codeword int32
	value    real
}

type triple struct {
	cells     [3]uint16
	violation real
}

// A separator is the scratch memory for finding violated odd sets.
type separator struct {
	support []share
	through [][]share // for each cell: the part of the support that covers it
	gain    []real    // for each cell
	touched []uint16
	triples []triple
	set     cellSet

	sums    []uint64 // see separateCycles
	weights []real
}

// support lists the codewords with a positive value.
func (r *relaxation) support() []share {
	s := &r.separator
	s.support = s.support[:0]
	for _, c := range r.columns {
		if value := r.lp.Value(c.v); value > 1e-4 {
			s.support = append(s.support, share{c.codeword, value})
		}
	}
	return s.support
}

// separateTriples adds violated sets of two neighbouring cells and any third,
// and reports whether it found any.
func (r *relaxation) separateTriples() (found bool) {
	St.Seps++
	s := &r.separator
	if s.through == nil {
		s.through, s.gain, s.set = make([][]share, r.last+2), make([]real, r.last+2), make(cellSet, r.words)
	}
	for cell := range s.through {
		s.through[cell] = s.through[cell][:0]
	}
	for _, c := range r.support() {
		if c.value < 1-1e-4 {
			for _, cell := range r.Cells(int(c.codeword)) {
				s.through[cell] = append(s.through[cell], c)
			}
		}
	}
	s.triples = s.triples[:0]
	for cell := r.first; cell < r.last; cell++ {
		// The lists are in one order, so those that cover both cells line up.
		var both real
		s.touched = s.touched[:0]
		for side := range 2 {
			others := s.through[cell+1-side]
			for _, c := range s.through[cell+side] {
				if slices.Contains(others, c) {
					both += c.value / 2
					continue
				}
				for _, third := range r.Cells(int(c.codeword)) {
					if s.gain[third] == 0 {
						s.touched = append(s.touched, third)
					}
					s.gain[third] += c.value
				}
			}
		}
		s.gain[cell], s.gain[cell+1] = 0, 0
		best := triple{violation: real(MinViolation)}
		for _, third := range s.touched {
			if v := both + s.gain[third] - 1; v > best.violation {
				best = triple{[3]uint16{uint16(cell), uint16(cell + 1), third}, v}
			}
			s.gain[third] = 0
		}
		if best.cells[0] != 0 {
			s.triples = append(s.triples, best)
		}
	}
	if len(s.triples) > MaxCutsRound {
		slices.SortFunc(s.triples, func(a, b triple) int { return cmp.Compare(b.violation, a.violation) })
		s.triples = s.triples[:MaxCutsRound]
	}
	for _, t := range s.triples {
		clear(s.set)
		for _, cell := range t.cells {
			s.set.add(int(cell))
		}
		found = r.addCut(s.set) || found
	}
	return found
}

// separateCycles adds violated odd sets of any size, and reports whether it
// found any.
//
// A set is violated when the slacks of its cells, and the values of the
// codewords that meet it an odd number of times, sum to less than 1. Gaussian
// elimination modulo 2 cancels those terms, the heaviest first.
func (r *relaxation) separateCycles() (found bool) {
	s := &r.separator
	terms := r.support()
	for cell := r.first; cell <= r.last; cell++ {
		if slack := r.lp.Value(r.cellRow(cell)); slack > 1e-4 {
			terms = append(terms, share{^int32(cell), slack})
		}
	}
	s.support = terms
	slices.SortFunc(terms, func(a, b share) int { return cmp.Compare(b.value, a.value) })

	// Each sum of rows is its cells, followed by a bit for each odd term.
	width := r.words + len(terms)/64 + 1
	s.sums = slices.Grow(s.sums[:0], r.cells()*width)[:r.cells()*width]
	clear(s.sums)
	sum := func(i int) cellSet { return s.sums[i*width:][:width] }
	for i := range r.cells() {
		sum(i).add(r.first + i)
	}
	for k, term := range terms {
		if term.codeword < 0 {
			sum(int(^term.codeword) - r.first).add(r.words*64 + k)
			continue
		}
		for _, cell := range r.Cells(int(term.codeword)) {
			sum(int(cell) - r.first).add(r.words*64 + k)
		}
	}
	added := 0
	rows := r.cells()
	for k := 0; k < len(terms) && added < MaxCycles; k++ {
		word, bit := r.words+k/64, uint64(1)<<(k%64)
		pivot, least := -1, 0
		for i := range rows {
			if s.sums[i*width+word]&bit != 0 {
				if size := sum(i).size(); pivot < 0 || size < least {
					pivot, least = i, size
				}
			}
		}
		if pivot < 0 {
			continue
		}
		rows--
		for j := range width {
			s.sums[pivot*width+j], s.sums[rows*width+j] = s.sums[rows*width+j], s.sums[pivot*width+j]
		}
		for i := 0; i < rows; i++ {
			if s.sums[i*width+word]&bit == 0 {
				continue
			}
			row := sum(i)
			for j, x := range sum(rows) {
				row[j] ^= x
			}
			if size := row[:r.words].size(); size%2 == 1 && size <= MaxCycleSize && lighter(row[r.words:], terms, 1-2*real(CycleViolation)) && r.addCut(row[:r.words]) {
				added++
				St.Cycles++
				rows--
				copy(row, sum(rows))
				copy(sum(rows), sum(rows+1))
				i--
			}
		}
	}
	return added > 0
}

// lighter reports whether the chosen terms sum to less than limit.
func lighter(chosen []uint64, terms []share, limit real) bool {
	for i, word := range chosen {
		for ; word != 0; word &= word - 1 {
			if limit -= terms[i<<6|bits.TrailingZeros64(word)].value; limit <= 0 {
				return false
			}
		}
	}
	return true
}
