package prune

// A codeword is dominated when another has only cells of its own, and either
// fewer of them or a lower number. Putting the other in its place keeps a code
// valid and as large, and this cannot go on for ever; so some largest code has
// no dominated codeword. Other largest codes may, so the rule is not for
// listing them all.
//
// A dominator begins and ends at cells of the codeword that it dominates. So the
// codewords are filed by their first and last cell, smallest first, and each is
// compared only with the files of its own pairs of cells.

import (
	"context"

	"github.com/scacsearch/scacsearch/encode"
)

var dominated = rule{name: "dominated", drop: markDominated}

// Files are kept short enough for about maxComparisons in all, but may always
// hold minFile codewords, which is all that weight 3 has. A codeword that is
// not filed may go unnoticed as a dominator, which is safe.
const (
	maxComparisons = 200_000_000
	minFile        = 4
)

// A filed codeword is a link in the list of its file.
type filed struct {
	signature      uint64 // bit x mod 64 for each cell x
	codeword, next int32  // next is 0 at the end
}

func markDominated(ctx context.Context, m *encode.Model, dropped []bool) {
	order, pairs := bySize(m)
	room := max(minFile, maxComparisons/max(pairs, 1))
	_, last := m.CellRange()
	files := make([]int32, (last+1)*(last+1)) // by first and last cell
	links := make([]filed, 1, min(m.Len(), len(files)*room)+1)
	for step, c := range order {
		if ended(ctx, step) {
			return
		}
		cells := m.Cells(int(c))
		var signature uint64
		for _, x := range cells {
			signature |= 1 << (x % 64)
		}
		for i, first := range cells {
			row := files[int(first)*(last+1):]
			for _, end := range cells[i:] {
				for k := row[end]; k != 0; k = links[k].next {
					if links[k].signature&^signature == 0 && subset(m.Cells(int(links[k].codeword)), cells) {
						dropped[c] = true
					}
				}
			}
		}
		file, held := &files[int(cells[0])*(last+1)+int(cells[len(cells)-1])], 0
		for k := *file; k != 0; k = links[k].next {
			held++
		}
		if !dropped[c] && held < room {
			links = append(links, filed{signature, c, *file})
			*file = int32(len(links) - 1)
		}
	}
}

// bySize returns the codewords by ascending number of cells, and then by
// number, with how many pairs of cells they have in all.
func bySize(m *encode.Model) (order []int32, pairs int) {
	_, last := m.CellRange()
	next := make([]int, last+2) // where the next codeword of each size goes
	for c := range m.Len() {
		size := len(m.Cells(c))
		next[size+1]++
		pairs += size * (size + 1) / 2
	}
	for size := range last + 1 {
		next[size+1] += next[size]
	}
	order = make([]int32, m.Len())
	for c := range m.Len() {
		size := len(m.Cells(c))
		order[next[size]] = int32(c)
		next[size]++
	}
	return order, pairs
}

// subset reports whether b has every element of a. Both ascend.
func subset(a, b []uint16) bool {
	for _, x := range b {
		if len(a) > 0 && a[0] == x {
			a = a[1:]
		}
	}
	return len(a) == 0
}
