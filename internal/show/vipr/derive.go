package vipr

// The tree as derivations. Every node ends in the row "objective ≤ upper",
// under the assumptions of the branches above it.

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/base/certfile"
)

// tree translates the next subtree, and returns the number of its last row.
func (t *translator) tree(ctx context.Context) (int, error) {
	if err := t.stopped(ctx); err != nil {
		return 0, err
	}
	node := t.in.Next()
	if node.Differences == nil {
		return t.leaf(ctx, node.Leaf)
	}
	having := t.having(node.Differences)
	reason := "uns"
	for _, used := range []bool{node.UsedFirst, !node.UsedFirst} {
		zeros := len(t.zeros)
		var assumption row
		var covered []int
		if used {
			assumption = t.row("used", "G 1", having, "asm")
			covered = t.use(node.Differences, &assumption)
		} else {
			assumption = t.row("unused", "L 0", having, "asm")
			t.zeros = append(t.zeros, assumption)
		}
		bound, err := t.tree(ctx)
		if err != nil {
			return 0, err
		}
		reason += fmt.Sprintf(" %d %d", bound, assumption.number)
		t.zeros = t.zeros[:zeros]
		for _, x := range covered {
			t.cover[x] = nil
		}
	}
	return t.bound(reason), nil
}

// stopped returns the error of the context or of the output.
func (t *translator) stopped(ctx context.Context) error {
	if _, err := t.out.Write(nil); err != nil {
		return err
	}
	return ctx.Err()
}

// use derives that the other codewords on the cells of the differences are
// zero, and returns the cells that were not yet covered.
func (t *translator) use(differences []int, used *row) (covered []int) {
	for _, d := range differences {
		for x := d; x <= cells.Of(t.claim.Problem).Top(d); x++ {
			others := slices.DeleteFunc(slices.Clone(t.cells[x].words), func(c int) bool {
				_, has := slices.BinarySearch(used.words, c)
				return has
			})
			reason := fmt.Sprintf("lin 2 %d 1 %d -1", t.cells[x].number, used.number)
			t.zeros = append(t.zeros, t.row("taken", "L 0", others, reason))
			if t.cover[x] == nil {
				t.cover[x], covered = used, append(covered, x)
			}
		}
	}
	return covered
}

// A total adds up rows. Its numbers are multiplied by a scale until they are written.
type total struct {
	scale        int64
	multipliers  map[int]int64 // by row
	coefficients []int64       // by codeword
	overflow     bool
}

func (t *translator) newTotal(scale int64) *total {
	return &total{scale: scale, multipliers: map[int]int64{}, coefficients: make([]int64, t.model.Len())}
}

func (s *total) add(r row, multiplier int64) {
	s.multipliers[r.number] += multiplier
	for _, c := range r.words {
		s.coefficients[c] += multiplier
		s.overflow = s.overflow || s.coefficients[c] > 1<<62
	}
}

// rounded returns the reason for a row, after bringing each codeword to its coefficient there.
func (s *total) rounded(wanted func(codeword int) int64) string {
	var sum combination
	for c, coefficient := range s.coefficients {
		if lack := wanted(c)*s.scale - coefficient; lack < 0 {
			sum.add(c, lack, s.scale) // x ≥ 0
		} else {
			sum.add(len(s.coefficients)+c, lack, s.scale) // x ≤ 1
		}
	}
	for _, number := range slices.Sorted(maps.Keys(s.multipliers)) {
		sum.add(number, s.multipliers[number], s.scale)
	}
	return "rnd " + sum.String()
}

// leaf adds up rows until every codeword has the coefficient 1, and rounds.
func (t *translator) leaf(ctx context.Context, leaf certfile.Leaf) (int, error) {
	sum := t.newTotal(leaf.Scale)
	first, _ := t.model.CellRange()
	for i, y := range leaf.Cells {
		if y < 0 {
			sum.add(*t.cover[first+i], y)
		} else {
			sum.add(t.cells[first+i], y)
		}
	}
	for _, set := range leaf.Sets {
		sum.add(t.oddSet(set.Cells), set.Price)
		if err := t.stopped(ctx); err != nil {
			return 0, err
		}
	}
	for _, w := range leaf.Windows {
		r, err := t.window(ctx, w)
		if err != nil {
			return 0, err
		}
		sum.add(r, w.Price)
	}
	for _, zero := range t.zeros { // these raise the removed codewords, at no cost
		lack := int64(0)
		for _, c := range zero.words {
			lack = max(lack, leaf.Scale-sum.coefficients[c])
		}
		if lack > 0 {
			sum.add(zero, lack)
		}
	}
	if sum.overflow {
		return 0, fmt.Errorf("%w: a coefficient is above 2^62", ErrTooLarge)
	}
	return t.bound(sum.rounded(func(int) int64 { return 1 })), nil
}

// oddSet returns the row of a set of cells. It is half the sum of their rows,
// rounded down, and is derived at its first use.
func (t *translator) oddSet(set []uint16) row {
	var sum combination
	var touching, words []int
	for _, x := range set {
		sum.add(t.cells[x].number, 1, 2)
		touching = append(touching, t.cells[x].words...)
	}
	key := string(sum.text)
	number, derived := t.oddSets[key]
	slices.Sort(touching)
	for i := 0; i < len(touching); i++ {
		if c := touching[i]; i+1 < len(touching) && touching[i+1] == c {
			words = append(words, c)
			i++
		} else if !derived {
			sum.add(c, -1, 2)
		}
	}
	if !derived {
		number = t.row("odd", fmt.Sprint("L ", len(set)/2), words, "rnd "+sum.String()).number
		t.oddSets[key] = number
	}
	return row{number, words}
}

// bound writes the row "objective ≤ upper", and returns its number.
func (t *translator) bound(reason string) int {
	t.printf("bound%d L %d OBJ { %s } -1\n", t.rows, t.claim.Upper, reason)
	t.rows++
	return t.rows - 1
}
