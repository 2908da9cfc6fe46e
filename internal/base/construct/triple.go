package construct

import "github.com/scacsearch/scacsearch/scac"

// A triple is a codeword of weight 3, given by its differences in any order.
// One is the sum of the others, or all three add up to L. Two of them are equal
// exactly when the codeword is equi-difference.
type triple struct{ a, b, c int32 }

func newTriple(a, b, c int) triple { return triple{int32(a), int32(b), int32(c)} }

func (t triple) differences() [3]int32 { return [3]int32{t.a, t.b, t.c} }

func (t triple) equi() bool { return t.a == t.b || t.b == t.c || t.a == t.c }

// decode returns the codewords of the triples, skipping those that are zero.
func decode(triples []triple, size int) scac.Code {
	code, elements := make(scac.Code, 0, size), make([]int, 0, 3*size)
	for _, t := range triples {
		if t.a == 0 {
			continue
		}
		low, high := int(min(t.a, t.b, t.c)), int(max(t.a, t.b, t.c))
		middle := int(t.a+t.b+t.c) - low - high
		if middle == high { // write {0,g,2g} and not {0,L−2g,L−g}
			low = high
		}
		elements = append(elements, 0, low, low+middle)
		n := len(elements)
		code = append(code, elements[n-3:n:n])
	}
	return code
}
