package results

import "github.com/scacsearch/scacsearch/prune"

// A Basis is what an upper bound rests on. A lower bound needs none: its code
// is verified whenever it is read.
type Basis string

const (
	// KeptCertificate is a checked certificate whose file agrees with the record.
	KeptCertificate Basis = "kept-certificate"
	// DiscardedCertificate is a checked certificate of which only the digest is left.
	DiscardedCertificate Basis = "discarded-certificate"
	// Search is a search that left no checked certificate.
	Search Basis = "search"
	// Theorem is a statement that this program applies afresh to the length.
	Theorem Basis = "theorem"
)

// Evidence is the reason to believe a record's upper bound.
type Evidence struct {
	Basis   Basis  `json:"basis"`
	Theorem string `json:"theorem,omitempty"` // its name, if that is the basis
	// Independent means that the bound owes nothing to a theorem, so that
	// theorems may be tested against it.
	Independent bool `json:"independent"`
}

// Evidence returns what the upper bound rests on. It does not go by UpperFrom,
// which is for people: a theorem counts only if it does give the bound.
func (r Record) Evidence() Evidence {
	switch {
	case r.Certified() && r.Certificate.Kept:
		return Evidence{Basis: KeptCertificate, Independent: true}
	case r.Certified():
		return Evidence{Basis: DiscardedCertificate, Independent: true}
	case r.Independent:
		return Evidence{Basis: Search, Independent: true}
	}
	if c, ok := (prune.Set{}).Cutoff(r.Problem); ok && c.Bound <= r.Upper {
		return Evidence{Basis: Theorem, Theorem: c.From}
	}
	return Evidence{Basis: Search}
}

// OnTrust reports whether there is only the record's word for the bound, so
// that nothing short of a new search could show it to be wrong.
func (e Evidence) OnTrust() bool { return e.Basis == DiscardedCertificate || e.Basis == Search }

// String returns words that can follow "rests on".
func (e Evidence) String() string {
	switch e.Basis {
	case KeptCertificate:
		return "a kept certificate"
	case DiscardedCertificate:
		return "a discarded certificate"
	case Theorem:
		return e.Theorem
	}
	return "an uncertified search"
}
