//go:build unix

package main

// What can happen to a long run: signals, a full disk, a directory that moves.

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/scacsearch/scacsearch/scac"
)

func matches(pattern ...string) bool {
	files, _ := filepath.Glob(filepath.Join(pattern...))
	return len(files) > 0
}

func TestSignalledTablePrintsAndSaves(t *testing.T) {
	hearHangUps(t)
	for signal, status := range map[os.Signal]int{os.Interrupt: 130, syscall.SIGTERM: 143, syscall.SIGHUP: 129} {
		dir := t.TempDir()
		p := startTable(t, "28,901", "--dir", dir, "--workers", "1")
		p.until(func() bool { return matches(dir, "checkpoints", "*901", "*", "search") })
		p.Process.Signal(signal)
		rows := p.rows(status)
		if len(rows) != 2 || rows[0].Status != scac.Optimal || rows[1].Status != scac.Bounded || !matches(dir, "*901.json") || matches(dir, ".scratch", "*") {
			t.Errorf("%v: printed %v, and did not save just that", signal, rows)
		}
	}
}

func TestAnIgnoredHangUpStaysIgnored(t *testing.T) {
	dir := t.TempDir()
	p := startProcess(t, "sh", "-c", `trap "" HUP; exec scacsearch table 901 --format json --dir "$0"`, dir)
	p.until(func() bool { return matches(dir, "checkpoints", "*", "*", "search") })
	p.Process.Signal(syscall.SIGHUP)
	p.Process.Signal(syscall.SIGTERM)
	p.rows(143)
}

// A limit on the size of files stands in for a full disk.
func TestTheFlagThatAFullDiskNamesWorks(t *testing.T) {
	const cramped = `ulimit -f 32; exec scacsearch table 301 --format json --workers 1 --dir "$0" --certificates "$1"`
	for _, flag := range []string{"discard", "none"} {
		dir := t.TempDir()
		full := startProcess(t, "sh", "-c", cramped, dir, "keep")
		if rows := full.rows(2); len(rows) != 1 || !matches(dir, "*.json") || !strings.Contains(full.stderr.String(), "--certificates discard") {
			t.Fatalf("printed %v and:\n%s", rows, &full.stderr)
		}
		next := startProcess(t, "sh", "-c", cramped, dir, flag)
		if rows := next.rows(0); rows[0].Status != scac.Optimal || strings.Contains(next.stdout.String(), `"certified":true`) != (flag == "discard") {
			t.Errorf("with %s: %s", flag, &next.stdout)
		}
	}
}

func TestAMovedDirectoryKeepsItsCheckpoint(t *testing.T) {
	dir, big := filepath.Join(t.TempDir(), "d"), filepath.Join(t.TempDir(), "big")
	expect(t, statusLimit, "", "table", "901", "--dir", dir, "--time-limit", "0.5")
	p := startTable(t, "901", "--dir", dir, "--workers", "1", "--time-limit", "3")
	p.until(func() bool { return matches(dir, "checkpoints", "*", "*@*", "search") })
	p.Process.Signal(syscall.SIGSTOP)
	move := startProcess(t, "sh", "-c", `sleep 0.1; cp -Rp "$0" "$1" && rm -r "$0" && ln -s "$1" "$0"`, dir, big)
	<-move.ended
	p.Process.Signal(syscall.SIGCONT)
	p.rows(3)
	if !move.ProcessState.Success() || !matches(big, "checkpoints", "*", "*", "search", "*") || matches(big, "damaged", "*") {
		t.Errorf("the checkpoint is lost:\n%s%s", &move.stderr, &p.stderr)
	}
}
