package window

// Table lists window inequalities that hold at every odd length. The first is a
// clique of codewords. The tests check each one.
var Table = []Inequality{
	{1,
		Side{0, []Weights{{X: 1, P: 1}, {X: 1}}},
		Side{1, []Weights{{X: 1, Y: 1, P: 1, R: 1, N: 1}}},
	},
	{3,
		Side{0, []Weights{{X: 1, Y: 1, P: 2}, {X: 3, Y: 1, P: 2, Q: 1, N: 1}, {X: 1, Y: 1}}},
		Side{0, []Weights{{P: 1}, {X: 1, Y: 1, P: 1, N: 1}, {X: 1, P: 1, Q: 1, N: 1}, {X: 1, Y: 1, P: 1, N: 1}}},
	},
	{5,
		Side{0, []Weights{{X: 1, Y: 1, P: 2}, {X: 3, Y: 2, P: 3, Q: 1, N: 1}, {X: 3, Y: 2, P: 2, Q: 1, N: 1}, {X: 1, Y: 1}}},
		Side{0, []Weights{
			{P: 1}, {X: 1, Y: 1, P: 1, N: 1}, {X: 1, P: 1, Q: 1, N: 1},
			{X: 1, Y: 1, P: 1, N: 1}, {X: 1, P: 1, Q: 1, N: 1}, {X: 1, Y: 1, P: 1, N: 1},
		}},
	},
	{1,
		Side{2, []Weights{{Y: 1, Q: 1, N: 1}, {Y: 1, Q: 1, N: 1}}},
		Side{3, []Weights{
			{Q: 1}, {Y: 1}, {Q: 1},
			{Y: 1}, {Q: 1},
		}},
	},
	{4,
		Side{0, []Weights{{Y: 1}, {Y: 1, Q: 1, N: 1}, {Y: 1}}},
		Side{0, []Weights{
			{Y: 1}, {X: 1, Y: 1, R: 1, Q: 2, N: 1}, {X: 1, Y: 2, R: 1, Q: 1, N: 1},
			{X: 1, Y: 1, R: 1, Q: 2, N: 1}, {X: 1, Y: 2, R: 1, Q: 1, N: 1}, {X: 1, Y: 1, R: 1, Q: 1, N: 1},
			{Y: 1, R: 1},
		}},
	},
	{3,
		Side{1, []Weights{{Y: 1, Q: 1, N: 1}}},
		Side{-1, []Weights{
			{Q: 1}, {X: 1, Y: 1, R: 1, Q: 1, N: 1}, {X: 1, Y: 1, R: 1, Q: 2, N: 1},
			{X: 1, Y: 2, R: 1, Q: 1, N: 1}, {X: 1, Y: 1, R: 1, Q: 2, N: 1}, {Y: 1, R: 1},
		}},
	},
	{4,
		Side{1, []Weights{{Y: 1, Q: 1, N: 1}, {Y: 1, Q: 1, N: 1}}},
		Side{-1, []Weights{
			{Y: 1, Q: 1}, {X: 1, Y: 1, R: 1, Q: 1, N: 1}, {Y: 1, R: 1, Q: 1},
			{Y: 1}, {Y: 1, R: 1, Q: 2}, {X: 1, Y: 2, R: 1, Q: 1, N: 1},
			{X: 1, Y: 1, R: 1, Q: 2, N: 1}, {Y: 1, R: 1},
		}},
	},
	{4,
		Side{1, []Weights{{Y: 1, Q: 1, N: 1}}},
		Side{-1, []Weights{
			{Y: 1, Q: 1}, {X: 1, Y: 2, R: 1, Q: 1, N: 1}, {X: 1, Y: 2, R: 2, Q: 2, N: 1},
			{X: 1, Y: 2, R: 1, Q: 1, N: 1}, {Y: 1, R: 1, Q: 1}, {X: 1, Y: 1, R: 1, Q: 1, N: 1},
			{Y: 1, R: 1, Q: 1},
		}},
	},
	{3,
		Side{2, []Weights{{Y: 1, Q: 1, N: 1}}},
		Side{2, []Weights{
			{Y: 1}, {X: 1, Y: 1, R: 1, Q: 2, N: 1}, {X: 1, Y: 2, R: 1, Q: 1, N: 1},
			{Y: 1, R: 1, Q: 1}, {X: 1, Y: 1, R: 1, Q: 1, N: 1}, {Y: 1, R: 1, Q: 1},
		}},
	},
	{2,
		Side{1, []Weights{{Y: 1, Q: 1, N: 1}}},
		Side{0, []Weights{
			{Y: 1}, {X: 1, Y: 1, R: 1, Q: 2, N: 1}, {Y: 2, R: 1},
			{R: 1, Q: 1}, {Y: 1},
		}},
	},
}

// Window is the inequality that proves M_S(L,3) ≤ 5(L+6)/42.
var Window = Table[2]
