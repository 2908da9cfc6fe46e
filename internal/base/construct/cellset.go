package construct

// A cellSet is a set of cells from which one can be drawn at random.
type cellSet struct {
	members  []int32
	position []int32 // of each member in members
}

// allCells returns the set of every cell of the circle.
func allCells(z circle) cellSet {
	last := z.half() + z.reach
	s := cellSet{make([]int32, 0, last), make([]int32, last+1)}
	for cell := z.least(); cell <= last; cell++ {
		s.add(cell)
	}
	return s
}

func (s *cellSet) add(cell int) {
	s.position[cell] = int32(len(s.members))
	s.members = append(s.members, int32(cell))
}

func (s *cellSet) remove(cell int) {
	i, last := s.position[cell], s.members[len(s.members)-1]
	s.members[i], s.position[last] = last, i
	s.members = s.members[:len(s.members)-1]
}

// draw picks a member by 32 random bits. The set must not be empty.
func (s *cellSet) draw(x uint32) int { return int(s.members[scale(x, len(s.members))]) }
