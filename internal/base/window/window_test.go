package window_test

import (
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func TestTableIsProved(t *testing.T) {
	for i, q := range window.Table {
		if n, greatest := q.Check(); greatest != q.Bound || i == 2 && n != 44_508 {
			t.Errorf("inequality %d: the greatest of %d sums is %d, and the bound %d", i, n, greatest, q.Bound)
		}
	}
}

func TestARaisedCoefficientIsRejected(t *testing.T) {
	q := window.Window
	q.Single.Weights, q.Double.Weights = slices.Clone(q.Single.Weights), slices.Clone(q.Double.Weights)
	for _, side := range []window.Side{q.Single, q.Double} {
		for i := range side.Weights {
			for l, coefficient := range side.Weights[i] {
				if coefficient == 0 {
					continue
				}
				side.Weights[i][l]++
				if _, greatest := q.Check(); greatest <= q.Bound {
					t.Errorf("raising %v at offset %d passes", window.Label(l), side.First+i)
				}
				side.Weights[i][l]--
			}
		}
	}
}

// The marks of a regular codeword are its differences, and its cells are as many as
// its labels say. All others have the difference 1 or (L−1)/2, or lie at L/3.
func TestMarks(t *testing.T) {
	for length := 3; length < 100; length += 2 {
		for y := 2; y < length; y++ {
			for x := 1; x < y; x++ {
				c, marks := scac.Codeword{0, x, y}, window.Marks(length, x, y)
				differences := c.Differences(length)
				if marks == nil {
					nearThird := func(d int) bool { return 3*d >= length-1 && 3*d <= length+1 }
					if differences[0] != 1 && !slices.Contains(differences, length/2) && !slices.ContainsFunc(differences, nearThird) {
						t.Fatalf("length %d: %v has no labels", length, c)
					}
					continue
				}
				var at []int
				label := map[int]window.Label{}
				for _, m := range marks {
					at, label[m.At] = append(at, m.At), m.Label
				}
				slices.Sort(at)
				cells := map[window.Label]int{window.X: 8, window.Q: 10, window.N: 12}[marks[0].Label]
				if !slices.Equal(at, differences) || len(c.ShiftedDifferences(length)) != cells {
					t.Fatalf("length %d: %v has the marks %v", length, c, marks)
				}
				for g := range length {
					if (label[g] == window.X) != (label[2*g%length] == window.Y) ||
						(label[g] == window.P) != (label[(2*g+1)%length] == window.Q) ||
						(label[g] == window.P) != (label[(g+1)%length] == window.R) {
						t.Fatalf("length %d: the marks %v break a rule at %d", length, marks, g)
					}
				}
			}
		}
	}
}

func TestTableHoldsOnThePublishedCodes(t *testing.T) {
	records, err := results.Published()
	testkit.Must(t, err)
	for _, r := range records {
		if r.Length%2 == 0 || r.Length > 400 {
			continue
		}
		var marks []window.Mark
		for _, c := range r.Code {
			marks = append(marks, window.Marks(r.Length, c[1]-c[0], c[2]-c[0])...)
		}
		for i, q := range window.Table {
			for g := range r.Length {
				if sum := q.Coefficient(r.Length, g, marks); sum > q.Bound {
					t.Fatalf("length %d: inequality %d has the sum %d at %d", r.Length, i, sum, g)
				}
			}
		}
	}
}
