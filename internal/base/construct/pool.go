package construct

import "github.com/scacsearch/scacsearch/internal/base/cells"

// A pool is a set of small numbers, such as cells, from which one can be drawn at random.
type pool struct {
	members  []int32
	position []int32 // of each member in members
}

// newPool returns an empty pool for the numbers below n.
func newPool(n int) pool { return pool{make([]int32, 0, n), make([]int32, n)} }

// allCells returns the pool of every cell. At even L that includes L/2+1, which is
// really L/2 again; only the difference L/2 touches it, so no conflict changes.
func allCells(z cells.Circle) pool {
	last := z.Half() + z.Reach
	s := newPool(last + 1)
	for cell := z.First(); cell <= last; cell++ {
		s.add(cell)
	}
	return s
}

func (s *pool) add(x int) {
	s.position[x] = int32(len(s.members))
	s.members = append(s.members, int32(x))
}

func (s *pool) remove(x int) {
	i, last := s.position[x], s.members[len(s.members)-1]
	s.members[i], s.position[last] = last, i
	s.members = s.members[:len(s.members)-1]
}

// draw picks a member by 32 random bits. The pool must not be empty.
func (s *pool) draw(x uint32) int { return int(s.members[scale(x, len(s.members))]) }
