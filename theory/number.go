package theory

// The elementary number theory of Section 5.

import "math/bits"

// A primePower is one factor of a factorisation.
type primePower struct{ prime, exponent int }

// factor returns the factorisation of n ≥ 1, by ascending prime.
func factor(n int) []primePower {
	var factors []primePower
	divide := func(p int) {
		if n%p != 0 {
			return
		}
		f := primePower{p, 0}
		for ; n%p == 0; n /= p {
			f.exponent++
		}
		factors = append(factors, f)
	}
	divide(2)
	divide(3)
	for p := 5; p <= n/p; p += 6 {
		divide(p)
		divide(p + 2)
	}
	if n > 1 {
		factors = append(factors, primePower{n, 1})
	}
	return factors
}

func isPrime(n int) bool { return n > 1 && factor(n)[0].prime == n }

func isSafePrime(n int) bool { return n%2 == 1 && isPrime(n) && isPrime(n/2) }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func lcm(a, b int) int { return a / gcd(a, b) * b }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// powerOfTwo returns 2^e modulo n > 1.
func powerOfTwo(e, n int) int {
	times := func(a, b uint64) uint64 {
		high, low := bits.Mul64(a, b)
		return bits.Rem64(high, low, uint64(n))
	}
	result := uint64(1)
	for square := uint64(2); e > 0; e, square = e/2, times(square, square) {
		if e%2 == 1 {
			result = times(result, square)
		}
	}
	return int(result)
}

// A modulus is an odd number n with φ(n) and the order of 2 modulo n.
type modulus struct{ n, phi, order int }

// times returns the product of two coprime moduli.
func (m modulus) times(other modulus) modulus {
	return modulus{m.n * other.n, m.phi * other.phi, lcm(m.order, other.order)}
}

// suborder is half the order if −1 is a power of 2, and the order if not.
func (m modulus) suborder() int {
	if m.order%2 == 0 && powerOfTwo(m.order/2, m.n) == m.n-1 {
		return m.order / 2
	}
	return m.order
}

// powers returns the moduli p, p², …, up to this power of an odd prime.
func (f primePower) powers() []modulus {
	p := f.prime
	m := modulus{p, p - 1, p - 1}
	for _, q := range factor(p - 1) {
		for m.order%q.prime == 0 && powerOfTwo(m.order/q.prime, p) == 1 {
			m.order /= q.prime
		}
	}
	powers := []modulus{m}
	for range f.exponent - 1 {
		m.n, m.phi = m.n*p, m.phi*p
		if powerOfTwo(m.order, m.n) != 1 {
			m.order *= p
		}
		powers = append(powers, m)
	}
	return powers
}

func oddAboveOne(n int) bool { return n >= 3 && n%2 == 1 }

// Orders returns the multiplicative order eₙ and suborder cₙ of 2 modulo n: the
// least positive exponents with 2^e ≡ 1 and 2^c ≡ ±1. They exist for odd n ≥ 3.
func Orders(n int) (order, suborder int, exist bool) {
	if !oddAboveOne(n) {
		return 0, 0, false
	}
	m := modulus{1, 1, 1}
	for _, f := range factor(n) {
		m = m.times(f.powers()[f.exponent-1])
	}
	return m.order, m.suborder(), true
}
