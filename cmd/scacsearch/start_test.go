package main

// What every run pays for before it begins.

import (
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

// initTrace returns a line for each package, in the order of their initialisation.
func initTrace(t *testing.T) string {
	program, err := os.Executable()
	testkit.Must(t, err)
	cmd := exec.Command(program, "-test.run=^$")
	cmd.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := cmd.CombinedOutput()
	testkit.Must(t, err)
	return string(trace)
}

// The bytes that packages allocate stand in for their time: each fresh page is a fault.
func TestPackagesDoLittleAtTheStart(t *testing.T) {
	const mostOfOurs, mostOfAnother = 10_000, 40_000
	trace := initTrace(t)
	lines := regexp.MustCompile(`(?m)^init (\S+) .* (\d+) bytes`).FindAllStringSubmatch(trace, -1)
	if len(lines) == 0 {
		t.Fatalf("no package is in the trace:\n%s", trace)
	}
	for _, line := range lines {
		most := mostOfAnother
		if strings.HasPrefix(line[1], "github.com/scacsearch/") && !strings.Contains(line[1], "/cmd/") { // here that has the tests' variables too
			most = mostOfOurs
		}
		if bytes, _ := strconv.Atoi(line[2]); bytes > most {
			t.Errorf("%s allocates %d bytes at every start, and may have %d: do that work on first use", line[1], bytes, most)
		}
	}
}

func TestACommandIsBuiltAloneAndIsTheSame(t *testing.T) {
	for _, c := range commands {
		if built := newRootCommand(c.name).Commands(); len(built) != 1 || built[0].Name() != c.name {
			t.Errorf("%s builds %d commands, the first of them %s", c.name, len(built), built[0].Name())
		}
		alone, _ := invoke(t, c.name, "--help")
		if amongAll, _ := invoke(t, "help", c.name); alone != amongAll {
			t.Errorf("alone:\n%s\namong all:\n%s", alone, amongAll)
		}
	}
}

func TestTheStackGrowsBeforeOtherPackagesNeedIt(t *testing.T) {
	trace := initTrace(t)
	stack, others := strings.Index(trace, "/internal/stack "), strings.Index(trace, "init os ")
	if stack < 0 || stack > others {
		t.Errorf("package stack is not initialised before package os:\n%s", trace)
	}
}
