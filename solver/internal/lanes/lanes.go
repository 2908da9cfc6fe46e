// Package lanes estimates the optima of sixteen packing programs at once,
//
//	maximise Σx subject to A·x ≤ b and x ≥ 0,
//
// that share a matrix A of small whole numbers, but differ in which columns are
// held at zero and which rows are equalities. Each program has one lane of the
// processor's vectors, so sixteen cost as much as one.
//
// The method is the augmented Lagrangian, minimised one coordinate at a time.
// With prices y, slacks s and a stiffness ρ, a row pushes on its columns with
// the force y + ρ·(A·x + s − b)/w, where its weight w is 1 for a row of ones and b
// for any other. A sweep moves each column, and then each slack, to where the
// forces on it balance, and takes the forces as the new prices. It reads A once,
// and needs no basis.
//
// After a small change to a program, a few dozen sweeps give its optimum to two
// decimals, where the simplex needs hundreds of far dearer pivots. The prices
// take longer and oscillate, so their running mean is kept too.
//
// Two decimals need no more than 16-bit fixed point. That keeps a batch in the
// first-level cache, and gives the same digits on every processor. Nothing here
// is exact: the caller must check any bound that it means to rely on.
package lanes

import (
	"math"
	"slices"
	"unsafe"
)

// Width is the number of programs.
const Width = 16

// A Vector has one number for each program.
type Vector [Width]float32

// Uniform returns the vector with x in every lane.
func Uniform(x float32) (v Vector) {
	for i := range v {
		v[i] = x
	}
	return v
}

// A fixed has one number for each program, from −2 to 2, in units of 1/one.
// Sums saturate, unless a comment says that they wrap.
type fixed [Width]int16

const one = 1 << 14

// toFixed rounds x. A fraction, in units of 2⁻¹⁵, is toFixed(2·x).
func toFixed(x float32) int16 {
	return saturate(int32(x*one+(1<<16+0.5)) - 1<<16)
}

// A pair is a 16-bit number twice over, which a plain load can broadcast.
type pair [2]int16

// A link is the position of a fixed in its array, in the unit by which an
// address can be scaled.
type link uint16

const linkStep = link(unsafe.Sizeof(fixed{}) / 8)

// MaxRows is the most rows that a batch can have.
const MaxRows = math.MaxUint16 / int(linkStep)

// A column keeps from minUnits to maxUnits entries in itself, or none. They are
// ones in rows that are not weighted, and need no multiplication.
const minUnits, maxUnits = 4, 9

// A column of A fills one cache line. The assembly knows its layout, and those of
// the next two types.
type column struct {
	load    fixed // ρ·x
	rows    [maxUnits]link
	units   uint8 // how many of rows are in use
	others  uint8 // how many of Batch.entries are its own,
	first   int32 // starting here, in bytes
	step    pair  // the fraction of its profit by which it moves
	ceiling link  // in Batch.limits
	start   int16 // x at the start, as a fraction
}

type entry struct {
	row         uint32 // a link
	coefficient pair
	fraction    pair // of the row's weight
}

// A row's price, force and balance are all kept times its weight w. A move of a
// column then changes the force by a whole multiple, and no error builds up.
type row struct {
	floor   link  // of its price, in Batch.limits
	weight  int16 // w
	inverse int16 // 1/w, as a fraction
	price   int16 // at the start
	slack   int16 // s/w at the start, as a fraction
}

// A wideRow has a limit above its weight. That enters only the force at the start.
type wideRow struct {
	row   int
	extra int16
}

type rowState struct {
	balance fixed // price − ρ·s, of which one term is always zero
	mean    fixed // of the price
}

// The first limits are shared by the rows and columns that are alike in all lanes.
const (
	free       = link(iota) * linkStep // the ceiling of a column: none
	inequality                         // the floor of a price: 0
	equality                           // or leastPrice
	sharedLimits
)

// leastPrice is what an equality charges for slack. Without a floor, prices could
// drift apart until they saturate.
const leastPrice = -one * 3 / 4

// absent is the link of a key that has no row.
const absent = math.MaxUint16

// present returns 0 for absent and 1 for any other link, without a jump.
func present(at link) int { return 1 - (int(at)+1)>>16 }

// A Batch is sixteen programs, and how far each has come.
type Batch struct {
	columns []column
	entries []entry
	order   []int32             // of the columns in a sweep, in bytes
	ends    [maxUnits + 1]int32 // in order, of the columns with so many units and no other entries
	rows    []row
	wide    []wideRow
	limits  []fixed
	force   []fixed    // for each row
	states  []rowState // likewise

	stiffness fixed
	perLoad   Vector       // 1/ρ, for a load
	sums      [Width]int32 // ρ times the Lagrangian

	linkOf           []link  // for each key
	ceilings, floors []int32 // the columns and rows that have limits of their own
}

