package lanes

// available lists the implementations, the best first. Every arm64 processor has NEON.
func available() []kernels {
	return []kernels{{startNEON, sweepColumnsNEON, sweepRowsNEON, estimateNEON}, plain}
}

func startNEON(b *Batch)
func sweepColumnsNEON(b *Batch)
func sweepRowsNEON(b *Batch, rate int16)
func estimateNEON(b *Batch)
