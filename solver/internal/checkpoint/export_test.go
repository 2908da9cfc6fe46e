package checkpoint

// Small searches then take all the ways that large ones do.
func init() {
	inlineInState, inlineTemporary, reserveSize = 200, 400, 100
	leastSegment, leastStep, unstoppable = 2000, 4000, 6000
}

// FillOneFile has each worker add to one file only.
func FillOneFile() { leastSegment = 1 << 30 }
