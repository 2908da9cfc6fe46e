package cuts

// {0,½} cuts are odd sets of any size. One is violated when the slacks of its
// cells, and the values of the codewords that meet it an odd number of times,
// sum to less than 1. Gaussian elimination modulo 2 cancels those terms, the
// heaviest first.

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

type zeroHalf struct {
	catalogue *packing.Catalogue
	found     finds
	cover     []float32 // for each cell
	terms     []packing.Column
	sums      []uint64
	scratch   []uint16
}

func newZeroHalf(c *packing.Catalogue) Separator {
	return &zeroHalf{catalogue: c, cover: make([]float32, c.Last+2)}
}

func (s *zeroHalf) Separate(solution []packing.Column, known *packing.SetIndex, limit int) []packing.OddSet {
	s.found.sets = s.found.sets[:0]
	words := s.catalogue.Last/64 + 1
	width := s.listTerms(solution, words)
	sum := func(i int) []uint64 { return s.sums[i*width:][:width] }
	rows := s.catalogue.Circle.Count()
	for k := 0; k < len(s.terms) && len(s.found.sets) < limit; k++ {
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
			if ones(row[:words])%2 == 1 && len(s.found.sets) < limit && s.violated(row[words:]) {
				s.scratch = s.scratch[:0]
				for cell := range positions(row[:words]) {
					s.scratch = append(s.scratch, uint16(cell))
				}
				s.found.keep(s.scratch, known)
				clear(row)
			}
		}
		if pivot >= 0 {
			rows--
			copy(sum(pivot), sum(rows))
		}
	}
	return s.found.sets
}

// listTerms sorts the codewords and slacks into terms, a slack as ^cell, and
// starts a sum of rows for each cell. A sum is so many words with a bit for each
// of its cells, and then a bit for each of its odd terms.
func (s *zeroHalf) listTerms(solution []packing.Column, words int) (width int) {
	s.terms = s.terms[:0]
	for _, c := range solution {
		if c.Value > 1e-3 {
			s.terms = append(s.terms, c)
			for _, cell := range s.catalogue.Cells(c.Codeword) {
				s.cover[cell] += c.Value
			}
		}
	}
	for cell := s.catalogue.First; cell <= s.catalogue.Last; cell++ {
		if slack := 1 - s.cover[cell]; slack > 1e-2 {
			s.terms = append(s.terms, packing.Column{Codeword: ^int32(cell), Value: slack})
		}
	}
	clear(s.cover)
	slices.SortFunc(s.terms, packing.HeaviestFirst)

	width = words + len(s.terms)/64 + 1
	s.sums = append(s.sums[:0], make([]uint64, s.catalogue.Circle.Count()*width)...)
	set := func(cell, bit int) { s.sums[(cell-s.catalogue.First)*width+bit/64] |= 1 << (bit % 64) }
	for cell := s.catalogue.First; cell <= s.catalogue.Last; cell++ {
		set(cell, cell)
	}
	for k, term := range s.terms {
		if term.Codeword < 0 {
			set(int(^term.Codeword), words*64+k)
			continue
		}
		for _, cell := range s.catalogue.Cells(term.Codeword) {
			set(int(cell), words*64+k)
		}
	}
	return width
}

// violated reports whether these terms are light enough to make a useful cut.
func (s *zeroHalf) violated(terms []uint64) bool {
	room := float32(1 - 2*tuning.ZeroHalfViolation)
	for k := range positions(terms) {
		if room -= s.terms[k].Value; room <= 0 {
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
