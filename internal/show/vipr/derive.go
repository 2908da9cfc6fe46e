package vipr

// The tree as derivations. Every node ends in the row "objective ≤ upper",
// under the assumptions of the branches above it.

import (
	"context"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// The kinds of node in a certificate.
const (
	usedFirst   = 1
	unusedFirst = 2
	leafNode    = 3
)

func (t *translator) number() int64 {
	n, _ := binary.ReadUvarint(t.in)
	return int64(n)
}

// numbers reads a count, and then that many numbers.
func (t *translator) numbers() []int {
	list := make([]int, t.number())
	for i := range list {
		list[i] = int(t.number())
	}
	return list
}

// tree translates the next subtree, and returns the number of its last row.
func (t *translator) tree(ctx context.Context) (int, error) {
	if err := t.stopped(ctx); err != nil {
		return 0, err
	}
	kind := t.number()
	if kind == leafNode {
		return t.leaf(ctx)
	}
	differences := t.numbers()
	having := t.having(differences)
	reason := "uns"
	for _, used := range []bool{kind == usedFirst, kind == unusedFirst} {
		zeros := len(t.zeros)
		var assumption row
		var covered []int
		if used {
			assumption = t.row("used", "G 1", having, "asm")
			covered = t.use(differences, &assumption)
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
		top := d
		if t.claim.Kind == scac.SCAC {
			top = min(d+1, t.claim.Length-d)
		}
		for x := d; x <= top; x++ {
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

// leaf adds up rows until every codeword has the coefficient 1, and rounds.
// All numbers are multiplied by the scale until they are written.
func (t *translator) leaf(ctx context.Context) (int, error) {
	scale := t.number()
	multipliers := map[int]int64{}
	coefficients := make([]int64, t.model.Len())
	overflow := false
	add := func(r row, multiplier int64) {
		multipliers[r.number] += multiplier
		for _, c := range r.words {
			coefficients[c] += multiplier
			overflow = overflow || coefficients[c] > 1<<62
		}
	}
	first, last := t.model.CellRange()
	for x := first; x <= last; x++ {
		if y, _ := binary.ReadVarint(t.in); y < 0 {
			add(*t.cover[x], y)
		} else {
			add(t.cells[x], y)
		}
	}
	for range t.number() {
		price := t.number()
		add(t.oddSet(t.numbers()), price)
		if err := t.stopped(ctx); err != nil {
			return 0, err
		}
	}
	for _, zero := range t.zeros { // these raise the removed codewords, at no cost
		lack := int64(0)
		for _, c := range zero.words {
			lack = max(lack, scale-coefficients[c])
		}
		if lack > 0 {
			add(zero, lack)
		}
	}
	if overflow {
		return 0, fmt.Errorf("%w: a coefficient is above 2^62", ErrTooLarge)
	}
	var sum combination
	for c, coefficient := range coefficients {
		if coefficient > scale {
			sum.add(c, scale-coefficient, scale) // x ≥ 0
		} else {
			sum.add(len(coefficients)+c, scale-coefficient, scale) // x ≤ 1
		}
	}
	for _, number := range slices.Sorted(maps.Keys(multipliers)) {
		sum.add(number, multipliers[number], scale)
	}
	return t.bound("rnd " + sum.String()), nil
}

// oddSet returns the row of a set of cells, given as the steps between them. It
// is half the sum of their rows, rounded down, and is derived at its first use.
func (t *translator) oddSet(steps []int) row {
	var sum combination
	var touching, words []int
	x := 0
	for _, step := range steps {
		x += step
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
		number = t.row("odd", fmt.Sprint("L ", len(steps)/2), words, "rnd "+sum.String()).number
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
