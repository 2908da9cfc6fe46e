package construct

import (
	"math"

	"github.com/scacsearch/scacsearch/scac"
)

var (
	pT     = 0.16
	pCost  = 0.12
	pLong  = 8
	pMoves = 60
)

type annealer struct {
	circle
	equi   bool
	random random
	owner  []int32  // for each cell, the first difference of the codeword on it, or 0
	words  []triple // by first difference
	value  []int8
	free   cellSet
	size   int

	record     []triple
	recordSize int
	changed    []int32
	isChanged  []bool
	accept     [64]uint32
}

func newAnnealer(p scac.Problem, seed uint64) *annealer {
	z := newCircle(p)
	n := z.half() + 2
	s := &annealer{circle: z, equi: p.Equi, random: random(seed), owner: make([]int32, n), words: make([]triple, n), value: make([]int8, n),
		free: allCells(z), record: make([]triple, n), changed: make([]int32, 0, n), isChanged: make([]bool, n)}
	for i := range s.accept {
		s.accept[i] = uint32(math.Exp(-float64(i)/16/pT) * (1<<32 - 1))
	}
	return s
}

func (s *annealer) bestSize() int   { return s.recordSize }
func (s *annealer) best() scac.Code { return s.decode(s.record, s.recordSize) }

func (s *annealer) offer(c scac.Codeword) {
	t := newTriple(s.fold(c[1]-c[0]), s.fold(c[2]-c[1]), s.fold(c[2]-c[0]))
	for _, d := range [...]int32{t.a, t.b, t.c} {
		if int(d) < s.least() || s.owner[d]|s.owner[int(d)+s.reach] != 0 {
			return
		}
	}
	if t.equi() || !s.equi {
		s.insert(t)
	}
}

func (s *annealer) worth(t triple) int {
	gap := min(max(t.a-t.b, t.b-t.a), max(t.a-t.c, t.c-t.a), max(t.b-t.c, t.c-t.b), 2)
	return 16 - int(gap)*int(pCost*16+.5)
}

func (s *annealer) touch(a int32) {
	if !s.isChanged[a] {
		s.isChanged[a] = true
		s.changed = append(s.changed, a)
	}
}

func (s *annealer) insert(t triple) {
	for _, d := range [...]int32{t.a, t.b, t.c} {
		for cell := int(d); cell <= int(d)+s.reach; cell++ {
			if o := s.owner[cell]; o == t.a {
				continue
			} else if o != 0 {
				panic("occupied")
			}
			s.owner[cell] = t.a
			s.free.remove(cell)
		}
	}
	s.words[t.a], s.value[t.a] = t, int8(s.worth(t))
	s.touch(t.a)
	if s.size++; s.size > s.recordSize {
		for _, a := range s.changed {
			s.record[a], s.isChanged[a] = s.words[a], false
		}
		s.recordSize, s.changed = s.size, s.changed[:0]
	}
}

func (s *annealer) evict(a int32) {
	t := s.words[a]
	for _, d := range [...]int32{t.a, t.b, t.c} {
		for cell := int(d); cell <= int(d)+s.reach; cell++ {
			if s.owner[cell] != 0 {
				s.owner[cell] = 0
				s.free.add(cell)
			}
		}
	}
	s.words[a] = triple{}
	s.touch(a)
	s.size--
}

func (s *annealer) walk() {
	for range pMoves {
		if len(s.free.members) == 0 {
			return
		}
		r, q := s.random.next(), s.random.next()
		a := s.free.draw(uint32(r>>32)) - int(r)&s.reach
		var b, c int
		switch kind := scale(uint32(r), 8+pLong); kind {
		case 0, 1:
			b, c = a, s.fold(2*a)
		case 2:
			b = a + 1
			c = s.fold(a + b)
		case 3:
			b = a - 1
			c = s.fold(a + b)
		case 4, 5:
			b = a / 2
			c = a - b
		case 6, 7:
			b = (s.length - a) / 2
			c = s.length - a - b
		default:
			b = s.free.draw(uint32(q>>32)) - int(r>>1)&s.reach
			c = s.fold(a + b*(int(r>>1)&2-1))
		}
		if min(a, b, c) < s.least() || max(a, b, c) > s.half() {
			continue
		}
		t := newTriple(a, b, c)
		if s.equi && !t.equi() {
			continue
		}
		o := [...]int32{s.owner[a], s.owner[a+s.reach], s.owner[b], s.owner[b+s.reach], s.owner[c], s.owner[c+s.reach]}
		x := max(o[0], o[1], o[2], o[3], o[4], o[5])
		var y, third int32
		for _, w := range o {
			if w == x {
				w = 0
			}
			y = max(y, w)
		}
		for _, w := range o {
			if w == x || w == y {
				w = 0
			}
			third |= w
		}
		if third != 0 {
			continue
		}
		if loss := int(s.value[x]) + int(s.value[y]) - s.worth(t); loss > 0 && uint32(q) > s.accept[loss] {
			continue
		}
		if x != 0 {
			s.evict(x)
		}
		if y != 0 {
			s.evict(y)
		}
		s.insert(t)
	}
}
