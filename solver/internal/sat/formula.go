package sat

import (
	"context"
	"math"
	"slices"

	"github.com/irifrance/gini"
	"github.com/irifrance/gini/z"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/partial"
)

type literal = partial.Literal

// A formula writes clauses into a fresh solver. It is a [partial.Formula].
type formula struct {
	ctx       context.Context
	solver    *gini.Gini
	clauses   int
	abandoned bool // ctx ended, and clauses are missing

	model      *encode.Model
	candidates []int32
	chosen     []literal // by codeword; 0 for one that is no candidate
	uncovered  []literal // by cell
}

// newFormula says that each cell is uncovered or in exactly one chosen codeword.
func newFormula(ctx context.Context, m *encode.Model, candidates []int32) *formula {
	first, last := m.CellRange()
	f := &formula{
		ctx: ctx, solver: gini.NewV(len(candidates) + last), model: m, candidates: candidates,
		chosen: make([]literal, m.Len()), uncovered: make([]literal, last+1),
	}
	covers := make([][]literal, last+1)
	for _, c := range candidates {
		f.chosen[c] = f.NewVariable()
		for _, x := range m.Cells(int(c)) {
			covers[x] = append(covers[x], f.chosen[c])
		}
	}
	for x := first; x <= last; x++ {
		f.uncovered[x] = f.NewVariable()
		options := append(covers[x], f.uncovered[x])
		f.Add(options...)
		f.atMostOne(options)
	}
	return f
}

func (f *formula) Candidates() []int32        { return f.candidates }
func (f *formula) Chosen(c int32) literal     { return f.chosen[c] }
func (f *formula) Uncovered(cell int) literal { return f.uncovered[cell] }
func (f *formula) NewVariable() literal       { return literal(f.solver.Lit().Dimacs()) }

func (f *formula) Add(clause ...literal) {
	if f.clauses++; f.clauses%4096 == 0 && f.ctx.Err() != nil {
		f.abandoned = true
	}
	if f.abandoned {
		return
	}
	for _, l := range clause {
		f.solver.Add(z.Dimacs2Lit(int(l)))
	}
	f.solver.Add(z.LitNull)
}

// holders returns the variables of the candidates with the difference d.
func (f *formula) holders(d uint16) (variables []literal) {
	for _, c := range f.candidates {
		if slices.Contains(f.model.Differences(int(c)), d) {
			variables = append(variables, f.chosen[c])
		}
	}
	return variables
}

// code returns the chosen codewords, once the solver has found an assignment.
func (f *formula) code() (codewords []int) {
	for _, c := range f.candidates {
		if f.solver.Value(z.Dimacs2Lit(int(f.chosen[c]))) {
			codewords = append(codewords, int(c))
		}
	}
	return codewords
}

// demandSize is the plain encoding: at least size codewords are chosen.
func (f *formula) demandSize(size int) {
	variables := make([]literal, len(f.candidates))
	for i, c := range f.candidates {
		variables[i] = f.chosen[c]
	}
	f.atLeast(size, variables)
}

// limitWaste demands the same by counting what is lost, which is a much smaller
// number than the size and is counted over cells, not codewords.
//
// Let unit be the cells of an ordinary equi-difference codeword. A cell is wasted
// if it is uncovered, or covered by a codeword beyond its first unit cells. Then
// cells = waste + unit × size − savings, where the savings are what the chosen
// exceptional codewords have less than unit. So the size is reached just when
// the waste and the savings forgone keep to a budget.
func (f *formula) limitWaste(size int) {
	unit := cells.Ordinary(f.model.Problem())
	first, last := f.model.CellRange()
	losses := make([][]literal, last+1) // by cell, so that neighbours are counted together
	for x := first; x <= last; x++ {
		losses[x] = []literal{f.NewVariable()}
		f.Add(-f.uncovered[x], losses[x][0])
	}
	budget := last - first + 1 - unit*size
	for _, c := range f.candidates {
		cells := f.model.Cells(int(c))
		for _, x := range cells[min(unit, len(cells)):] {
			f.Add(-f.chosen[c], losses[x][0])
		}
		for range unit - len(cells) {
			losses[cells[0]] = append(losses[cells[0]], -f.chosen[c])
			budget++
		}
	}
	f.atMost(budget, slices.Concat(losses...))
}

// atMostOne lays the literals out in a square, of which at most one row and one
// column may hold a true one: about two clauses for each literal.
func (f *formula) atMostOne(literals []literal) {
	if len(literals) <= 6 {
		for i, a := range literals {
			for _, b := range literals[:i] {
				f.Add(-a, -b)
			}
		}
		return
	}
	width := int(math.Ceil(math.Sqrt(float64(len(literals)))))
	rows, columns := f.newVariables((len(literals)+width-1)/width), f.newVariables(width)
	for i, l := range literals {
		f.Add(-l, rows[i/width])
		f.Add(-l, columns[i%width])
	}
	f.atMostOne(rows)
	f.atMostOne(columns)
}

func (f *formula) newVariables(n int) []literal {
	variables := make([]literal, n)
	for i := range variables {
		variables[i] = f.NewVariable()
	}
	return variables
}
