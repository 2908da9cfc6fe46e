package proof

import (
	"bufio"
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit/prooftest"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

func seeds(f *testing.F) []*certificate {
	r := rand.New(rand.NewPCG(5, 6))
	list := []*certificate{counting(), prooftest.Load(f, sample), prooftest.Load(f, sample2)}
	for range 24 {
		list = append(list, prooftest.Random(r))
	}
	return list
}

// judge returns a test that an accepted statement is true, where the optimum is known.
func judge(f *testing.F) func(*testing.T, scac.Result) {
	optima := map[scac.Problem]int{}
	for _, o := range reference.Optima(f) {
		optima[o.Problem] = o.Size
	}
	return func(t *testing.T, r scac.Result) {
		if size, known := optima[r.Problem]; known && (size < r.Lower || size > r.Upper) {
			t.Fatalf("accepted %v, but the optimum is %d", r, size)
		}
	}
}

func FuzzFile(f *testing.F) {
	for _, c := range seeds(f) {
		f.Add(c.File())
	}
	isTrue := judge(f)
	f.Fuzz(func(t *testing.T, file []byte) {
		if result, err := Check(t.Context(), bytes.NewReader(file)); err == nil {
			isTrue(t, result)
		} else if !errors.Is(err, ErrRejected) {
			t.Fatal(err)
		}
	})
}

// Few changes to a file get past zstd, so FuzzStream changes what is inside.
func FuzzStream(f *testing.F) {
	for _, c := range seeds(f) {
		f.Add(c.Stream())
	}
	isTrue := judge(f)
	f.Fuzz(func(t *testing.T, stream []byte) {
		if claim, _, err := readClaim(bufio.NewReader(bytes.NewReader(stream))); err == nil && !claim.Equi && claim.Length*claim.Weight*claim.Weight > 1000 {
			t.Skip("listing the codewords would take most of the time")
		}
		if result, err := checkStream(t.Context(), bytes.NewReader(stream)); err == nil {
			isTrue(t, result)
		}
	})
}
