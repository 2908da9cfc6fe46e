package prose_test

import (
	"os"

	"github.com/scacsearch/scacsearch/internal/show/prose"
)

func Example() {
	lengths := []int{3, 18, 19, 20, 21, 22, 39, 65, 91, 117, 143, 200, 202, 204}
	prose.Print(os.Stdout, "The lengths that were tested: "+prose.Lengths(lengths)+", and M_S(20,3) ≤ 2.")
	// Output:
	// The lengths that were tested: 3, 18-22, 39-143:26, 200, 202, 204, and
	//     M_S(20,3) ≤ 2.
}
