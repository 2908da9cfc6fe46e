// Package construct builds large codes quickly, and proves nothing about them.
//
// Code is a construction in about linear time: the best of the paper's, and for
// weight 3 a matching and packing of differences that a periodic pattern or a
// choice of parities allows, or for other weights a greedy one.
// Search improves a code by local moves. Neither lists the codewords of the
// problem, so both work at lengths in the millions, and both are deterministic.
package construct

import (
	"context"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// MaxLength is the greatest length at which a code is looked for. Memory grows with
// the length. Beyond it the answer is a single codeword.
const MaxLength = 10_000_000

// Code returns a code for a valid problem, and the name of its construction.
// If the context ends, it returns the best code that it has by then.
func Code(ctx context.Context, p scac.Problem) (code scac.Code, from string) {
	code, from = scac.Code{cells.Progression(p, 1)}, "one codeword is always a code"
	if !worthTrying(p) {
		return code, from
	}
	consider := func(c scac.Code, name string) {
		if len(c) > len(code) {
			code, from = c, name
		}
	}
	consider(theory.Construct(p))
	switch {
	case len(code) == theory.Upper(p).Value || ctx.Err() != nil:
		return code, from
	case p.Weight == 1:
		return singletons(p), "each slot by itself"
	case p.Weight != 3:
		consider(greedy(ctx, p), "greedy construction")
	case p.Kind == scac.CAC && p.Length%2 == 1:
		consider(byPacking(ctx, p), "odd cycles of G(L) joined in threes")
	case p.Kind == scac.CAC:
		consider(byPacking(ctx, p), "matching and packing of differences")
	case p.Length%4 == 2:
		half := scac.Problem{Length: p.Length / 2, Weight: 3, Kind: scac.CAC, Equi: p.Equi}
		consider(theory.Theorem51(byPacking(ctx, half)), "odd cycles of G(L/2) joined in threes, doubled by Theorem 5.1")
	default:
		consider(byPeriod(ctx, p))
		consider(byRegion(ctx, p), "parity by region")
	}
	// A few rounds mend the seams between the regions, at any length.
	return improve(ctx, p, code, from, 0, p.Length/4)
}

// Improved is Code, followed by a search for about the given time.
func Improved(ctx context.Context, p scac.Problem, seed uint64, microseconds int) (code scac.Code, from string) {
	code, from = Code(ctx, p)
	code, from = improve(ctx, p, code, from, seed, microseconds)
	return inOrder(code, p), from
}

// inOrder sorts a code by its second elements in linear time, in memory too, which
// spares most of the time that verifying and sorting it would take. Every construction
// starts each codeword with 0, so those are differences, and distinct.
func inOrder(code scac.Code, p scac.Problem) scac.Code {
	if p.Weight == 1 || len(code) == 1 {
		return code
	}
	position := make([]int32, p.Length)
	for i, c := range code {
		position[c[1]] = int32(i + 1)
	}
	elements := make(scac.Codeword, 0, len(code)*p.Weight)
	for _, i := range position {
		if i > 0 {
			elements = append(elements, code[i-1]...)
		}
	}
	return slices.AppendSeq(code[:0], slices.Chunk(elements, p.Weight))
}

// DefaultEffort is the time, in microseconds, that Improved gets unless the user
// gives one.
func DefaultEffort(p scac.Problem) int { return 50_000 + 2*min(p.Length, 100_000) }

// improve searches from a code, and extends its name if that finds a larger one.
func improve(ctx context.Context, p scac.Problem, code scac.Code, from string, seed uint64, microseconds int) (scac.Code, string) {
	if microseconds == 0 || ctx.Err() != nil || len(code) == theory.Upper(p).Value {
		return code, from
	}
	search := NewSearch(p, nil, seed)
	if search.walker == nil {
		return code, from
	}
	for i, c := range code { // with a million codewords, even this can outlast a limit
		if search.walker.offer(c); (p.Weight > 3 || i%4096 == 0) && ctx.Err() != nil {
			return code, from
		}
	}
	if !search.Run(ctx, microseconds) {
		return code, from
	}
	const suffix = ", then local search"
	return search.Best(), strings.TrimSuffix(from, suffix) + suffix
}

// worthTrying reports whether the length is within the limit and might allow two
// codewords. They share no difference, so the w² sums of an element of each are
// all distinct.
func worthTrying(p scac.Problem) bool {
	return p.Length <= MaxLength && p.Weight <= p.Length/p.Weight
}

// singletons returns every codeword of weight 1. They have no differences.
func singletons(p scac.Problem) scac.Code {
	code := make(scac.Code, p.Length)
	for x := range code {
		code[x] = scac.Codeword{x}
	}
	return code
}

// ended reports, at every 4096th turn of a loop, whether the context has ended.
func ended(ctx context.Context, turn int) bool { return turn&4095 == 4095 && ctx.Err() != nil }
