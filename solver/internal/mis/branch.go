package mis

// Every branching splits a node in two, and takes a candidate from each side.

import (
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// Variants names the ways to branch, the default first.
var Variants = []string{"difference", "cell", "codeword"}

type variant int

const (
	byDifference variant = iota // on a difference while one has rivals, then by cell
	byCell                      // on a smallest codeword of the cell that has the fewest
	byCodeword                  // on the first candidate: the baseline
)

func variantNamed(name string) variant { return variant(max(slices.Index(Variants, name), 0)) }

// shortWeight is how many other candidates a short one counts for in choosing a
// difference: good codes consist almost wholly of short codewords.
const shortWeight = 64

// branch splits the node whose candidates are listed. It fills in those of the
// first branch, extending the partial code if that branch does, and leaves those
// of the second branch in place.
func (w *worker) branch(candidates, first bitset) {
	copy(first, candidates)
	if w.variant == byDifference && w.Problem().Kind == scac.SCAC {
		if d, ok := w.contestedDifference(); ok {
			// In a code that has d, only the codeword with d can have d−1 or d+1.
			first.subtract(w.withDifference[d-1])
			first.subtract(w.withDifference[d+1])
			first.addCommon(candidates, w.withDifference[d])
			candidates.subtract(w.withDifference[d])
			return
		}
	}
	c := w.list[0]
	if w.variant != byCodeword {
		w.countByCell()
		if i := slices.IndexFunc(w.list, w.simplicial); i >= 0 && !w.all {
			c = w.list[i]
			clear(candidates)
		} else {
			c = w.smallestWith(w.scarcestCell())
		}
	}
	w.chosen = append(w.chosen, c)
	w.subtractConflicts(first, c)
	candidates.remove(c)
}

// contestedDifference returns the difference whose two branches remove the most:
// the candidates that have it, and their rivals, which have only a neighbour.
func (w *worker) contestedDifference() (best int, ok bool) {
	holders, rivals := w.tally, w.rivals
	clear(holders)
	clear(rivals)
	short := w.Problem().Weight - 1
	for _, c := range w.list {
		differences, weight := w.Differences(int(c)), int32(1)
		if len(differences) <= short {
			weight = shortWeight
		}
		for i, d := range differences {
			holders[d] += weight
			if i == 0 || differences[i-1] != d-1 {
				rivals[d-1] += weight
			}
			if i+1 == len(differences) || differences[i+1] != d+1 {
				rivals[d+1] += weight
			}
		}
	}
	var most uint64
	for d, n := range holders {
		// The score is 0 just when a branch would remove nothing; the caps keep it in range.
		if score := capped(n) * capped(n) * capped(rivals[d]); score > most {
			best, most = d, score
		}
	}
	return best, most > 0
}

// countByCell tallies the candidates that have each cell.
func (w *worker) countByCell() {
	clear(w.tally)
	for _, c := range w.list {
		for _, x := range w.Cells(int(c)) {
			w.tally[x]++
		}
	}
}

// simplicial reports whether the candidate shares at most one of its cells. Then
// it can join any code, or replace one codeword of it, and needs no second branch.
func (w *worker) simplicial(c int32) bool {
	shared := 0
	for _, x := range w.Cells(int(c)) {
		if w.tally[x] > 1 {
			shared++
		}
	}
	return shared <= 1
}

// scarcestCell returns, of the cells that some candidate has, one that the fewest have.
func (w *worker) scarcestCell() (best uint16) {
	fewest := int32(len(w.list) + 1)
	for x, n := range w.tally {
		if n > 0 && n < fewest {
			best, fewest = uint16(x), n
		}
	}
	return best
}

// smallestWith returns, of the candidates with the cell, one with the fewest cells.
func (w *worker) smallestWith(cell uint16) (best int32) {
	fewest := len(w.tally)
	for _, c := range w.list {
		if cells := w.Cells(int(c)); len(cells) < fewest && slices.Contains(cells, cell) {
			best, fewest = c, len(cells)
		}
	}
	return best
}

func capped(n int32) uint64 { return uint64(min(n, 1<<21)) }
