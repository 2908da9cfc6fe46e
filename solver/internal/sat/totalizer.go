package sat

// A totalizer counts true literals in unary: sum[i] stands for "more than i".
// Halves are counted and then added, and no sum is longer than the bound needs.

// atMost demands that no more than k of the literals be true.
func (f *formula) atMost(k int, literals []literal) {
	if k < 0 {
		f.Add()
	} else if k < len(literals) {
		f.Add(-f.total(literals, k+1, f.sumIsForced)[k])
	}
}

// atLeast demands that k or more of the literals be true, for k ≥ 1.
func (f *formula) atLeast(k int, literals []literal) {
	if k > len(literals) {
		f.Add()
	} else {
		f.Add(f.total(literals, k, f.sumIsEarned)[k-1])
	}
}

// total returns the first digits of the count, tied to the literals by add.
func (f *formula) total(literals []literal, digits int, add func(a, b, sum []literal)) []literal {
	if len(literals) == 1 {
		return literals
	}
	half := len(literals) / 2
	a, b := f.total(literals[:half], digits, add), f.total(literals[half:], digits, add)
	sum := f.newVariables(min(len(literals), digits))
	if !f.abandoned {
		add(a, b, sum)
	}
	return sum
}

// sumIsForced says that i on one side and j on the other make at least i+j.
func (f *formula) sumIsForced(a, b, sum []literal) {
	for i := range len(a) + 1 {
		for j := max(1-i, 0); j <= len(b) && i+j <= len(sum); j++ {
			clause := append(make([]literal, 0, 3), sum[i+j-1])
			if i > 0 {
				clause = append(clause, -a[i-1])
			}
			if j > 0 {
				clause = append(clause, -b[j-1])
			}
			f.Add(clause...)
		}
	}
}

// sumIsEarned says that more than i+j needs more than i on one side or more than
// j on the other.
func (f *formula) sumIsEarned(a, b, sum []literal) {
	for i := range len(a) + 1 {
		for j := 0; j <= len(b) && i+j < len(sum); j++ {
			clause := append(make([]literal, 0, 3), -sum[i+j])
			if i < len(a) {
				clause = append(clause, a[i])
			}
			if j < len(b) {
				clause = append(clause, b[j])
			}
			f.Add(clause...)
		}
	}
}
