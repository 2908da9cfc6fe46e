package theory

// The graph G(L) has the folded differences 1 … ⌊L/2⌋ as vertices, and an edge
// from g to 2g for each equi-difference codeword {0, g, 2g}. An equi-difference
// CAC is a matching in it, in which the loop at L/3 counts as an edge.

import "github.com/scacsearch/scacsearch/scac"

// equiFormula names the formula for Mᵉ(L,3), which has no theorem's number.
const equiFormula = "the formula for M^e in Section 5"

// twice returns the vertex that follows g in G(l). It is 0 for g = l/2.
func twice(g, l int) int { return min(2*g, l-2*g) }

// Cycles returns the cycles of G(L), each from its least vertex, so the standard
// cycle comes first. It returns nil unless the length is odd and at least 3.
func Cycles(length int) [][]int {
	if !oddAboveOne(length) {
		return nil
	}
	var cycles [][]int
	seen := make([]bool, length/2+1)
	for start := 1; start <= length/2; start++ {
		var cycle []int
		for g := start; !seen[g]; g = twice(g, length) {
			seen[g] = true
			cycle = append(cycle, g)
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	return cycles
}

// OddCycles returns N_odd(L), the number of odd cycles of G(L), for odd L ≥ 3. It
// does not build the graph: by Lemma 5.7, each divisor d > 1 of L gives φ(d)/2
// vertices, in cycles as long as the suborder of 2 modulo d.
func OddCycles(length int) (count int, applies bool) {
	if !oddAboveOne(length) {
		return 0, false
	}
	divisors := []modulus{{1, 1, 1}}
	for _, f := range factor(length) {
		coprime := divisors
		for _, power := range f.powers() {
			for _, d := range coprime {
				divisors = append(divisors, d.times(power))
			}
		}
	}
	for _, d := range divisors[1:] {
		if c := d.suborder(); c%2 == 1 {
			count += d.phi / 2 / c
		}
	}
	return count, true
}

// EquiOptimum returns Mᵉ(L,3) = ((L−1)/2 − N_odd(L))/2 + χ(3|L), which applies to
// CACs of weight 3 and odd length. Unless p.Equi is set it is only a lower bound.
// [Construct] gives a code of this size.
func EquiOptimum(p scac.Problem) (size int, applies bool) {
	if !is(p, scac.CAC) || p.Length%2 == 0 {
		return 0, false
	}
	odd, _ := OddCycles(p.Length)
	size = (p.Length/2 - odd) / 2
	if p.Length%3 == 0 {
		size++
	}
	return size, true
}

// matching returns the generators of a largest equi-difference CAC of weight 3,
// for any length l ≥ 3. Some maximum matching takes the loop, and some takes the
// edge at any leaf. Every vertex has one edge out, so once the leaves are gone only
// cycles remain, and those may be cut anywhere.
func matching(l int) []int {
	generators := make([]int, 0, l/4+1)
	gone := make([]bool, l/2+1)
	edgesIn := make([]uint8, l/2+1)
	gone[0] = true // l/2 generates no codeword
	for g := 1; g <= l/2; g++ {
		edgesIn[twice(g, l)]++
	}
	// peel removes g, with its edge out if that is free, and goes on for as long as
	// that leaves a new leaf.
	peel := func(g int) {
		for {
			gone[g] = true
			next := twice(g, l)
			if gone[next] {
				return
			}
			gone[next] = true
			generators = append(generators, g)
			g = twice(next, l)
			if edgesIn[g]--; gone[g] || edgesIn[g] > 0 {
				return
			}
		}
	}
	if l%3 == 0 {
		gone[l/3] = true
		generators = append(generators, l/3)
	}
	for g := 1; g <= l/2; g++ {
		if !gone[g] && edgesIn[g] == 0 {
			peel(g)
		}
	}
	for g := 1; g <= l/2; g++ {
		if !gone[g] {
			peel(g)
		}
	}
	return generators
}
