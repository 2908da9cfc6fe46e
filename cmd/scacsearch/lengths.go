package main

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// maxRange is the most lengths that a range may hold.
const maxRange = 1_000_000

func parseLength(text string) (int, error) { return parsePositive("length", text) }

func parsePositive(what, text string) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	switch {
	case errors.Is(err, strconv.ErrRange) && n > 0:
		return 0, fmt.Errorf("%s %s is too large", what, text)
	case err != nil || n < 1:
		return 0, fmt.Errorf("%s %q is not a positive whole number", what, text)
	}
	return n, nil
}

// rangeFlags are --even and --odd, which filter a RANGE.
type rangeFlags struct{ even, odd bool }

func addRangeFlags(cmd *cobra.Command) *rangeFlags {
	f := new(rangeFlags)
	cmd.Flags().BoolVar(&f.even, "even", false, "only the even lengths")
	cmd.Flags().BoolVar(&f.odd, "odd", false, "only the odd lengths")
	return f
}

func (f *rangeFlags) check() error {
	if f.even && f.odd {
		return errors.New("--even and --odd exclude each other")
	}
	return nil
}

func (f *rangeFlags) admits(l int) bool { return !(f.even && l%2 == 1 || f.odd && l%2 == 0) }

// step returns the distance between the lengths of a range, if it is always the
// same and they are enough to show that. Otherwise it goes by --even and --odd.
func (f *rangeFlags) step(text string) int {
	step := 1
	if f.even || f.odd {
		step = 2
	}
	lengths, _ := f.parse(text)
	if len(lengths) < 3 {
		return step
	}
	for i := 2; i < len(lengths); i++ {
		if lengths[i]-lengths[i-1] != lengths[1]-lengths[0] {
			return step
		}
	}
	return lengths[1] - lengths[0]
}

// parse reads "18-200", "18..200", "24-800:8", "28" or a comma list of those,
// and returns the lengths that pass the filter, ascending and each once.
func (f *rangeFlags) parse(text string) ([]int, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if regexp.MustCompile(`\b[1-9]\d{0,2},0\d\d\b`).MatchString(text) { // that comma can only group digits
		return nil, fmt.Errorf("range %q: a comma separates lengths, so write 1024 for 1,024", text)
	}
	lengths := map[int]struct{}{}
	for item := range strings.SplitSeq(text, ",") {
		first, last, step, err := parseSpan(item)
		if err != nil {
			return nil, fmt.Errorf("range %q: %w", text, err)
		}
		if (last-first)/step >= maxRange-len(lengths) {
			return nil, fmt.Errorf("range %q has more than %d lengths", text, maxRange)
		}
		for i := range (last-first)/step + 1 {
			if l := first + i*step; f.admits(l) {
				lengths[l] = struct{}{}
			}
		}
	}
	if len(lengths) == 0 {
		return nil, fmt.Errorf("range %q has no length of that parity", text)
	}
	return slices.Sorted(maps.Keys(lengths)), nil
}

func parseSpan(item string) (first, last, step int, err error) {
	span, stride, stepped := strings.Cut(strings.NewReplacer("..", "-", "–", "-").Replace(item), ":")
	from, to, spans := strings.Cut(span, "-")
	if stepped && !spans {
		if _, err := parseLength(stride); err == nil {
			return 0, 0, 0, fmt.Errorf("a colon gives a step, as in 24-800:8; for the lengths from %s to %s write %[1]s-%[2]s", span, stride)
		}
		return 0, 0, 0, errors.New("write FIRST-LAST, or FIRST-LAST:STEP as in 24-800:8")
	}
	if !spans {
		to = from
	}
	if !stepped {
		stride = "1"
	}
	if first, err = parseLength(from); err != nil {
		return 0, 0, 0, err
	}
	if last, err = parseLength(to); err != nil {
		return 0, 0, 0, err
	}
	if first > last {
		return 0, 0, 0, fmt.Errorf("it runs backwards, from %d down to %d", first, last)
	}
	step, err = parsePositive("step", stride)
	return first, last, step, err
}
