// Package scac holds the definitions of Zhang, Lo and Wong, "Optimal strongly
// conflict-avoiding codes of even length and weight three": codewords, their
// differences, tubes and gaps, what makes a code valid, and the collision
// channel that the codes are for.
//
// A codeword is a subset of Z_L: the slots in which one user transmits. In a
// conflict-avoiding code (CAC) no two codewords share a difference. In a
// strongly conflict-avoiding code (SCAC) they do not have neighbouring
// differences either, so the users need not agree on slot boundaries.
package scac

import "fmt"

// Kind says which definition a code has to meet.
type Kind string

const (
	// SCAC is a strongly conflict-avoiding code (Definition 2.2).
	SCAC Kind = "scac"
	// CAC is a conflict-avoiding code (Definition 2.1).
	CAC Kind = "cac"
)

// A Problem names a family of codes, and so one of the paper's numbers
// M, Mᵉ, M_S and M_Sᵉ.
type Problem struct {
	Length int  `json:"length"` // L, the period in slots
	Weight int  `json:"weight"` // elements in each codeword
	Kind   Kind `json:"kind"`
	Equi   bool `json:"equi"` // only equi-difference codewords
}

// Validate reports whether the problem has any codeword at all.
func (p Problem) Validate() error {
	switch {
	case p.Kind != SCAC && p.Kind != CAC:
		return fmt.Errorf("unknown kind %q: use scac or cac", p.Kind)
	case p.Weight < 1:
		return fmt.Errorf("weight %d is not positive", p.Weight)
	case p.Length < p.Weight:
		return fmt.Errorf("length %d is too short: a codeword of weight %d needs a length of at least %[2]d", p.Length, p.Weight)
	}
	return nil
}

// String gives the paper's name for the largest size, such as "M_S(28,3)".
func (p Problem) String() string {
	name := "M"
	if p.Kind == SCAC {
		name += "_S"
	}
	if p.Equi {
		name += "^e"
	}
	return fmt.Sprintf("%s(%d,%d)", name, p.Length, p.Weight)
}
