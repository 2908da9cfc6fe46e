package prune

// This is Lemma 2.10 in a sound form.
//
// The lemma says that a rough gap, one of odd length, wastes a cell unless a
// rough tube lies in it. As printed it takes the tubes of the union of all d⁺
// sets, where two neighbouring tubes merge and can lose their roughness, and it
// is false: at L = 30 it rules out the code {0,2,5}, {0,7,14}, {0,9,18}. Here a
// tube always belongs to one codeword. The argument is then this. The tubes of a
// code's codewords are disjoint intervals, so they and the uncovered cells tile
// every gap of a partial code; and intervals of even length cannot tile a gap of
// odd length.
//
// The filter finds the best such tiling outright. It gives the tubes prices such
// that those of every candidate add up to 1 or more. Any k disjoint candidates
// then have disjoint tubes priced at k or more, so the dearest set of disjoint
// tubes bounds k, and one pass along the cells finds it. That charges every
// solitary gap its cell, and also the gaps whose only tilings need tubes that no
// candidate has any more. A pass from the other end gives the dearest tiling
// through each tube, and a candidate goes if one of its tubes leaves too little.
// The fold at L/2 and the exceptional codewords need no care, since the tubes
// are read from the folded cells.

import (
	"context"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/partial"
	"github.com/scacsearch/scacsearch/scac"
)

var tubeGap = rule{
	name:    "tube-gap",
	scope:   "SCACs, where a difference takes two cells",
	applies: func(p scac.Problem) bool { return p.Kind == scac.SCAC },
	partial: func(ctx context.Context, m *encode.Model) partial.Rule {
		t := listTubes(ctx, m)
		return partial.Rule{NewFilter: t.newFilter, Clauses: t.clauses}
	},
}

// A tube is the cells from start up to, but not including, end.
type tube struct{ start, end int32 }

func (t tube) length() int32 { return t.end - t.start }

// A tubeList numbers the tubes of a model's codewords, by ascending start.
type tubeList struct {
	tubes       []tube
	first, last int     // cells
	share       []int32 // what each codeword puts on a cell
	short       int32   // the share of an equi-difference codeword with no special form
	ends        []int32 // codeword c has the tubes members[ends[c]:ends[c+1]]
	members     []int32
}

func (l *tubeList) of(c int32) []int32 { return l.members[l.ends[c]:l.ends[c+1]] }

func listTubes(ctx context.Context, m *encode.Model) *tubeList {
	l := &tubeList{share: shares(m), ends: make([]int32, m.Len()+1), members: make([]int32, 0, 3*m.Len())}
	l.first, l.last = m.CellRange()
	weight := m.Problem().Weight
	l.short = int32(whole / cells.Ordinary(m.Problem()))
	// Until they are numbered, tubes go by start × lengths + length.
	lengths := int32(weight*(weight-1) + 1)
	number := make([]int32, int32(l.last+1)*lengths)
	for c := 0; c < m.Len() && !ended(ctx, c); c++ {
		cells, from := m.Cells(c), 0
		for i, x := range cells {
			if i+1 == len(cells) || cells[i+1] != x+1 {
				key := int32(cells[from])*lengths + int32(i+1-from)
				l.members, number[key], from = append(l.members, key), 1, i+1
			}
		}
		l.ends[c+1] = int32(len(l.members))
	}
	for key := range int32(len(number)) {
		if number[key] != 0 {
			number[key] = int32(len(l.tubes))
			l.tubes = append(l.tubes, tube{key / lengths, key/lengths + key%lengths})
		}
	}
	for i, key := range l.members {
		l.members[i] = number[key]
	}
	return l
}

// A tiler is the filter's working memory.
type tiler struct {
	*tubeList
	price        []int32 // of each tube
	slack        []int64 // by how much the dearest tiling through each tube exceeds the need
	below, above []int64 // the dearest tiling of the cells below x, and of those from x on
}

func (l *tubeList) newFilter() partial.Filter {
	t := &tiler{l, make([]int32, len(l.tubes)), make([]int64, len(l.tubes)), make([]int64, l.last+2), make([]int64, l.last+2)}
	return t.filter
}

