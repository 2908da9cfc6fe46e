package lanes

// available lists the implementations, the best first. Every arm64 processor has NEON.
func available() []kernels { return []kernels{{startNEON, sweepNEON, estimateNEON}, plain} }

func startNEON(b *Batch)
func sweepNEON(b *Batch, rate int16)
func estimateNEON(b *Batch)
