// Package construct builds large codes quickly, and proves nothing about them.
//
// Code is a construction in about linear time: the best of the paper's, and for
// weight 3 a choice of parities by region, or for other weights a greedy one.
// Search improves a code by local moves. Neither lists the codewords of the
// problem, so both work at lengths in the millions, and both are deterministic.
package construct

import (
	"context"

	"github.com/scacsearch/scacsearch/scac"
)

// Code returns a code for a valid problem, and the name of its construction.
// If the context ends, it returns the best code that it has by then.
func Code(ctx context.Context, p scac.Problem) (code scac.Code, from string) {
	code, from = scac.Code{progression(p, 1)}, "one codeword is always a code"
	consider := func(c scac.Code, name string) {
		if len(c) > len(code) {
			code, from = c, name
		}
	}
	switch {
	case p.Weight == 1:
		consider(singletons(p), "every slot by itself")
	case !roomForTwo(p):
	case p.Weight == 3 && p.Kind == scac.SCAC:
		consider(byRegion(ctx, p), "parity by region")
	case p.Weight == 3:
		consider(byRegion(ctx, p), "matching each difference with its double")
	default:
		consider(greedy(ctx, p), "greedy choice of codewords")
	}
	return code, from
}

// roomForTwo reports whether the length might allow two codewords. They share
// no difference, so the sums of an element of each are all distinct.
func roomForTwo(p scac.Problem) bool { return p.Weight <= p.Length/p.Weight }

// progression returns {0, g, 2g, …}.
func progression(p scac.Problem, g int) scac.Codeword {
	c := make(scac.Codeword, p.Weight)
	for i := 1; i < len(c); i++ {
		c[i] = (c[i-1] + g) % p.Length
	}
	return c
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
