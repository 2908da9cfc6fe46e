package simplex

import "github.com/scacsearch/scacsearch/solver/internal/kernel"

// A Snapshot is a copy of a program. The zero Snapshot is ready for Save.
type Snapshot struct {
	state
	tableau               []float64 // the rows, with no room between them
	freeRows, freeColumns []Var
}

// Save copies the program into s, reusing its memory.
func (lp *LP) Save(s *Snapshot) {
	lp.settle()
	if s.place == nil {
		s.state = lp.newState()
	}
	s.set(&lp.state)
	if need := len(lp.basic) * lp.columns(); cap(s.tableau) < need {
		s.tableau = make([]float64, 0, need+need/4)
	}
	s.tableau = s.tableau[:0]
	for i := range lp.basic {
		s.tableau = append(s.tableau, lp.row(i)...)
	}
	s.freeRows, s.freeColumns = append(s.freeRows[:0], lp.freeRows...), append(s.freeColumns[:0], lp.freeColumns...)
}

// Load returns to a snapshot of this program, or of one with the same room.
func (lp *LP) Load(s *Snapshot) {
	columns := kernel.Pad(len(s.nonbasic))
	lp.clearTableau(len(s.basic), columns)
	lp.set(&s.state)
	for i := range lp.basic {
		copy(lp.row(i), s.tableau[i*columns:])
	}
	lp.freeRows, lp.freeColumns = append(lp.freeRows[:0], s.freeRows...), append(lp.freeColumns[:0], s.freeColumns...)
	lp.pending, lp.leap = 0, leap{}
}

// set makes s a copy of from, with its padding.
func (s *state) set(from *state) {
	rows, columns := max(len(s.basic), len(from.basic)), max(len(s.nonbasic), len(from.nonbasic))
	s.objective = from.objective
	copy(s.place, from.place)
	s.basic, s.nonbasic = append(s.basic[:0], from.basic...), append(s.nonbasic[:0], from.nonbasic...)
	copy(s.x[:rows], from.x)
	copy(s.upper[:rows], from.upper)
	copy(s.weight[:rows], from.weight)
	copy(s.cost[:columns], from.cost)
	copy(s.side[:columns], from.side)
}
