package proof

// A leaf puts a price y(x) on every cell x, a price p(T) ≥ 0 on some sets T of
// cells, and a price p(W) ≥ 0 on some window inequalities Σ W(c) ≤ b(W). A
// codeword c then costs
//
//	price(c) = Σ_{x ∈ c} y(x) + Σ_T p(T)·⌊|c ∩ T|/2⌋ + Σ_W p(W)·W(c).
//
// The codewords of a code are disjoint, and occupy every cell whose price is
// negative, so together they cost at most
//
//	total = Σ_x y(x) + Σ_T p(T)·⌊|T|/2⌋ + Σ_W p(W)·b(W).
//
// For any scale S, each has S ≤ price(c) + max(0, S − price(c)). Adding these up,
//
//	S·size ≤ total + Σ_{c not removed} max(0, S − price(c)),
//
// and if the right side is below S·(U+1), the size is at most U.
//
// Nothing overflows. With at most 2¹¹ cells, 2¹¹ cliques, 2¹² other sets and
// prices up to 2⁴⁰, and 2¹⁸ windows that add up to 2⁴⁰ each, the total lies between
// −2⁵¹ and 2⁶² + 2⁵⁹. A codeword has under 2⁸ cells, and a label costs under 2⁴⁸, so
// its price lies between −2⁴⁸ and 2⁶⁰. The last sum stops once it passes S·(U+1) < 2⁵¹.

import (
	"context"
	"fmt"
)

// prices are those of the current leaf.
type prices struct {
	scale int64 // 0 before the first leaf
	total int64 // with the penalties max(0, S − price(c)) that have been added so far

	cellPrice []int64
	partPrice []int64 // part → the price that its cells would have as a codeword
	oddSets   []oddSet
	setsOf    [][]uint16 // cell → the odd sets that have it
	priced    int64      // counts the codewords that have been priced

	// Only for unpacking the cells.
	cliquePrice []int64 // by number
	priceBefore []int64 // by cell, at the leaf before

	hasLabelPrices bool
	labelPrice     [][labels]int64 // position in Z_L → what the windows charge for each label there
}

type oddSet struct {
	price    int64
	unpaired int64 // the codeword being priced, if an odd number of its cells so far are in the set
}

// clearPrices makes everything free.
func (k *walker) clearPrices() {
	k.total, k.oddSets = 0, k.oddSets[:0]
	k.cellPrice, k.priceBefore = k.priceBefore, k.cellPrice
	clear(k.cellPrice)
	clear(k.partPrice)
	for x := range k.setsOf {
		k.setsOf[x] = k.setsOf[x][:0]
	}
	if k.hasLabelPrices {
		clear(k.labelPrice)
		k.hasLabelPrices = false
	}
}

// priceCell may be called once for each cell.
func (k *walker) priceCell(x int, y int64) {
	if y < 0 && k.covered[x] == 0 {
		k.in.fail("cell %d has a negative price, but no branch covers it", x)
	}
	k.total += y
	k.cellPrice[x] = y
	k.partPrice[2*x-1] += y
	k.partPrice[2*x] += y
	k.partPrice[2*x+1] += y
}

// priceSet takes cells that ascend.
func (k *walker) priceSet(cells []int, price int64) {
	k.total += price * int64(len(cells)/2)
	for i, x := range cells {
		k.setsOf[x] = append(k.setsOf[x], uint16(len(k.oddSets)))
		if i > 0 && cells[i-1] == x-1 { // the set has both cells of a part
			k.partPrice[2*x-1] += price
		}
	}
	k.oddSets = append(k.oddSets, oddSet{price: price})
}

// goal returns S·(U+1), which the total must stay below.
func (k *walker) goal() int64 { return k.scale * (k.upper + 1) }

// bound checks that the prices bound the size by the claim.
func (k *walker) bound(ctx context.Context) error {
	for c := k.nextCheap(0); c < len(k.removed) && k.total < k.goal(); c = k.nextCheap(c + 1) {
		price := k.price(k.partsOf(c))
		if k.hasLabelPrices {
			for _, m := range k.labels[c] {
				price += k.labelPrice[m.at][m.label]
			}
		}
		k.total += max(0, k.scale-price)
		if ctx.Err() != nil {
			break
		}
	}
	if k.hasLong() {
		k.penalizeLong(ctx)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if k.total >= k.goal() {
		return fmt.Errorf("the prices of this leaf do not rule out a code of %d codewords", k.upper+1)
	}
	return nil
}

// nextCheap returns the first listed codeword from c on that is not removed and
// may cost less than the scale, or their number if there is none. Since
// ⌊a/2⌋ + ⌊b/2⌋ ≤ ⌊(a+b)/2⌋, a codeword costs at least as much as its parts.
func (k *walker) nextCheap(c int) int {
	parts, prices, scale := k.parts[c*k.width:], k.partPrice, k.scale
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
	return len(k.removed)
}

// price returns what a codeword pays for cells and odd sets. A set is paid at
// every second cell that the codeword has in it.
func (k *walker) price(codeword []part) (price int64) {
	k.priced++
	for _, p := range codeword {
		for x := p.difference(); x <= p.lastCell(); x++ {
			price += k.cellPrice[x]
			for _, t := range k.setsOf[x] {
				if set := &k.oddSets[t]; set.unpaired == k.priced {
					price += set.price
					set.unpaired = 0
				} else {
					set.unpaired = k.priced
				}
			}
		}
	}
	return price
}
