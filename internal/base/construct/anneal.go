package construct

// Simulated annealing for weight 3. A larger code has to cover some cell that is
// now free, so every move starts from one. A round visits each free cell in turn,
// and there tries one codeword that would displace at most one other.

import (
	"math/bits"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/scac"
)

// The temperature is the loss of score that halves the chance of a move. In each
// cycle it falls slowly from hot to warm, and in the last eighth on to cold. The
// length of a run is not known beforehand, so each cycle is longer than the last.
const (
	hot, warm, cold = 82, 68, 30
	extraHeat       = 5000 // divided by L and added to hot: a short code has few ways to thaw
	firstCycle      = 320  // rounds
	kick            = 370  // with more slack than this, a move may displace two codewords
)

// Work is counted in units of about a nanosecond.
const (
	workOfRound = 20
	workOfVisit = 45
	workOfMove  = 30
)

// An annealer moves a layout from code to code.
type annealer struct {
	layout
	equi   bool
	random random
	work   int // done, less what walk has paid for

	round, cycle int // the round within the cycle, and the rounds that it has
	temperature  int
	holes        []int32 // the free cells that this round has yet to visit
	spare        []int32 // the differences that were free when it began
}

func newAnnealer(p scac.Problem, seed uint64) *annealer {
	s := &annealer{layout: newLayout(p), equi: p.Equi, random: random(seed), cycle: firstCycle}
	s.holes, s.spare = make([]int32, 0, len(s.owner)), make([]int32, 0, len(s.owner))
	s.round = s.cycle - s.cycle/8 // cool first, to repair the start before melting it
	return s
}

func (s *annealer) offer(c scac.Codeword) {
	a, b, d := s.Fold(c[1]-c[0]), s.Fold(c[2]-c[1]), s.Fold(c[2]-c[0])
	if t := newTriple(a, b, d); s.on(a)|s.on(b)|s.on(d) == 0 && (t.equi() || !s.equi) {
		s.replace(t, 0, 0, 2*scoreCodeword)
	}
}

func (s *annealer) walk() {
	for s.work -= 1000; s.work < 0; {
		if len(s.holes) == 0 {
			s.startRound()
			continue
		}
		cell := int(s.holes[len(s.holes)-1])
		if s.holes = s.holes[:len(s.holes)-1]; s.owner[cell] == 0 {
			s.visit(cell)
		}
	}
}

func (s *annealer) startRound() {
	s.spare = s.spare[:0]
	for i, free := range s.free[:len(s.free)-1] {
		s.holes = appendBits(s.holes, free, i<<6-margin)
		if s.Reach == 1 {
			free &= free>>1 | s.free[i+1]<<63
		}
		s.spare = appendBits(s.spare, free, i<<6-margin)
	}
	s.work += workOfRound + 2*len(s.free) + len(s.holes)

	if s.round++; s.round == s.cycle {
		s.round, s.cycle = 0, s.cycle+s.cycle/3
	}
	if left, last := s.cycle-s.round, s.cycle/8; left > last {
		s.temperature = warm + (hot+extraHeat/s.Length-warm)*(left-last)/(s.cycle-last)
	} else {
		s.temperature = cold + (warm-cold)*left/last
	}
}

// appendBits appends the positions of the ones in a word, counted from base.
func appendBits(list []int32, word uint64, base int) []int32 {
	for ; word != 0; word &= word - 1 {
		list = append(list, int32(base+bits.TrailingZeros64(word)))
	}
	return list
}

// drawSlack turns 32 random bits into the loss of score that a move may have:
// the temperature times −log₂ of a uniform number. The logarithm is interpolated
// in integers, so that every machine takes the same path.
func (s *annealer) drawSlack(u uint32) int {
	zeros := bits.LeadingZeros32(u | 1)
	return s.temperature * (zeros<<8 + int(^u<<zeros>>23&255)) >> 8
}

// visit tries to cover a free cell.
func (s *annealer) visit(cell int) {
	s.work += workOfVisit
	r := s.random.next()
	slack := s.drawSlack(uint32(r))
	a := min(max(cell-int(r)&s.Reach, s.First()), s.Half())
	length, low := s.Length, s.owner[:s.Half()+1]
	high := s.owner[s.Reach:][:len(low)]
	onA := low[a] | high[a]

	var candidates [16][2]int32
	n, clashes := 0, ^uint32(0) // counting without branches is much the faster
	if slack > kick {
		clashes = 0
	}
	consider := func(b, c int) {
		candidates[n&15] = [2]int32{int32(b), int32(c)}
		n += nojump.Count((onA|low[b]|high[b]|low[c]|high[c]).clash()&clashes == 0)
	}
	fold := func(x int) int { return nojump.Min(x, length-x) }
	// The short codewords with the difference a: the other two are equal or
	// neighbours, or one of them is a or its neighbour.
	consider(a, fold(2*a))
	consider(a>>1, a-a>>1)
	consider((length-a)>>1, (length-a+1)>>1)
	if !s.equi {
		if s.Reach == 1 {
			above := min(a+1, len(low)-1)
			consider(a-1, fold(2*a-1))
			consider(above, fold(a+above))
		}
		// A long codeword needs a second difference that is free, or else that
		// the codeword in its way gives up.
		if onA != 0 {
			if rival := &s.words[onA.first()]; !rival.equi() {
				b := int([...]int32{rival.a, rival.b, rival.c, rival.b}[r>>1&3])
				consider(b, fold(a+b))
				consider(b, nojump.Abs(a-b))
			}
		} else if len(s.spare) > 0 {
			q := s.random.next()
			b, c := int(s.spare[scale(uint32(q), len(s.spare))]), int(s.spare[scale(uint32(q>>32), len(s.spare))])
			consider(b, fold(a+b))
			consider(b, nojump.Abs(a-b))
			consider(c, fold(a+c))
			consider(c, nojump.Abs(a-c))
		}
	}
	chosen := &candidates[scale(uint32(r>>32), n)&15]
	t := triple{int32(a), chosen[0], chosen[1]}
	if n == 0 || s.equi && !t.equi() {
		return
	}
	s.work += workOfMove
	if on := onA | s.on(int(t.b)) | s.on(int(t.c)); on.clash() == 0 {
		s.replace(t, on.first(), 0, slack)
	} else if x, y, ok := s.rivals(t); ok {
		s.replace(t, x, y, slack)
	}
}
