package bounds

// The two finite checks behind the odd-length bound, carried out on request.

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/window"
)

// A Proof is what the checks found.
type Proof struct {
	Labellings int `json:"labellings"` // of the window, that obey the rules
	Greatest   int `json:"greatest"`   // of their sums
	States     int `json:"states"`
	Steps      int `json:"steps"`
	Potential  int `json:"potential"` // its greatest value
}

// Prove carries out both checks. An error means that the bound is not proved.
func Prove() (*Proof, error) {
	labellings, greatest := window.Window.Check()
	potential := window.Slope.Check()
	if greatest > window.Window.Bound || !potential.Found {
		return nil, errors.New("the check of the odd-length bound failed")
	}
	return &Proof{labellings, greatest, potential.States, potential.Steps, potential.Greatest}, nil
}

// Print writes the inequalities, the outcome of the checks, and what follows.
func (p *Proof) Print(w io.Writer) {
	q, d := window.Window, window.Slope
	fmt.Fprint(w, `
The odd-length bound. On Z_L, label the differences ±g, ±2g of a codeword X, Y;
the differences a, a+1, 2a+1 of one P, R, Q; and those of any other N.

1. A window inequality. At each g, add up these labels:
`)
	for i, weights := range q.Single.Weights {
		fmt.Fprintf(w, "     at  g%+d   %v\n", q.Single.First+i, weights)
	}
	for i, weights := range q.Double.Weights {
		fmt.Fprintf(w, "     at 2g%+d   %v\n", q.Double.First+i, weights)
	}
	fmt.Fprintf(w, `   Checked: %d labellings obey the rules, and their greatest sum is %d.
   Over all g, with e, p and n codewords of the three sorts,
     %de + %dp + %dn ≤ %dL,  and by their cells  8e + 10p + 12n ≤ L − 2.
   With the two irregular codewords, M_S(L,3) ≤ 5(L+6)/42.

2. A potential. The step at g weighs %v at g, plus u + v for each
   word that ends at g, less u if it ends at 2g, and less v if at 2g+1:
`, p.Labellings, p.Greatest, 2*(q.Total(window.X)+q.Total(window.Y)),
		2*(q.Total(window.P)+q.Total(window.R)+q.Total(window.Q)), 6*q.Total(window.N), q.Bound, d.Worth)
	const across = 3
	fmt.Fprintln(w, strings.Repeat("      word     u   v", across))
	for i, word := range d.Words {
		if fmt.Fprintf(w, "      %-6s %3d %3d", word.Labels, word.Even, word.Odd); i%across == across-1 {
			fmt.Fprintln(w)
		}
	}
	fmt.Fprintf(w, `   Checked: %d states have a potential from 0 to %d, such that each of the
   %d steps weighs at most %d plus the rise in potential.
   Over all g the words and the rises cancel, so %d(e + p + n) ≤ %[4]dL.
   With the two irregular codewords, M_S(L,3) ≤ 2L/17 + 1.

The rules and the whole argument are in docs/mathematics/all-lengths.md.
`, p.States, p.Potential, p.Steps, d.Bound, 2*d.Worth[window.X])
}
