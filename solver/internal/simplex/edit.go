package simplex

// Changes to the program. Each keeps the basis dual feasible.

import "github.com/scacsearch/scacsearch/solver/internal/kernel"

// Room returns how many more rows and columns fit.
func (lp *LP) Room() (rows, columns int) { return len(lp.freeRows), len(lp.freeColumns) }

// Fix holds a column at zero, or makes a row an equality.
func (lp *LP) Fix(v Var) {
	lp.leap = leap{}
	at := lp.place[v]
	if at >= 0 {
		lp.upper[at] = 0
		return
	}
	if lp.side[^at] < 0 {
		lp.shift(int(^at), -1)
	}
	lp.side[^at] = 0
}

// shift moves the nonbasic variable of column j by a given amount.
func (lp *LP) shift(j int, by float64) {
	column := lp.readColumn(lp.column, j)
	lp.scale[0] = by
	kernel.Fast.Combine(lp.x[:len(column)], lp.x, column, 0, lp.scale, 0, 1)
	lp.objective -= by * lp.cost[j]
}

// AddColumn adds a variable. If it is worth more than its price it starts at its
// upper bound, so that the dual simplex can just go on.
func (lp *LP) AddColumn(cost float64, entries []Entry) Var {
	v := pop(&lp.freeColumns)
	j := len(lp.nonbasic)
	lp.nonbasic = append(lp.nonbasic, v)
	lp.place[v], lp.cost[j], lp.side[j], lp.leap = ^int32(j), -cost, 1, leap{}
	vs := lp.vs[:lp.pending*lp.stride]
	for at := j; at < len(vs); at += lp.stride {
		clear(vs[at : at-j+lp.columns()])
	}
	// In the tableau, the column is the same combination of the rows' slacks as it is in A.
	tableau := lp.tableau[:len(lp.basic)*lp.stride]
	for _, e := range entries {
		at := int(lp.place[e.Var])
		if at >= 0 {
			tableau[at*lp.stride+j] += e.Value
			continue
		}
		lp.cost[j] += e.Value * lp.cost[^at]
		addColumn(tableau, lp.stride, j, ^at, e.Value)
		addColumn(vs, lp.stride, j, ^at, e.Value)
	}
	if lp.cost[j] < 0 {
		lp.side[j] = -1
		lp.shift(j, 1)
	}
	return v
}

func addColumn(matrix []float64, stride, to, from int, times float64) {
	for at := 0; at < len(matrix); at += stride {
		matrix[at+to] += times * matrix[at+from]
	}
}

// moveColumn copies one column of a matrix over another, and zeroes the first.
func moveColumn(matrix []float64, stride, to, from int) {
	for at := 0; at < len(matrix); at += stride {
		matrix[at+to] = matrix[at+from]
		matrix[at+from] = 0
	}
}

// RemoveColumn removes a column that is nonbasic and zero.
func (lp *LP) RemoveColumn(v Var) {
	j, last := int(^lp.place[v]), len(lp.nonbasic)-1
	moveColumn(lp.tableau[:len(lp.basic)*lp.stride], lp.stride, j, last)
	moveColumn(lp.vs[:lp.pending*lp.stride], lp.stride, j, last)
	lp.nonbasic[j], lp.cost[j], lp.side[j] = lp.nonbasic[last], lp.cost[last], lp.side[last]
	lp.place[lp.nonbasic[j]] = ^int32(j)
	lp.nonbasic, lp.cost[last], lp.side[last] = lp.nonbasic[:last], 0, 0
	lp.freeColumns, lp.leap = append(lp.freeColumns, v), leap{}
}

// AddRow adds the constraint entries·x ≤ limit, with its slack in the basis.
func (lp *LP) AddRow(limit float64, entries []Entry) Var {
	v := pop(&lp.freeRows)
	i := len(lp.basic)
	lp.basic = append(lp.basic, v)
	lp.place[v], lp.x[i], lp.upper[i], lp.leap = int32(i), limit, unbounded, leap{}
	us := lp.us[:lp.pending*lp.height]
	for at := i; at < len(us); at += lp.height {
		clear(us[at : at-i+lp.rows()])
	}
	row := lp.row(i)
	for _, e := range entries {
		lp.x[i] -= e.Value * lp.Value(e.Var)
		at := int(lp.place[e.Var])
		if at < 0 {
			row[^at] += e.Value
			continue
		}
		lp.scale[0] = e.Value
		kernel.Fast.Combine(row, row, lp.row(at), 0, lp.scale, 0, 1)
		addColumn(us, lp.height, i, at, -e.Value)
	}
	lp.weight[i] = 1
	for _, a := range lp.readRow(lp.scale, i) {
		lp.weight[i] += a * a
	}
	return v
}

// RemoveRow removes a row whose slack is basic.
func (lp *LP) RemoveRow(v Var) {
	i, last := int(lp.place[v]), len(lp.basic)-1
	copy(lp.row(i), lp.row(last))
	clear(lp.row(last))
	moveColumn(lp.us[:lp.pending*lp.height], lp.height, i, last)
	lp.basic[i], lp.x[i], lp.upper[i], lp.weight[i] = lp.basic[last], lp.x[last], lp.upper[last], lp.weight[last]
	lp.place[lp.basic[i]] = int32(i)
	lp.basic, lp.x[last], lp.upper[last], lp.weight[last] = lp.basic[:last], 0, 0, 1
	lp.freeRows, lp.leap = append(lp.freeRows, v), leap{}
}

func pop(stack *[]Var) Var {
	last := len(*stack) - 1
	v := (*stack)[last]
	*stack = (*stack)[:last]
	return v
}
