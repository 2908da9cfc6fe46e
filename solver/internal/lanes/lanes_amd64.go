package lanes

import "golang.org/x/sys/cpu"

// available lists the implementations that this processor can run, the best first.
func available() []kernels {
	if cpu.X86.HasAVX2 {
		return []kernels{{startAVX2, sweepAVX2, estimateAVX2}, plain}
	}
	return []kernels{plain}
}

func startAVX2(b *Batch)
func sweepAVX2(b *Batch, rate int16)
func estimateAVX2(b *Batch)
