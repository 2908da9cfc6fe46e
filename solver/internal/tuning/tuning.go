// Package tuning is the table of the LP engine's tuned parameters. None can make
// a result wrong. Each comment gives the meaning, and then the range that makes sense.
package tuning

// The estimator. These and the next were tuned together, for the least time over
// odd and even lengths from 141 to 1,000, and finely by counts of work at those up to 600.
const (
	Softest  = 0.005 // the least stiffness in a round; 0.002 to Stiffest
	Stiffest = 0.15  // the greatest; 0.05 to 0.25

	PoolRoom   = 0.17  // new columns for each cell, in the first round at a node; 0.1 to 1
	PoolGrowth = 0.09  // and so many more in each later one; 0 to 0.3
	Leeway     = 0.2   // a codeword that costs this much more than its worth may still get a column; 0.03 to 0.3
	LongLeeway = 11    // per cent of that for a long codeword, of which there are far more; 0 to 100
	Negligible = 0.008 // as the value of a column; 0.0001 to 0.05

	SetViolation    = 0.033 // the least that gives a listed odd set a row; 0 to 0.2
	SetPrice        = 0.004 // the least that keeps it; 0.0001 to 0.02
	WindowViolation = 0.22  // likewise for a window; 0.02 to 0.6
	WindowPrice     = 0.008 // the least that keeps it; 0.001 to 0.025
	LateWork        = 20000 // microseconds, by counts, after which all passes but the last have the late families of cuts; 0 to 10⁶

	RootRounds      = 5  // of sweeps, from nothing; 3 to 50
	WindowsPerRound = 40 // and one more for every so many windows; 10 to 200
	JumpRounds      = 8  // from the root to a node far below; 1 to 20
	SettleSweeps    = 10 // in each of those; 5 to 40

	PolishRounds    = 6     // towards closing a node, which is then branched on after all; 1 to 20
	RoundsPerMargin = 20    // and so many more for each unit under the target, up to 1; 0 to 50
	PolishMargin    = 0.04  // how far under the target an estimate must be to earn one; 0 to 0.1
	FirstLeast      = 3     // sweeps in the first; 2 to 20
	FirstError      = 0.048 // and this many more, over the margin as a share of the target; 0 to 0.1
	FirstMost       = 13    // but no more than this in all; FirstLeast to 40
	SweepError      = 0.032 // a later one has this many, over the margin as a share of the target; 0.01 to 0.1
	LeastSweeps     = 7     // but no fewer; 4 to 20
	SweepsPerRound  = 5     // nor fewer than so many for each round before it; 1 to 10
	MostSweeps      = 60    // and no more; 20 to 100
	Markup          = 0.17  // the share of the margin that is spent on raising all prices; 0 to 0.5
	WideMargin      = 0.29  // a greater margin counts as this; 0.1 to 1
	LostMargin      = 0.75  // a node so far under the target that does not close goes to the simplex; 0.3 to 3
)

// Strong branching. The gap is how far the LP of a node is above the target.
const (
	ProbeStiffness = 0.235 // of every lane; 0.05 to 0.25
	ProbeSweeps    = 11.5  // for the batch that decides; 8 to 40
	ProbePerGap    = 3.4   // and so many more for each unit of the gap; 0 to 5
	ProbeMean      = 0.34  // the rate of the mean prices; 0.1 to 0.7
	ScreenSweeps   = 2.8   // to choose among the candidates of several batches; 2 to ProbeSweeps
	ScreenPerGap   = 1     // and so many more for each unit of the gap; 0 to 5
	BatchesPerGap  = 0.8   // a node gets so many more batches for each unit of the gap; 0 to 5
	BatchesPerCube = 3.6   // and of its cube; 0 to 10
	GreatestGap    = 2.5   // a greater one counts as this; 1 to 4
	Undecided      = 0.055 // a smaller distance from 0 or 1 may be the estimate's error; 0.005 to 0.1

	EnoughDrop = 0.2  // in the bound on one side, past the gap; 0.1 to 0.5
	ExcessDrop = 0.13 // what more than that is worth; 0 to 1
	Learning   = 0.23 // the weight of the last trial in a pseudo-cost; 0.05 to 0.6
)

// The local search. The long walk's share of the first worker's time, in sixteenths, is
// the square of the interval's width, and half of that beside short walks. Times are in
// microseconds for each unit of the length.
const (
	EarlyWalk     = 0.5  // the first stretch of the long walk, which finds most optimal codes; 0.25 to 50
	EarlyShare    = 12   // the share until then; 1 to 32
	GreatestShare = 7    // and the greatest after it; 1 to 16
	LeastWalk     = 100  // microseconds, whatever the length, for which it is taken up again; 20 to 1,000
	FirstNearby   = 0.75 // the first of the short walks; 0.25 to 20
	NearbyGrowth  = 32   // a later one is longer by the time so far over this; 8 to 128
	LongestNearby = 5    // but no longer than this; 2 to 20
	NearbyShare   = 2    // together they get so many times the whole share; 0 to 8
	Patience      = 150  // after which the shares are halved, if the width is 1; 20 to 1,000

	OddDensity    = 3.0 / 26 // codewords for each slot, which optimal SCACs of odd length seldom exceed; 0.115 to 0.117
	UnlikelyShare = 0.125    // the part of its share that the search keeps for a denser code; 0.05 to 1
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
