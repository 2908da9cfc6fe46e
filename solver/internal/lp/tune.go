package lp

import (
	"os"
	"strconv"

	"github.com/scacsearch/scacsearch/solver/internal/simplex"
)

func f(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}
func n(name string, v int) int { return int(f(name, float64(v))) }

var (
	Scale          = n("Scale", 64)
	Noise          = f("Noise", 1e-5)
	MinViolation   = f("MinViolation", 0.05)
	LongShed       = f("LongShed", 0.3)
	Shed           = f("Shed", 0.5)
	Slack          = f("Slack", 0.01)
	MaxAdd         = n("MaxAdd", 30)
	Margin         = f("Margin", 0.05)
	TryMargin      = f("TryMargin", 0.1)
	Rounds         = n("Rounds", 3)
	Both           = n("Both", 0)
	MaxCutsRound   = n("MaxCutsRound", 40)
	MaxCycles      = n("MaxCycles", 20)
	MaxCycleSize   = n("MaxCycleSize", 10000)
	CycleViolation = f("CycleViolation", 0.2)
	CycleRounds    = n("CycleRounds", 0)
	Trials         = n("Trials", 8)
	GapTrials      = f("GapTrials", 0)
	Look           = n("Look", 100)
	Fresh          = n("Fresh", 0)
	TryPivots      = n("TryPivots", 24)
	ScoreKind      = n("ScoreKind", 0)
	Alpha          = f("Alpha", 3)
	Eps            = f("Eps", 0.005)
	Rate           = f("Rate", 0.3)
	Pow            = f("Pow", 1)
	Unknown        = f("Unknown", 1)
	Verbose        = n("Verbose", 0) > 0
	Heur           = n("Heur", 0)
	HeurEvery      = n("HeurEvery", 20)
)

func init() {
	simplex.NormAll = n("NormAll", 1)
	simplex.Growth = real(f("Growth", 1))
	simplex.Settle = n("Settle", 32)
}

var St struct{ Cuts, Cycles, Seps, Pricings, Columns, Probes, ProbePivots, Pivots, Missed, Branches, Fixes, Rows, Cols, Stuck int64 }
