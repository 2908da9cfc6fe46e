package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func init() { commands = append(commands, newMergeCommand) }

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge SOURCE... --dir DIR",
		Short: "Combine results directories, keeping the best of each",
		Long: `Merge brings the results of each SOURCE directory into DIR, and keeps the better
code, bound and certificate for each problem. Every code is verified, and every
certificate that is copied is checked again. The sources are not changed.

A result that is damaged, or that contradicts the one in DIR, is named and left
out; the others are merged, and the exit status is 1.`,
		Example: "  scacsearch merge laptop/night cluster/night --dir runs/all",
		GroupID: groupSearch,
	}
	dir, format := cmd.Flags().String("dir", "", "the `directory` to merge into; it is made if need be"), addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 || *dir == "" {
			return errors.New("merge takes the directories to read, and --dir for the one to write (see scacsearch merge --help)")
		}
		sources, total, err := openMergeSources(cmd.ErrOrStderr(), args, *dir)
		if err != nil {
			return err
		}
		into, err := results.Create(*dir)
		if err != nil {
			return err
		}
		meter := progress.New(cmd.ErrOrStderr(), quiet(cmd), total, "results")
		m := &merger{into: into, meter: meter, messages: meter.Above(cmd.ErrOrStderr())}
		err = m.mergeAll(cmd.Context(), sources)
		meter.Close()
		if err != nil {
			return err
		}
		if err := m.tally.print(cmd.OutOrStdout(), *format, *dir); err != nil || m.status == 0 {
			return err
		}
		return m.status
	}
	return cmd
}

// A mergeSource is a directory to read, and what it holds.
type mergeSource struct {
	store    *results.Store
	problems []scac.Problem
}

func openMergeSources(messages io.Writer, dirs []string, into string) (sources []mergeSource, total int, err error) {
	target, _ := os.Stat(into)
	for _, dir := range dirs {
		store, err := results.Open(dir)
		if err != nil {
			return nil, 0, err
		}
		problems, err := store.Problems()
		if err != nil {
			return nil, 0, err
		}
		switch info, _ := os.Stat(dir); {
		case os.SameFile(info, target): // as in "merge runs/* --dir runs/all"
			fmt.Fprintf(messages, "scacsearch: skipping %s, which is the directory to merge into\n", dir)
		case len(problems) == 0:
			fmt.Fprintf(messages, "scacsearch: %s holds no results\n", dir)
		default:
			sources, total = append(sources, mergeSource{store, problems}), total+len(problems)
		}
	}
	if total == 0 {
		return nil, 0, errors.New("there is nothing to merge")
	}
	return sources, total, nil
}

// A mergeTally counts the results that were read, by what became of them.
type mergeTally struct {
	Added     int `json:"added"`
	Improved  int `json:"improved"`
	Unchanged int `json:"unchanged"`
	Refused   int `json:"refused"`
	OnTrust   int `json:"on_trust"` // of the added and improved, those certified by a digest alone
}

func (t mergeTally) print(w io.Writer, format, dir string) error {
	if format == "json" {
		return printJSON(w, t)
	}
	fmt.Fprintf(w, "%s: %d added, %d improved, %d unchanged, %d refused\n", dir, t.Added, t.Improved, t.Unchanged, t.Refused)
	if t.OnTrust > 0 {
		fmt.Fprintf(w, "%s taken as certified on the source's word, with no certificate file to check again\n", report.Count(t.OnTrust, "result"))
	}
	return nil
}

type merger struct {
	into     *results.Store
	meter    *progress.Meter
	messages io.Writer

	mu     sync.Mutex // guards the rest
	tally  mergeTally
	status exitStatus
}

// mergeAll takes the sources in turn, so that of two equal results the earlier wins.
func (m *merger) mergeAll(ctx context.Context, sources []mergeSource) error {
	for _, source := range sources {
		group, running := errgroup.WithContext(ctx)
		group.SetLimit(runtime.GOMAXPROCS(0))
		for _, p := range source.problems {
			if running.Err() != nil {
				break
			}
			group.Go(func() error {
				defer m.meter.Add(1)
				return m.merge(running, source.store, p)
			})
		}
		if err := group.Wait(); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// merge returns an error only for what would stop the other problems too, such as a full disk.
func (m *merger) merge(ctx context.Context, from *results.Store, p scac.Problem) error {
	offered, err := from.Load(p)
	if errors.Is(err, fs.ErrNotExist) { // it has just been set aside
		return nil
	} else if err != nil {
		m.refuse(err)
		return nil
	}
	before, err := m.into.Load(p)
	if damage, ok := errors.AsType[*results.DamagedError](err); ok {
		aside, err := m.into.SetAside(damage)
		if err != nil {
			return err
		}
		if aside != "" {
			fmt.Fprintf(m.messages, "scacsearch: %v; moved to %s\n", damage, aside)
		}
	}
	after, err := m.into.Merge(ctx, from, offered, proof.Check)
	switch {
	case err == nil:
		m.count(before, after)
	case errors.Is(err, results.ErrContradiction):
		m.refuse(fmt.Errorf("%s against %s: %w", from.Path(p), m.into.Path(p), err))
	case errors.Is(err, results.ErrNewerFormat), errors.As(err, new(*results.DamagedError)):
		m.refuse(err)
	default:
		return err
	}
	return nil
}

func (m *merger) refuse(err error) {
	fmt.Fprintln(m.messages, "scacsearch: not merged:", err)
	status := statusUsage
	if errors.Is(err, results.ErrContradiction) || errors.As(err, new(*results.DamagedError)) {
		status = statusNo
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.tally.Refused++
	m.status = max(m.status, status)
}

func (m *merger) count(before, after results.Record) {
	m.mu.Lock()
	defer m.mu.Unlock()
	a, b := after.Certificate, before.Certificate
	newCertificate := a != nil && (b == nil || *a != *b)
	switch {
	case before.Length == 0:
		m.tally.Added++
	case after.Lower > before.Lower || after.Upper < before.Upper || newCertificate:
		m.tally.Improved++
	default:
		m.tally.Unchanged++
	}
	if newCertificate && after.Certified() && !a.Kept {
		m.tally.OnTrust++
	}
}
