package scac_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

// The example of Section 1: a CAC in which user 1 can lose every packet.
func ExampleTransmit() {
	code := scac.Code{{0, 1, 2}, {0, 3, 6}, {0, 4, 8}}
	packets, _ := scac.Transmit(12, code, []*big.Rat{big.NewRat(1, 1), big.NewRat(3, 2), big.NewRat(3, 1)})
	for _, p := range packets[0] {
		fmt.Println("at", p.Start.RatString(), "lost:", p.Lost, "to user", p.HitBy+1)
	}
	// Output:
	// at 1 lost: true to user 2
	// at 2 lost: true to user 2
	// at 3 lost: true to user 3
}

func ExampleProblem_Blocking() {
	p := scac.Problem{Length: 12, Weight: 3, Kind: scac.SCAC}
	code := scac.Code{{0, 1, 2}, {0, 3, 6}, {0, 4, 8}}
	var conflict *scac.Conflict
	if errors.As(p.Verify(code), &conflict) {
		fmt.Println(p.Blocking(code, conflict))
	}
	// Output: [0 1 2] [0/1 1/2 2/1]
}

func lostPackets(t *testing.T, length int, active scac.Code, offsets ...*big.Rat) (lost int) {
	t.Helper()
	packets, err := scac.Transmit(length, active, offsets)
	testkit.Must(t, err)
	for _, p := range packets[0] {
		if p.Lost {
			lost++
		}
	}
	return lost
}

func TestChannelIsExact(t *testing.T) {
	for offset, want := range map[string]int{
		"1": 0, "0.99999999999999999999999999": 1, "9": 0, "9.00000000000000000000000001": 1,
		"-1": 0, "-1/3": 1, "1000000000000000000000000000000": 1,
	} {
		delay, _ := new(big.Rat).SetString(offset)
		if got := lostPackets(t, 10, scac.Code{{0}, {0}}, new(big.Rat), delay); got != want {
			t.Errorf("offset %s: %d packets lost, want %d", offset, got, want)
		}
	}
}

func TestTransmitRefuses(t *testing.T) {
	zero := []*big.Rat{new(big.Rat)}
	for _, c := range []struct {
		length  int
		code    scac.Code
		offsets []*big.Rat
	}{{0, scac.Code{{}}, zero}, {5, scac.Code{{0}}, nil}, {5, scac.Code{{0}}, []*big.Rat{nil}}, {5, scac.Code{{1, 1}}, zero}, {5, scac.Code{{5}}, zero}} {
		if _, err := scac.Transmit(c.length, c.code, c.offsets); err == nil {
			t.Errorf("%v was accepted", c)
		}
	}
}

// losesTwo plays every pair of users at every offset that matters, and reports
// whether one ever destroys two packets of the other.
func losesTwo(t *testing.T, p scac.Problem, code scac.Code) bool {
	step := 1
	if p.Kind == scac.CAC {
		step = 2
	}
	for j := range code {
		for k := range code {
			for halves := 0; j != k && halves < 2*p.Length; halves += step {
				if lostPackets(t, p.Length, scac.Code{code[j], code[k]}, new(big.Rat), big.NewRat(int64(halves), 2)) > 1 {
					return true
				}
			}
		}
	}
	return false
}

func TestVerifyAgreesWithChannel(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 28))
	valid, blocked := 0, 0
	for trial := range 1500 {
		p := scac.Problem{Weight: 2 + random.IntN(3), Kind: []scac.Kind{scac.SCAC, scac.CAC}[trial%2]}
		p.Length = p.Weight + random.IntN(6*p.Weight*p.Weight)
		// Drawing again a few times keeps many of the codes valid, or nearly so.
		var code scac.Code
		for size := 1 + random.IntN(p.Weight+1); len(code) < size; {
			code = append(code, nil)
			for range 1 + random.IntN(12) {
				if code[len(code)-1] = random.Perm(p.Length)[:p.Weight]; p.Verify(code) == nil {
					break
				}
			}
		}
		var conflict *scac.Conflict
		if clash := errors.As(p.Verify(code), &conflict); clash != losesTwo(t, p, code) {
			t.Fatalf("%v %v: Verify finds a conflict: %v, but the channel disagrees", p, code, clash)
		}
		if conflict == nil {
			valid++
			active := code[:min(len(code), p.Weight)]
			for range 10 {
				offsets := make([]*big.Rat, len(active))
				for i := range offsets {
					parts := 1 + random.Int64N(7)*int64(1-trial%2)
					offsets[i] = big.NewRat(random.Int64N(2000)-1000, parts)
				}
				if lostPackets(t, p.Length, active, offsets...) == p.Weight {
					t.Fatalf("%v %v is valid, but blocks at %v", p, code, offsets)
				}
			}
			continue
		}
		users, offsets := p.Blocking(code, conflict)
		if users == nil && len(code) < p.Weight {
			continue
		}
		blocked++
		var active scac.Code
		for _, user := range users {
			active = append(active, code[user])
		}
		distinct := len(slices.Compact(slices.Sorted(slices.Values(users)))) == len(users)
		whole := !slices.ContainsFunc(offsets, func(r *big.Rat) bool { return !r.IsInt() })
		if users == nil || len(users) > p.Weight || !distinct || p.Kind == scac.CAC && !whole || lostPackets(t, p.Length, active, offsets...) != p.Weight {
			t.Fatalf("%v %v: users %v at %v do not block", p, code, users, offsets)
		}
	}
	if valid < 300 || blocked < 300 {
		t.Errorf("only %d valid and %d blocked codes were tried", valid, blocked)
	}
}
