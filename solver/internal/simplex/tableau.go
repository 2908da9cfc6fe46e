// Package simplex is a bounded dual simplex for small packing programs,
//
//	maximise c·x subject to A·x ≤ b and 0 ≤ x ≤ 1,
//
// made for branch and price: columns and rows come and go, variables are fixed
// at zero, and a few trial pivots are taken back, all from a warm start.
//
// It keeps a dense tableau with a row for each basic variable and a column for
// each nonbasic one. A pivot changes the tableau by a product u·vᵀ. These
// products are only listed, and subtracted together when the list is full, so a
// pivot reads one row and one column, and taking it back is forgetting it.
package simplex

import "github.com/scacsearch/scacsearch/solver/internal/kernel"

// MaxTrial is the most pivots between Mark and Undo.
const MaxTrial = 48

// unbounded is the upper bound of a slack.
const unbounded = 1e15

// A Var names a column, or the slack of a row. Names are reused after removal.
type Var = int32

// An Entry is a coefficient of A.
type Entry struct {
	Var   Var // the row, in a column; the column, in a row
	Value float64
}

// An LP is a program with a basis that is dual feasible. Rows are named from 0
// to maxRows−1 as they are added, and columns from maxRows.
type LP struct {
	state
	Pivots int64 // all that were ever made, also those taken back

	maxRows, maxColumns int
	stride, height      int       // the room for a row, and for a column, of the tableau
	tableau             []float64 // before the pending pivots; zero outside the rows and columns in use
	us, vs              []float64 // of the pending pivots
	pending             int
	freeRows            []Var
	freeColumns         []Var

	leap   leap
	marked state
	scale  []float64 // scratch for a row
	column []float64 // scratch for a column
}

// state is what a pivot changes, apart from the tableau.
type state struct {
	objective float64
	place     []int32 // for each variable: its row if basic, else ^ its column

	basic  []Var     // for each row: its variable,
	x      []float64 // that variable's value,
	upper  []float64 // its upper bound,
	weight []float64 // and an estimate of the row's squared length

	nonbasic []Var     // for each column: its variable,
	cost     []float64 // what the objective loses as that rises,
	side     []float64 // and 1 at the lower bound, −1 at the upper, 0 if fixed at zero
}

// New returns an empty program with room for so many rows and columns.
func New(maxRows, maxColumns int) *LP {
	lp := &LP{maxRows: maxRows, maxColumns: maxColumns}
	// An odd number of blocks spreads a column over all the sets of the cache.
	lp.stride, lp.height = kernel.Pad(maxColumns)|kernel.Block, kernel.Pad(maxRows)|kernel.Block
	lp.tableau = kernel.Aligned(lp.height * lp.stride)
	lp.us, lp.vs = kernel.Aligned(MaxTrial*lp.height), kernel.Aligned(MaxTrial*lp.stride)
	lp.scale, lp.column = kernel.Aligned(lp.stride), kernel.Aligned(lp.height)
	lp.state, lp.marked = lp.newState(), lp.newState()
	lp.Reset()
	return lp
}

func (lp *LP) newState() state {
	s := state{
		place: make([]int32, lp.maxRows+lp.maxColumns),
		basic: make([]Var, 0, lp.maxRows), nonbasic: make([]Var, 0, lp.maxColumns),
		x: kernel.Aligned(lp.height), upper: kernel.Aligned(lp.height), weight: kernel.Aligned(lp.height),
		cost: kernel.Aligned(lp.stride), side: kernel.Aligned(lp.stride),
	}
	for i := range s.weight {
		s.weight[i] = 1
	}
	return s
}

