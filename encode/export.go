package encode

// Every format states the same set packing with the same numbering, and has
// comments that map its variables to codewords.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/scacsearch/scacsearch/scac"
)

// Format names the input format of another solver.
type Format string

// The formats of [Export].
const (
	DIMACS     Format = "dimacs"     // the conflict graph; codes are its independent sets
	Complement Format = "complement" // its complement, in DIMACS form; codes are its cliques
	METIS      Format = "metis"      // the conflict graph as adjacency lists
	CNF        Format = "cnf"        // satisfiable when there is a code of a given size
	WCNF       Format = "wcnf"       // MaxSAT: each codeword left out costs 1
	OPB        Format = "opb"        // pseudo-Boolean: minimise minus the size
	LP         Format = "lp"         // integer program: maximise the size
	MPS        Format = "mps"        // integer program: minimise minus the size

	WCNF2022      Format = "wcnf-2022"      // WCNF as the MaxSAT Evaluation has read it since 2022
	LPDifferences Format = "lp-differences" // LP with a variable for each difference too
	Priorities    Format = "priorities"     // makes CBC branch on those variables first
)

// maxEntries limits the ends of edges, the literals or the coefficients of an
// export. That many take about a gigabyte.
const maxEntries = 100_000_000

// ErrTooLarge is wrapped by the error for an export above the limit of size.
var ErrTooLarge = errors.New("export too large")

// Each writer counts its entries before it writes its first byte.
var writers = map[Format]func(*export) error{
	DIMACS:     (*export).writeDIMACS,
	Complement: (*export).writeComplement,
	METIS:      (*export).writeMETIS,
	CNF:        (*export).writeCNF,
	WCNF:       (*export).writeWCNF,
	OPB:        (*export).writeOPB,
	LP:         (*export).writeLP,
	MPS:        (*export).writeMPS,

	WCNF2022:      (*export).writeWCNF,
	LPDifferences: (*export).writeLPDifferences,
	Priorities:    (*export).writePriorities,
}

// Export streams the problem to w for another solver. Variables, or vertices,
// 1 to n are the codewords, and a comment such as "x7 {0,2,10}" names each.
// The size is that of the code which CNF asks for, and is 0 for other formats.
//
// An export of more than 10⁸ ends of edges, literals or coefficients is refused
// with [ErrTooLarge] before anything is written.
func Export(ctx context.Context, w io.Writer, p scac.Problem, format Format, size int) error {
	write, known := writers[format]
	switch {
	case !known:
		return fmt.Errorf("unknown export format %q", format)
	case format == CNF && size < 1:
		return errors.New("format cnf asks whether there is a code of some size: give a size of at least 1")
	case format != CNF && size != 0:
		return fmt.Errorf("format %s asks for the largest code: only cnf takes a size", format)
	}
	m, err := New(ctx, p)
	if err != nil {
		return err
	}
	if m.Len() == 0 {
		m.addLoneCodeword()
	}
	e := &export{printer: printer{ctx: ctx, w: w}, model: m, format: format, size: size}
	if err := e.admit(len(m.cellLists().items)); err != nil {
		return err
	}
	e.rows = m.index(*m.cellLists())
	if err := write(e); err != nil {
		return err
	}
	return e.flush()
}

// addLoneCodeword gives an empty model the codeword {0,1,2,…}, which is a code
// on its own, so that the optimum of the export is that of the problem.
func (m *Model) addLoneCodeword() {
	elements := make([]uint16, m.problem.Weight)
	for x := range elements {
		elements[x] = uint16(x)
	}
	m.addWithCells(elements, []uint16{1}, []uint16{2})
}

// index returns, for each cell or each difference, the codewords that have it, ascending.
func (m *Model) index(of lists) [][]int32 {
	index := make([][]int32, m.problem.Length/2+2)
	for i := range m.Len() {
		for _, item := range of.at(i) {
			index[item] = append(index[item], int32(i))
		}
	}
	return index
}

// An export is one call of Export. Codeword i is variable i+1.
type export struct {
	printer
	model  *Model
	rows   [][]int32 // the index of the cells
	format Format
	size   int
}

// used yields the entries of an index that have codewords, until the export is stopped.
func (e *export) used(index [][]int32) iter.Seq2[int, []int32] {
	return func(yield func(int, []int32) bool) {
		for item, codewords := range index {
			if len(codewords) > 0 && (e.stopped() || !yield(item, codewords)) {
				return
			}
		}
	}
}

// codewords yields the numbers of the codewords until the export is stopped.
func (e *export) codewords(yield func(i int) bool) {
	for i := range e.model.Len() {
		if e.stopped() || !yield(i) {
			return
		}
	}
}

func (e *export) admit(entries int) error {
	if entries > maxEntries {
		return fmt.Errorf("%w: %v, with %d codewords, has over %d entries (about 1 GB) in format %s",
			ErrTooLarge, e.model.problem, e.model.Len(), maxEntries, e.format)
	}
	return nil
}

// title says, in a comment, how to read the answer. The 1 is the version of the layout.
func (e *export) title(comment, answer string) {
	e.printf("%s scacsearch export 1: %v %s\n", comment, e.model.problem, answer)
}

// name writes the line of the map for codeword i.
func (e *export) name(comment string, i int) {
	e.text(comment).text(" x").number(i + 1).text(" ").text(e.model.Codeword(i).String()).text("\n")
}

// preface writes the title and the whole map.
func (e *export) preface(comment, answer string) {
	e.title(comment, answer)
	for i := range e.codewords {
		e.name(comment, i)
	}
}
