package construct

// A labelling of Z_m that respects doubling can be repeated round Z_L, for any odd
// multiple L of m. Its labels are those of package window: X and Y are paired, and P,
// R and Q make the codewords {0, a, 2a+1}.

import (
	"context"
	"fmt"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// periods has the labels of 0 to (m−1)/2 for some odd m, densest first; the rest is
// their mirror image. Each solves an integer program, and beats parity by region. The
// classes of 0 and ±m/3 double to themselves, so half of their X become Y. The period
// 13, which beats them all, is Period13Code.
var periods = []string{
	"X.X.Y.X.Q.X.Y.PR.Y.", // m = 37: 17L/148 codewords
	"X.X.Y.X.Q.X.Y.X.X.X.Y.X.Q.X.Y.X.Y.X.Y.X.Q.X.Y.PR.Y..Y.PR.Y..Y.PR.Y.", // 133: 61L/532
	"X.X.Y.X.Q.X.Y.X.X.X.Y.X.Q.X.Y.X.Y.X.Y..Y.PR.Y..Y.PR.Y.",              // 107: 49L/428
	"X.PR.Q.Y.X.X.X.Y.",            // 33: 5L/44
	"X.X.Y..Y.X.Y.X.Y..Y.X.X.X.Y.", // 55: 5L/44
	"Q.X.Y.PR.Y.X.Q.P",             // 31: 7L/62
	"Q.X.Y.PR.Y.X.Q.Y.X..X.Y.P",    // 49: 11L/98
}

// byPeriod returns the SCAC of weight 3 from the best period that divides the
// length, if any does, and its name.
func byPeriod(ctx context.Context, p scac.Problem) (scac.Code, string) {
	if code := Period13Code(p); code != nil {
		return code, "the pattern of period 13 (not in the paper)"
	}
	for _, labels := range periods {
		m := 2*len(labels) - 1
		if p.Equi || p.Length%(2*m) != m {
			continue
		}
		label := func(d int) byte { return labels[min(d%m, m-d%m)] }
		b := newBuilder(p)
		b.allow(func(d int) bool { return label(d) == 'X' || label(d) == 'Y' })
		for a := b.First(); a < b.Half(); a++ {
			if label(a) != '.' && label(a+1) != '.' {
				b.take(newTriple(a, a+1, b.Fold(2*a+1)))
			}
		}
		triples := b.build(ctx, p.Length/8)
		return decode(triples, len(triples)), fmt.Sprintf("a pattern of period %d (not in the paper)", m)
	}
	return nil, ""
}

// Period13Code returns a code of the size that theory.Period13 gives, or nil where that
// does not apply: below L/2, the generators g ≡ ±2 and the codewords {0, a, 2a+1}
// with a ≡ 6 (mod 13).
func Period13Code(p scac.Problem) scac.Code {
	size, applies := theory.Period13(p)
	if !applies {
		return nil
	}
	code := make(scac.Code, 0, size)
	for d := 2; d < p.Length/2; d++ {
		switch d % 13 {
		case 2, 11:
			code = append(code, scac.Codeword{0, d, 2 * d})
		case 6:
			code = append(code, scac.Codeword{0, d, 2*d + 1})
		}
	}
	return code
}