// New returns a batch whose rows will be named by keys from 0 up to keys.
func New(keys int) *Batch {
	b := &Batch{linkOf: make([]link, keys), limits: resize([]fixed(nil), 3)}
	for k := range Width {
		b.limits[free/linkStep][k], b.limits[equality/linkStep][k] = math.MaxInt16, leastPrice
	}
	return b
}

// Reset removes all rows and columns.
func (b *Batch) Reset() {
	b.Release()
	b.columns, b.entries, b.order = b.columns[:0], b.entries[:0], b.order[:0]
	b.rows, b.wide = b.rows[:0], b.wide[:0]
	b.linkOf[0] = absent
	for n := 1; n < len(b.linkOf); n *= 2 {
		copy(b.linkOf[n:], b.linkOf[:n])
	}
}

// AddRow adds a row of zeros and ones, with the price and the slack to start from.
// Rows are numbered from 0, and so are columns.
func (b *Batch) AddRow(key, limit int, price, slack float32, isEquality bool) {
	r := row{inequality, 1, math.MaxInt16, toFixed(price), toFixed(2 * slack)}
	if isEquality {
		r.floor = equality
	}
	if limit > 1 {
		b.wide = append(b.wide, wideRow{len(b.rows), int16(limit - 1)})
	}
	b.linkOf[key] = link(len(b.rows)) * linkStep
	b.rows = append(b.rows, r)
}

// AddWeightedRow is AddRow for an inequality with a limit up to 7, and coefficients up to that.
func (b *Batch) AddWeightedRow(key, limit int, price, slack float32) {
	n := float32(limit)
	b.linkOf[key] = link(len(b.rows)) * linkStep
	b.rows = append(b.rows, row{inequality, int16(limit), toFixed(2 / n), toFixed(price * n), toFixed(2 * slack / n)})
}

// A Term is a coefficient in the weighted row with a key.
type Term struct{ Key, Coefficient uint16 }

// AddColumn adds a column with the value to start from. It has a 1 at some distinct
// keys, and terms. Keys that have no row are passed over, but
// one at least must have a row.
func (b *Batch) AddColumn(start float32, ones []uint16, terms []Term) {
	b.columns = resize(b.columns, len(b.columns)+1)
	c, linkOf, n := &b.columns[len(b.columns)-1], b.linkOf, 0
	near := min(len(ones), maxUnits)
	for _, key := range ones[:near] {
		c.rows[n] = linkOf[key]
		n += present(linkOf[key])
	}
	c.units, c.others, c.first, c.ceiling, c.start = uint8(n), 0, 0, free, toFixed(2*start)
	var curvature int32 // Σ a²/w, as a fraction
	if n < minUnits || near < len(ones) || len(terms) > 0 {
		curvature = b.addOthers(c, ones[near:], terms)
	}
	step := int16(min(1<<30/max(curvature+int32(c.units)<<15, 1), math.MaxInt16))
	c.step = pair{step, step}
}

// addOthers gives the last column the entries that it cannot keep in itself, and
// returns their part of its curvature.
func (b *Batch) addOthers(c *column, ones []uint16, terms []Term) (curvature int32) {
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
	for i := range room[:n] {
		e := &room[i]
		a := int32(e.coefficient[0])
		f := min(a*int32(b.rows[link(e.row)/linkStep].inverse), math.MaxInt16)
		e.coefficient[1], e.fraction = int16(a), pair{int16(f), int16(f)}
		curvature += a * f
	}
	b.entries = b.entries[:first+n]
	c.first, c.others = int32(first)*int32(unsafe.Sizeof(entry{})), uint8(n)
	return curvature
}

// resize returns v with n elements, starting on a cache line. The new ones hold anything.
func resize[T fixed | column | rowState](v []T, n int) []T {
	if n <= cap(v) {
		return v[:n]
	}
	// Go aligns a block of a power of two bytes to its size, up to a page.
	size := 64
	for size < n {
		size *= 2
	}
	return append(make([]T, 0, size), v...)[:n]
}

// Forbid holds a column at zero in one lane, from the next Start until Release.
func (b *Batch) Forbid(j, lane int) {
	c := &b.columns[j]
	if c.ceiling == free {
		c.ceiling, b.ceilings = b.ownLimit(free), append(b.ceilings, int32(j))
	}
	b.limit(c.ceiling)[lane] = 0
}

// Tighten makes the row with a key an equality in one lane, from the next Start
// until Release.
func (b *Batch) Tighten(key, lane int) {
	i := b.linkOf[key] / linkStep
	r := &b.rows[i]
	if r.floor == inequality {
		r.floor, b.floors = b.ownLimit(inequality), append(b.floors, int32(i))
	}
	b.limit(r.floor)[lane] = leastPrice
}

