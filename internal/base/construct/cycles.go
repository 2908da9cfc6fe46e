package construct

// At odd L the graph G(L) is made of cycles, and a matching wastes a difference in
// each odd one. A codeword with one difference in each of three odd cycles leaves
// three paths that waste none, and so gains one. The cycles are joined in threes
// by hill climbing, as Steiner triple systems are: two free cycles offer a
// codeword, and if its third cycle is taken, the codeword that took it gives way.

import (
	"context"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

// stepsPerCycle is how long the climb goes on without a gain. The last gain needs
// one cycle of them all, so this many steps miss it once in e^stepsPerCycle.
const stepsPerCycle = 64

// byCycles returns a CAC of weight 3 and odd length.
func byCycles(ctx context.Context, p scac.Problem) scac.Code {
	b := newBuilder(p)
	b.allow(nil)
	for _, t := range joinCycles(ctx, b.Circle) {
		b.take(int(t.a), int(t.b), int(t.c))
	}
	b.match()
	return decode(b.triples, len(b.triples))
}

// oddCycles returns the odd cycles of G(L) but the loop, numbered from 1, and for
// each difference the number of its cycle, or 0.
func oddCycles(z cells.Circle) (cycles [][]int32, number []int32) {
	cycles, number = make([][]int32, 1), make([]int32, z.Half()+1)
	seen, vertices := make([]bool, z.Half()+1), make([]int32, 0, z.Half())
	for start := 1; start <= z.Half(); start++ {
		first := len(vertices)
		for g := start; !seen[g]; g = z.Fold(2 * g) {
			seen[g], vertices = true, append(vertices, int32(g))
		}
		if cycle := vertices[first:]; len(cycle)%2 == 1 && len(cycle) > 1 {
			for _, g := range cycle {
				number[g] = int32(len(cycles))
			}
			cycles = append(cycles, cycle)
		}
	}
	return cycles, number
}

// joinCycles returns codewords that each meet three odd cycles of their own.
func joinCycles(ctx context.Context, z cells.Circle) []triple {
	cycles, number := oddCycles(z)
	joins := make([]triple, len(cycles)) // for each cycle, the codeword that meets it
	free := newPool(len(cycles))
	for i := 1; i < len(cycles); i++ {
		free.add(i)
	}
	var r random
	draw := func() int {
		cycle := cycles[free.draw(uint32(r.next()))]
		return int(cycle[r.below(len(cycle))])
	}
	for idle := 0; len(free.members) >= 3 && idle < stepsPerCycle*len(cycles) && !ended(ctx, idle); idle++ {
		a, b := draw(), draw()
		c := z.Fold(a + b*(2*r.below(2)-1))
		if i, j, k := number[a], number[b], number[c]; k == 0 || i == j || j == k || i == k {
			continue
		}
		if rival := joins[number[c]]; rival.a == 0 {
			idle = 0
		} else {
			for _, d := range rival.differences() {
				joins[number[d]] = triple{}
				free.add(int(number[d]))
			}
		}
		t := newTriple(a, b, c)
		for _, d := range t.differences() {
			joins[number[d]] = t
			free.remove(int(number[d]))
		}
	}
	var found []triple
	for i, t := range joins {
		if t.a != 0 && int(number[t.a]) == i {
			found = append(found, t)
		}
	}
	return found
}
