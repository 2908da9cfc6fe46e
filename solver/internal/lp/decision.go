package lp

// The search branches on whether some codeword has a difference. If one does,
// it covers the cells of that difference, and no other codeword may touch them.
// That fixes the parity of the differences around it, which is what the LP
// cannot see. When every difference is decided and the LP is still fractional,
// the same is asked of a set of differences.

import (
	"iter"
	"slices"
)

// A decision says whether some codeword has all of these differences.
type decision struct {
	Differences []uint16 `json:"differences"` // ascending
	Used        bool     `json:"used"`
}

func (d decision) opposite() decision { return decision{d.Differences, !d.Used} }

// removes reports whether a decision rules a codeword out.
func (c *catalogue) removes(d decision, codeword int32) bool {
	has := c.Differences(int(codeword))
	if !slices.ContainsFunc(d.Differences, func(x uint16) bool { return !slices.Contains(has, x) }) {
		return !d.Used
	}
	if d.Used {
		for _, x := range d.Differences {
			for _, y := range has {
				if max(x, y)-min(x, y) <= uint16(c.reach) {
					return true
				}
			}
		}
	}
	return false
}

// coveredBy visits the cells that a decision says are covered.
func (c *catalogue) coveredBy(d decision) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, x := range d.Differences {
			for cell := int(x); d.Used && cell <= min(int(x)+c.reach, c.last); cell++ {
				if !yield(cell) {
					return
				}
			}
		}
	}
}

// A trail is the decisions on the way from the root to a node.
type trail struct {
	*catalogue
	path    []decision
	sets    []decision // those on more than one difference
	used    []int16    // for each difference: how often it is decided used
	barred  []int16    // and how often unused
	crowded []int16    // for each difference: how many used neighbours it has
	covered []int16    // for each cell: how many used differences occupy it
}

func newTrail(c *catalogue) trail {
	counts := func() []int16 { return make([]int16, c.last+3) }
	return trail{catalogue: c, used: counts(), barred: counts(), crowded: counts(), covered: counts()}
}

func (t *trail) push(d decision) {
	t.path = append(t.path, d)
	if len(d.Differences) > 1 {
		t.sets = append(t.sets, d)
	}
	t.count(d, 1)
}

// cut takes back all but the first n decisions.
func (t *trail) cut(n int) {
	for _, d := range t.path[n:] {
		if len(d.Differences) > 1 {
			t.sets = t.sets[:len(t.sets)-1]
		}
		t.count(d, -1)
	}
	t.path = t.path[:n]
}

func (t *trail) count(d decision, by int16) {
	if !d.Used {
		if len(d.Differences) == 1 {
			t.barred[d.Differences[0]] += by
		}
		return
	}
	for cell := range t.coveredBy(d) {
		t.covered[cell] += by
	}
	for _, x := range d.Differences {
		t.used[x] += by
		if t.reach > 0 {
			t.crowded[x-1] += by
			t.crowded[x+1] += by
		}
	}
}

// alive reports whether a codeword is still possible.
func (t *trail) alive(codeword int32) bool {
	has := t.Differences(int(codeword))
	for i, d := range has {
		if t.barred[d] > 0 {
			return false
		}
		if t.crowded[d] > 0 {
			if t.used[d-1] > 0 && (i == 0 || has[i-1] != d-1) || t.used[d+1] > 0 && (i+1 == len(has) || has[i+1] != d+1) {
				return false
			}
		}
	}
	for _, d := range t.sets {
		if t.removes(d, codeword) {
			return false
		}
	}
	return t.excluded == nil || !t.excluded[codeword]
}
