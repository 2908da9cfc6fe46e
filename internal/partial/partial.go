// Package partial is what the pruning rules on partial codes and the engines
// that use them agree on. It lies outside package prune so that it can change.
package partial

// A Rule is a rule on partial codes, prepared for one model.
type Rule struct {
	Name string
	// NewFilter returns the rule as a filter for one goroutine.
	NewFilter func() Filter
	// Clauses, if not nil, adds clauses that every code satisfies, once the new
	// variables have the right values.
	Clauses func(Formula)
}

// A Filter is given the candidates of a partial code, that is, the numbers of
// the codewords that may still join it, and how many more it needs, at least 1.
// It removes, in place and keeping the order, candidates that are not among any
// need disjoint ones; all of them, if it sees that there are not that many.
type Filter func(candidates []int32, need int) []int32

// A Literal is a variable, numbered from 1, or its negative for "not".
type Literal int32

// A Formula is a question to a SAT solver that is being written.
type Formula interface {
	// Candidates returns the codewords that the code may have.
	Candidates() []int32
	// Chosen is true when the code has that candidate.
	Chosen(codeword int32) Literal
	// Uncovered is true when no chosen codeword has the cell.
	Uncovered(cell int) Literal
	NewVariable() Literal
	// Add demands that one of the literals be true.
	Add(clause ...Literal)
}
