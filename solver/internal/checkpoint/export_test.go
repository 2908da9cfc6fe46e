package checkpoint

import "testing"

// Small searches then take all the ways that large ones do.
func init() {
	inlineInState, inlineTemporary, reserveSize = 200, 400, 100
	leastSegment, leastStep, unstoppable = 2000, 4000, 6000
}

// FillOneFile has a worker add to one file for as long as a test lasts.
func FillOneFile(t *testing.T) {
	usual := leastSegment
	leastSegment = 1 << 30
	t.Cleanup(func() { leastSegment = usual })
}
