package scac

import (
	"fmt"
	"slices"
)

// A Conflict is a pair of codewords that breaks Definition 2.1 or 2.2.
type Conflict struct {
	First, Second int // positions in the code, from 0
	// FirstDifference is in d* of the first codeword, and SecondDifference in d
	// of the second, so it may be 0. They are equal or, in an SCAC, neighbours.
	FirstDifference, SecondDifference int
}

// Error numbers the codewords from 1.
func (c *Conflict) Error() string {
	return fmt.Sprintf("difference %d of codeword %d clashes with difference %d of codeword %d",
		c.FirstDifference, c.First+1, c.SecondDifference, c.Second+1)
}

// Verify returns nil if code is a code of this problem. The error is a
// *Conflict if the codewords are well formed and two of them clash.
//
// Definition 2.2 asks, for all j ≠ k, that d*(Iⱼ), d*(Iⱼ)+1 and d*(Iⱼ)−1 miss
// d(Iₖ); Definition 2.1 asks it of d*(Iⱼ) alone. Both speak only of pairs, so
// one codeword is always a code. Looking each difference up in a table of
// owners makes the test linear in the number of differences.
func (p Problem) Verify(code Code) error {
	if err := p.Validate(); err != nil {
		return err
	}
	for j, c := range code {
		if err := p.verifyCodeword(c); err != nil {
			return fmt.Errorf("codeword %d, %v, %w", j+1, c, err)
		}
	}
	if len(code) < 2 {
		return nil
	}
	shifts := []int{0}
	if p.Kind == SCAC {
		shifts = []int{0, -1, 1}
	}
	owners := newOwners(p, len(code))
	var differences []int
	for j, c := range code {
		differences = owners.assign(differences[:0], c, j, p.Length)
		for _, d := range differences {
			for _, shift := range shifts {
				e := mod(d+shift, p.Length)
				if e == 0 { // 0 is in d of every other codeword
					return &Conflict{j, (j + 1) % len(code), d, 0}
				}
				if k, taken := owners.get(e); taken && k != j {
					return &Conflict{k, j, e, d}
				}
			}
		}
	}
	return nil
}

// owners gives, for a difference, the first codeword that has it. It is an array
// unless the length is far greater than the number of pairs of elements.
type owners struct {
	dense  []int32 // the position plus 1, or 0
	sparse map[int]int
}

func newOwners(p Problem, size int) owners {
	if p.Length/p.Weight/p.Weight/8 <= size {
		return owners{dense: make([]int32, p.Length)}
	}
	return owners{sparse: make(map[int]int, 4*size)}
}

// assign gives the codeword at position j those of its differences that have no owner,
// and appends them all to the buffer, ascending. Leaving out the repeats before sorting
// matters at a high weight.
func (o owners) assign(buffer []int, c Codeword, j, length int) []int {
	for i, a := range c {
		for _, b := range c[:i] {
			d := max(a-b, b-a)
			if k, taken := o.get(d); !taken {
				o.set(d, j)
				o.set(length-d, j)
			} else if k == j {
				continue
			}
			buffer = append(buffer, d, length-d)
		}
	}
	slices.Sort(buffer)
	return buffer
}

func (o owners) get(d int) (position int, taken bool) {
	if o.dense != nil {
		return int(o.dense[d]) - 1, o.dense[d] != 0
	}
	position, taken = o.sparse[d]
	return position, taken
}

func (o owners) set(d, position int) {
	if o.dense != nil {
		o.dense[d] = int32(position + 1)
	} else {
		o.sparse[d] = position
	}
}

func (p Problem) verifyCodeword(c Codeword) error {
	if len(c) != p.Weight {
		return fmt.Errorf("has weight %d, not %d", len(c), p.Weight)
	}
	sorted := c
	if !slices.IsSorted(c) {
		sorted = slices.Sorted(slices.Values(c))
	}
	for i, x := range sorted {
		if x < 0 || x >= p.Length {
			return fmt.Errorf("has the element %d outside 0…%d", x, p.Length-1)
		}
		if i > 0 && x == sorted[i-1] {
			return fmt.Errorf("repeats the element %d", x)
		}
	}
	if p.Equi {
		if _, ok := c.Generator(p.Length); !ok {
			return fmt.Errorf("is not equi-difference modulo %d", p.Length)
		}
	}
	return nil
}
