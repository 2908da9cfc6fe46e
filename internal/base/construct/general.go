package construct

// Weights other than 3. A progression has w−1 differences where other codewords
// have up to w(w−1)/2, so progressions go in first, and other codewords are
// grown in the room that is left, an element at a time.

import (
	"context"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

const (
	growTries          = 16  // elements drawn, for each that a growing codeword has, before it is given up
	patience           = 64  // moves without a gain, for each codeword, before one is dropped
	workPerMicrosecond = 100 // in differences looked up
)

// A swapper holds a code of any weight. It adds a codeword that conflicts with
// at most one other, and drops that one. When that has long brought no gain, it
// drops a codeword at random, and so may fall up to two below its record.
type swapper struct {
	cells.Circle
	problem scac.Problem
	random  random
	owner   []int32 // for each cell, the slot of the codeword on it, or 0
	free    pool
	slots   []int // the elements of the codewords, slot after slot; slot 0 is unused
	word    []int // the codeword at hand
	work    int   // differences looked up, less those that walk has paid for
	idle    int   // moves since the size last changed
	record  []int // slots as they were before a drop, if no later code was larger
}

func newSwapper(p scac.Problem, seed uint64) *swapper {
	z := cells.Of(p)
	return &swapper{Circle: z, problem: p, random: random(seed), owner: make([]int32, z.Half()+2), free: allCells(z),
		slots: make([]int, p.Weight, z.Half()+3*p.Weight), word: make([]int, p.Weight)}
}

// greedy returns the largest code that a few orders of the generators give.
// Even generators come first in some, since even differences pack tightly.
func greedy(ctx context.Context, p scac.Problem) scac.Code {
	var best *swapper
	for step := cells.Of(p).First(); step > 0; step-- {
		for _, top := range []int{p.Length / (2 * (p.Weight - 1)), 0, p.Length / 2} {
			if best != nil && ctx.Err() != nil {
				return best.best()
			}
			s := newSwapper(p, 0)
			s.fill(ctx, top/step*step, step)
			if best == nil || s.bestSize() > best.bestSize() {
				best = s
			}
		}
	}
	for turn := 0; !p.Equi && turn < p.Length/p.Weight && len(best.free.members) > 0 && !best.ended(ctx); turn++ {
		if best.grow(best.drawDifference()) {
			best.place(0)
		}
	}
	return best.best()
}

// fill adds the progressions that fit: the generators from top downwards, then
// upwards, in the given steps, and then all others.
func (s *swapper) fill(ctx context.Context, top, step int) {
	for _, run := range [][2]int{{top, -step}, {top + step, step}, {1, 1}} {
		for g := run[0]; g > 0 && g <= s.Half() && !s.ended(ctx); g += run[1] {
			if _, ok := s.tryProgression(g, false); ok {
				s.place(0)
			}
		}
	}
}

// ended polls the context by the work done, since one codeword can take w² steps.
func (s *swapper) ended(ctx context.Context) bool {
	if s.work < 100*workPerMicrosecond {
		return false
	}
	if ctx.Err() == nil {
		s.work = 0
	}
	return s.work > 0
}

func (s *swapper) size() int     { return len(s.slots)/len(s.word) - 1 }
func (s *swapper) bestSize() int { return max(len(s.slots), len(s.record))/len(s.word) - 1 }

func (s *swapper) best() scac.Code {
	slots := s.slots
	if len(s.record) > len(slots) {
		slots = s.record
	}
	code := make(scac.Code, 0, s.bestSize())
	for c := range slices.Chunk(slices.Clone(slots[len(s.word):]), len(s.word)) {
		code = append(code, c)
	}
	return code
}

func (s *swapper) offer(c scac.Codeword) {
	if s.problem.Equi {
		if _, ok := c.Generator(s.Length); !ok {
			return
		}
	}
	copy(s.word, c)
	for n, x := range c {
		if !s.extends(n, x) {
			return
		}
	}
	s.place(0)
}

func (s *swapper) walk() {
	for s.work -= workPerMicrosecond; s.work < 0; s.work += 4 {
		if s.idle++; s.idle > patience*s.size() || len(s.free.members) == 0 {
			s.drop()
		}
		d := s.drawDifference()
		if !s.problem.Equi && s.random.below(8*len(s.word)) == 0 {
			if s.grow(d) {
				s.place(0)
			}
			continue
		}
		// Look for a generator g with i·g ≡ d, which puts the free cell to use.
		i := 1 + s.random.below(len(s.word)-1)
		if multiple := d + s.Length*s.random.below(i); multiple%i == 0 {
			if rival, ok := s.tryProgression(multiple/i, true); ok {
				s.place(rival)
			}
		}
	}
}

// drop removes a random codeword, unless the code is already well below the record.
func (s *swapper) drop() {
	s.idle = 0
	if s.size() == 0 || s.size() < s.bestSize()-1 && len(s.free.members) > 0 {
		return
	}
	if len(s.slots) > len(s.record) {
		s.record = append(s.record[:0], s.slots...)
	}
	slot, last := 1+s.random.below(s.size()), s.size()
	s.mark(s.slot(slot), 0)
	if slot != last {
		s.mark(s.slot(last), 0)
		s.mark(s.slot(last), int32(slot))
		copy(s.slot(slot), s.slot(last))
	}
	s.slots = s.slots[:last*len(s.word)]
}

func (s *swapper) slot(i int) []int { return s.slots[i*len(s.word):][:len(s.word)] }

// drawDifference returns a difference that has a free cell.
func (s *swapper) drawDifference() int {
	r := s.random.next()
	return min(s.free.draw(uint32(r>>32))-int(r)&s.Reach, s.Half())
}

// tryProgression makes {0, g, 2g, …} the codeword at hand, and reports whether
// it fits. If it may swap, it fits also in place of one rival.
func (s *swapper) tryProgression(g int, maySwap bool) (rival int32, ok bool) {
	s.word[0] = 0
	for i := 1; i < len(s.word); i++ {
		s.work++
		if s.word[i] = s.word[i-1] + g; s.word[i] >= s.Length {
			s.word[i] -= s.Length
		}
		d := s.Fold(s.word[i])
		if d < s.First() {
			return 0, false
		}
		for _, owner := range [...]int32{s.owner[d], s.owner[d+s.Reach]} {
			if owner != 0 && owner != rival {
				if rival != 0 || !maySwap {
					return 0, false
				}
				rival = owner
			}
		}
	}
	return rival, true
}

// grow tries to make the codeword at hand one that fits and has the difference
// d. Half of the elements that it tries repeat a difference, which saves cells.
func (s *swapper) grow(d int) bool {
	s.word[0], s.word[1] = 0, d
	if !s.extends(1, d) {
		return false
	}
	n := 2
	for try := 0; n < len(s.word) && try < growTries*n; try++ {
		s.work += 3
		x := s.word[s.random.below(n)]
		if try%2 == 0 {
			i, j := s.random.below(n), s.random.below(n)
			x += s.word[i] - s.word[j]
		} else {
			x += s.drawDifference() * (try&2 - 1)
		}
		if x = (x + s.Length) % s.Length; s.extends(n, x) {
			s.word[n] = x
			n++
		}
	}
	return n == len(s.word)
}

// extends reports whether x can join the first n elements at hand.
func (s *swapper) extends(n, x int) bool {
	for _, y := range s.word[:n] {
		s.work++
		if d := s.Fold(x - y); d < s.First() || s.owner[d]|s.owner[d+s.Reach] != 0 {
			return false
		}
	}
	return true
}

// place puts the codeword at hand into the rival's slot, or with 0 a new one.
func (s *swapper) place(rival int32) {
	slot := int(rival)
	if slot == 0 {
		s.slots = append(s.slots, s.word...)
		slot, s.idle = s.size(), 0
	} else {
		s.mark(s.slot(slot), 0)
		copy(s.slot(slot), s.word)
	}
	s.mark(s.word, int32(slot))
}

// mark gives the cells of a codeword to an owner, or with 0 frees them.
func (s *swapper) mark(c []int, owner int32) {
	s.work += 2 * len(c) * len(c)
	for i, x := range c {
		for _, y := range c[:i] {
			d := s.Fold(x - y)
			for cell := d; cell <= d+s.Reach; cell++ {
				switch {
				case s.owner[cell] == owner:
				case owner == 0:
					s.free.add(cell)
				default:
					s.free.remove(cell)
				}
				s.owner[cell] = owner
			}
		}
	}
}
