// Package lanes estimates the optima of sixteen packing programs at once,
//
//	maximise Σx subject to A·x ≤ 1 and 0 ≤ x ≤ 1,
//
// that share a 0/1 matrix A, but differ in which columns are held at zero and which
// rows are equalities. Each program has one lane of the processor's vectors, so
// sixteen cost as much as one.
//
// The method is the augmented Lagrangian, minimised one coordinate at a time.
// With prices y, slacks s and a stiffness ρ, a row pushes on its columns with
// the force y + ρ·(A·x + s − 1). A sweep moves each column, and then each slack,
// to where the forces on it balance, and takes the forces as the new prices. It
// reads A once, and needs no basis.
//
// After a small change to a program, a few dozen sweeps give its optimum to two
// decimals, where the simplex needs hundreds of far dearer pivots. The prices
// take longer and oscillate, so their running mean is kept too. Nothing here is
// exact: the caller must check any bound that it means to rely on.
package lanes

import (
	"math"
	"unsafe"
)

// Width is the number of programs.
const Width = 16

// A Vector has one number for each program.
type Vector [Width]float32

const vectorSize = int32(unsafe.Sizeof(Vector{}))

// A column of A. The assembly knows its layout.
type column struct {
	entries int32   // how many of Batch.entries are its own
	ceiling int32   // where in Batch.limits its upper bound is, in bytes
	share   float32 // 1/entries
	start   float32 // x at the start
}

// A row of A. The assembly knows its layout.
type row struct {
	floor int32   // where in Batch.limits the lower bound of its price is, in bytes
	price float32 // y at the start
	slack float32 // s at the start
}

// The first limits are shared by the rows and columns that are alike in all lanes.
const (
	free       = iota * vectorSize // the ceiling of a column: 1
	inequality                     // the floor of a price: 0
	equality                       // or none
	sharedLimits
)

// A Batch is sixteen programs, and how far each has come.
type Batch struct {
	columns []column
	entries []int32 // the rows of each column in turn, as byte offsets into force
	rows    []row
	limits  []Vector

	load    []Vector // ρ·x, for each column
	force   []Vector // for each row
	balance []Vector // y − ρ·s, of which one term is always zero
	mean    []Vector // of y

	stiffness Vector
	estimate  Vector

	ceilings, floors []int32 // the columns and rows that have limits of their own
}

// Reset removes all rows and columns.
func (b *Batch) Reset() {
	b.columns, b.entries, b.rows = b.columns[:0], b.entries[:0], b.rows[:0]
	b.ceilings, b.floors = b.ceilings[:0], b.floors[:0]
	if b.limits == nil {
		b.limits = []Vector{Uniform(1), Uniform(0), Uniform(-math.MaxFloat32)}
	}
	b.limits = b.limits[:sharedLimits/vectorSize]
}

// Uniform returns the vector with x in every lane.
func Uniform(x float32) (v Vector) {
	for i := range v {
		v[i] = x
	}
	return v
}

// AddRow adds a row, with the price and the slack to start from. Rows are
// numbered from 0, and so are columns.
func (b *Batch) AddRow(price, slack float32, isEquality bool) {
	r := row{inequality, price, slack}
	if isEquality {
		r.floor = equality
	}
	b.rows = append(b.rows, r)
}

// AddColumn adds a column that is in some rows, with the value to start from.
func (b *Batch) AddColumn(start float32, rows []int32) {
	for _, i := range rows {
		b.entries = append(b.entries, i*vectorSize)
	}
	b.columns = append(b.columns, column{int32(len(rows)), free, 1 / float32(len(rows)), start})
}

// Forbid holds a column at zero in one lane, from the next Start until Release.
func (b *Batch) Forbid(j, lane int) {
	c := &b.columns[j]
	if c.ceiling == free {
		c.ceiling, b.ceilings = b.ownLimit(free), append(b.ceilings, int32(j))
	}
	b.limits[c.ceiling/vectorSize][lane] = 0
}

// Tighten makes a row an equality in one lane, from the next Start until Release.
func (b *Batch) Tighten(i, lane int) {
	r := &b.rows[i]
	if r.floor == inequality {
		r.floor, b.floors = b.ownLimit(inequality), append(b.floors, int32(i))
	}
	b.limits[r.floor/vectorSize][lane] = -math.MaxFloat32
}

func (b *Batch) ownLimit(like int32) int32 {
	b.limits = append(b.limits, b.limits[like/vectorSize])
	return int32(len(b.limits)-1) * vectorSize
}

// Release makes the lanes alike again.
func (b *Batch) Release() {
	for _, j := range b.ceilings {
		b.columns[j].ceiling = free
	}
	for _, i := range b.floors {
		b.rows[i].floor = inequality
	}
	b.ceilings, b.floors, b.limits = b.ceilings[:0], b.floors[:0], b.limits[:sharedLimits/vectorSize]
}

// Start puts every lane at the starting point. A greater stiffness brings x and
// the estimate in sooner, a smaller one the prices.
func (b *Batch) Start(stiffness Vector) {
	b.stiffness = stiffness
	b.load = resize(b.load, len(b.columns))
	b.force, b.balance, b.mean = resize(b.force, len(b.rows)), resize(b.balance, len(b.rows)), resize(b.mean, len(b.rows))
	fast.start(b)
}

// resize returns n vectors that start on a cache line.
func resize(v []Vector, n int) []Vector {
	if n <= cap(v) {
		return v[:n]
	}
	// Go aligns a block of a power of two bytes to its size, up to a page.
	size := 64
	for size < n {
		size *= 2
	}
	return make([]Vector, n, size)
}

// Sweep makes so many sweeps. Each moves the mean prices by rate towards the
// current ones.
func (b *Batch) Sweep(count int, rate float32) {
	for range count {
		fast.sweep(b, rate)
	}
}

// Estimate returns the Lagrangian of each program. It tends to the optimum from
// either side, with an error of second order.
func (b *Batch) Estimate() Vector {
	fast.estimate(b)
	return b.estimate
}

// Value returns x for a column in a lane.
func (b *Batch) Value(j, lane int) float32 { return b.load[j][lane] / b.stiffness[lane] }

// Price returns the mean price of a row in a lane.
func (b *Batch) Price(i, lane int) float32 { return b.mean[i][lane] }

// MeanPrice returns the mean price of a row over all lanes.
func (b *Batch) MeanPrice(i int) float32 {
	m := &b.mean[i]
	return (((m[0] + m[1]) + (m[2] + m[3])) + ((m[4] + m[5]) + (m[6] + m[7])) +
		((m[8] + m[9]) + (m[10] + m[11])) + ((m[12] + m[13]) + (m[14] + m[15]))) / Width
}

// Slack returns the slack of a row in a lane.
func (b *Batch) Slack(i, lane int) float32 {
	return max(b.limits[b.rows[i].floor/vectorSize][lane]-b.balance[i][lane], 0) / b.stiffness[lane]
}
