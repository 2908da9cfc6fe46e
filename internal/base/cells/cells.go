// Package cells says which cells a difference occupies. Two codewords conflict
// exactly when they share a cell; docs/mathematics/definitions.md has the reason.
// The checker in package proof keeps a copy of its own, on purpose.
package cells

import "github.com/scacsearch/scacsearch/scac"

// A Circle is Z_L folded in half. The difference d occupies the cells from d to Top(d).
type Circle struct {
	Length int
	Reach  int // how far apart two differences can be and still conflict: 1 in an SCAC, 0 in a CAC
}

// Of returns the circle of a problem.
func Of(p scac.Problem) Circle {
	if p.Kind == scac.SCAC {
		return Circle{p.Length, 1}
	}
	return Circle{p.Length, 0}
}

// Ordinary returns the number of cells of an equi-difference codeword with no special form.
func Ordinary(p scac.Problem) int { return (p.Weight - 1) * (1 + Of(p).Reach) }

// Progression returns {0, g, 2g, …} modulo the length, in that order. Its elements may repeat.
func Progression(p scac.Problem, g int) scac.Codeword {
	c := make(scac.Codeword, p.Weight)
	for i := range c {
		c[i] = i * g % p.Length
	}
	return c
}

// First is the first cell, and the least difference in a code of two or more codewords.
func (z Circle) First() int { return 1 + z.Reach }

// Last is the last cell.
func (z Circle) Last() int { return (z.Length + z.Reach) >> 1 }

// Count is the number of cells.
func (z Circle) Count() int { return max(z.Last()-z.First()+1, 0) }

// Half is the greatest difference.
func (z Circle) Half() int { return z.Length >> 1 }

// Fold returns the difference between two elements x apart, for |x| ≤ L.
func (z Circle) Fold(x int) int {
	x = max(x, -x)
	return min(x, z.Length-x)
}

// Top returns the last cell that a folded difference occupies.
func (z Circle) Top(d int) int { return min(d+z.Reach, z.Last()) }

// Append appends the cells that ascending folded differences occupy, each once.
func (z Circle) Append(cells, differences []uint16) []uint16 {
	next := uint16(0)
	for _, d := range differences {
		for next = max(next, d); int(next) <= z.Top(int(d)); next++ {
			cells = append(cells, next)
		}
	}
	return cells
}