// Reset removes every row and column.
func (lp *LP) Reset() {
	lp.clearTableau(0, 0)
	clear(lp.x)
	clear(lp.cost)
	clear(lp.side)
	for i := range lp.weight {
		lp.upper[i], lp.weight[i] = 0, 1
	}
	lp.objective, lp.pending, lp.leap = 0, 0, leap{}
	lp.basic, lp.nonbasic = lp.basic[:0], lp.nonbasic[:0]
	lp.freeRows, lp.freeColumns = lp.freeRows[:0], lp.freeColumns[:0]
	for v := lp.maxRows - 1; v >= 0; v-- {
		lp.freeRows = append(lp.freeRows, Var(v))
	}
	for v := lp.maxRows + lp.maxColumns - 1; v >= lp.maxRows; v-- {
		lp.freeColumns = append(lp.freeColumns, Var(v))
	}
}

// clearTableau zeroes what is in use outside the first rows and columns.
func (lp *LP) clearTableau(rows, columns int) {
	for i := range lp.basic {
		if i >= rows {
			clear(lp.row(i))
		} else if row := lp.row(i); columns < len(row) {
			clear(row[columns:])
		}
	}
}

// rows and columns are the tableau's dimensions, padded for the kernels.
func (lp *LP) rows() int    { return kernel.Pad(len(lp.basic)) }
func (lp *LP) columns() int { return kernel.Pad(len(lp.nonbasic)) }

// row returns row i as it was before the pending pivots.
func (lp *LP) row(i int) []float64 { return lp.tableau[i*lp.stride:][:lp.columns()] }

// readRow writes row i as it is now into dst.
func (lp *LP) readRow(dst []float64, i int) []float64 {
	dst = dst[:lp.columns()]
	kernel.Fast.Combine(dst, lp.row(i), lp.vs, lp.stride, lp.us[i:], lp.height, lp.pending)
	return dst
}

// readColumn writes column j as it is now into dst.
func (lp *LP) readColumn(dst []float64, j int) []float64 {
	dst = dst[:lp.rows()]
	tableau, at, stride := lp.tableau, j, lp.stride
	for i := range dst {
		dst[i] = tableau[at]
		at += stride
	}
	kernel.Fast.Combine(dst, dst, lp.us, lp.height, lp.vs[j:], lp.stride, lp.pending)
	return dst
}

// settle subtracts the pending pivots from the tableau, and measures its rows.
func (lp *LP) settle() {
	if lp.pending == 0 {
		return
	}
	scale := lp.scale[:lp.columns()]
	for j := range scale {
		scale[j] = lp.side[j] * lp.side[j] // fixed columns do not count
	}
	for i := 0; i < len(lp.basic); i += 4 {
		kernel.Fast.Combine4(lp.row(i), lp.vs, lp.stride, lp.us[i:], lp.height, lp.pending)
		for k := i; k < min(i+4, len(lp.basic)); k++ {
			lp.weight[k] = 1 + kernel.Fast.Squares(lp.row(k), scale)
		}
	}
	lp.pending = 0
}

func (lp *LP) isSlack(v Var) bool { return int(v) < lp.maxRows }

// Objective returns the value of the basic solution. As the basis is dual
// feasible, that is an upper bound on the optimum, feasible or not.
func (lp *LP) Objective() float64 { return lp.objective }

// Value returns the value of a column, or the slack of a row.
func (lp *LP) Value(v Var) float64 {
	if at := lp.place[v]; at >= 0 {
		return lp.x[at]
	} else if lp.side[^at] < 0 {
		return 1
	}
	return 0
}

// Basic reports whether a variable is in the basis.
func (lp *LP) Basic(v Var) bool { return lp.place[v] >= 0 }

// Fixed reports whether a variable has been fixed at zero.
func (lp *LP) Fixed(v Var) bool {
	if at := lp.place[v]; at < 0 {
		return lp.side[^at] == 0
	}
	return lp.upper[lp.place[v]] == 0
}

// Price returns the dual value of a row or, for a column, the price of its
// entries less its cost.
func (lp *LP) Price(v Var) float64 {
	at := lp.place[v]
	switch {
	case at < 0 && lp.leap.length != 0:
		return lp.cost[^at] - lp.leap.length*lp.vs[lp.pending*lp.stride+int(^at)]
	case at < 0:
		return lp.cost[^at]
	case at == lp.leap.row:
		return -lp.leap.length
	}
	return 0
}
