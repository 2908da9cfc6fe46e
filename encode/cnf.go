package encode

// Asked for "at least K codewords" in so many words, a SAT solver faces the
// pigeonhole principle. So the CNF counts waste instead. With b the cells of an
// ordinary equi-difference codeword, every packing has
//
//	free cells + Σ (cells of a codeword − b) = cells − b × size,
//
// so it has K codewords or more exactly when that sum is at most cells − b × K,
// which is small when K is near the optimum.

import (
	"fmt"

	"github.com/scacsearch/scacsearch/internal/base/cells"
)

// A formula counts the clauses that it is given, and prints them if it has a printer.
type formula struct {
	out                          *printer
	prefix                       string // of each clause
	variables, clauses, literals int
}

func (f *formula) fresh() int {
	f.variables++
	return f.variables
}

func (f *formula) add(literals ...int) {
	f.clauses++
	f.literals += len(literals)
	if f.out != nil {
		f.out.text(f.prefix)
		for _, l := range literals {
			f.out.number(l).text(" ")
		}
		f.out.text("0\n")
	}
}

// A counter is a number in unary: element k is true if the number exceeds k.
type counter []int

func (f *formula) counter(n int) counter {
	c := make(counter, n)
	for k := range c {
		c[k] = f.fresh()
	}
	return c
}

// sum adds counters in a balanced tree (a totalizer), and forbids a sum above the budget.
func (f *formula) sum(terms []counter, budget int) counter {
	if len(terms) == 1 {
		if len(terms[0]) > budget {
			f.add(-terms[0][budget])
		}
		return terms[0][:min(len(terms[0]), budget)]
	}
	a, b := f.sum(terms[:len(terms)/2], budget), f.sum(terms[len(terms)/2:], budget)
	total := f.counter(min(len(a)+len(b), budget))
	for _, term := range []counter{a, b} {
		for k, exceeds := range term {
			f.add(-exceeds, total[k])
		}
	}
	for i := range a {
		for j := 0; j < len(b) && i+j < budget; j++ {
			if i+j+1 == budget {
				f.add(-a[i], -b[j])
			} else {
				f.add(-a[i], -b[j], total[i+j+1])
			}
		}
	}
	return total
}

// pack lets at most one codeword occupy each cell, by a chain of variables that
// say "one of the codewords so far is chosen".
func (e *export) pack(f *formula) {
	for _, codewords := range e.used(e.rows) {
		earlier := int(codewords[0]) + 1
		for position, i := range codewords[1:] {
			x := int(i) + 1
			f.add(-earlier, -x)
			if position+2 < len(codewords) {
				next := f.fresh()
				f.add(-earlier, next)
				f.add(-x, next)
				earlier = next
			}
		}
	}
}

// limitWaste demands at least e.size codewords.
func (e *export) limitWaste(f *formula) {
	ordinary := cells.Ordinary(e.model.problem)
	budget := -ordinary * min(e.size, e.model.Len()+1) // larger sizes are as impossible, and might overflow
	var terms []counter
	for cell, codewords := range e.used(e.rows) {
		waste, offset := e.waste(f, cell, codewords, ordinary)
		terms = append(terms, waste)
		budget += 1 + offset
	}
	if budget < 0 {
		f.add(1)
		f.add(-1)
	} else if !e.stopped() {
		f.sum(terms, budget)
	}
}

// waste counts what is charged to a cell: 1 if it is free, and the excess of a
// chosen codeword that starts there. A few codewords have a negative excess, so
// the counter holds the charge plus an offset.
func (e *export) waste(f *formula, cell int, codewords []int32, ordinary int) (c counter, offset int) {
	charge := func(i int32) int {
		if cells := e.model.Cells(int(i)); int(cells[0]) == cell {
			return len(cells) - ordinary
		}
		return 0
	}
	most := 1
	for _, i := range codewords {
		offset, most = max(offset, -charge(i)), max(most, charge(i))
	}
	c = f.counter(offset + most)
	for k := 1; k < len(c); k++ {
		f.add(-c[k], c[k-1])
	}
	// The charge exceeds k − offset, which is negative, unless a codeword says otherwise.
	for k := range offset {
		clause := []int{c[k]}
		for _, i := range codewords {
			if charge(i) <= k-offset {
				clause = append(clause, int(i)+1)
			}
		}
		f.add(clause...)
	}
	free := []int{c[offset]}
	for _, i := range codewords {
		free = append(free, int(i)+1)
		if excess := charge(i); excess > 0 {
			f.add(-int(i)-1, c[offset+excess-1])
		}
	}
	f.add(free...)
	return c, offset
}

func (e *export) writeCNF() error {
	build := func(out *printer) formula {
		f := formula{out: out, variables: e.model.Len()}
		e.pack(&f)
		e.limitWaste(&f)
		return f
	}
	count := build(nil)
	if err := e.admit(count.literals); err != nil {
		return err
	}
	e.preface("c", fmt.Sprintf("is at least %d if and only if this is satisfiable.", e.size))
	e.printf("p cnf %d %d\n", count.variables, count.clauses)
	build(&e.printer)
	return nil
}

func (e *export) writeWCNF() error {
	n := e.model.Len()
	count := formula{variables: n}
	e.pack(&count)
	if err := e.admit(count.literals + n); err != nil {
		return err
	}
	e.preface("c", fmt.Sprintf("is %d minus the least cost.", n))
	hard := "h "
	if e.format == WCNF {
		hard = fmt.Sprint(n+1, " ")
		e.printf("p wcnf %d %d %d\n", count.variables, count.clauses+n, n+1)
	}
	e.pack(&formula{out: &e.printer, prefix: hard, variables: n})
	for i := range e.codewords {
		e.text("1 ").number(i + 1).text(" 0\n")
	}
	return nil
}
