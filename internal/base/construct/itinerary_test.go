package construct

import (
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

func TestItineraryKeepsItsPromise(t *testing.T) {
	for _, it := range []Itinerary{{2, 2}, {3, 4}, {4, 6}} {
		for _, length := range []int{400_008, 1 << 19} {
			code, promised := it.Code(length), it.Promised(length)
			if err := testkit.SCAC(length).Verify(code); err != nil || len(code) < promised || promised < length/20 {
				t.Errorf("%+v at L = %d: %d codewords of %d, error %v", it, length, len(code), promised, err)
			}
		}
	}
}

// The proof has D hold (1 − 2/(m+1))/2 of the points or so, for m words.
func TestItineraryTendsToAnEighth(t *testing.T) {
	const samples = 20_000
	r := random(1)
	for _, words := range []int{8, 32, 128} {
		members := 0
		for range samples {
			if (Itinerary{30, words}).contains(func() uint64 { return r.next() & 1 }) {
				members++
			}
		}
		if share, want := float64(members)/samples, (1-2/float64(words+1))/2; share < want-0.01 || share > 0.51 {
			t.Errorf("%d words: D holds %.3f of the points, want %.3f", words, share, want)
		}
	}
}
