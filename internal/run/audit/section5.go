package audit

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func section5() []Statement {
	eighth := func(p scac.Problem) (int, bool) { return p.Length / 8, p.Length%8 == 0 && p.Length >= 24 }
	return slices.Concat([]Statement{{
		id: "Theorem 5.1", says: "doubling a CAC of length L gives an SCAC of length 2L",
		test: theorem51,
	}, {
		id: "Corollary 5.2", says: "Theorem 4.3 is tight for L ≡ 4 (mod 8), and at twice the lengths of Theorems 2.7 and 2.8",
		test: optimumIs(exactly, whole(theory.Corollary52), strong),
	}, {
		id: "Corollary 5.3", says: "(7L+c)/64 ≤ M_S ≤ L/8 for 8 | L, L ≥ 24",
		test: all(optimumIs(atLeast, whole(theory.Corollary53), strong), optimumIs(atMost, whole(eighth), strong)),
	}, {
		id: "Proposition 5.4", says: "at odd L, an equi-difference CAC is optimal if its leave has under 4 elements and not L/3",
		test: proposition54,
	}, {
		id: "Formula for M^e", says: "M^e = ((L−1)/2 − N_odd)/2 + χ(3|L) for odd L (after Proposition 5.4)",
		test: optimumIs(exactly, whole(theory.EquiOptimum), equi),
	}, {
		id: "Theorem 5.5", says: "N_odd(p) is (p−1)/2e, (p−1)/e or 0, by p mod 8 and the order e of 2",
		test: theorem55,
	}, {
		id: "Theorem 5.6", says: "a tight equi-difference CAC exists iff 9 ∤ L and N_odd(p) = 0 for each prime factor p > 3",
		test: theorem56,
	}, {
		id: "Lemma 5.7", says: "c_L divides φ(L)/2, and the cycle of a in G(L) has length c_n for n = L/gcd(a,L)",
		test: lemma57,
	}, {
		id: "Theorem 5.8", says: "each of three conditions on L gives an equi-difference CAC with a leave of 2, not {L/3, 2L/3}",
		test: theorem58,
	}, {
		id: "Safe primes", says: "c_p = (p−1)/2 for a safe prime, and e_p too if p ≡ 7 (mod 8) (before Corollary 5.9)",
		test: safePrimes,
	}}, corollary59(), []Statement{{
		id: "Remark", says: "M = (L−1)/4 for L = 4p+1 and (L−3)/4 for L = 2p+1, with L and p odd primes (after Corollary 5.9)",
		test: optimumIs(exactly, remark, plain),
	}}, corollary510())
}

// theorem51 doubles every short CAC of weight 2 to 4, and an optimal one of weight 3
// at each length.
func theorem51(t *trial) {
	try := func(p scac.Problem, code scac.Code) {
		doubled := theory.Theorem51(code)
		err := strong.weight(p.Weight).at(2 * p.Length).Verify(doubled)
		t.check(err == nil && len(doubled) == len(code), 2*p.Length, doubled, "not an SCAC: %v", err)
	}
	for w := 2; w <= 4; w++ {
		for l := range t.lengths(w, 1, min(maxForCACs, t.max/2)) {
			p := plain.weight(w).at(l)
			t.eachCode(p, func(code scac.Code) { try(p, code) })
		}
	}
	for _, r := range t.results(plain, func(p scac.Problem) bool { return p.Length > maxForCACs && p.Length <= t.max/2 }) {
		try(r.Problem, r.Code)
	}
}

func oddLength(p scac.Problem) bool { return p.Length%2 == 1 }

// proposition54 tries every short code, and a largest one at each greater length.
func proposition54(t *trial) {
	largest := func(p scac.Problem) scac.Code {
		code, _ := theory.Construct(equi.at(p.Length))
		return code
	}
	wanted := func(p scac.Problem) bool {
		return oddLength(p) && (p.Length <= maxForEquiCACs || theory.Proposition54(largest(p), p.Length))
	}
	for _, r := range t.optima(plain, wanted) {
		try := func(code scac.Code) {
			if theory.Proposition54(code, r.Length) {
				t.equal(r.Problem.String(), len(code), r.Lower, r.Length, code)
			}
		}
		if r.Length <= maxForEquiCACs {
			t.eachCode(equi.at(r.Length), try)
		} else {
			try(largest(r.Problem))
		}
	}
}

func theorem55(t *trial) {
	for p := range t.lengths(3, 2, t.max) {
		if stated, applies := theory.Theorem55(p); applies {
			odd := slices.DeleteFunc(theory.Cycles(p), func(cycle []int) bool { return len(cycle)%2 == 0 })
			t.equal("N_odd", stated, len(odd), p, nil)
		}
	}
}

// At odd L every largest equi-difference CAC has the generator L/3 if there is one,
// so all have leaves of one size, and no code has a smaller leave. The one that the
// search found therefore decides Theorems 5.6 and 5.8.

func theorem56(t *trial) {
	for _, r := range t.optima(equi, oddLength) {
		leave := theory.Leave(r.Code, r.Length)
		t.check(theory.Theorem56(r.Length) == (len(leave) == 0), r.Length, r.Code, "a largest code has the leave %v", scac.Codeword(leave))
	}
}

func theorem58(t *trial) {
	for _, r := range t.optima(equi, func(p scac.Problem) bool { return theory.Theorem58(p.Length) }) {
		leave := theory.Leave(r.Code, r.Length)
		t.check(len(leave) == 2 && 3*leave[0] != r.Length, r.Length, r.Code, "a largest code has the leave %v", scac.Codeword(leave))
	}
}

func lemma57(t *trial) {
	for l := range t.lengths(3, 2, t.max) {
		phi := 0
		for a := 1; a < l; a++ {
			if gcd(a, l) == 1 {
				phi++
			}
		}
		_, suborder, _ := theory.Orders(l)
		t.equal("φ(L)/2 mod c_L", 0, phi/2%suborder, l, nil)
		for _, cycle := range theory.Cycles(l) {
			_, stated, _ := theory.Orders(l / gcd(cycle[0], l))
			t.equal(fmt.Sprint("the length of the cycle of ", cycle[0]), stated, len(cycle), l, nil)
		}
	}
}

func safePrimes(t *trial) {
	for p := range t.lengths(5, 2, t.max) {
		if order, suborder, _ := theory.Orders(p); isSafePrime(p) {
			t.check(suborder == p/2 && (p%8 != 7 || order == suborder), p, nil, "the order is %d and the suborder %d", order, suborder)
		}
	}
}

func remark(p scac.Problem) *big.Rat {
	oddPrime := func(n int) bool { return n > 2 && isPrime(n) }
	switch l := p.Length; {
	case oddPrime(l) && l%4 == 1 && oddPrime(l/4):
		return fraction(l-1, 4)
	case oddPrime(l) && oddPrime(l/2):
		return fraction(l-3, 4)
	}
	return nil
}

func gcd(a, b int) int {
	return int(new(big.Int).GCD(nil, nil, big.NewInt(int64(a)), big.NewInt(int64(b))).Int64())
}

// isPrime is exact: the test has no error below 2⁶⁴.
func isPrime(n int) bool { return big.NewInt(int64(n)).ProbablyPrime(0) }

func isSafePrime(n int) bool { return n%2 == 1 && isPrime(n) && isPrime(n/2) }
