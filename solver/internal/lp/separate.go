package lp

// Finding the odd sets that a fractional packing violates.

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
)

// The least violations that are worth a row.
const (
	triangleViolation = 0.05
	cycleViolation    = 0.2
)

type triple struct {
	cells     [3]uint16
	violation float32
}

// A separator finds violated odd sets. What it returns lasts until its next call,
// but the sets themselves for ever.
type separator struct {
	*catalogue
	found []oddSet
	arena []uint16 // unused memory for sets

	through [][]share // for each cell: the codewords that cover it
	gain    []float32 // for each cell
	touched []uint16
	triples []triple

	terms   []share
	sums    []uint64
	scratch []uint16
}

func newSeparator(c *catalogue) separator {
	return separator{catalogue: c, through: make([][]share, c.last+2), gain: make([]float32, c.last+2)}
}

// keep adds a copy of ascending cells to the sets found, unless they are known.
func (s *separator) keep(cells []uint16, known *family) {
	if known.has(cells) || slices.ContainsFunc(s.found, func(set oddSet) bool { return slices.Equal(set, cells) }) {
		return
	}
	if len(s.arena) < len(cells) {
		s.arena = make([]uint16, 1<<12)
	}
	n := copy(s.arena, cells)
	s.found, s.arena = append(s.found, s.arena[:n:n]), s.arena[n:]
}

// triangles finds at most limit sets of two neighbouring cells and any third.
func (s *separator) triangles(solution []share, known *family, limit int) []oddSet {
	for cell := range s.through {
		s.through[cell] = s.through[cell][:0]
	}
	for _, c := range solution {
		if c.value > 0.01 && c.value < 0.99 {
			for _, cell := range s.Cells(int(c.codeword)) {
				s.through[cell] = append(s.through[cell], c)
			}
		}
	}
	s.found, s.triples = s.found[:0], s.triples[:0]
	for cell := s.first; cell < s.last; cell++ {
		var both float32 // the value of the codewords that cover cell and cell+1
		s.touched = s.touched[:0]
		for side := range 2 {
			others := s.through[cell+1-side]
			for _, c := range s.through[cell+side] {
				if slices.Contains(others, c) {
					both += c.value / 2
					continue
				}
				for _, third := range s.Cells(int(c.codeword)) {
					s.touched = append(s.touched, third)
					s.gain[third] += c.value
				}
			}
		}
		s.gain[cell], s.gain[cell+1] = 0, 0
		best := triple{violation: triangleViolation}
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
	if len(s.triples) > limit {
		slices.SortFunc(s.triples, func(a, b triple) int { return cmp.Compare(b.violation, a.violation) })
	}
	for i := 0; i < len(s.triples) && len(s.found) < limit; i++ {
		cells := s.triples[i].cells[:]
		slices.Sort(cells)
		s.keep(cells, known)
	}
	return s.found
}

// cycles finds at most limit sets of any size.
//
// A set is violated when the slacks of its cells, and the values of the
// codewords that meet it an odd number of times, sum to less than 1. Gaussian
// elimination modulo 2 cancels those terms, the heaviest first.
func (s *separator) cycles(solution []share, known *family, limit int) []oddSet {
	s.found = s.found[:0]
	words := s.last/64 + 1
	width := s.listTerms(solution, words)
	sum := func(i int) []uint64 { return s.sums[i*width:][:width] }
	rows := s.cells()
	for k := 0; k < len(s.terms) && len(s.found) < limit; k++ {
		word, bit := words+k/64, uint64(1)<<(k%64)
		pivot, least := -1, 0
		for i := range rows {
			if s.sums[i*width+word]&bit != 0 {
				if size := ones(sum(i)); pivot < 0 || size < least {
					pivot, least = i, size
				}
			}
		}
		for i := rows - 1; i >= 0 && pivot >= 0; i-- {
			if i == pivot || s.sums[i*width+word]&bit == 0 {
				continue
			}
			row := sum(i)
			for j, x := range sum(pivot) {
				row[j] ^= x
			}
			if ones(row[:words])%2 == 1 && len(s.found) < limit && s.violated(row[words:]) {
				s.scratch = s.scratch[:0]
				for cell := range positions(row[:words]) {
					s.scratch = append(s.scratch, uint16(cell))
				}
				s.keep(s.scratch, known)
				clear(row)
			}
		}
		if pivot >= 0 {
			rows--
			copy(sum(pivot), sum(rows))
		}
	}
	return s.found
}

// listTerms sorts the codewords and slacks into terms, a slack as ^cell, and
// starts a sum of rows for each cell. A sum is so many words with a bit for each
// of its cells, and then a bit for each of its odd terms.
func (s *separator) listTerms(solution []share, words int) (width int) {
	s.terms = s.terms[:0]
	for _, c := range solution {
		if c.value > 1e-3 {
			s.terms = append(s.terms, c)
			for _, cell := range s.Cells(int(c.codeword)) {
				s.gain[cell] += c.value
			}
		}
	}
	for cell := s.first; cell <= s.last; cell++ {
		if slack := 1 - s.gain[cell]; slack > 1e-2 {
			s.terms = append(s.terms, share{^int32(cell), slack})
		}
	}
	clear(s.gain)
	slices.SortFunc(s.terms, heaviestFirst)

	width = words + len(s.terms)/64 + 1
	s.sums = append(s.sums[:0], make([]uint64, s.cells()*width)...)
	set := func(cell, bit int) { s.sums[(cell-s.first)*width+bit/64] |= 1 << (bit % 64) }
	for cell := s.first; cell <= s.last; cell++ {
		set(cell, cell)
	}
	for k, term := range s.terms {
		if term.codeword < 0 {
			set(int(^term.codeword), words*64+k)
			continue
		}
		for _, cell := range s.Cells(int(term.codeword)) {
			set(int(cell), words*64+k)
		}
	}
	return width
}

// violated reports whether these terms are light enough to make a useful cut.
func (s *separator) violated(terms []uint64) bool {
	room := float32(1 - 2*cycleViolation)
	for k := range positions(terms) {
		if room -= s.terms[k].value; room <= 0 {
			return false
		}
	}
	return true
}

func ones(words []uint64) (n int) {
	for _, word := range words {
		n += bits.OnesCount64(word)
	}
	return n
}

// positions visits the numbers of the bits that are set.
func positions(words []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range words {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 | bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
