package solver_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// A class is a codeword of a length below 64, up to shift and reflection, as the
// least bit mask among its images. Nothing here knows of cells or the model.
type class uint64

func classOf(c scac.Codeword, length int) class {
	least := ^class(0)
	for shift := range length {
		for _, sign := range []int{1, length - 1} {
			var image class
			for _, x := range c {
				image |= 1 << ((sign*x + shift) % length)
			}
			least = min(least, image)
		}
	}
	return least
}

// classesOf returns each code as its classes, and sorts both.
func classesOf(codes []scac.Code, length int) [][]class {
	all := make([][]class, len(codes))
	for i, code := range codes {
		for _, c := range code {
			all[i] = append(all[i], classOf(c, length))
		}
		slices.Sort(all[i])
	}
	slices.SortFunc(all, slices.Compare)
	return all
}

func demandAllCodes(t *testing.T, p scac.Problem) {
	t.Helper()
	want := reference.LargestCodes(p, reference.Distinct(p, func(c scac.Codeword) class { return classOf(c, p.Length) }))
	size := len(want[0])
	var got []scac.Code
	for code, err := range solver.Codes(t.Context(), p, size, solver.Options{}) {
		if err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		got = append(got, code)
	}
	if !slices.EqualFunc(classesOf(got, p.Length), classesOf(want, p.Length), slices.Equal) {
		t.Errorf("%v: the %d codes listed are not the %d of the brute force", p, len(got), len(want))
	}
	if n, err := solver.Count(t.Context(), p, size, solver.Options{Workers: 3}); err != nil || n.Int64() != int64(len(want)) {
		t.Errorf("%v: counted %v, %v; want %d", p, n, err, len(want))
	}
}

func TestAllOptimalCodesAgainstBruteForce(t *testing.T) {
	for kind, longest := range map[scac.Kind][]int{
		scac.SCAC: {2: 24, 3: 50, 4: 34, 5: 20},
		scac.CAC:  {2: 20, 3: 36, 4: 28, 5: 22},
	} {
		for weight := 2; weight < len(longest); weight++ {
			for length := weight; length <= longest[weight]; length++ {
				demandAllCodes(t, scac.Problem{Length: length, Weight: weight, Kind: kind})
				demandAllCodes(t, scac.Problem{Length: length, Weight: weight, Kind: kind, Equi: true})
			}
		}
	}
}

func TestCodesStopWhenAsked(t *testing.T) {
	p := testkit.SCAC(200)
	for _, size := range []int{1, 10} { // far more codes than could ever be listed at 10
		for range solver.Codes(t.Context(), p, size, solver.Options{}) {
			break
		}
		ctx, cancel := context.WithCancel(t.Context())
		var errs []error
		for _, err := range solver.Codes(ctx, p, size, solver.Options{}) {
			errs = append(errs, err)
			cancel()
		}
		if len(errs) != 2 || errs[0] != nil || !errors.Is(errs[1], context.Canceled) {
			t.Errorf("size %d: %v, want one code and then the context's error", size, errs)
		}
		if _, err := solver.Count(ctx, p, size, solver.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("size %d: Count gave %v after the context ended", size, err)
		}
		cancel()
	}
}

func TestCountRefusesBadArguments(t *testing.T) {
	for length, size := range map[int]int{30: 0, 5000: 2} {
		if _, err := solver.Count(t.Context(), testkit.SCAC(length), size, solver.Options{}); err == nil {
			t.Errorf("length %d and size %d were accepted", length, size)
		}
	}
}

func ExampleCodes() {
	p := scac.Problem{Length: 30, Weight: 3, Kind: scac.SCAC}
	for code, err := range solver.Codes(context.Background(), p, 4, solver.Options{}) {
		if err != nil {
			panic(err)
		}
		fmt.Println(code)
	}
	// Unordered output:
	// [{0,2,4} {0,6,12} {0,8,16} {0,10,20}]
	// [{0,2,4} {0,6,18} {0,8,16} {0,10,20}]
	// [{0,2,16} {0,4,8} {0,6,12} {0,10,20}]
	// [{0,2,16} {0,4,8} {0,6,18} {0,10,20}]
}

func ExampleCount() {
	ctx, p := context.Background(), scac.Problem{Length: 30, Weight: 3, Kind: scac.SCAC}
	optimum, err := solver.Solve(ctx, p, solver.Options{Engine: solver.MIS})
	if err != nil {
		panic(err)
	}
	n, err := solver.Count(ctx, p, optimum.Lower, solver.Options{})
	fmt.Println(optimum, n, err)
	// Output: M_S(30,3) = 4 4 <nil>
}
