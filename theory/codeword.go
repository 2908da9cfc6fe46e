package theory

// Section 3: the types of codeword, and the sizes of d* and d⁺ that follow.

import (
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// A Type describes a codeword in the words of Section 3.
type Type struct {
	Equi        bool // an arithmetic progression, up to a shift
	Generator   int  // its least generator, if Equi
	Dispersive  bool // no two elements of d(I), which has 0, are consecutive (Definition 3.1)
	Exceptional bool // |d*| < 2w−2, which at weight 3 is the paper's |d*| < 4
	// Name is "E1", "E2", "N1" or "N2" at weight 3 with the generator L/4, L/3,
	// (L−1)/3 or (L+1)/3, and otherwise empty. The paper's Table 1 has these for even
	// L; all but E1 occur at odd L as well.
	Name string
}

// TypeOf classifies a codeword of any weight.
func TypeOf(c scac.Codeword, length int) Type {
	differences := c.Differences(length)
	t := Type{Dispersive: true, Exceptional: len(differences) < 2*len(c)-2}
	previous := 0
	for _, d := range differences {
		t.Dispersive = t.Dispersive && d != previous+1
		previous = d
	}
	if t.Generator, t.Equi = c.Generator(length); !t.Equi || len(c) != 3 {
		return t
	}
	switch g := t.Generator; length {
	case 4 * g:
		t.Name = "E1"
	case 3 * g:
		t.Name = "E2"
	case 3*g + 1:
		t.Name = "N1"
	case 3*g - 1:
		t.Name = "N2"
	}
	return t
}

// Lemma35 returns |d*| from the type alone. It applies to equi-difference
// codewords of weight 3.
func Lemma35(c scac.Codeword, length int) (size int, applies bool) {
	t := TypeOf(c, length)
	switch {
	case len(c) != 3 || !t.Equi:
		return 0, false
	case t.Name == "E2":
		return 2, true
	case t.Name == "E1":
		return 3, true
	}
	return 4, true
}

// inEvenSCAC reports whether c has weight 3 and can share an SCAC of even length.
func inEvenSCAC(c scac.Codeword, length int) bool {
	return len(c) == 3 && length%2 == 0 && !slices.Contains(c.Differences(length), 1)
}

// Theorem38 returns |d⁺| from the type alone. It applies to equi-difference
// codewords of weight 3 and even length without the difference 1.
func Theorem38(c scac.Codeword, length int) (size int, applies bool) {
	t := TypeOf(c, length)
	switch {
	case !t.Equi || !inEvenSCAC(c, length):
		return 0, false
	case t.Name == "E2":
		return 4, true
	case t.Name != "":
		return 6, true
	}
	return 8, true
}

// Lemma32 returns 8 if |d⁺| = 8, and 10 if |d⁺| ≥ 10. It applies to codewords of
// weight 3 and even length, without the difference 1, that are not equi-difference
// and cut the circle into arcs shorter than L/2.
func Lemma32(c scac.Codeword, length int) (least int, applies bool) {
	q, ok := distinctArcs(c, length)
	switch {
	case !ok || 2*q[2] >= length:
		return 0, false
	case q[0]+1 == q[1] && q[1]+1 == q[2]:
		return 8, true
	}
	return 10, true
}

// Lemma33 is [Lemma32] for codewords with an arc of L/2 or more.
func Lemma33(c scac.Codeword, length int) (least int, applies bool) {
	q, ok := distinctArcs(c, length)
	switch {
	case !ok || 2*q[2] < length:
		return 0, false
	case q[0]+1 == q[1] && 2*q[2] == length:
		return 8, true
	}
	return 10, true
}

// distinctArcs returns the paper's q_l < q_m < q_u, if c is not equi-difference and
// can share an SCAC of even length.
func distinctArcs(c scac.Codeword, length int) (q [3]int, ok bool) {
	if !inEvenSCAC(c, length) {
		return q, false
	}
	for i, x := range c {
		q[i] = (x%length + length) % length
	}
	slices.Sort(q[:])
	q = [3]int{q[1] - q[0], q[2] - q[1], length - q[2] + q[0]}
	slices.Sort(q[:])
	return q, 0 < q[0] && q[0] < q[1] && q[1] < q[2]
}
