package checkpoint

import "github.com/scacsearch/scacsearch/solver/internal/spool"

// Small searches then take all the ways that large ones do.
func init() {
	sizes = spool.Sizes{Inline: 200, InlineTemporary: 400, Segment: 2000, Reserve: 100}
	leastStep, unstoppable = 4000, 6000
}

// FillOneFile has each worker add to one file only.
func FillOneFile() { sizes.Segment = 1 << 30 }
