package vipr

// A verifier for as much of VIPR 1.0 as we write, for machines without viprchk.

import (
	"fmt"
	"maps"
	"math/big"
	"strconv"
	"strings"
)

// An inequality is left ≤ right; one with "G" is negated, and has sign −1.
type inequality struct {
	left        map[int]*big.Rat
	right       *big.Rat
	sign        int64
	assumptions map[int]bool
}

func (q *inequality) add(other inequality, multiplier *big.Rat) {
	for i, a := range other.left {
		sum := new(big.Rat).Mul(a, multiplier)
		if old := q.left[i]; old != nil {
			sum.Add(sum, old)
		}
		if q.left[i] = sum; sum.Sign() == 0 {
			delete(q.left, i)
		}
	}
	q.right.Add(q.right, new(big.Rat).Mul(other.right, multiplier))
	maps.Copy(q.assumptions, other.assumptions)
}

func (q inequality) dominates(other inequality) bool {
	return maps.EqualFunc(q.left, other.left, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }) && q.right.Cmp(other.right) <= 0
}

func nothing() inequality { return inequality{map[int]*big.Rat{}, new(big.Rat), 1, map[int]bool{}} }

func verify(text string) (err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("%v", failure)
		}
	}()
	tokens := strings.Fields(text[strings.Index(text, "VER "):])
	need := func(ok bool, what string) {
		if !ok {
			panic(fmt.Sprintf("%s, %d tokens from the end", what, len(tokens)))
		}
	}
	next := func() (token string) {
		token, tokens = tokens[0], tokens[1:]
		return token
	}
	expect := func(words ...string) {
		for _, word := range words {
			need(next() == word, "want "+word)
		}
	}
	index := func() int {
		n, err := strconv.Atoi(next())
		need(err == nil, "want an index")
		return n
	}
	value := func() *big.Rat {
		token := next()
		r, ok := new(big.Rat).SetString(token)
		need(ok && r.RatString() == token, "want a value in lowest terms")
		return r
	}
	var objective map[int]*big.Rat
	vector := func() map[int]*big.Rat {
		if tokens[0] == "OBJ" {
			next()
			return objective
		}
		v := map[int]*big.Rat{}
		for range index() {
			i := index()
			need(v[i] == nil, "an index is repeated")
			v[i] = value()
		}
		return v
	}
	constraint := func() inequality {
		next()
		q := nothing()
		q.sign = map[string]int64{"L": 1, "G": -1}[next()]
		q.add(inequality{right: value(), left: vector()}, big.NewRat(q.sign, 1))
		return q
	}
	integral := func(q inequality) {
		for _, a := range q.left {
			need(a.IsInt(), "a coefficient is fractional")
		}
	}

	expect("VER", "1.0", "VAR")
	n := index()
	tokens = tokens[n:]
	expect("INT", strconv.Itoa(n))
	for i := range n {
		expect(strconv.Itoa(i))
	}
	expect("OBJ", "max")
	objective = vector()
	expect("CON")
	rows := make([]inequality, index())
	next()
	for i := range rows {
		rows[i] = constraint()
	}
	expect("RTP", "range")
	lower, upper := value(), value()
	expect("SOL", "1", "code")
	solution := vector()
	at := func(v map[int]*big.Rat) *big.Rat {
		sum := new(big.Rat)
		for i, x := range solution {
			if v[i] != nil {
				sum.Add(sum, new(big.Rat).Mul(v[i], x))
			}
		}
		return sum
	}
	for _, q := range rows {
		need(at(q.left).Cmp(q.right) <= 0, "the solution is infeasible")
	}
	need(at(objective).Cmp(lower) >= 0, "the solution is too small")

	expect("DER")
	for range index() {
		q := constraint()
		expect("{")
		switch rule := next(); rule {
		case "asm":
			q.assumptions[len(rows)] = true
		case "lin", "rnd":
			sum := nothing()
			for i, multiplier := range vector() {
				multiplier.Mul(multiplier, big.NewRat(rows[i].sign*q.sign, 1))
				need(multiplier.Sign() >= 0, "a multiplier has the wrong sign")
				sum.add(rows[i], multiplier)
			}
			if rule == "rnd" {
				integral(sum)
				sum.right.SetInt(new(big.Int).Div(sum.right.Num(), sum.right.Denom()))
			}
			need(sum.dominates(q), "the combination is too weak")
			q.assumptions = sum.assumptions
		case "uns":
			both := nothing() // a ≤ β and a ≥ β+1 add up to 0 ≤ −1
			for range 2 {
				side, assumption := rows[index()], index()
				need(side.dominates(q), "a side is too weak")
				integral(rows[assumption])
				both.add(rows[assumption], big.NewRat(1, 1))
				for a := range side.assumptions {
					if a != assumption {
						q.assumptions[a] = true
					}
				}
			}
			need(len(both.left) == 0 && both.right.Cmp(big.NewRat(-1, 1)) == 0, "the sides are not opposite")
		default:
			need(false, "the rule "+rule+" is used")
		}
		expect("}", "-1")
		rows = append(rows, q)
	}
	last := rows[len(rows)-1]
	need(len(tokens) == 0 && len(last.assumptions) == 0 && last.dominates(inequality{left: objective, right: upper}), "the claim is not derived")
	return nil
}
