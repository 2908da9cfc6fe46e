package proof

// The two ways in which a leaf is written. Whatever numbers come out, leaf.go
// judges them; this file only has to keep them within the limits.

import (
	"context"

	"github.com/scacsearch/scacsearch/scac"
)

// readPlain reads a leaf of varints.
func (k *walker) readPlain() {
	k.scale = k.in.number("the scale", 1, maxScale)
	for x := k.first; x <= k.last; x++ {
		k.priceCell(x, signed(k.in.number("the zigzag form of a cell's price", 0, 2*maxPrice)))
	}
	k.readSets(k.in.number, k.in.number)
}

// A field reads a number from least to most.
type field func(what string, least, most int64) int64

// readSets reads the odd sets that are spelt out.
func (k *walker) readSets(number, price field) {
	var cells []int
	for range number("the number of odd sets", 0, maxOddSets) {
		p, x := price("the price of an odd set", 0, maxPrice), 0
		cells = cells[:0]
		for range number("the size of an odd set", 1, int64(k.last)) {
			x += int(number("the step to a cell of an odd set", int64(max(1, k.first-x)), int64(k.last-x)))
			cells = append(cells, x)
		}
		if k.in.err != nil {
			return
		}
		k.priceSet(cells, p)
	}
}

// The orders of the codes in a packed leaf.
type orders struct{ step, price, cell, excess uint }

// readPacked reads a leaf of bits.
func (k *walker) readPacked(ctx context.Context) {
	in, scaleBefore := k.in, k.scale
	in.unpack()
	k.scale = in.coded("the scale", 9, 1, maxScale)
	order := func() uint { return uint(in.coded("the order of a code", 2, 0, 40)) }
	o := orders{order(), order(), order(), order()}
	k.readCliques(o)
	k.readCells(o, scaleBefore)
	k.readSets(
		func(what string, least, most int64) int64 { return in.coded(what, 2, least, most) },
		func(what string, least, most int64) int64 { return in.coded(what, o.price, least, most) })
	k.readWindows(ctx, o)
	in.endPacked()
}

// readCliques reads the odd sets {g+1, 2g+1, 2g+2}, by their numbers g.
func (k *walker) readCliques(o orders) {
	clear(k.cliquePrice)
	g := 1
	for range k.in.coded("the number of cliques", 5, 0, int64(k.last)) {
		g = int(k.in.coded("the number of a clique", o.step, int64(g+1), int64(k.Length/2-1)))
		price := k.in.coded("the price of a clique", o.price, 1, maxPrice)
		d := k.fold(2*g + 1) // its cells are 2g+1 and 2g+2, folded
		cells := [3]int{g + 1, d, d + 1}
		if g+1 > d {
			cells = [3]int{d, d + 1, g + 1}
		}
		if k.Kind != scac.SCAC || d < k.first || d >= k.last || g+1 == d || g == d {
			k.in.fail("%v has no clique %d", k.Problem, g)
		}
		if k.in.err != nil {
			break
		}
		k.priceSet(cells[:], price)
		k.cliquePrice[g] = price
	}
}

// readCells reads the prices of the cells, each by its excess over a guess. Good prices
// make most equi-difference codewords cost just about S, which gives away the last
// cell of one. Otherwise a difference costs about what it did at the leaf before.
func (k *walker) readCells(o orders, scaleBefore int64) {
	relative := k.in.coded("the flag for a relative leaf", 0, 0, min(scaleBefore, 1)) == 1
	for x := k.first; x <= k.last; x++ {
		y, guessed := k.fromGenerator(x, o.excess)
		if !guessed {
			if relative {
				before := min(max(k.priceBefore[x-1]+k.priceBefore[x], 0), scaleBefore)
				y = max(before*k.scale/scaleBefore-k.cellPrice[x-1], 0)
			}
			y += signed(k.in.code(o.cell))
		}
		k.priceCell(x, k.in.within("a cell's price", y, -maxPrice, maxPrice))
	}
}

// fromGenerator reads the price of a cell, if it is given by the codeword that ends in it.
func (k *walker) fromGenerator(x int, order uint) (y int64, given bool) {
	g := x - 1
	if g%2 == 0 {
		g /= 2
	}
	h := k.fold(2 * g)
	if k.Kind != scac.SCAC || k.Weight != 3 || min(g, h) < 2 || min(g, h) >= x-2 || max(g, h) != x-1 {
		return 0, false
	}
	excess := k.in.code(order) // 0, 1, 2, 3, 4, 5, … stand for 0, 1, −1, none, 2, 3, …
	if excess == 3 {
		return 0, false
	} else if excess == 2 {
		excess = -1
	} else if excess > 3 {
		excess -= 2
	}
	return max(k.scale-k.partPrice[2*g+1]-k.partPrice[2*h+1]-k.cliquePrice[g]-k.cliquePrice[g-1], 0) + excess, true
}

// readWindows reads window inequalities, each with the places at which it has a price.
func (k *walker) readWindows(ctx context.Context, o orders) {
	for range k.in.coded("the number of window inequalities", 0, 0, maxInequalities) {
		if !k.hasWindows() {
			k.in.fail("window inequalities need an SCAC of weight 3 and odd length")
		}
		var q inequality
		q.bound = k.in.coded("the bound of a window inequality", 2, 0, maxBound)
		q.steps = int(k.in.coded("the steps of a window inequality", 2, 1, maxSteps))
		for i := range 3 * q.steps {
			for l := labelX; l < labels; l++ {
				q.coefficients[i/3][i%3][l] = uint8(k.in.coded("a coefficient", 0, 0, maxCoefficient))
			}
		}
		if k.in.err == nil && ctx.Err() == nil && !q.holds() {
			k.in.fail("a window inequality fails for some labelling")
		}
		g := -1
		for range k.in.coded("the number of windows", 2, 0, int64(k.Length)) {
			g = int(k.in.coded("the place of a window", 4, int64(g+1), int64(k.Length-1)))
			price := k.in.coded("the price of a window", o.price, 1, maxWindowPrice)
			if k.in.err != nil {
				return
			}
			k.priceWindow(&q, g, price)
		}
	}
}
