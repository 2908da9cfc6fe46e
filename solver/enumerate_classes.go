package solver

// The shifts and reflections of a codeword form its class, which is named by its
// lexicographically least member. That one starts at 0 with a shortest arc.

import (
	"context"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

// homometric returns the classes of p that have exactly the differences of c.
// There can be several: {0,g,2g} and {0,g,3g} at L = 5g, and more at higher weights.
func homometric(ctx context.Context, p scac.Problem, c scac.Codeword) (alike []scac.Codeword) {
	differences := c.Differences(p.Length)
	classes(ctx, p, differences, func(other scac.Codeword) {
		if slices.Equal(other.Differences(p.Length), differences) {
			alike = append(alike, other)
		}
	})
	return alike
}

// classes calls found with each class of p that has only the allowed differences,
// which ascend; nil allows all. It stops when ctx ends.
func classes(ctx context.Context, p scac.Problem, allowed []int, found func(scac.Codeword)) {
	if allowed == nil {
		for d := 1; d < p.Length; d++ {
			allowed = append(allowed, d)
		}
	}
	permitted := make([]bool, p.Length)
	for _, d := range allowed {
		permitted[d] = true
	}
	fits := func(c scac.Codeword, x int) bool {
		return !slices.ContainsFunc(c, func(y int) bool { return !permitted[x-y] })
	}
	if p.Equi {
		for _, c := range progressions(p, allowed) {
			if !slices.ContainsFunc(c.Differences(p.Length), func(d int) bool { return !permitted[d] }) {
				found(c)
			}
		}
		return
	}
	var extend func(c scac.Codeword, rest []int)
	extend = func(c scac.Codeword, rest []int) {
		if len(c) == p.Weight {
			if slices.Equal(c, least(c, p.Length)) {
				found(slices.Clone(c))
			}
			return
		}
		for i, x := range rest {
			shortest := x
			if len(c) > 1 {
				shortest = c[1]
			}
			if x+(p.Weight-len(c))*shortest > p.Length || ctx.Err() != nil {
				return
			}
			if x-c[len(c)-1] >= shortest && fits(c, x) {
				extend(append(c, x), rest[i+1:])
			}
		}
	}
	extend(make(scac.Codeword, 1, p.Weight), allowed)
}

// progressions returns the equi-difference classes with one of the generators, ascending.
func progressions(p scac.Problem, generators []int) (list []scac.Codeword) {
	for _, g := range generators {
		c := cells.Progression(p, g)
		slices.Sort(c)
		if c = slices.Compact(c); len(c) == p.Weight {
			list = append(list, least(c, p.Length))
		}
	}
	slices.SortFunc(list, slices.Compare)
	return slices.CompactFunc(list, slices.Equal)
}

// least names the class of an ascending codeword.
func least(c scac.Codeword, length int) scac.Codeword {
	n := len(c)
	best, shifted, reflected := slices.Clone(c), make(scac.Codeword, n), make(scac.Codeword, n)
	for start, origin := range c {
		for i := range n {
			shifted[i] = (c[(start+i)%n] - origin + length) % length
			reflected[i] = (origin - c[(start-i+n)%n] + length) % length
		}
		for _, image := range [...]scac.Codeword{shifted, reflected} {
			if slices.Compare(image, best) < 0 {
				copy(best, image)
			}
		}
	}
	return best
}
