package scac

import (
	"fmt"
	"slices"
)

// Status says whether a result's bounds meet.
type Status string

const (
	// Optimal means that no code is larger than the one given.
	Optimal Status = "optimal"
	// Bounded means that the largest size lies between the two bounds.
	Bounded Status = "bounded"
)

// A Result is what is known of a problem: a code, and a size that none exceeds.
type Result struct {
	Problem
	Lower     int    `json:"lower"` // the size of Code
	Upper     int    `json:"upper"`
	Status    Status `json:"status"`
	LowerFrom string `json:"lower_from"` // what gave the code
	UpperFrom string `json:"upper_from"` // what proved the upper bound
	Code      Code   `json:"code"`
}

// NewResult verifies the code by the definition, and returns it, sorted, with
// the upper bound. A code larger than the bound is an error.
func NewResult(p Problem, code Code, lowerFrom string, upper int, upperFrom string) (Result, error) {
	if err := p.Verify(code); err != nil {
		return Result{}, fmt.Errorf("the code for %v from %s is invalid: %w", p, lowerFrom, err)
	}
	if len(code) > upper {
		return Result{}, fmt.Errorf("contradiction: %v ≥ %d by %s, but ≤ %d by %s", p, len(code), lowerFrom, upper, upperFrom)
	}
	sorted, elements := make(Code, len(code)), slices.Concat(code...)
	for i := range code {
		sorted[i], elements = elements[:p.Weight:p.Weight], elements[p.Weight:]
		slices.Sort(sorted[i])
	}
	slices.SortFunc(sorted, slices.Compare)
	status := Bounded
	if len(code) == upper {
		status = Optimal
	}
	return Result{p, len(code), upper, status, lowerFrom, upperFrom, sorted}, nil
}

// String states the result, such as "M_S(28,3) = 3" or "51 ≤ M_S(451,3) ≤ 52".
func (r Result) String() string {
	if r.Status == Optimal {
		return fmt.Sprintf("%v = %d", r.Problem, r.Lower)
	}
	return fmt.Sprintf("%d ≤ %v ≤ %d", r.Lower, r.Problem, r.Upper)
}