func (b *Batch) limit(at link) *fixed { return &b.limits[at/linkStep] }

func (b *Batch) ownLimit(like link) link {
	last := len(b.limits)
	b.limits = resize(b.limits, last+1)
	b.limits[last] = *b.limit(like)
	return link(last) * linkStep
}

// Release makes the lanes alike again.
func (b *Batch) Release() {
	for _, j := range b.ceilings {
		b.columns[j].ceiling = free
	}
	for _, i := range b.floors {
		b.rows[i].floor = inequality
	}
	b.ceilings, b.floors, b.limits = b.ceilings[:0], b.floors[:0], b.limits[:sharedLimits/linkStep]
}

// Start puts every lane at the starting point. A greater stiffness, up to ½,
// brings x and the estimate in sooner, a smaller one the prices.
func (b *Batch) Start(stiffness *Vector) {
	for k, rho := range stiffness {
		b.stiffness[k] = toFixed(rho)
		b.perLoad[k] = 1 / float32(b.stiffness[k])
	}
	if len(b.order) != len(b.columns) {
		b.arrange()
	}
	b.force, b.states = resize(b.force, len(b.rows)), resize(b.states, len(b.rows))
	fast.start(b)
	for _, w := range b.wide {
		for k, rho := range &b.stiffness {
			b.force[w.row][k] -= rho * w.extra // wraps back, if start's sum wrapped
		}
	}
}

// arrange sorts the columns by their numbers of entries, so that the processor
// foresees the jumps, and otherwise leaves them in the order given.
func (b *Batch) arrange() {
	const kinds = 16 // of the number of other entries
	var next [256]int32
	kind := func(c *column) uint8 { return min(c.others, kinds-1)*(maxUnits+1) + c.units }
	for j := range b.columns {
		next[kind(&b.columns[j])+1]++
	}
	for k := range (maxUnits + 1) * kinds {
		next[k+1] += next[k]
	}
	b.order = slices.Grow(b.order[:0], len(b.columns))[:len(b.columns)]
	for j := range b.columns {
		at := &next[kind(&b.columns[j])]
		b.order[*at] = int32(j) * int32(unsafe.Sizeof(column{}))
		*at++
	}
	copy(b.ends[:], next[:])
}

// Sweep makes so many sweeps. Each moves the mean prices by rate towards the
// current ones.
func (b *Batch) Sweep(count int, rate float32) {
	for range count {
		fast.sweep(b, toFixed(2*rate))
	}
}

// Estimate returns the Lagrangian of each program. It tends to the optimum from
// either side, with an error of second order.
func (b *Batch) Estimate() (estimate Vector) {
	fast.estimate(b)
	for k, sum := range b.sums {
		estimate[k] = float32(sum) * b.perLoad[k]
	}
	return estimate
}

// Adopt makes where one lane has come the starting point of all.
func (b *Batch) Adopt(lane int) {
	lane &= Width - 1
	perLoad := int64(1<<31) / int64(b.stiffness[lane])
	for j := range b.columns {
		c := &b.columns[j]
		c.start = int16(min(int64(c.load[lane])*perLoad>>16, math.MaxInt16))
	}
	states := b.states[:len(b.rows)]
	for i := range b.rows {
		r, s := &b.rows[i], &states[i]
		slack := max(int64(b.limit(r.floor)[lane])-int64(s.balance[lane]), 0) * perLoad * int64(r.inverse) >> 31
		r.price, r.slack = s.mean[lane], int16(min(slack, math.MaxInt16))
	}
}

// AdoptMeanPrices makes the mean of all lanes' prices those of the starting point.
func (b *Batch) AdoptMeanPrices() {
	// Four lanes to a word, made unsigned, and summed two at a time.
	const signs, evens = 0x8000_8000_8000_8000, 0x0000_ffff_0000_ffff
	states := b.states[:len(b.rows)]
	for i := range b.rows {
		m := (*[Width / 4]uint64)(unsafe.Pointer(&states[i].mean))
		p, q, r, s := m[0]^signs, m[1]^signs, m[2]^signs, m[3]^signs
		sum := p&evens + p>>16&evens + q&evens + q>>16&evens + r&evens + r>>16&evens + s&evens + s>>16&evens
		b.rows[i].price = int16((uint32(sum+sum>>32)+Width/2)/Width) ^ math.MinInt16
	}
}

// Value returns x for a column at the starting point.
func (b *Batch) Value(j int) float32 { return float32(b.columns[j].start) / (2 * one) }

// Row returns the price and the slack of a row at the starting point.
func (b *Batch) Row(i int) (price, slack float32) {
	r := &b.rows[i]
	return float32(r.price) / (one * float32(r.weight)), float32(int32(r.slack)*int32(r.weight)) / (2 * one)
}
