package construct

// A difference that the matching leaves single can pass its place on: it takes a
// neighbour in G(L), whose mate is then single instead. Call all that can be single
// in its place a stock. An odd cycle of G(L) is one stock. A codeword with one
// difference from each of three stocks leaves the matching as large as it was, and so
// gains one. Stocks are joined in threes by hill climbing, as Steiner triple systems
// are: two free ones offer a codeword, and if its third stock is taken, the codeword
// that took it gives way.

import "context"

// stocks are numbered from 1.
type stocks struct {
	members []int32 // stock after stock
	end     []int32 // of each stock in members
	number  []int32 // for each difference, its stock, or 0
}

// findStocks gives each single difference a stock, the odd ones first: at even L they
// have the fewest neighbours.
func (b *builder) findStocks(ctx context.Context) stocks {
	s := stocks{end: []int32{0}, number: make([]int32, len(b.mate))}
	for _, first := range []int{1, 2} {
		for d := first; d < len(b.mate) && !ended(ctx, d/2); d += 2 {
			if b.single(d) {
				s.add(b, d)
			}
		}
	}
	return s
}

// add follows the alternating paths from a single difference, through the pairs that
// no earlier stock has reached.
func (s *stocks) add(b *builder, single int) {
	n, first := int32(len(s.end)), len(s.members)
	s.members, s.number[single] = append(s.members, int32(single)), n
	for i := first; i < len(s.members); i++ {
		d := int(s.members[i])
		for _, neighbour := range [...]int{b.Fold(2 * d), exactHalf(d), exactHalf(b.Length - d)} {
			mate, other := b.mate[neighbour], s.number[neighbour]
			if mate != 0 && int(mate) != neighbour && s.number[mate] == 0 && (other == 0 || other == n) {
				s.members, s.number[mate] = append(s.members, mate), n
			}
		}
	}
	s.end = append(s.end, int32(len(s.members)))
}

// exactHalf returns x/2, or 0 if x is odd.
func exactHalf(x int) int { return x / 2 * (1 - x%2) }

// pack returns codewords that each draw on three stocks of their own. It gives up
// after as many steps without a gain as the patience. The last gain needs one
// difference of them all, so a perfect packing takes a patience of several times L.
func (b *builder) pack(ctx context.Context, patience int) []triple {
	s := b.findStocks(ctx)
	c := climb{builder: b, stocks: s, joins: make([]triple, len(s.end)), free: newPool(len(s.end))}
	for n := 1; n < len(s.end); n++ {
		c.free.add(n)
	}
	// At even L two odd differences need an even one, so those are spared at first.
	if b.Length%2 == 0 {
		c.run(ctx, patience, true)
		patience /= 8
	}
	c.run(ctx, patience, false)
	var found []triple
	for n, t := range c.joins {
		if t.a != 0 && int(s.number[t.a]) == n {
			found = append(found, t)
		}
	}
	return found
}

// A climb joins stocks in threes.
type climb struct {
	*builder
	stocks
	joins []triple // for each stock, the codeword that draws on it
	free  pool     // the stocks that have none
}

func (c *climb) run(ctx context.Context, patience int, needOdd bool) {
	for step, last := 0, patience; len(c.free.members) >= 3 && step < last && !ended(ctx, step); step++ {
		x, y := c.draw(), c.draw()
		z := c.Fold(x + y*(step&1*2-1))
		i, j, k := c.number[x], c.number[y], c.number[z]
		if k == 0 || i == j || j == k || i == k || needOdd && (x|y)&1 == 0 {
			continue
		}
		if rival := c.joins[k]; rival.a == 0 {
			last = step + patience
		} else {
			for _, d := range rival.differences() {
				c.joins[c.number[d]] = triple{}
				c.free.add(int(c.number[d]))
			}
		}
		t := newTriple(x, y, z)
		for _, n := range [...]int32{i, j, k} {
			c.joins[n] = t
			c.free.remove(int(n))
		}
	}
}

// draw returns a difference of a free stock.
func (c *climb) draw() int {
	r := c.random.next()
	n := c.free.draw(uint32(r))
	return int(c.members[int(c.end[n-1])+scale(uint32(r>>32), int(c.end[n]-c.end[n-1]))])
}
