package simplex

// The dual simplex keeps the prices feasible, so the objective is always an
// upper bound and only falls. It repairs one violated bound a pivot, choosing
// the steepest edge. Row lengths are exact whenever the tableau is settled, and
// in between grow as if the rows were orthogonal.

import "github.com/scacsearch/scacsearch/solver/internal/kernel"

const (
	primalTolerance = 1e-6
	dualTolerance   = 1e-8
	settleEvery     = 32 // pivots
	// overshoot is how far under the cutoff the objective is allowed to go.
	overshoot = 0.5
)

// Status says why Solve returned.
type Status int

const (
	Optimal    Status = iota // the basis is feasible
	CutOff                   // the prices prove the optimum below the cutoff, or that nothing is feasible
	Unfinished               // the pivots are used up
)

// A leap is a last move of the prices, made in place of a pivot that would go
// far below the cutoff. It gives finite prices even if nothing is feasible.
// The row that it follows lies in the first free place of LP.vs.
type leap struct {
	row    int32
	length float64
}

// Solve makes at most limit pivots, and stops when the objective is below cutoff.
func (lp *LP) Solve(cutoff float64, limit int) Status {
	for ; limit > 0; limit-- {
		if lp.pending >= settleEvery {
			lp.settle()
		}
		if status := lp.pivot(cutoff); status != Unfinished {
			return status
		}
	}
	return Unfinished
}

// Mark remembers the program. Until Undo, only Fix and one Try may change it.
func (lp *LP) Mark() {
	lp.settle()
	lp.marked.set(&lp.state)
}

// Try is Solve for at most MaxTrial pivots that Undo can take back. It also
// returns the bound that the prices prove.
func (lp *LP) Try(cutoff float64, limit int) (Status, float64) {
	status := Unfinished
	for status == Unfinished && lp.pending < min(limit, MaxTrial) {
		status = lp.pivot(cutoff)
	}
	if lp.leap.length != 0 {
		return status, cutoff - overshoot
	}
	return status, lp.objective
}

// Undo returns to the mark.
func (lp *LP) Undo() {
	lp.state.set(&lp.marked)
	lp.pending, lp.leap = 0, leap{}
}

func (lp *LP) pivot(cutoff float64) Status {
	lp.leap = leap{}
	if lp.objective < cutoff {
		return CutOff
	}
	r := kernel.Fast.Worst(lp.x[:lp.rows()], lp.upper, lp.weight)
	var sign, bound float64 = -1, 0 // the leaving variable rises to 0,
	if lp.x[r] > 0 {
		sign, bound = 1, lp.upper[r] // or falls to its upper bound
	}
	violation := sign * (lp.x[r] - bound)
	if !(violation > primalTolerance) {
		return Optimal
	}

	// Harris's ratio test: of the columns that nearly stop the prices first, take
	// the one with the largest pivot.
	v := lp.readRow(lp.vs[lp.pending*lp.stride:], r)
	slope := kernel.Fast.Steepest(v, lp.cost, lp.side, sign, dualTolerance)
	if far := (lp.objective - cutoff + overshoot) / violation; !(slope*far > 1) {
		lp.leap = leap{int32(r), sign * far}
		return CutOff
	}
	q := kernel.Fast.Largest(v, lp.cost, lp.side, sign, slope*0.9999)
	pivot := v[q]
	if lp.cost[q]*lp.side[q] < 0 {
		lp.cost[q] = 0
	}

	u := lp.readColumn(lp.us[lp.pending*lp.height:], q)
	move, weight := (lp.x[r]-bound)/pivot, lp.weight[r]
	kernel.Fast.Step(u, lp.x, lp.weight, move, 1/pivot, weight)
	lp.objective -= lp.cost[q] * move
	u[r], v[q] = 1-1/pivot, pivot+1 // so that subtracting u·vᵀ also exchanges the two variables
	lp.scale[0] = lp.cost[q] / pivot
	kernel.Fast.Combine(lp.cost[:len(v)], lp.cost, v, 0, lp.scale, 0, 1)

	entering, leaving := lp.nonbasic[q], lp.basic[r]
	if lp.side[q] < 0 {
		move++
	}
	if lp.side[q] = -sign; lp.upper[r] == 0 {
		lp.side[q] = 0
	}
	lp.x[r], lp.upper[r], lp.weight[r] = move, 1, max(weight/(pivot*pivot), 1)
	if lp.isSlack(entering) {
		lp.upper[r] = unbounded
	}
	lp.basic[r], lp.nonbasic[q] = entering, leaving
	lp.place[entering], lp.place[leaving] = int32(r), ^int32(q)
	lp.pending++
	lp.Pivots++
	return Unfinished
}
