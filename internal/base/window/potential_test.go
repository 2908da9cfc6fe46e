package window

import (
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func TestSlopeIsProvedAndNoMore(t *testing.T) {
	if p := Slope.Check(); !p.Found {
		t.Fatalf("%+v", p)
	}
	for name, change := range map[string]func(*Density){
		"a lower bound":   func(d *Density) { d.Bound-- },
		"a dearer X":      func(d *Density) { d.Worth[X]++ },
		"a dearer P":      func(d *Density) { d.Worth[P]++ },
		"no longer words": func(d *Density) { d.Words = d.Words[:3] },
	} {
		d := Slope
		if change(&d); d.Check().Found {
			t.Errorf("%s passes", name)
		}
	}
}

// The constants of theory.OddLengthBound come from the irregular codewords. Each gets
// an N at as many differences as the rules allow, and so does 0. This works out what
// the worst of them falls short by, and with that both bounds from the inequalities.
func TestTheBoundFollowsFromTheChecks(t *testing.T) {
	q := Window
	if e, p := 2*(q.Total(X)+q.Total(Y))+5*8, 2*(q.Total(P)+q.Total(R)+q.Total(Q))+5*10; e != 84 || p != 84 || 6*q.Total(N)+5*12 < 84 {
		t.Fatalf("codewords are worth %d and %d", e, p)
	}
	for length := 19; length < 150; length += 2 {
		var short42, short17 [2]int // at (L−1)/2, and at L/3
		for y := 4; y < length-1; y++ {
			for x := 2; x < y-1; x++ {
				if Marks(length, x, y) != nil {
					continue
				}
				c, ns, last := scac.Codeword{0, x, y}, 0, 0
				differences := c.Differences(length)
				for _, d := range differences {
					if d > last+1 {
						ns, last = ns+1, d
					}
				}
				i := 0
				if !slices.Contains(differences, length/2) {
					if i = 1; !slices.Contains(differences, (length+1)/3) {
						t.Fatalf("length %d: %v is a third irregular codeword", length, c)
					}
				}
				short42[i] = max(short42[i], 84-5*len(c.ShiftedDifferences(length))-ns*q.Total(N))
				short17[i] = max(short17[i], 204-ns*Slope.Worth[N])
			}
		}
		proved := min((q.Bound*length+5*(length-2)-q.Total(N)+short42[0]+short42[1])/84,
			(Slope.Bound*length-Slope.Worth[N]+short17[0]+short17[1])/204)
		if bound, _ := theory.OddLengthBound(testkit.SCAC(length)); bound < proved || length%3 == 0 && bound != proved {
			t.Errorf("length %d: the bound is %d, and the proof gives %d", length, bound, proved)
		}
	}
}

// Round a real code, the steps add up to the worth of its labels: the words cancel.
func TestWordsCancel(t *testing.T) {
	const length = 13 * 9
	labelling, worth := make([]Label, length), 0
	code := construct.Period13Code(testkit.SCAC(length))
	for _, c := range code {
		for _, m := range Marks(length, c[1], c[2]) {
			labelling[m.At] = m.Label
		}
	}
	endingAt := func(x int) []Label { return slices.Repeat(labelling, 4)[length+x-memory : length+x+1] }
	for g := range length {
		worth += Slope.Worth[labelling[g]] + Slope.weigh(endingAt(g), 1, 1) - Slope.weigh(endingAt(2*g), 1, 0) - Slope.weigh(endingAt(2*g+1), 0, 1)
	}
	if worth != 204*len(code) {
		t.Errorf("%d codewords weigh %d", len(code), worth)
	}
}
