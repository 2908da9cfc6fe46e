package prooftest

import (
	"math/rand/v2"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

// A Word is a codeword, as its folded differences, its cells and its labels.
type Word struct {
	Differences, Cells []int
	Marks              []window.Mark
}

func hasWindows(p scac.Problem) bool { return p.Kind == scac.SCAC && p.Weight == 3 && p.Length%2 == 1 }

// Words tries every subset of Z_L that has 0.
func Words(p scac.Problem) (words []Word) {
	for _, c := range reference.Codewords(p) {
		folded := slices.DeleteFunc(c.Differences(p.Length), func(d int) bool { return 2*d > p.Length })
		if p.Kind == scac.SCAC && folded[0] == 1 {
			continue
		}
		w := Word{Differences: folded, Cells: cellsOf(p, folded)}
		if hasWindows(p) {
			w.Marks = window.Marks(p.Length, c[1], c[2])
		}
		words = append(words, w)
	}
	return words
}

func cellsOf(p scac.Problem, differences []int) []int {
	cells := slices.Clone(differences)
	for _, d := range differences {
		if p.Kind == scac.SCAC {
			cells = append(cells, min(d+1, p.Length-d))
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

func common(a, b []int) (n int) {
	for _, x := range a {
		if slices.Contains(b, x) {
			n++
		}
	}
	return n
}

// A Leaf is a leaf with the codewords that are not removed there.
type Leaf struct {
	*Node
	words  []Word
	first  int // cell
	length int
}

// Leaves returns the leaves of the certificate.
func (c *Certificate) Leaves() (leaves []Leaf) {
	first, _ := Cells(c.Problem)
	var walk func(n *Node, words []Word)
	walk = func(n *Node, words []Word) {
		if n.Differences == nil {
			leaves = append(leaves, Leaf{n, words, first, c.Length})
			return
		}
		cells := cellsOf(c.Problem, n.Differences)
		hasAll := func(w Word) bool { return common(n.Differences, w.Differences) == len(n.Differences) }
		walk(n.Used, slices.DeleteFunc(slices.Clone(words), func(w Word) bool { return common(cells, w.Cells) > 0 && !hasAll(w) }))
		walk(n.Unused, slices.DeleteFunc(slices.Clone(words), hasAll))
	}
	walk(c.Tree, Words(c.Problem))
	return leaves
}

// Total returns the sum that has to be below Scale·(Upper+1).
func (l Leaf) Total() (total int64) {
	for _, y := range l.Prices {
		total += y
	}
	for _, set := range l.OddSets {
		total += set.Price * int64(len(set.Cells)/2)
	}
	for _, at := range l.Windows {
		total += at.Price * int64(at.Inequality.Bound)
	}
	for _, w := range l.words {
		price := int64(0)
		for _, x := range w.Cells {
			price += l.Prices[x-l.first]
		}
		for _, set := range l.OddSets {
			price += set.Price * int64(common(w.Cells, set.Cells)/2)
		}
		for _, at := range l.Windows {
			price += at.Price * int64(at.Inequality.Coefficient(l.length, at.At, w.Marks))
		}
		total += max(0, l.Scale-price)
	}
	return total
}

// RaiseTo raises the price of the leaf's cell number i until the total is exactly
// that given. A price that rises by 1 raises the total by at most 1.
func (l Leaf) RaiseTo(total int64, i int) {
	for lack := total - l.Total(); lack > 0; lack = total - l.Total() {
		l.Prices[i] += lack
	}
}

// Random returns a valid certificate for a small problem of any family. It uses
// every feature of the format, and none of its leaves has anything to spare.
func Random(r *rand.Rand) *Certificate {
	p := scac.Problem{Weight: 2 + r.IntN(4), Kind: []scac.Kind{scac.SCAC, scac.CAC}[r.IntN(2)], Equi: r.IntN(4) == 0}
	if r.IntN(3) == 0 {
		p.Weight, p.Kind = 3, scac.SCAC
	}
	p.Length = p.Weight + 3 + r.IntN(60-10*p.Weight+5)
	words := Words(p)
	first, cells := Cells(p)
	subset := func(of []int, size int) []int {
		of = slices.Clone(of)
		r.Shuffle(len(of), func(i, j int) { of[i], of[j] = of[j], of[i] })
		return slices.Sorted(slices.Values(of[:min(size, len(of))]))
	}
	all := make([]int, cells)
	for i := range all {
		all[i] = first + i
	}
	var tree func(depth int, covered []int) *Node
	tree = func(depth int, covered []int) *Node {
		if r.IntN(5) >= depth+1 {
			differences := subset(all[:p.Length/2-first+1], 1+r.IntN(4)/3)
			if len(words) > 0 && r.IntN(3) == 0 {
				differences = subset(words[r.IntN(len(words))].Differences, 1+r.IntN(3))
			}
			return &Node{
				Differences: differences, UnusedFirst: r.IntN(2) == 0,
				Used:   tree(depth+1, slices.Concat(covered, cellsOf(p, differences))),
				Unused: tree(depth+1, covered),
			}
		}
		n := &Node{Scale: 1 + r.Int64N(1<<r.IntN(12)), Packed: r.IntN(3) > 0}
		for _, x := range all {
			y := r.Int64N(1 + n.Scale/int64(p.Weight-1))
			if slices.Contains(covered, x) {
				y -= r.Int64N(n.Scale + 1)
			}
			n.Prices = append(n.Prices, y)
		}
		for range r.IntN(5) {
			n.OddSets = append(n.OddSets, OddSet{r.Int64N(1 + n.Scale/2), subset(all, 1+r.IntN(9))})
		}
		for range r.IntN(5) {
			g := r.IntN(p.Length / 2)
			clique := []int{g + 1, min(2*g+1, p.Length-2*g), min(2*g+2, p.Length-2*g-1)}
			if slices.Sort(clique); clique[0] >= first && clique[2] < first+cells {
				n.OddSets = append(n.OddSets, OddSet{r.Int64N(1 + n.Scale/2), slices.Compact(clique)})
			}
		}
		for n.Packed && hasWindows(p) && r.IntN(3) > 0 {
			q := &window.Table[r.IntN(len(window.Table))]
			n.Windows = append(n.Windows, certfile.Window{Inequality: q, At: r.IntN(p.Length), Price: r.Int64N(1 + n.Scale/4)})
		}
		return n
	}
	c := New(p, 1, tree(0, nil))
	leaves := c.Leaves()
	for _, l := range leaves {
		c.Upper = max(c.Upper, int(l.Total()/l.Scale))
	}
	for _, l := range leaves {
		l.RaiseTo(l.Scale*int64(c.Upper+1)-1, r.IntN(cells))
	}
	return c
}
