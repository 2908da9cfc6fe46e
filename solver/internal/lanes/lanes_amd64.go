package lanes

import "golang.org/x/sys/cpu"

// available lists the implementations that this processor can run, the best first.
func available() (all []kernels) {
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		all = append(all, kernels{
			func(b *Batch) { startAVX512(b, 0) },
			func(b *Batch, rate float32) { sweepAVX512(b, 0, rate) },
			func(b *Batch) { estimateAVX512(b, 0) },
		})
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		const half = 32 // bytes
		all = append(all, kernels{
			func(b *Batch) { startAVX2(b, 0); startAVX2(b, half) },
			func(b *Batch, rate float32) { sweepAVX2(b, 0, rate); sweepAVX2(b, half, rate) },
			func(b *Batch) { estimateAVX2(b, 0); estimateAVX2(b, half) },
		})
	}
	return append(all, plain)
}

func startAVX2(b *Batch, offset int)
func sweepAVX2(b *Batch, offset int, rate float32)
func estimateAVX2(b *Batch, offset int)

func startAVX512(b *Batch, offset int)
func sweepAVX512(b *Batch, offset int, rate float32)
func estimateAVX512(b *Batch, offset int)
