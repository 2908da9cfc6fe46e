package packing

// The estimator goes through its columns several times at each node, and a loop
// of uncertain length would cost it more than the work inside. So at weight 3 a
// column carries its places and differences with it, in arrays of one size.

import "github.com/scacsearch/scacsearch/solver/internal/lanes"

// An Outline is a column of the estimator.
type Outline struct {
	Codeword int32
	Value    lanes.Fraction

	// Only if it is complete does it have these two, with 0 for none.
	Complete    bool
	Differences [3]uint16
	Places      lanes.Ones // the cells come first, and any sets are among the last four
}

const outlineSets = 4

// A part is what a difference adds to the places of a long codeword: its cell or two, and a set.
type part struct {
	cells [2]uint16
	set   uint16
	fits  bool
}

func (c *Catalogue) listOutlines() {
	c.outlines, c.parts = make([]Outline, len(c.short)), make([]part, len(c.places))
	for at, word := range c.short {
		o, sets := &c.outlines[at], word.places[word.cells:]
		if o.Codeword, o.Complete = word.codeword, len(word.places) <= len(o.Places) && len(sets) <= outlineSets; o.Complete {
			copy(o.Differences[:], c.Differences(word.codeword))
			copy(o.Places[:], word.places[:word.cells])
			copy(o.Places[len(o.Places)-len(sets):], sets)
		}
	}
	for d := c.First; d < len(c.places); d++ {
		p := &c.parts[d]
		sets := c.places[d][copy(p.cells[:], c.numbers[d:c.Circle.Top(d)+1]):]
		if p.fits = len(sets) <= 1; len(sets) == 1 {
			p.set = sets[0]
		}
	}
}

// SetOutline makes o the column of a codeword, with the value 0.
func (c *Catalogue) SetOutline(o *Outline, codeword int32) {
	switch at := c.shortAt[codeword]; {
	case c.outlines == nil:
		*o = Outline{Codeword: codeword}
	case at >= 0:
		*o = c.outlines[at]
	default:
		d := (*[3]uint16)(c.Differences(codeword))
		x, y, z := &c.parts[d[0]], &c.parts[d[1]], &c.parts[d[2]]
		o.Codeword, o.Value, o.Complete, o.Differences = codeword, 0, x.fits && y.fits && z.fits, *d
		*(*[2]uint16)(o.Places[0:]), *(*[2]uint16)(o.Places[2:]), *(*[2]uint16)(o.Places[4:]) = x.cells, y.cells, z.cells
		o.Places[6], o.Places[7], o.Places[8] = x.set, y.set, z.set
	}
}

// AppendPlaces appends the cells and sets of a codeword. For a long one it leaves
// out the sets that only two of its differences together reach, as its outline
// does; a codeword can only cost more than it says.
func (c *Catalogue) AppendPlaces(places []uint16, codeword int32) []uint16 {
	if at := c.shortAt[codeword]; at >= 0 {
		return append(places, c.short[at].places...)
	}
	for _, d := range c.Differences(codeword) {
		places = append(places, c.places[d]...)
	}
	return places
}

// CoverSets adds to cover, at the place of each set, the value of the columns in it.
// What it adds at other places means nothing.
func (c *Catalogue) CoverSets(cover []int32, columns []Outline) {
	if len(c.Sets) == 0 {
		return
	}
	var buffer [16]uint16
	for j := range columns {
		o := &columns[j]
		value := int32(o.Value)
		if o.Complete {
			sets := (*[outlineSets]uint16)(o.Places[len(o.Places)-outlineSets:])
			cover[sets[0]] += value
			cover[sets[1]] += value
			cover[sets[2]] += value
			cover[sets[3]] += value
			continue
		}
		for _, place := range c.AppendPlaces(buffer[:0], o.Codeword) {
			cover[place] += value
		}
	}
}
