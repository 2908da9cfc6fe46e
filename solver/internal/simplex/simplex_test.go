package simplex

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/optimize/convex/lp"
)

// A mirror makes the same changes to an LP and to a plain copy of it.
type mirror struct {
	lp            *LP
	random        *rand.Rand
	degenerate    bool // all costs, entries and limits are 1
	rows, columns []Var
	number        map[Var]float64 // a row's limit, or a column's cost
	entry         map[[2]Var]float64
	fixed         map[Var]bool
}

func (m *mirror) draw() float64 {
	if m.degenerate {
		return 1
	}
	return 0.5 + 2*m.random.Float64()
}

func (m *mirror) add(isRow bool) {
	others, add, list := m.rows, m.lp.AddColumn, &m.columns
	if isRow {
		others, add, list = m.columns, m.lp.AddRow, &m.rows
	}
	var entries []Entry
	for _, other := range others {
		if m.random.IntN(3) == 0 {
			entries = append(entries, Entry{other, m.draw()})
		}
	}
	number := m.draw()
	v := add(number, entries)
	*list, m.number[v], m.fixed[v] = append(*list, v), number, false
	for _, other := range others {
		delete(m.entry, [2]Var{min(v, other), max(v, other)})
	}
	for _, e := range entries {
		m.entry[[2]Var{min(v, e.Var), max(v, e.Var)}] = e.Value
	}
}

func (m *mirror) change() {
	row, column := m.random.IntN(len(m.rows)), m.random.IntN(len(m.columns))
	switch r, c := m.rows[row], m.columns[column]; m.random.IntN(8) {
	case 0:
		m.lp.Fix(r)
		m.fixed[r] = true
	case 1:
		m.lp.Fix(c)
		m.fixed[c] = true
	case 2, 3:
		if m.lp.Basic(r) && len(m.rows) > 1 {
			m.lp.RemoveRow(r)
			m.rows = slices.Delete(m.rows, row, row+1)
		}
		if !m.lp.Basic(c) && m.lp.Value(c) == 0 && len(m.columns) > 1 {
			m.lp.RemoveColumn(c)
			m.columns = slices.Delete(m.columns, column, column+1)
		}
	default:
		m.add(m.random.IntN(2) == 0)
	}
}

// oracle solves the program with gonum, with a heavy penalty on fixed variables.
func (m *mirror) oracle() (optimum float64, feasible bool, err error) {
	const penalty = 1e4
	rows, n := len(m.rows), len(m.columns)
	a, b, c := mat.NewDense(rows+n, 2*n+rows, nil), make([]float64, rows+n), make([]float64, 2*n+rows)
	var basis []int
	for i := range rows + n {
		a.Set(i, n+i, 1)
		basis = append(basis, n+i)
	}
	for j, column := range m.columns {
		for i, row := range m.rows {
			a.Set(i, j, m.entry[[2]Var{row, column}])
		}
		a.Set(rows+j, j, 1)
		b[rows+j], c[j] = 1, -m.number[column]
	}
	for i, row := range m.rows {
		b[i] = m.number[row]
	}
	for k, v := range slices.Concat(m.columns, m.rows) {
		if m.fixed[v] {
			c[k] = penalty
		}
	}
	optimum, x, err := gonum.Simplex(c, a, b, 1e-9, basis)
	for k := range x {
		if c[k] == penalty && x[k] > 1e-9 {
			return 0, false, err
		}
	}
	return -optimum, true, err
}

// proved returns the bound that the LP's prices give for the plain copy.
func (m *mirror) proved() (bound float64) {
	price := func(row Var) float64 {
		if m.fixed[row] {
			return m.lp.Price(row)
		}
		return max(m.lp.Price(row), 0)
	}
	for _, row := range m.rows {
		bound += m.number[row] * price(row)
	}
	for _, column := range m.columns {
		profit := m.number[column]
		for _, row := range m.rows {
			profit -= m.entry[[2]Var{row, column}] * price(row)
		}
		if !m.fixed[column] {
			bound += max(profit, 0)
		}
	}
	return bound
}

func TestAgreesWithGonum(t *testing.T) {
	compared, infeasible := 0, 0
	for seed := range uint64(120) {
		m := &mirror{lp: New(40, 40), random: rand.New(rand.NewPCG(seed, 0)), degenerate: seed%2 == 0,
			number: map[Var]float64{}, entry: map[[2]Var]float64{}, fixed: map[Var]bool{}}
		for i := range 12 + m.random.IntN(20) {
			m.add(i%2 == 0)
		}
		var snapshot Snapshot
		for round := range 6 {
			status := m.lp.Solve(-1, 10000)
			want, feasible, err := m.oracle()
			switch {
			case errors.Is(err, gonum.ErrBland), errors.Is(err, gonum.ErrLinSolve):
			case err != nil:
				t.Fatal(err)
			case !feasible:
				if infeasible++; status != CutOff || m.proved() >= -1 {
					t.Fatalf("seed %d, round %d: infeasible, but status %d and the prices prove %g", seed, round, status, m.proved())
				}
			default:
				if compared++; status != Optimal || math.Abs(m.lp.Objective()-want) > 1e-5 || math.Abs(m.proved()-want) > 1e-5 {
					t.Fatalf("seed %d, round %d: status %d, objective %g, proved %g; want %g", seed, round, status, m.lp.Objective(), m.proved(), want)
				}
			}
			switch round % 3 { // neither detour may leave a trace
			case 1:
				m.lp.Mark()
				m.lp.Fix(m.columns[0])
				m.lp.Try(-1, 5)
				m.lp.Undo()
			case 2:
				m.lp.Save(&snapshot)
				m.lp.AddRow(0.5, []Entry{{m.columns[0], 1}})
				m.lp.AddColumn(3, []Entry{{m.rows[0], 1}})
				m.lp.Solve(-1, 10000)
				m.lp.Load(&snapshot)
			}
			for range 3 {
				m.change()
			}
		}
	}
	if compared < 500 || infeasible < 5 {
		t.Errorf("only %d feasible and %d infeasible programs were compared", compared, infeasible)
	}
}
