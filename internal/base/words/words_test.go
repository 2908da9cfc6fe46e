package words

import (
	"os"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestWrapLosesNothingAndFits(t *testing.T) {
	long := strings.Repeat("x", 2*Width)
	for _, text := range []string{"short\n\n", strings.Repeat("d⁺ ≤ 3 ", 40), "  cells {" + strings.Repeat("100,", 70) + "1}\n", "  a " + long + " b\n"} {
		wrapped := Wrap(text, "    ")
		if strings.Join(strings.Fields(wrapped), "") != strings.Join(strings.Fields(text), "") {
			t.Errorf("%q became %q", text, wrapped)
		}
		for line := range strings.SplitSeq(wrapped, "\n") {
			if utf8.RuneCountInString(line) > Width && strings.TrimSpace(line) != long {
				t.Errorf("too wide: %q", line)
			}
		}
	}
}

func ExamplePrint() {
	lengths := []int{3, 18, 19, 20, 21, 22, 39, 65, 91, 117, 143, 200, 202, 204}
	Print(os.Stdout, "The lengths that were tested in this run: "+Spans(lengths)+", M_S(20,3) ≤ 2.")
	// Output:
	// The lengths that were tested in this run: 3,18-22,39-143:26,200-204:2,
	//     M_S(20,3) ≤ 2.
}
