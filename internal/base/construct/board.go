package construct

// The size of a code says too little to guide a search, since nearly every move
// keeps it. So a board also scores its free cells: two side by side are a free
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

func tagOf(t triple) tag      { return tag(t.a) | tag(^uint32(t.a))<<32 }
func (t tag) first() int32    { return int32(t) }
func (t tag) atMostOne() bool { return uint32(t)&uint32(t>>32) == 0 }

// A board holds a code of weight 3 by its cells, and the largest code so far.
type board struct {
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

func newBoard(p scac.Problem) board {
	z := cells.Of(p)
	last := z.Half() + z.Reach
	b := board{
		Circle: z, owner: make([]tag, last+1), words: make([]triple, last+1),
		free: make([]uint64, last/64+3), mask: uint64(1+2*z.Reach) << margin, scores: &windowScores()[z.Reach],
		record: make([]triple, last+1), changed: make([]int32, 0, last+1), isChanged: make([]bool, last+1),
	}
	for cell := range z.First() {
		b.owner[cell] = barred
	}
	for bit := z.First() + margin; bit <= last+margin; bit++ {
		b.free[bit>>6] |= 1 << (bit & 63)
	}
	return b
}

func (b *board) bestSize() int   { return b.recordSize }
func (b *board) best() scac.Code { return decode(b.record, b.recordSize) }

// on returns the tags on the cells of a difference.
func (b *board) on(d int) tag { return b.owner[d] | b.owner[d+b.Reach] }

// replace puts t in place of the codewords with first differences x and y, which
// are all that it conflicts with, unless the score would fall by more than slack.
// Either may be 0, for none.
func (b *board) replace(t triple, x, y int32, slack int) {
	rivals := [2]triple{b.words[x], b.words[y]}
	gain := 0
	for i := 0; i < 2 && rivals[i].a != 0; i++ {
		gain += b.release(rivals[i])
	}
	if gain += b.occupy(t); gain+slack < 0 {
		b.release(t)
		for i := 0; i < 2 && rivals[i].a != 0; i++ {
			b.occupy(rivals[i])
		}
		return
	}
	for i := 0; i < 2 && rivals[i].a != 0; i++ {
		b.mark(rivals[i], 0)
		b.words[rivals[i].a] = triple{}
		b.size--
	}
	b.mark(t, tagOf(t))
	b.words[t.a] = t
	if b.size++; b.size > b.recordSize {
		for _, a := range b.changed {
			b.record[a], b.isChanged[a] = b.words[a], false
		}
		b.recordSize, b.changed = b.size, b.changed[:0]
	}
}

// release frees the cells of t in the bit set, and returns the gain in score.
func (b *board) release(t triple) int {
	return b.paint(t.a, b.mask) + b.paint(t.b, b.mask) + b.paint(t.c, b.mask) - scoreCodeword
}

// occupy undoes release.
func (b *board) occupy(t triple) int {
	return b.paint(t.a, 0) + b.paint(t.b, 0) + b.paint(t.c, 0) + scoreCodeword
}

// paint sets the bits of the cells of d, and returns the gain in score.
func (b *board) paint(d int32, to uint64) int {
	pair, shift := (*[2]uint64)(b.free[d>>6:]), uint(d)&63
	window := pair[0]>>shift | pair[1]<<1<<(63-shift)
	flip := window&b.mask ^ to
	pair[0] ^= flip << shift
	pair[1] ^= flip >> 1 >> (63 - shift)
	return int(b.scores[uint8(window^flip)] - b.scores[uint8(window)])
}

// mark writes a tag on the cells of t.
func (b *board) mark(t triple, owner tag) {
	cells, r := b.owner, int32(b.Reach)
	cells[t.a], cells[t.b], cells[t.c] = owner, owner, owner
	cells[t.a+r], cells[t.b+r], cells[t.c+r] = owner, owner, owner
	if !b.isChanged[t.a] {
		b.isChanged[t.a] = true
		b.changed = append(b.changed, t.a)
	}
}

// rivals returns the first differences of the codewords that t conflicts with.
// It fails if there are more than two, or if t has a barred difference.
func (b *board) rivals(t triple) (x, y int32, ok bool) {
	for _, d := range [...]int32{t.a, t.b, t.c} {
		for _, owner := range b.owner[d : int(d)+b.Reach+1] {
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
