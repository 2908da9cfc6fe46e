package lanes

import "golang.org/x/sys/cpu"

// available lists the implementations that this processor can run, the best first.
func available() (list []kernels) {
	if cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VBMI2 { // without VBMI2, AVX-512 lowers the clock
		list = append(list, kernels{startAVX2, sweepColumnsAVX2, sweepRowsAVX512, estimateAVX2})
	}
	if cpu.X86.HasAVX2 {
		list = append(list, kernels{startAVX2, sweepColumnsAVX2, sweepRowsAVX2, estimateAVX2})
	}
	return append(list, plain)
}

func startAVX2(b *Batch)
func sweepColumnsAVX2(b *Batch)
func sweepRowsAVX2(b *Batch, rate int16)
func sweepRowsAVX512(b *Batch, rate int16)
func estimateAVX2(b *Batch)
