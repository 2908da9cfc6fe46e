// Package tuning is the table of the LP engine's tuned parameters. None can make
// a result wrong. Each comment gives the meaning, and then the range that makes sense.
package tuning

// The estimator. These were tuned together, for the least time over odd and even
// lengths from 277 to 640.
const (
	Softest  = 0.015 // the least stiffness in a round; 0.005 to Stiffest
	Stiffest = 0.18  // the greatest; 0.05 to 0.5

	PoolSize   = 1.5   // columns for each cell; 1 to 4
	PoolRoom   = 0.25  // of which at least so many are new bargains; 0.1 to 1
	Leeway     = 0.05  // a codeword that costs this much more than its worth may still get a column; 0 to 0.2
	ShortBonus = 0.25  // and a short one is preferred by this much; 0 to 0.5
	Negligible = 0.001 // as a value or a price; 0.0001 to 0.01
	Overfull   = 1.01  // a listed cut that is covered so often gets a row; 1 to 1.2

	RootRounds   = 20    // of sweeps, from nothing; 5 to 50
	JumpRounds   = 8     // from the root to a node far below; 1 to RootRounds
	SettleSweeps = 10    // in a round before branching; 5 to 40
	PolishSweeps = 20    // in the first round towards closing a node; 5 to 60
	PolishGrowth = 4     // and so many more in each later one; 0 to 20
	PolishRounds = 6     // after which the node is branched on after all; 1 to 20
	PolishMargin = 0.025 // how far under the target an estimate must be to earn the first round; 0 to 0.1
	MarginGrowth = 0.01  // and how much further for each later one; 0 to 0.05
)

// Strong branching in the estimator.
const (
	ProbeStiffness = 0.19 // of every lane; 0.05 to 0.5
	ProbeSweeps    = 15   // for the batch that decides; 5 to 40
	ProbeMean      = 0.1  // the rate of the mean prices; 0.02 to 1
	ScreenSweeps   = 5    // to choose among the candidates of several batches; 2 to ProbeSweeps
	BatchesPerGap  = 1.3  // of which a node gets so many more for each unit above the target; 0 to 5
	MaxBatches     = 16   // at any node; 1 to 32
	Undecided      = 0.02 // a smaller distance from 0 or 1 may be the estimate's error; 0.005 to 0.1
)

// The simplex and its cuts.
const (
	MaxCuts        = 512  // rows beside those of the cells; 64 to 2,048
	RoundOfCuts    = 30   // the most that are added at once; 5 to 100
	RoundOfColumns = 30   // likewise; 5 to 100
	CutRounds      = 3    // of each family, at a node; 1 to 20
	Margin         = 0.05 // how far under the target the simplex goes, to leave room for rounding; 0.01 to 0.2

	TriangleViolation = 0.05 // the least that is worth a row; 0.01 to 0.5
	CycleViolation    = 0.05 // likewise; 0.01 to 0.4
	ZeroHalfViolation = 0.2  // likewise; 0.01 to 0.5

	Trials      = 8    // candidates for a branch; 1 to 32
	TrialPivots = 24   // for each side; 1 to simplex.MaxTrial
	Fractional  = 1e-3 // the least distance from 0 and 1 that is worth a branch; 0.0001 to 0.01
)

// Two engines side by side, above weight 3.
const (
	FewCodewords = 9 // MIS leads if the cells hold at most so many equi-difference codewords; 5 to 12
	LeadersShare = 7 // the time of the leading engine, for each unit of the other's; 1 to 20
	HeadStart    = 8 // microseconds of the leader for each codeword, before the other sets itself up; 0 to 50
)
