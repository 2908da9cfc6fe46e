package proof

// A leaf puts a price y(x) on every cell x, and a price p(T) ≥ 0 on some sets T
// of cells. A codeword c then costs
//
//	price(c) = Σ_{x ∈ c} y(x) + Σ_T p(T)·⌊|c ∩ T|/2⌋.
//
// The codewords of a code are disjoint, and occupy every cell whose price is
// negative, so together they cost at most
//
//	total = Σ_x y(x) + Σ_T p(T)·⌊|T|/2⌋.
//
// For any scale S, each has S ≤ price(c) + max(0, S − price(c)). Adding these up,
//
//	S·size ≤ total + Σ_{c not removed} max(0, S − price(c)),
//
// and if the right side is below S·(U+1), the size is at most U.
//
// Nothing overflows. With at most 2¹¹ cells, 2¹² sets and prices up to 2⁴⁰, the
// total lies between −2⁵¹ and 2⁶² + 2⁵¹. A codeword has under 2⁸ cells, so its
// price lies between −2⁴⁸ and 2⁶⁰. The last sum stops once it passes S·(U+1) < 2⁵¹.

import (
	"context"
	"fmt"
)

// leaf reads a leaf and checks that it bounds the size by the claim.
func (k *checker) leaf(ctx context.Context) error {
	scale := k.in.number("the scale", 1, maxScale)
	total, err := k.readPrices()
	if err != nil {
		return err
	}
	goal := scale * (k.upper + 1)
	for c := k.nextCheap(0, scale); c < len(k.removed) && total < goal; c = k.nextCheap(c+1, scale) {
		total += max(0, scale-k.price(c))
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	if total >= goal {
		return fmt.Errorf("the prices of this leaf do not rule out a code of %d codewords", k.upper+1)
	}
	return nil
}

// readPrices reads the prices of the cells and the odd sets, and returns their total.
func (k *checker) readPrices() (total int64, err error) {
	for x := k.first; x <= k.last; x++ {
		y := k.in.price()
		if y < 0 && k.covered[x] == 0 {
			return 0, fmt.Errorf("cell %d has a negative price, but no branch covers it", x)
		}
		total += y
		k.cellPrice[x], k.setsOf[x] = y, k.setsOf[x][:0]
		k.partPrice[2*x], k.partPrice[2*x-1] = y, k.cellPrice[x-1]+y
	}
	k.oddSets = k.oddSets[:0]
	for t := range k.in.number("the number of odd sets", 0, maxOddSets) {
		p := k.in.number("the price of an odd set", 0, maxPrice)
		size := k.in.number("the size of an odd set", 1, int64(k.last))
		total += p * (size / 2)
		k.oddSets = append(k.oddSets, oddSet{p, -1})
		x := 0
		for range size {
			step := int(k.in.number("the step to a cell of an odd set", int64(max(1, k.first-x)), int64(k.last-x)))
			if k.in.err != nil {
				return 0, k.in.err
			}
			x += step
			k.setsOf[x] = append(k.setsOf[x], uint16(t))
			if step == 1 { // the set has both cells of a part
				k.partPrice[2*x-1] += p
			}
		}
	}
	return total, k.in.err
}

// nextCheap returns the first codeword from c on that is not removed and may
// cost less than scale, or the number of codewords if there is none. Since
// ⌊a/2⌋ + ⌊b/2⌋ ≤ ⌊(a+b)/2⌋, a codeword costs at least as much as its parts.
func (k *checker) nextCheap(c int, scale int64) int {
	parts, prices := k.parts[c*k.width:], k.partPrice
	for i, removed := range k.removed[c:] {
		var least int64
		if k.width == 3 { // the loop below, unrolled for weight 3
			least = prices[parts[3*i]] + prices[parts[3*i+1]] + prices[parts[3*i+2]]
		} else {
			for _, p := range k.partsOf(c + i) {
				least += prices[p]
			}
		}
		if removed { // cheaper than a test that the processor cannot predict
			least = scale
		}
		if least < scale {
			return c + i
		}
	}
	return k.count()
}

// price returns price(c): an odd set is paid at every second cell that c has in it.
// It may be called once for each codeword at a leaf.
func (k *checker) price(c int) (price int64) {
	for _, p := range k.partsOf(c) {
		for x := p.difference(); x <= p.lastCell(); x++ {
			price += k.cellPrice[x]
			for _, t := range k.setsOf[x] {
				if set := &k.oddSets[t]; set.unpaired == c {
					price += set.price
					set.unpaired = -1
				} else {
					set.unpaired = c
				}
			}
		}
	}
	return price
}
