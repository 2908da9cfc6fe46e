package audit

// Corollaries 5.9 and 5.10 have five parts each, which fare differently, so each is
// reported as a whole and part by part. The conditions here follow the printed text.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// A part gives M(L,3) = (L+offset)/4 at the odd L > 3 that meet its condition.
type part struct {
	name       string
	offset     int
	condition  string
	applies    func(l int) bool
	correction string // empty if the part is right as printed
}

func parts() []part {
	return []part{
		{"(i)", -1, "3 ∤ n and every prime factor is ≡ 5 (mod 8)", func(l int) bool {
			return l%3 != 0 && othersAreFive(l)
		}, ""},
		{"(ii)", -3, "3 ∤ n, one safe prime divides n once, and the other prime factors are ≡ 5 (mod 8)", func(l int) bool {
			safe, one := onlyFactor(l, isSafePrime)
			return l%3 != 0 && one && othersAreFive(l, safe)
		}, "the safe prime is not 5"},
		{"(iii)", 1, "3 divides n once and every prime factor is ≡ 5 (mod 8)", func(l int) bool {
			return l%3 == 0 && l%9 != 0 && othersAreFive(l)
		}, "every prime factor but 3"},
		{"(iv)", -1, "3 and one safe prime ≡ 7 (mod 8) divide n once, and the other prime factors are ≡ 5 (mod 8)", func(l int) bool {
			safe, one := onlyFactor(l, func(p int) bool { return p%8 == 7 && isSafePrime(p) })
			return l%3 == 0 && l%9 != 0 && one && othersAreFive(l, 3, safe)
		}, ""},
		{"(v)", -1, "3 divides n twice and the other prime factors are ≡ 5 (mod 8)", func(l int) bool {
			return l%9 == 0 && l%27 != 0 && othersAreFive(l, 3)
		}, ""},
	}
}

func primeFactors(n int) []int {
	var primes []int
	for p := 2; n > 1; p++ {
		if n%p == 0 {
			primes = append(primes, p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	return primes
}

// othersAreFive reports whether the prime factors of n, but these, are ≡ 5 (mod 8).
func othersAreFive(n int, but ...int) bool {
	return !slices.ContainsFunc(primeFactors(n), func(p int) bool { return p%8 != 5 && !slices.Contains(but, p) })
}

// onlyFactor reports whether exactly one prime factor of n is of a sort, and its
// square does not divide n.
func onlyFactor(n int, sort func(int) bool) (prime int, ok bool) {
	primes := slices.DeleteFunc(primeFactors(n), func(p int) bool { return !sort(p) })
	if len(primes) != 1 {
		return 0, false
	}
	return primes[0], n/primes[0]%primes[0] != 0
}

func corollary59() []Statement {
	return inParts("Corollary 5.9", "M = M^e", "n = L", 1, plain, equi)
}

func corollary510() []Statement {
	return inParts("Corollary 5.10", "M_S", "n = L/2", 2, strong)
}

// inParts returns a corollary about the lengths scale·n, and then its parts.
func inParts(id, optimum, n string, scale int, families ...family) []Statement {
	var statements []Statement
	var printed, mended []test
	for _, part := range parts() {
		asPrinted := func(p scac.Problem) *big.Rat {
			if n := p.Length / scale; p.Length%(2*scale) == scale && n > 3 && part.applies(n) {
				return fraction(n+part.offset, 4)
			}
			return nil
		}
		s := Statement{
			id: id + part.name, partOf: id,
			says: fmt.Sprintf("%s = (n%s)/4 if %s", optimum, strings.Replace(fmt.Sprintf("%+d", part.offset), "-", "−", 1), part.condition),
			test: optimumIs(exactly, asPrinted, families...),
		}
		inTheory := optimumIs(exactly, stated(s.id), families...)
		if part.correction != "" {
			s.corrections = corrected(part.correction, inTheory)
		}
		statements, printed, mended = append(statements, s), append(printed, s.test), append(mended, inTheory)
	}
	return slices.Insert(statements, 0, Statement{
		id: id, says: fmt.Sprintf("%s in five cases, by the prime factors of odd %s > 3", optimum, n),
		test:        all(printed...),
		corrections: corrected("with the corrections to (ii) and (iii)", all(mended...)),
	})
}

// stated is the value that package theory gives under this name.
func stated(name string) formula {
	return func(p scac.Problem) *big.Rat {
		for _, s := range theory.Statements(p) {
			if s.Name == name {
				return fraction(s.Lower, 1)
			}
		}
		return nil
	}
}
