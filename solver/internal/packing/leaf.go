package packing

// Prices as a certificate states them.
//
// The search prices finely, since it cannot know how close a node will be. Once
// the node is closed, what its bound has to spare can pay for coarser prices, which
// take fewer bits. Bound judges those as it does any others.

import (
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/base/nojump"
)

const (
	// Rounding loses least when a little more than half of the prices are rounded up.
	roundUp = 9 << (fraction - 4)

	// It raises a bound by about loss/lossUnit for each price that is not 0, in units of
	// the new scale. The loss is learnt, so that about one try in four fails.
	firstLoss, lossUnit = 1 << 10, 1 << 14
	lossUp, lossDown    = 21, 64 // the fractions by which a failure raises it, and a success lowers it

	fraction   = 32 // bits, in the ratio of two scales
	leastScale = 16
)

// Leaf follows Bound, and lasts until the prices change.
func (p *Prices) Leaf() certfile.Leaf {
	c, leaf := p.catalogue, &p.leaf
	*leaf = certfile.Leaf{Scale: p.Scale, Cells: p.Place[c.First:][:c.Circle.Count()], Sets: leaf.Sets[:0], Windows: leaf.Windows[:0]}
	sets, n := slices.Grow(leaf.Sets, len(c.Sets))[:len(c.Sets)], 0
	for k, price := range p.Place[c.Last+1 : c.FirstWindow()] {
		sets[n] = certfile.Set{Price: price, Cells: c.Sets[k].Cells}
		n += nojump.Count(price > 0)
	}
	leaf.Sets = sets[:n]
	for k, price := range p.Place[c.FirstWindow():] {
		if w := &c.Windows[k]; price > 0 {
			leaf.Windows = append(leaf.Windows, certfile.Window{Inequality: w.Inequality, At: w.At, Price: price})
		}
	}
	for k, price := range p.setPrice {
		leaf.Sets = append(leaf.Sets, certfile.Set{Price: price, Cells: p.sets.sets[k]})
	}
	return *leaf
}

// Coarsen follows a Bound of at most upper. It returns prices that prove as much at
// about the least scale, and last until the next call.
func (p *Prices) Coarsen(upper int) *Prices {
	if p.coarse == nil {
		p.coarse, p.loss = NewPrices(p.trail), firstLoss
	}
	priced := int64(len(p.setPrice))
	for _, price := range p.Place {
		priced += int64(nojump.Count(price != 0))
	}
	margin := max(p.Scale*int64(upper+1)-p.total, 1)
	for scale := leastScale + priced*p.Scale*p.loss/(lossUnit*margin); scale < p.Scale; scale += scale / 3 {
		if p.coarse.rescale(p, scale); p.coarse.Bound(0) <= upper {
			p.loss -= p.loss / lossDown
			return p.coarse
		}
		p.loss = min(p.loss+p.loss/lossUp, lossUnit/2)
	}
	return p
}

// rescale takes other prices, rounded to a smaller scale.
func (p *Prices) rescale(from *Prices, scale int64) {
	ratio := scale << fraction / from.Scale
	round := func(price int64) int64 { return (price*ratio + roundUp) >> fraction }
	p.Clear()
	p.Scale = scale
	for place, price := range from.Place {
		p.Place[place] = round(price)
	}
	for k, price := range from.setPrice {
		p.AddSet(from.sets.sets[k], round(price))
	}
}
