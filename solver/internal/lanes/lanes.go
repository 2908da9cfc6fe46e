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

const (
	oneBits = 14
	one     = 1 << oneBits
)

// A Fraction is a number from −1 to 1, in units of 1/Whole.
type Fraction = int16

// Whole is 1 as a Fraction, and just too great to be one.
const Whole = 1 << wholeBits

const wholeBits = 15

// toFixed rounds x.
func toFixed(x float32) int16 {
	return saturate(int32(x*one+(1<<16+0.5)) - 1<<16)
}

func toFraction(x float32) Fraction { return toFixed(x * Whole / one) }

// A pair is a 16-bit number twice over, which a plain load can broadcast.
type pair [2]int16

// A link is the position of a fixed in its array, in the unit by which an
// address can be scaled.
type link uint16

const linkStep = link(unsafe.Sizeof(fixed{}) / 8)

// The first limits are shared by the rows and columns that are alike in all lanes.
const (
	free       = link(iota) * linkStep // the lanes that allow a column: all
	inequality                         // the floor of a price: 0
	equality                           // or leastPrice
	sharedLimits
)

// allBits is what a column's limit has in a lane that allows it. In another it has 0.
const allBits = -1

// leastPrice is what an equality charges for slack. Without a floor, prices could
// drift apart until they saturate.
const leastPrice = -one * 3 / 4

// absent is the link of a key that has no row, and the only odd one.
const absent = math.MaxUint16

func present(at link) int { return int(^at & 1) }

// A Batch is sixteen programs, and how far each has come.
type Batch struct {
	columns []column
	entries []entry
	order   []int32             // of the columns in a sweep, in bytes
	ends    [maxUnits + 1]int32 // in order, of the columns with so many units and no other entries
	rows    []Row
	wide    []int32 // the rows with an extra limit
	limits  []fixed
	force   []fixed // for each row
	balance []fixed // likewise: price − ρ·s, of which one term is always zero
	mean    []fixed // likewise: of the price

	stiffness fixed
	perLoad   Vector       // 1/ρ, for a load
	sums      [Width]int32 // ρ times the Lagrangian

	linkOf         []link  // for each key
	noLinks        []link  // as many absent ones
	barred, floors []int32 // the columns and rows that have limits of their own
}

// New returns a batch whose rows will be named by keys from 0 up to keys. It takes
// memory at once for about so many rows and columns.
func New(keys, rows, columns int) *Batch {
	b := &Batch{linkOf: make([]link, keys), noLinks: slices.Repeat([]link{absent}, keys), rows: make([]Row, 0, rows)}
	b.columns = resize(b.columns, columns)[:0]
	b.resizeRows(rows)
	b.limits = resize(b.limits, 3+rows/2)[:sharedLimits/linkStep]
	for k := range Width {
		b.limits[free/linkStep][k], b.limits[equality/linkStep][k] = allBits, leastPrice
	}
	return b
}

// resize returns v with n elements, starting on a cache line. The new ones hold anything.
func resize[T fixed | column](v []T, n int) []T {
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

func (b *Batch) resizeRows(n int) {
	b.force, b.balance, b.mean = resize(b.force, n), resize(b.balance, n), resize(b.mean, n)
}

func (b *Batch) limit(at link) *fixed { return &b.limits[at/linkStep] }

// newLimit returns one that holds anything.
func (b *Batch) newLimit() link {
	last := len(b.limits)
	if last == cap(b.limits) {
		b.limits = resize(b.limits, last+1)
	}
	b.limits = b.limits[:last+1]
	return link(last) * linkStep
}

// Release makes the lanes alike again.
func (b *Batch) Release() {
	for _, j := range b.barred {
		b.columns[j].allowed = free
	}
	for _, i := range b.floors {
		b.rows[i].floor = inequality
	}
	b.barred, b.floors, b.limits = b.barred[:0], b.floors[:0], b.limits[:sharedLimits/linkStep]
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
	b.resizeRows(len(b.rows))
	fast.start(b)
	for _, i := range b.wide {
		for k, rho := range &b.stiffness {
			b.force[i][k] -= rho * b.rows[i].extra // wraps back, if start's sum wrapped
		}
	}
}

// Sweep makes a sweep, and moves the mean prices by rate towards the current ones.
// It is quicker if that is 0.
func (b *Batch) Sweep(rate float32) {
	fast.sweepColumns(b)
	fast.sweepRows(b, toFraction(rate))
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
