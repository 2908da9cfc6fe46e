package bench

// How to call each peer, and how to read its answer. All run on one thread,
// which for all but highs is the default.

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/encode"
)

// answerFile is where a peer is told to write its solution.
const answerFile = "answer.txt"

type peer struct {
	name, program string
	exports       []export // the first has the map of the variables
	arguments     []string
	versionArg    string // makes it print its version, if it can
	// read returns the variables that are 1 in an optimal or satisfying solution,
	// given what the peer printed and wrote. None means unsatisfiable.
	read func(printed, written string) ([]int, error)

	path string // of the program, once found
}

// An export is a file that a peer reads.
type export struct {
	file   string
	format encode.Format
}

var plainLP = []export{{"model.lp", encode.LP}}

var peers = []peer{
	{name: "cbc", program: "cbc", exports: plainLP, versionArg: "-quit",
		arguments: []string{"model.lp", "-solve", "-solution", answerFile},
		read:      readCBC},
	// The fastest set-up that we know. CBC's own cuts and heuristics cost more than they save.
	{name: "cbc-tuned", program: "cbc", versionArg: "-quit",
		exports: []export{{"model.lp", encode.LPDifferences}, {"priorities.csv", encode.Priorities}},
		arguments: []string{"model.lp", "-priorityIn", "priorities.csv", "-preprocess", "off", "-cuts", "off",
			"-heuristics", "off", "-solve", "-solution", answerFile},
		read: readTunedCBC},
	{name: "highs", program: "highs", exports: plainLP, versionArg: "--version",
		arguments: []string{"--options_file", highsOptionsFile, "--solution_file", answerFile, "model.lp"},
		read:      readProgram("Model status\nOptimal")},
	{name: "scip", program: "scip", exports: plainLP, versionArg: "--version",
		arguments: []string{"-c", "read model.lp", "-c", "optimize", "-c", "write solution " + answerFile, "-c", "quit"},
		read:      readProgram("solution status: optimal solution found")},
	{name: "cadical", program: "cadical", exports: []export{{"model.cnf", encode.CNF}}, versionArg: "--version",
		arguments: []string{"-q", "model.cnf"},
		read:      readSAT},
	{name: "cliquer", program: "cliquer", exports: []export{{"model.complement", encode.Complement}},
		arguments: []string{"-q", "-q", "-u", "model.complement"},
		read:      readClique},
}

// Older versions of HiGHS take their number of threads only from a file.
const highsOptionsFile, highsOptions = "highs.options", "threads = 1\n"

// Peers returns the names of the other solvers that a [Plan] can include.
func Peers() []string {
	var names []string
	for _, p := range peers {
		names = append(names, p.name)
	}
	return names
}

var errNoAnswer = errors.New("it gave no answer")

// readProgram reads a solution file that starts with the given words when it is
// optimal, and has a variable followed by its value on each line.
func readProgram(optimal string) func(printed, written string) ([]int, error) {
	return func(_, written string) ([]int, error) {
		if !strings.HasPrefix(written, optimal) {
			return nil, errors.New("it reported no optimum")
		}
		primal, _, _ := strings.Cut(written, "# Rows")
		var chosen []int
		for _, m := range regexp.MustCompile(`\bx(\d+)[ \t]+(\S+)`).FindAllStringSubmatch(primal, -1) {
			variable, errVariable := strconv.Atoi(m[1])
			value, errValue := strconv.ParseFloat(m[2], 64)
			if err := errors.Join(errVariable, errValue); err != nil {
				return nil, err
			}
			if value > 0.5 {
				chosen = append(chosen, variable)
			}
		}
		return chosen, nil
	}
}

var readCBC = readProgram("Optimal - objective value")

// readTunedCBC makes sure that CBC took the priorities. Without them it goes on
// all the same, more slowly, which would flatter us.
func readTunedCBC(printed, written string) ([]int, error) {
	if !regexp.MustCompile(`(?m)^2 fields and [1-9]\d* records$`).MatchString(printed) {
		return nil, errors.New("it did not read its branching priorities")
	}
	return readCBC(printed, written)
}

// readSAT reads the output of the SAT competitions.
func readSAT(printed, _ string) ([]int, error) {
	lines := strings.Split(printed, "\n")
	if slices.Contains(lines, "s UNSATISFIABLE") {
		return nil, nil
	}
	var values []string
	for _, line := range lines {
		if rest, ok := strings.CutPrefix(line, "v "); ok {
			values = append(values, rest)
		}
	}
	return positives(strings.Join(values, " "))
}

// readClique reads a line such as "size=3, weight=3:   1 5 9".
func readClique(printed, _ string) ([]int, error) {
	m := regexp.MustCompile(`(?m)^size=.*:(.*)$`).FindStringSubmatch(printed)
	if m == nil {
		return nil, errNoAnswer
	}
	return positives(m[1])
}

// positives returns the positive numbers of a list, which must have some.
func positives(list string) ([]int, error) {
	var numbers []int
	for field := range strings.FieldsSeq(list) {
		n, err := strconv.Atoi(field)
		if err != nil {
			return nil, err
		}
		if n > 0 {
			numbers = append(numbers, n)
		}
	}
	if len(numbers) == 0 {
		return nil, errNoAnswer
	}
	return numbers, nil
}
