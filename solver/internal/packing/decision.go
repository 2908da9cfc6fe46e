package packing

// The search branches on whether some codeword has a difference. If one does,
// it covers the cells of that difference, and no other codeword may touch them.
// That fixes the parity of the differences around it, which is what the LP
// cannot see. When every difference is decided and the LP is still fractional,
// the same is asked of a set of differences, which is Ryan–Foster branching.

import (
	"iter"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
)

// A Decision says whether some codeword has all of these differences. It removes
// the codewords that have one of its [Catalogue.Suspects], unless it [Decision.Spares] them.
type Decision struct {
	Differences []uint16 // ascending
	Used        bool
}

// A Path is the decisions on the way from the root to a node.
type Path []Decision

// Opposite returns the other side of the branch.
func (d Decision) Opposite() Decision { return Decision{d.Differences, !d.Used} }

// Spares reports whether a suspect codeword, with these differences, stays possible.
func (d Decision) Spares(has []uint16) bool {
	for _, x := range d.Differences {
		if !slices.Contains(has, x) {
			return !d.Used
		}
	}
	return d.Used
}

// Suspects visits differences such that every codeword that d removes has one.
func (c *Catalogue) Suspects(d Decision) iter.Seq[int] {
	return func(yield func(int) bool) {
		if !d.Used {
			yield(int(d.Differences[0]))
			return
		}
		for _, x := range d.Differences {
			for y := int(x) - c.Circle.Reach; y <= int(x)+c.Circle.Reach; y++ {
				if (y != int(x) || len(d.Differences) > 1) && !yield(y) {
					return
				}
			}
		}
	}
}

// Covered visits the cells that a decision says are covered.
func (c *Catalogue) Covered(d Decision) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, x := range d.Differences {
			for cell := int(x); d.Used && cell <= c.Circle.Top(int(x)); cell++ {
				if !yield(cell) {
					return
				}
			}
		}
	}
}

// A Trail is a path, indexed so as to tell quickly what it leaves possible.
type Trail struct {
	catalogue *Catalogue
	path      Path
	sets      []Decision // those on several differences
	barred    []int16    // for each difference: how many of the others suspect it, and so spare no long codeword
	used      []int16    // for each difference: how often it is decided used
	covered   []int16    // for each cell: how many used differences occupy it
	removed   []int16    // for each short codeword: how often it is ruled out
	live      []int32    // the short codewords that are not, unless the trail has moved
	moved     bool
}

// NewTrail returns the trail of the root.
func NewTrail(c *Catalogue) *Trail {
	counts := func() []int16 { return make([]int16, c.Last+3) }
	t := &Trail{catalogue: c, barred: counts(), used: counts(), covered: counts(), removed: make([]int16, len(c.short)), moved: true}
	for at, word := range c.short {
		if c.dropped != nil && c.dropped[word.codeword] {
			t.removed[at] = 1
		}
	}
	return t
}

// Path returns the decisions, which last until the trail changes.
func (t *Trail) Path() Path { return t.path }

// Push moves down the tree.
func (t *Trail) Push(decisions ...Decision) {
	for _, d := range decisions {
		t.path = append(t.path, d)
		if len(d.Differences) > 1 {
			t.sets = append(t.sets, d)
		}
		t.count(d, 1)
	}
}

// Backtrack takes back all but the first n decisions.
func (t *Trail) Backtrack(n int) {
	for _, d := range t.path[n:] {
		if len(d.Differences) > 1 {
			t.sets = t.sets[:len(t.sets)-1]
		}
		t.count(d, -1)
	}
	t.path = t.path[:n]
}

func (t *Trail) count(d Decision, by int16) {
	c := t.catalogue
	t.moved = true
	for y := range c.Suspects(d) {
		if len(d.Differences) == 1 {
			t.barred[y] += by
		}
		for _, at := range c.having[y] {
			if !d.Spares(c.Differences(c.short[at].codeword)) {
				t.removed[at] += by
			}
		}
	}
	for cell := range t.catalogue.Covered(d) {
		t.covered[cell] += by
	}
	for _, x := range d.Differences {
		if d.Used {
			t.used[x] += by
		}
	}
}

// liveShort returns the positions of the short codewords that are still possible.
func (t *Trail) liveShort() []int32 {
	if t.moved {
		live, n := slices.Grow(t.live[:0], len(t.removed))[:len(t.removed)], 0
		for at, times := range t.removed {
			live[n] = int32(at)
			n += nojump.Count(times == 0)
		}
		t.live, t.moved = live[:n], false
	}
	return t.live
}

// IsUsed reports whether a difference is decided used.
func (t *Trail) IsUsed(difference int) bool { return t.used[difference] > 0 }

// IsCovered reports whether a place is a cell that every code here covers.
func (t *Trail) IsCovered(place int) bool { return place <= t.catalogue.Last && t.covered[place] > 0 }

// Alive reports whether a codeword is still possible.
func (t *Trail) Alive(codeword int32) bool {
	if at := t.catalogue.shortAt[codeword]; at >= 0 {
		return t.removed[at] == 0
	}
	return t.longAlive(codeword)
}

func (t *Trail) longAlive(codeword int32) bool {
	c := t.catalogue
	has := c.Differences(codeword)
	for _, d := range t.sets {
		for y := range c.Suspects(d) {
			if slices.Contains(has, uint16(y)) && !d.Spares(has) {
				return false
			}
		}
	}
	return t.barred[has[0]]|t.barred[has[1]]|t.barred[has[2]] == 0 && (c.dropped == nil || !c.dropped[codeword])
}
