package proof

// The long codewords of weight 3, which are about L²/12.
//
// A long codeword costs at least as much as its three differences do apart. If it
// costs less than S, then one of them costs less than S/3, and few do. So each
// such difference x is tried in turn, with every codeword {0, x, x+y}.

import (
	"context"
	"slices"
)

// dear is the price of a difference that no long codeword can have. No sum with
// it is below a scale, and none overflows.
const dear = 1 << 60

// longState is what the branches above say of the long codewords.
type longState struct {
	barred []int   // difference → how many branches remove every long codeword that has it
	sets   []*node // the sides of branches on more than one difference
	cost   []int64 // unfolded difference, below 2L → the least that it adds to a price
}

func newLongState(length int) longState {
	return longState{barred: make([]int, length/2+2), cost: make([]int64, 2*length+1)}
}

func (s *longState) tally(n *node, reach, by int) {
	if several := len(n.differences) > 1; several && by > 0 {
		s.sets = append(s.sets, n)
	} else if several {
		s.sets = s.sets[:len(s.sets)-1]
	} else if !n.used {
		s.barred[n.differences[0]] += by
	}
	if n.used && reach > 0 { // a long codeword with a neighbour of d has not d
		for _, d := range n.differences {
			s.barred[d-1] += by
			s.barred[d+1] += by
		}
	}
}

// removes reports whether a branch removes a long codeword with no barred difference.
func (s *longState) removes(codeword []part) bool {
	return slices.ContainsFunc(s.sets, func(n *node) bool {
		has := common(codeword, n.differences)
		if has == len(n.differences) {
			return !n.used
		}
		return n.used && has > 0
	})
}

// penalizeLong adds the penalties of the long codewords to the total.
func (k *walker) penalizeLong(ctx context.Context) {
	length, cost := k.Length, k.long.cost
	set := func(d int, price int64) { cost[d], cost[length-d], cost[length+d] = price, price, price }
	for d := range length/2 + 1 {
		if d < k.first || d == length/2 || k.long.barred[d] > 0 {
			set(d, dear)
		} else {
			set(d, k.partPrice[2*d+k.reach]+k.priceOfN(d))
		}
	}
	for x := k.first; x < length/2; x++ {
		if 3*cost[x] >= k.scale {
			continue
		}
		// y and −x−y give the same differences, so half of the circle will do.
		from, to, rest := (length-x)/2+1, length-x/2, k.scale-cost[x]
		second, third := cost[from:to], cost[x+from:x+to]
		for i := below(second, third, 0, rest); i < len(second) && k.total < k.goal(); i = below(second, third, i+1, rest) {
			k.penalize([3]int{x, k.fold(from + i), k.fold(x + from + i)})
		}
		if set(x, dear); ctx.Err() != nil { // every codeword that has x is done
			return
		}
	}
}

// below returns the first index from i on at which a and b add up to less than
// limit, or their length.
func below(a, b []int64, i int, limit int64) int {
	for b = b[:len(a)]; i < len(a); i++ {
		if a[i]+b[i] < limit {
			break
		}
	}
	return i
}

// penalize adds the penalty of a codeword, if it is long and not removed.
func (k *walker) penalize(differences [3]int) {
	if slices.Sort(differences[:]); !k.isLong(differences[:]) {
		return
	}
	var codeword [3]part
	var labelled int64
	for i, d := range differences {
		codeword[i] = part(2*d + k.reach)
		labelled += k.priceOfN(d)
	}
	if !k.long.removes(codeword[:]) {
		k.total += max(0, k.scale-k.price(codeword[:])-labelled)
	}
}

// priceOfN returns what the windows charge a long codeword for a difference.
func (k *walker) priceOfN(d int) int64 {
	if !k.hasLabelPrices {
		return 0
	}
	return k.labelPrice[d][labelN] + k.labelPrice[k.Length-d][labelN]
}
