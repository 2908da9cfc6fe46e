package formula

// Order, divisibility and elementary number theory, on numbers that may be intervals.
// Where the interval leaves the answer open, the error is errVague.

import (
	"fmt"
	"math/big"

	"github.com/scacsearch/scacsearch/internal/read/formula/interval"
)

// maxArgument is the largest length, weight or number to factor that a function takes.
const maxArgument = 1_000_000_000_000

// argument returns a number that must be whole and positive.
func argument(x number) (int, error) {
	n, whole := x.Int()
	_, possible := interval.Integers(x, interval.Between(1, maxArgument))
	switch {
	case whole && possible:
		return n, nil
	case !x.Exact() && (possible || x.Whole()):
		return 0, errVague
	}
	return 0, undefined(fmt.Sprintf("needs a whole number from 1 to 10^12, not %s", abridged(x.String())))
}

// decided returns true if yes is known, false if no is, and otherwise errVague.
func decided(yes, no bool) (bool, error) {
	if !yes && !no {
		return false, errVague
	}
	return yes, nil
}

// ordered reports whether x stands to 0 in a relation of order.
func ordered(r relation, x number) (bool, error) {
	least, greatest := x.Signs()
	switch r {
	case less:
		return decided(greatest < 0, least >= 0)
	case atMost:
		return decided(greatest <= 0, least > 0)
	case greater:
		return decided(least > 0, greatest <= 0)
	case atLeast:
		return decided(least >= 0, greatest < 0)
	}
	return decided(x.Zero(), x.Nonzero())
}

func isWhole(x number) (bool, error) {
	_, possible := interval.Integers(x, x)
	return decided(x.Whole(), !possible)
}

func isNatural(x number) (bool, error) {
	least, _ := x.Signs()
	_, possible := interval.Integers(x, interval.AtLeast(0))
	return decided(x.Whole() && least >= 0, !possible)
}

// isMultiple reports whether x is m times an integer.
func isMultiple(x, m number) (bool, error) {
	a, smallX := x.Int()
	b, smallM := m.Int()
	switch {
	case x.Zero():
		return true, nil
	case smallX && smallM && b != 0:
		return a%b == 0, nil
	case x.Nonzero() && (m.Zero() || m.Abs().Sub(x.Abs()).Positive()):
		return false, nil
	}
	quotient, err := x.Div(m)
	if err != nil {
		return false, errVague
	}
	return isWhole(quotient)
}

func lcm(a, b number) (number, error) {
	divisor, err := interval.GCD(a, b)
	if err != nil || divisor.Zero() {
		return divisor, err
	}
	return a.Mul(b).Abs().Div(divisor)
}

// from tests a number that must be an integer from least up to have the property at all.
func from(least int, x number, test func(*big.Int) (bool, error)) (bool, error) {
	if _, possible := interval.Integers(x, interval.AtLeast(least)); !possible {
		return false, nil
	}
	if !x.Exact() {
		return false, errVague
	}
	return test(x.Rat().Num())
}

func isPrime(x number) (bool, error) {
	const trialBits, provedBits, testedBits = 20, 64, 4096
	return from(2, x, func(n *big.Int) (bool, error) {
		switch bits := n.BitLen(); {
		case bits <= trialBits:
			return int64(primeFactors(int(n.Int64()))[0]) == n.Int64(), nil
		case bits <= testedBits && !n.ProbablyPrime(0):
			return false, nil
		case bits <= provedBits:
			return true, nil
		}
		return false, doubt("a number above 2^64 may be prime, which cannot be proved here")
	})
}

func isComposite(x number) (bool, error) {
	return from(4, x, func(*big.Int) (bool, error) {
		prime, err := isPrime(x)
		return !prime, err
	})
}

func isSafePrime(x number) (bool, error) {
	if prime, err := isPrime(x); !prime {
		return false, err
	}
	half, _ := x.Sub(interval.Int(1)).Div(interval.Int(2))
	return isPrime(half)
}

func isPrimePower(x number) (bool, error) {
	return from(2, x, func(*big.Int) (bool, error) {
		n, err := argument(x)
		return len(primeFactors(n)) == 1, err
	})
}

func isSquare(x number) (bool, error) {
	return from(0, x, func(n *big.Int) (bool, error) {
		root := new(big.Int).Sqrt(n)
		return root.Mul(root, root).Cmp(n) == 0, nil
	})
}

func isSquarefree(x number) (bool, error) {
	return from(1, x, func(*big.Int) (bool, error) {
		n, err := argument(x)
		radical := 1
		for _, p := range primeFactors(n) {
			radical *= p
		}
		return radical == n, err
	})
}

// primeFactors returns the distinct primes that divide n, ascending.
func primeFactors(n int) (primes []int) {
	for p := 2; p*p <= n; p++ {
		if n%p == 0 {
			primes = append(primes, p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

func phi(n int) int {
	for _, p := range primeFactors(n) {
		n -= n / p
	}
	return n
}

func totient(_ *env, x []number) (number, error) {
	n, err := argument(x[0])
	if err == errVague && x[0].Whole() && x[0].Positive() {
		return interval.Hull(interval.Int(1), x[0]), nil
	}
	return interval.Int(phi(n)), err
}

// orders returns the least positive exponents with a^e ≡ 1 and with a^c ≡ ±1 modulo n,
// for the arguments n and a. Like a theorem, they apply only if a is a unit.
func orders(x []number) (e, c int, err error) {
	n, err := argument(x[0])
	if err != nil {
		return 0, 0, err
	}
	residue, _ := x[1].Mod(x[0])
	a, whole := residue.Int()
	switch {
	case !residue.Exact():
		return 0, 0, errVague
	case !whole:
		return 0, 0, undefined("needs whole numbers")
	}
	base, modulus := big.NewInt(int64(a)), big.NewInt(int64(n))
	power := func(e int) int { return int(new(big.Int).Exp(base, big.NewInt(int64(e)), modulus).Int64()) }
	if e = phi(n); power(e) != 1 {
		return 0, 0, errOutside
	}
	for _, p := range primeFactors(e) {
		for e%p == 0 && power(e/p) == 1 {
			e /= p
		}
	}
	if e%2 == 0 && power(e/2) == n-1 {
		return e, e / 2, nil
	}
	return e, e, nil
}

func order(_ *env, x []number) (number, error) {
	e, _, err := orders(x)
	return interval.Int(e), err
}

func suborder(_ *env, x []number) (number, error) {
	_, c, err := orders(x)
	return interval.Int(c), err
}

// divideOut writes the first argument as rest·base^times, where base is the second.
func divideOut(x []number) (times, rest int, err error) {
	base, err := argument(x[1])
	if err == nil && base == 1 {
		err = undefined("needs a base above 1")
	}
	if err == nil {
		rest, err = argument(x[0])
	}
	for ; err == nil && rest%base == 0; rest /= base {
		times++
	}
	return times, rest, err
}

func valuation(_ *env, x []number) (number, error) {
	times, _, err := divideOut(x)
	return interval.Int(times), err
}

func isPower(_ *env, x []number) (bool, error) {
	return from(1, x[0], func(*big.Int) (bool, error) {
		_, rest, err := divideOut(x)
		return rest == 1, err
	})
}
