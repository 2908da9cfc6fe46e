package packing

import (
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/base/certfile"
)

// BoundByGenerators is Prices.Bound at the root for CACs of weight 3, with no
// model. Only the equi-difference codewords have fewer than three cells, so it is
// enough to price those, and to see that any three cells are dear. It fails if
// they are not and other codewords are allowed. No price may be negative, and no
// cell in two sets.
func BoundByGenerators(z cells.Circle, equi bool, leaf certfile.Leaf) (bound int, ok bool) {
	var total int64
	for _, price := range leaf.Cells {
		total += price
	}
	setOf := make([]*certfile.Set, z.Last()+1)
	for k, set := range leaf.Sets {
		total += set.Price * int64(len(set.Cells)/2)
		for _, cell := range set.Cells {
			setOf[cell] = &leaf.Sets[k]
		}
	}
	for g := 1; 2*g < z.Length; g++ {
		cost := leaf.Cells[g-1]
		if twice := z.Fold(2 * g); twice != g {
			if cost += leaf.Cells[twice-1]; setOf[g] != nil && setOf[g] == setOf[twice] {
				cost += setOf[g].Price
			}
		}
		total += max(leaf.Scale-cost, 0)
	}
	return int(total / leaf.Scale), equi || 3*slices.Min(leaf.Cells) >= leaf.Scale
}
