package lanes

import (
	"math"
	"slices"
	"unsafe"
)

// A column keeps from minUnits to maxUnits entries in itself, or none. They are
// ones in rows that are not weighted, and need no multiplication.
const minUnits, maxUnits = 4, 9

// A column of A fills one cache line. The assembly knows its layout, and that of an entry.
type column struct {
	load    fixed // ρ·x
	rows    [maxUnits]link
	units   uint8    // how many of rows are in use
	others  uint8    // how many of Batch.entries are its own,
	first   int32    // starting here, in bytes
	step    pair     // the fraction of its profit by which it moves
	allowed link     // in Batch.limits
	start   Fraction // x at the start
}

type entry struct {
	row         uint32 // a link
	coefficient pair
	fraction    pair // of the row's weight
}

// Ones are the distinct keys at which a column has a 1, and 0 for the rest.
type Ones [maxUnits]uint16

// A Term is a coefficient in the weighted row with a key.
type Term struct{ Key, Coefficient uint16 }

// steps has the step of a column with so many ones and nothing else.
var steps = func() (steps [maxUnits + 1]pair) {
	for n := range steps {
		steps[n] = stepFor(int32(n) * Whole)
	}
	return steps
}()

// stepFor takes Σ a²/w, as a fraction.
func stepFor(curvature int32) pair {
	step := int16(min(Whole*Whole/max(curvature, 1), math.MaxInt16))
	return pair{step, step}
}

// AddColumn adds a column with the value to start from. It may have more ones, and
// terms. Keys that have no row are passed over, but one at least must have a row.
// Columns are numbered from 0.
func (b *Batch) AddColumn(start Fraction, ones *Ones, more []uint16, terms []Term) {
	j := len(b.columns)
	if j == cap(b.columns) {
		b.columns = resize(b.columns, j+1)
	}
	b.columns = b.columns[:j+1]
	c, linkOf := &b.columns[j], b.linkOf
	p, q, r, s, n := linkOf[ones[0]], linkOf[ones[1]], linkOf[ones[2]], linkOf[ones[3]], 4
	if c.rows[0], c.rows[1], c.rows[2], c.rows[3] = p, q, r, s; present(p|q|r|s) == 0 { // seldom
		n = c.put(c.put(c.put(c.put(0, p), q), r), s)
	}
	n = c.put(n, linkOf[ones[4]])
	n = c.put(n, linkOf[ones[5]])
	n = c.put(n, linkOf[ones[6]])
	n = c.put(n, linkOf[ones[7]])
	n = c.put(n, linkOf[ones[8]])
	c.units, c.others, c.first, c.step, c.allowed, c.start = uint8(n), 0, 0, steps[n], free, start
	if n < minUnits || len(more)+len(terms) > 0 {
		b.addOthers(c, more, terms)
	}
}

// put writes a link after n others, and counts it unless it is absent.
func (c *column) put(n int, at link) int {
	c.rows[n] = at
	return n + present(at)
}

// addOthers gives the last column the entries that it cannot keep in itself.
func (b *Batch) addOthers(c *column, ones []uint16, terms []Term) {
	first, linkOf := len(b.entries), b.linkOf
	b.entries = slices.Grow(b.entries, maxUnits+len(ones)+len(terms))
	room, n := b.entries[first:cap(b.entries)], 0
	if c.units < minUnits {
		for _, at := range c.rows[:c.units] {
			room[n].row, room[n].coefficient[0] = uint32(at), 1
			n++
		}
		c.units = 0
	}
	for _, key := range ones {
		room[n].row, room[n].coefficient[0] = uint32(linkOf[key]), 1
		n += present(linkOf[key])
	}
	for _, t := range terms {
		room[n].row, room[n].coefficient[0] = uint32(linkOf[t.Key]), int16(t.Coefficient)
		n += present(linkOf[t.Key])
	}
	n = min(n, math.MaxUint8)
	curvature := int32(c.units) * Whole
	for i := range room[:n] {
		e := &room[i]
		a := int32(e.coefficient[0])
		f := min(a*int32(b.rows[link(e.row)/linkStep].inverse), math.MaxInt16)
		e.coefficient[1], e.fraction = int16(a), pair{int16(f), int16(f)}
		curvature += a * f
	}
	b.entries = b.entries[:first+n]
	c.first, c.others = int32(first)*int32(unsafe.Sizeof(entry{})), uint8(n)
	c.step = stepFor(curvature)
}

// A Mask has bit k for lane k.
type Mask uint16

// quarters has, for each mask of four lanes, their limits in one word.
var quarters = func() (quarters [16][4]int16) {
	for mask := range quarters {
		for k := range 4 {
			quarters[mask][k] = allBits * int16(^mask>>k&1)
		}
	}
	return quarters
}()

// Forbid holds a column at zero in some lanes and no others, from the next Start until Release.
func (b *Batch) Forbid(j int32, lanes Mask) {
	at := b.newLimit()
	b.columns[j].allowed, b.barred = at, append(b.barred, j)
	limit := (*[4][4]int16)(unsafe.Pointer(b.limit(at)))
	limit[0], limit[1], limit[2], limit[3] = quarters[lanes&15], quarters[lanes>>4&15], quarters[lanes>>8&15], quarters[lanes>>12]
}

// arrange sorts the columns by their numbers of entries, so that the processor
// foresees the jumps, and otherwise leaves them in the order given.
func (b *Batch) arrange() {
	const kinds = 16 // of the number of other entries
	var next [256]int32
	kind := func(c *column) uint8 { return min(c.others, kinds-1)*(maxUnits+1) + c.units }
	columns, most := b.columns, uint8(maxUnits)
	for j := range columns {
		k := kind(&columns[j])
		next[k+1]++
		most = max(most, k)
	}
	for k := range most {
		next[k+1] += next[k]
	}
	order := slices.Grow(b.order[:0], len(columns)+1)[:len(columns)] // the assembly reads one ahead
	for j := range columns {
		at := &next[kind(&columns[j])]
		order[*at] = int32(j) * int32(unsafe.Sizeof(column{}))
		*at++
	}
	b.order = order
	copy(b.ends[:], next[:])
}

// A Load turns what a lane holds of a column into its value.
type Load int64

// PerLoad returns the Load of a lane, until the next Start.
func (b *Batch) PerLoad(lane int) Load { return 1 << 31 / Load(b.stiffness[lane]) }

// Value returns the x that one lane has come to for a column.
func (b *Batch) Value(j, lane int, perLoad Load) Fraction {
	return Fraction(min(Load(b.columns[j].load[lane&(Width-1)])*perLoad>>16, math.MaxInt16))
}
