package encode

// The conflict graph has about L³/5 edges at weight 3, so it is never stored:
// the neighbours of a codeword are read off the rows of its cells.

import "slices"

// A neighbourhood holds the codewords that conflict with one codeword.
type neighbourhood struct {
	list []int32 // in no order
	has  []bool
}

// neighbourhoods yields each codeword with its neighbourhood, which is reused.
func (e *export) neighbourhoods(yield func(i int, n *neighbourhood) bool) {
	n := &neighbourhood{has: make([]bool, e.model.Len())}
	for i := range e.codewords {
		for _, cell := range e.model.Cells(i) {
			for _, j := range e.rows[cell] {
				if !n.has[j] && int(j) != i {
					n.has[j] = true
					n.list = append(n.list, j)
				}
			}
		}
		if !yield(i, n) {
			return
		}
		for _, j := range n.list {
			n.has[j] = false
		}
		n.list = n.list[:0]
	}
}

// countEdges counts the edges of the graph to be written, unless there are too many.
func (e *export) countEdges() (int, error) {
	ends := 0
	for _, n := range e.neighbourhoods {
		if e.format == Complement {
			ends += e.model.Len() - 1 - len(n.list)
		} else {
			ends += len(n.list)
		}
		if err := e.admit(ends); err != nil {
			return 0, err
		}
	}
	return ends / 2, e.err
}

const independentSetAnswer = "is the size of a largest independent set."

func (e *export) writeDIMACS() error { return e.writeEdges(true, independentSetAnswer) }
func (e *export) writeComplement() error {
	return e.writeEdges(false, "is the size of a largest clique.")
}

// writeEdges joins the pairs that conflict, or those that do not.
func (e *export) writeEdges(conflicting bool, answer string) error {
	edges, err := e.countEdges()
	if err != nil {
		return err
	}
	e.preface("c", answer)
	e.printf("p edge %d %d\n", e.model.Len(), edges)
	for i, n := range e.neighbourhoods {
		for j := i + 1; j < len(n.has); j++ {
			if n.has[j] == conflicting {
				e.text("e ").number(i + 1).text(" ").number(j + 1).text("\n")
			}
		}
	}
	return nil
}

func (e *export) writeMETIS() error {
	edges, err := e.countEdges()
	if err != nil {
		return err
	}
	if edges == 0 {
		// METIS refuses a graph with no edge. A second vertex for one codeword
		// conflicts with the first, and leaves the codes as they are.
		m := e.model
		m.addWithCells(m.elements[:m.problem.Weight], m.Differences(0), m.Cells(0))
		e.rows, edges = m.index(*m.cellLists()), 1
	}
	e.preface("%", independentSetAnswer)
	e.printf("%d %d\n", e.model.Len(), edges)
	for _, n := range e.neighbourhoods {
		slices.Sort(n.list)
		separator := ""
		for _, j := range n.list {
			e.text(separator).number(int(j) + 1)
			separator = " "
		}
		e.text("\n")
	}
	return nil
}
