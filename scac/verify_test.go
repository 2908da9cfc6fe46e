package scac_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/scac"
)

// byDefinition is Definition 2.1 or 2.2 with no thought for speed.
func byDefinition(p scac.Problem, code scac.Code) bool {
	for j, first := range code {
		for k, second := range code {
			d := append(second.Differences(p.Length), 0)
			for _, x := range first.Differences(p.Length) {
				near := slices.Contains(d, (x+1)%p.Length) || slices.Contains(d, x-1)
				if j != k && (slices.Contains(d, x) || p.Kind == scac.SCAC && near) {
					return false
				}
			}
		}
	}
	return true
}

func TestVerifyFollowsTheDefinitions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	valid := 0
	for range 20000 {
		p := scac.Problem{Length: 4 + random.IntN(90), Weight: 2 + random.IntN(3), Kind: []scac.Kind{scac.SCAC, scac.CAC}[random.IntN(2)]}
		var code scac.Code
		for range 1 + random.IntN(3) {
			code = append(code, random.Perm(p.Length)[:p.Weight])
		}
		err := p.Verify(code)
		if (err == nil) != byDefinition(p, code) {
			t.Fatalf("%v, %v: Verify says %v", p, code, err)
		}
		var c *scac.Conflict
		if err == nil {
			valid++
		} else if !errors.As(err, &c) || c.First == c.Second ||
			!slices.Contains(code[c.First].Differences(p.Length), c.FirstDifference) ||
			!slices.Contains(append(code[c.Second].Differences(p.Length), 0), c.SecondDifference) {
			t.Fatalf("%v, %v: false witness %v", p, code, err)
		}
	}
	if valid < 5000 || valid > 15000 {
		t.Errorf("%d of the codes were valid: the test is lopsided", valid)
	}
}

// A few codewords of a long length are looked up in a map, not an array.
func TestVerifyAtAHugeLength(t *testing.T) {
	p := scac.Problem{Length: 1 << 30, Weight: 3, Kind: scac.SCAC}
	for x, valid := range map[int]bool{4: false, 5: false, 6: true, p.Length - 5: false} {
		if err := p.Verify(scac.Code{{0, 2, 4}, {0, x, 1000}}); (err == nil) != valid {
			t.Errorf("the difference %d: %v", x, err)
		}
	}
}

func TestVerifyNamesMalformedCodewords(t *testing.T) {
	p := scac.Problem{Length: 28, Weight: 3, Kind: scac.SCAC, Equi: true}
	for cause, c := range map[string]scac.Codeword{"weight 2": {0, 2}, "outside": {0, 14, 28}, "repeats": {0, 7, 7}, "not equi": {0, 2, 5}} {
		if err := p.Verify(scac.Code{c}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%v: got %v, want %q", c, err, cause)
		}
	}
}

func TestGeneratorFindsEveryProgression(t *testing.T) {
	for length := 5; length <= 16; length++ {
		least := map[int]int{} // by set, as a bit mask
		for g := length / 2; g > 0; g-- {
			for start := range length {
				for mask, i := 1<<start, 1; i < 5 && i*g%length != 0; i++ {
					mask |= 1 << ((start + i*g) % length)
					least[mask] = g
				}
			}
		}
		for mask := range 1 << length {
			var c scac.Codeword
			for x := range length {
				if mask>>x&1 == 1 {
					c = append(c, x)
				}
			}
			if len(c) < 2 || len(c) > 5 {
				continue
			}
			if g, ok := c.Generator(length); g != least[mask] || ok != (g > 0) {
				t.Fatalf("%v mod %d: generator %d, %v; want %d", c, length, g, ok, least[mask])
			}
		}
	}
}

func TestNewResultRefusesFalseClaims(t *testing.T) {
	p := scac.Problem{Length: 28, Weight: 3, Kind: scac.SCAC}
	if _, err := scac.NewResult(p, scac.Code{{0, 2, 4}, {0, 5, 10}}, "a", 3, "b"); err == nil {
		t.Error("an invalid code was accepted")
	}
	if _, err := scac.NewResult(p, scac.Code{{0, 2, 4}, {0, 7, 14}}, "a", 1, "b"); err == nil {
		t.Error("a bound below the code was accepted")
	}
}

func ExampleProblem_Verify() {
	code := scac.Code{{0, 1, 2}, {0, 3, 6}, {0, 4, 8}}
	fmt.Println(scac.Problem{Length: 12, Weight: 3, Kind: scac.CAC}.Verify(code))
	fmt.Println(scac.Problem{Length: 12, Weight: 3, Kind: scac.SCAC}.Verify(code))
	// Output:
	// <nil>
	// difference 1 of codeword 1 clashes with difference 0 of codeword 2
}

func ExampleTubes() {
	shifted := scac.Codeword{0, 4, 7}.ShiftedDifferences(26)
	for _, tube := range scac.Tubes(shifted) {
		fmt.Println(tube, tube.Shape())
	}
	fmt.Println(scac.Gaps(shifted, 26))
	// Output:
	// {3 5} O-rough
	// {7 8} flat
	// {19 20} flat
	// {22 24} E-rough
	// [{2 2} {6 6} {9 18} {21 21} {25 25}]
}
