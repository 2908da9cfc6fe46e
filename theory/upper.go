package theory

// The paper's upper bounds on M_S(L,3). They bound M_Sᵉ(L,3) as well.

import "github.com/scacsearch/scacsearch/scac"

// shortest is the least length with an SCAC of two codewords of weight 3.
const shortest = 18

func evenSCAC(p scac.Problem) bool {
	return is(p, scac.SCAC) && p.Length >= shortest && p.Length%2 == 0
}

// Theorem29 returns the older upper bound of about L/6, which applies to SCACs of
// weight 3 and even length L ≥ 18.
func Theorem29(p scac.Problem) (bound int, applies bool) {
	if !evenSCAC(p) {
		return 0, false
	}
	room := p.Length - 2
	if p.Length%3 == 0 {
		room += 2
	}
	if p.Length%7 == 0 {
		room++
	}
	return room / 6, true
}

// Lemma41 returns the upper bound from counting d⁺ sets, which applies to SCACs
// of weight 3 and even length L ≥ 18.
func Lemma41(p scac.Problem) (bound int, applies bool) {
	if !evenSCAC(p) {
		return 0, false
	}
	switch l := p.Length; l % 12 {
	case 0:
		return (l + 4) / 8, true
	case 4, 6, 8:
		return (l + 2) / 8, true
	}
	return p.Length / 8, true
}

// Lemma42 returns the upper bound (L−4)/8, which applies to SCACs of weight 3 and
// length L ≡ 12 (mod 24), L ≥ 18.
func Lemma42(p scac.Problem) (bound int, applies bool) {
	if !evenSCAC(p) || p.Length%24 != 12 {
		return 0, false
	}
	return (p.Length - 4) / 8, true
}

// Theorem43 returns the upper bound of Theorem 4.3, which applies to SCACs of
// weight 3 and even length L ≥ 18.
func Theorem43(p scac.Problem) (bound int, applies bool) {
	if !evenSCAC(p) {
		return 0, false
	}
	if p.Length%24 == 6 {
		return (p.Length + 2) / 8, true
	}
	return p.Length / 8, true // the other four cases all round L/8 down
}
