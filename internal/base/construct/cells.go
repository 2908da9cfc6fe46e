package construct

import "github.com/scacsearch/scacsearch/scac"

// A circle is Z_L folded in half. The difference d occupies the cells d and
// d+reach, and two codewords conflict exactly when they share a cell.
//
// For even L the cell L/2+1 is really the cell L/2 again. Only the difference
// L/2 touches it, so treating it as a cell of its own changes no conflict.
type circle struct {
	length int
	reach  int // 1 for an SCAC, 0 for a CAC
}

func newCircle(p scac.Problem) circle {
	if p.Kind == scac.SCAC {
		return circle{p.Length, 1}
	}
	return circle{p.Length, 0}
}

// least and half are the least and the greatest difference that a codeword of
// a code with two or more can have.
func (z circle) least() int { return 1 + z.reach }
func (z circle) half() int  { return z.length >> 1 }

// fold returns the difference between two elements x apart, for |x| ≤ L.
func (z circle) fold(x int) int {
	x = max(x, -x)
	return min(x, z.length-x)
}
