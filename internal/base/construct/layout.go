package construct

// The size of a code says too little to guide a search, since nearly every move
// keeps it. So a layout also scores its free cells: two side by side are a free
// difference, worth about a third of a codeword, and one alone is worth nothing.
// The score draws free cells together until another codeword fits.

import (
	"math/bits"
	"sync"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

// The terms of the score. Only their ratios matter. They and the temperatures
// were fitted together, on lengths drawn at random from 170 to 1100.
const (
	scoreCodeword = 1000
	scoreCell     = 40  // each free cell
	scorePair     = 145 // each two free cells side by side
	scoreGapOf1   = -45 // each gap of exactly one cell
	scoreGapOf2   = 50  // each gap of exactly two cells
	scoreCACCell  = 275 // each free cell of a CAC, where gaps do not matter
)

// margin is how far beyond a difference's cells the terms of the score look.
const margin = 3

// windowScores gives, for each reach, the score of any 8 cells in a row.
var windowScores = sync.OnceValue(func() *[2][256]int16 {
	var scores [2][256]int16
	count := bits.OnesCount8
	for i := range 256 {
		free := uint8(i)
		pairs, starts := free&(free>>1), free&(^free<<1)
		scores[0][i] = int16(scoreCACCell * count(free))
		scores[1][i] = int16(scoreCell*count(free) + scorePair*count(pairs) +
			scoreGapOf1*count(starts&(^free>>1)) + scoreGapOf2*count(starts&pairs&(^free>>2)))
	}
	return &scores
})

// A tag marks the cells of one codeword: the low half is its first difference,
// and the high half the complement of that. The halves of a bitwise or of tags
// then overlap exactly when two of the tags differ. A free cell has the tag 0.
type tag uint64

// barred marks the cells of the differences that no codeword may have.
const barred = ^tag(0)

func tagOf(t triple) tag    { return tag(t.a) | tag(^uint32(t.a))<<32 }
func (t tag) first() int32  { return int32(t) }
func (t tag) clash() uint32 { return uint32(t) & uint32(t>>32) } // 0 for at most one codeword

// A layout holds a code of weight 3 by its cells, and the largest code so far.
type layout struct {
	cells.Circle
	owner  []tag    // for each cell
	words  []triple // by first difference; zero where there is none
	size   int
	free   []uint64 // the free cells, cell x at bit x+margin
	mask   uint64   // the cells of a difference within its window
	scores *[256]int16

	// record is words as it was when size was greatest. Copying only what has
	// changed since keeps the cost of a new record from growing with the length.
	record     []triple
	recordSize int
	changed    []int32
	isChanged  []bool
}

func newLayout(p scac.Problem) layout {
	z := cells.Of(p)
	last := z.Half() + z.Reach
	l := layout{
		Circle: z, owner: make([]tag, last+1), words: make([]triple, last+1),
		free: make([]uint64, last/64+3), mask: uint64(1+2*z.Reach) << margin, scores: &windowScores()[z.Reach],
		record: make([]triple, last+1), changed: make([]int32, 0, last+1), isChanged: make([]bool, last+1),
	}
	for cell := range z.First() {
		l.owner[cell] = barred
	}
	for bit := z.First() + margin; bit <= last+margin; bit++ {
		l.free[bit>>6] |= 1 << (bit & 63)
	}
	return l
}

func (l *layout) bestSize() int   { return l.recordSize }
func (l *layout) best() scac.Code { return decode(l.record, l.recordSize) }

// on returns the tags on the cells of a difference.
func (l *layout) on(d int) tag { return l.owner[d] | l.owner[d+l.Reach] }

// replace puts t in place of the codewords with first differences x and y, which
// are all that it conflicts with, unless the score would fall by more than slack.
// Either may be 0, for none.
func (l *layout) replace(t triple, x, y int32, slack int) {
	rivals, count := [2]triple{l.words[x], l.words[y]}, 0
	gain := scoreCodeword
	for ; count < 2 && rivals[count].a != 0; count++ {
		gain += l.paint(rivals[count], ^uint64(0)) - scoreCodeword
	}
	if gain += l.paint(t, 0); gain+slack < 0 {
		l.repaint(t, ^uint64(0))
		for _, rival := range rivals[:count] {
			l.repaint(rival, 0)
		}
		return
	}
	for _, rival := range rivals[:count] {
		l.mark(rival, 0)
		l.words[rival.a] = triple{}
		l.size--
	}
	l.mark(t, tagOf(t))
	l.words[t.a] = t
	if l.size++; l.size > l.recordSize {
		for _, a := range l.changed {
			l.record[a], l.isChanged[a] = l.words[a], false
		}
		l.recordSize, l.changed = l.size, l.changed[:0]
	}
}

// paint sets the bits of the cells of t to all ones or to zero, and returns the gain in score.
func (l *layout) paint(t triple, to uint64) int {
	free, scores, mask := l.free, l.scores, l.mask
	to &= mask
	a, b, c := set(free, t.a, mask, to), set(free, t.b, mask, to), set(free, t.c, mask, to)
	keep, put := ^uint8(mask), uint8(to)
	return int(scores[a&keep|put] - scores[a] + scores[b&keep|put] - scores[b] + scores[c&keep|put] - scores[c])
}

// repaint is paint without the score.
func (l *layout) repaint(t triple, to uint64) {
	free, mask := l.free, l.mask
	set(free, t.a, mask, to&mask)
	set(free, t.b, mask, to&mask)
	set(free, t.c, mask, to&mask)
}

// set sets the bits of the cells of d, and returns the 8 cells around them as they were.
func set(free []uint64, d int32, mask, to uint64) uint8 {
	pair, shift := (*[2]uint64)(free[d>>6:]), uint(d)&63
	window := pair[0] >> shift
	if shift > 64-8 {
		window |= pair[1] << (-shift & 63)
		pair[1] ^= (window&mask ^ to) >> (-shift & 63)
	}
	pair[0] = pair[0]&^(mask<<shift) | to<<shift
	return uint8(window)
}

// mark writes a tag on the cells of t.
func (l *layout) mark(t triple, owner tag) {
	cells, r := l.owner, int32(l.Reach)
	cells[t.a], cells[t.b], cells[t.c] = owner, owner, owner
	cells[t.a+r], cells[t.b+r], cells[t.c+r] = owner, owner, owner
	if !l.isChanged[t.a] {
		l.isChanged[t.a] = true
		l.changed = append(l.changed, t.a)
	}
}

// rivals returns the first differences of the codewords that t conflicts with.
// It fails if there are more than two, or if t has a barred difference.
func (l *layout) rivals(t triple) (x, y int32, ok bool) {
	for _, d := range [...]int32{t.a, t.b, t.c} {
		for _, owner := range l.owner[d : int(d)+l.Reach+1] {
			switch first := owner.first(); {
			case owner == 0 || first == x || first == y:
			case owner == barred || y != 0:
				return 0, 0, false
			case x == 0:
				x = first
			default:
				y = first
			}
		}
	}
	return x, y, true
}
