package lp

import (
	"os"
	"strconv"
)

func f(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}
func n(name string, v int) int { return int(f(name, float64(v))) }

var (
	Rank2          = n("Rank2", 1)
	Viol2          = f("Viol2", 0.03)
	Static         = n("Static", 1)
	Skip           = f("Skip", 0.5)
	Rounds         = n("Rounds", 1)
	RootRounds     = n("RootRounds", 10)
	Exact          = n("Exact", 0)
	RhoLo          = f("RhoLo", 0.05)
	RhoHi          = f("RhoHi", 0.4)
	CutPrice       = f("CutPrice", 0.001)
	CutSlack       = f("CutSlack", 0.05)
	Idle           = f("Idle", 0.001)
	ShortBonus     = f("ShortBonus", 0.2)
	Pool           = f("Pool", 1.6)
	MinAdd         = f("MinAdd", 0.2)
	Shuffle        = n("Shuffle", 1)
	Avg            = f("Avg", 1.5)
	Lane           = n("Lane", 15)
	Leeway         = f("Leeway", 0.15)
	Hope           = f("Hope", 0.02)
	HopeStep       = f("HopeStep", 0.005)
	MaxRounds      = n("MaxRounds", 6)
	Polish         = n("Polish", 40)
	PolishStep     = n("PolishStep", 10)
	Relax          = n("Relax", 20)
	Rho            = f("Rho", 0.4)
	ProbeRate      = f("ProbeRate", 0.15)
	Fractional     = f("Fractional", 0.05)
	Batches        = f("Batches", 1.0)
	GapBatches     = f("GapBatches", 0.0)
	Screen         = n("Screen", 10)
	Probe          = n("Probe", 24)
	Over           = f("Over", 0.1)
	LearnAt        = n("LearnAt", 0)
	Beyond         = f("Beyond", 0.1)
	Scale          = n("Scale", 64)
	Noise          = f("Noise", 1e-5)
	MinViolation   = f("MinViolation", 0.01)
	LongShed       = f("LongShed", 0.3)
	Shed           = f("Shed", 0.5)
	Slack          = f("Slack", 0.01)
	MaxAdd         = n("MaxAdd", 30)
	Margin         = f("Margin", 0.05)
	TryMargin      = f("TryMargin", 0.1)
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

var St struct{ Cuts, Cycles, Seps, Pricings, Columns, Probes, ProbePivots, Pivots, Missed, Branches, Fixes, Rows, Cols, Stuck, Leaves, LeafRounds int64 }
