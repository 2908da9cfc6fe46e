package window

// The rules that the labels of every SCAC obey. They are all that a check knows of
// codes. Each holds at every position of Z_L, so it holds in a window that wraps
// round a short circle or meets the other window: that only leaves fewer cases.

import "slices"

// mayFollow reports whether the label l may come next after a row of labels.
func mayFollow(row []Label, l Label) bool {
	back := func(steps int, m Label) bool { return steps <= len(row) && row[len(row)-steps] == m }
	// Two labels are neighbours only as P, R, and neither of those stands alone.
	if len(row) > 0 && (back(1, P) != (l == R) || l != Blank && l != R && !back(1, Blank)) {
		return false
	}
	// Halving these would break the rule above.
	switch l {
	case Y:
		return !back(2, Y) && !back(3, Q)
	case Q:
		return !back(2, Q) && !back(3, Y) && !back(4, Q)
	}
	return true
}

// doubles reports whether l may stand at a position g, if m stands at 2g+parity:
// X is at g exactly when Y is at 2g, and P exactly when Q is at 2g+1.
func doubles(l, m Label, parity int) bool {
	if parity == 0 {
		return (l == X) == (m == Y)
	}
	return (l == P) == (m == Q)
}

// rows returns every row of n labels that mayFollow allows.
func rows(n int) [][]Label {
	all := [][]Label{nil}
	for range n {
		var longer [][]Label
		for _, row := range all {
			longer = append(longer, extensions(row)...)
		}
		all = longer
	}
	return all
}

// extensions returns the rows that continue a row by one label.
func extensions(row []Label) (longer [][]Label) {
	for l := range labels {
		if mayFollow(row, l) {
			longer = append(longer, append(slices.Clip(row), l))
		}
	}
	return longer
}
