package packing

import (
	"cmp"
	"slices"
)

// A Column is a codeword with its value in an LP.
type Column struct {
	Codeword int32
	Value    float32
}

// HeaviestFirst orders columns by falling value.
func HeaviestFirst(a, b Column) int { return cmp.Compare(b.Value, a.Value) }

// Round packs the codewords of a solution greedily, the largest value first.
func (c *Catalogue) Round(solution []Column) (codewords []int) {
	taken := make([]bool, c.Last+1)
	solution = slices.Clone(solution)
	slices.SortFunc(solution, HeaviestFirst)
	var cells []uint16
	for _, s := range solution {
		cells = c.Circle.Append(cells[:0], c.Differences(s.Codeword))
		if !slices.ContainsFunc(cells, func(cell uint16) bool { return taken[cell] }) {
			for _, cell := range cells {
				taken[cell] = true
			}
			codewords = append(codewords, int(s.Codeword))
		}
	}
	return codewords
}
