package packing

// At weight 3 a short codeword has about eight places, but most of them come in
// threes, as the places of a difference. Pricing adds those up once.

import "slices"

// A sum is of four terms. Those below End are places, and term End+k is sum k.
// Term 0 is no place, and has the price 0.
type sum [4]uint16

func (s *sum) of(prices []int64) int64 {
	return prices[s[0]] + prices[s[1]] + prices[s[2]] + prices[s[3]]
}

type sums struct {
	shared         []sum    // each has only terms before its own
	differenceTerm []uint16 // for each difference: the term that is its places
	shortSums      []sum    // for each of short: its places
}

func (c *Catalogue) listSums() {
	c.differenceTerm, c.shortSums = make([]uint16, len(c.places)), make([]sum, len(c.short))
	c.shared = make([]sum, 0, 2*len(c.places))
	for d := c.First; d < len(c.places); d++ {
		c.differenceTerm[d] = c.share(c.sumOf(c.places[d]))
	}
	var terms []uint16
	for at, word := range c.short {
		terms = append(terms[:0], word.places...)
		for _, d := range c.Differences(word.codeword) {
			if slices.ContainsFunc(c.places[d], func(place uint16) bool { return !slices.Contains(terms, place) }) {
				continue
			}
			for _, place := range c.places[d] { // which are distinct
				i := slices.Index(terms, place)
				terms = slices.Delete(terms, i, i+1)
			}
			terms = append(terms, c.differenceTerm[d])
		}
		c.shortSums[at] = c.sumOf(terms)
	}
}

// sumOf returns the sum of any number of terms.
func (c *Catalogue) sumOf(terms []uint16) (s sum) {
	if copy(s[:], terms); len(terms) > len(s) {
		s[len(s)-1] = c.share(c.sumOf(terms[len(s)-1:]))
	}
	return s
}

// share returns a new term for a sum.
func (c *Catalogue) share(s sum) uint16 {
	c.shared = append(c.shared, s)
	return uint16(c.End() + len(c.shared) - 1)
}
