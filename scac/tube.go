package scac

// An Interval is the consecutive integers First … Last: a tube or a gap.
type Interval struct {
	First int `json:"first"`
	Last  int `json:"last"`
}

// Shape classifies an interval by the parity of its ends.
type Shape string

// The shapes of Section 2.1. A rough interval has an odd number of elements.
const (
	ORough Shape = "O-rough" // both ends odd
	ERough Shape = "E-rough" // both ends even
	Flat   Shape = "flat"
)

// Shape returns the interval's shape.
func (v Interval) Shape() Shape {
	switch {
	case v.First%2 != v.Last%2:
		return Flat
	case v.First%2 == 0:
		return ERough
	}
	return ORough
}

// Tubes returns the maximal intervals of an ascending set.
func Tubes(set []int) []Interval {
	var tubes []Interval
	for _, x := range set {
		if n := len(tubes); n > 0 && tubes[n-1].Last == x-1 {
			tubes[n-1].Last = x
		} else {
			tubes = append(tubes, Interval{x, x})
		}
	}
	return tubes
}

// Gaps returns the maximal intervals of {2, …, length−1} outside an ascending set.
func Gaps(set []int, length int) []Interval {
	var gaps []Interval
	next := 2
	for _, x := range set {
		if x > next {
			gaps = append(gaps, Interval{next, x - 1})
		}
		next = max(next, x+1)
	}
	if next < length {
		gaps = append(gaps, Interval{next, length - 1})
	}
	return gaps
}
