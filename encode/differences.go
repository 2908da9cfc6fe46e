package encode

// An integer programming solver does badly when it branches on codewords, since
// leaving out one of L²/12 hardly moves its bound. Whether a difference is used
// at all splits the codes evenly. So this model adds a 0/1 variable y for each
// difference, the sum of the codewords that have it, and priorities tell the
// solver to branch on those first.
//
// Written in y, the row of a cell is short: in an SCAC, cell d+1 is occupied
// y(d) + y(d+1) times, less the codewords that have both differences. The row of
// a cell that only one difference can occupy is the bound y ≤ 1.

import "slices"

func (e *export) writeLPDifferences() error {
	users := e.model.index(e.model.differences)
	e.objective()
	for d := range e.used(users) {
		if e.model.circle.Top(d) == d || len(users[d+1]) == 0 {
			continue
		}
		e.printf(" c%d: y%d + y%d", d+1, d, d+1)
		e.subtract(slices.DeleteFunc(slices.Clone(users[d]), func(i int32) bool {
			return !slices.Contains(e.model.Differences(int(i)), uint16(d+1))
		}))
		e.text(" <= 1\n")
	}
	for d, codewords := range e.used(users) {
		e.printf(" d%d: y%d", d, d)
		e.subtract(codewords)
		e.text(" = 0\n")
	}
	e.binaries()
	for d := range e.used(users) {
		e.printf(" y%d\n", d)
	}
	e.text("End\n")
	return nil
}

func (e *export) subtract(codewords []int32) {
	for position, i := range codewords {
		e.term(position+1, " -", int(i))
	}
}

// writePriorities writes the table that CBC's priorityIn reads, which can have
// no comments. The variables that it leaves out keep priority 1000, and come later.
func (e *export) writePriorities() error {
	e.text("name,priority\n")
	for d := range e.used(e.model.index(e.model.differences)) {
		e.printf("y%d,1\n", d)
	}
	return nil
}