// setPrices spreads the worth of each short candidate evenly over its cells. The
// many longer ones then mostly cost enough; where one does not, its tubes go up
// towards their even shares, which add up to 1, until it does.
func (t *tiler) setPrices(candidates []int32) {
	price := t.price
	clear(price)
	for _, c := range candidates {
		if share := t.share[c]; share >= t.short {
			for _, i := range t.of(c) {
				price[i] = max(price[i], share*t.tubes[i].length())
			}
		}
	}
	for _, c := range candidates {
		lack := int32(whole)
		for _, i := range t.of(c) {
			lack -= price[i]
		}
		if lack <= 0 {
			continue
		}
		for _, i := range t.of(c) {
			raise := max(0, min(lack, t.share[c]*t.tubes[i].length()-price[i]))
			price[i] += raise
			lack -= raise
		}
	}
}

func (t *tiler) filter(candidates []int32, need int) []int32 {
	t.setPrices(candidates)
	kept := candidates[:0]
	if t.tileUp() < int64(need)*whole {
		return kept
	}
	t.tileDown(int64(need) * whole)
	for _, c := range candidates {
		// The candidate wastes what its tubes cost beyond its own worth.
		waste, slack := int64(-whole), int64(1<<62)
		for _, i := range t.of(c) {
			waste += int64(t.price[i])
			slack = min(slack, t.slack[i])
		}
		if waste <= slack {
			kept = append(kept, c)
		}
	}
	return kept
}

// tileUp fills below, and returns the price of the dearest tiling.
func (t *tiler) tileUp() int64 {
	below := t.below
	clear(below)
	x, best := int32(0), int64(0)
	for i, tube := range t.tubes {
		for ; x <= tube.start; x++ {
			best = max(best, below[x])
			below[x] = best
		}
		below[tube.end] = max(below[tube.end], best+int64(t.price[i]))
	}
	for _, b := range below[x:] {
		best = max(best, b)
	}
	return best
}

// tileDown fills above and slack.
func (t *tiler) tileDown(wanted int64) {
	above := t.above
	x, best := int32(len(above)), int64(0)
	for i := int32(len(t.tubes)) - 1; i >= 0; i-- {
		tube := t.tubes[i]
		for x > tube.start+1 {
			x--
			above[x] = best
		}
		through := int64(t.price[i]) + above[tube.end]
		best = max(best, through)
		t.slack[i] = t.below[tube.start] + through - wanted
	}
}

// clauses says that tubes and uncovered cells tile the line: next to a tube or
// an uncovered cell lies another, on either side. Unit propagation then carries
// the parity along a gap, and finds the cell that a solitary gap wastes.
func (l *tubeList) clauses(f partial.Formula) {
	owners := make([][]partial.Literal, len(l.tubes))
	for _, c := range f.Candidates() {
		for _, i := range l.of(c) {
			owners[i] = append(owners[i], f.Chosen(c))
		}
	}
	// The tiles that start at each cell, and those that end just below it.
	starting, ending := make([][]partial.Literal, l.last+2), make([][]partial.Literal, l.last+2)
	for x := l.first; x <= l.last; x++ {
		starting[x], ending[x+1] = append(starting[x], f.Uncovered(x)), append(ending[x+1], f.Uncovered(x))
	}
	for i, tube := range l.tubes {
		if len(owners[i]) > 0 {
			used := anyOf(f, owners[i])
			starting[tube.start], ending[tube.end] = append(starting[tube.start], used), append(ending[tube.end], used)
		}
	}
	f.Add(starting[l.first]...)
	f.Add(ending[l.last+1]...)
	for x := l.first + 1; x <= l.last; x++ {
		seam := anyOf(f, starting[x])
		define(f, seam, ending[x])
	}
}

// anyOf returns a new variable that is true when one of the literals is.
func anyOf(f partial.Formula, literals []partial.Literal) partial.Literal {
	v := f.NewVariable()
	define(f, v, literals)
	return v
}

// define makes v true exactly when one of the literals is.
func define(f partial.Formula, v partial.Literal, literals []partial.Literal) {
	for _, l := range literals {
		f.Add(-l, v)
	}
	f.Add(append(literals, -v)...)
}
