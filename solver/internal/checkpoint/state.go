package checkpoint

// A checkpoint is a directory: state.json, replaced atomically, and the spools
// that it refers to, which only grow. A spool is synced before the state names
// its frames, so whenever the process dies the directory is consistent.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"path/filepath"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

const (
	checkpointVersion = 1
	stateName         = "state.json"
	treePrefix        = "tree-"
)

// ErrCheckpoint marks a checkpoint that is damaged, or is of another problem.
var ErrCheckpoint = errors.New("unusable checkpoint")

func treeName(upper int) string { return fmt.Sprintf("%s%d.zst", treePrefix, upper) }

type effort struct {
	Nodes   int64   `json:"nodes"`
	Seconds float64 `json:"seconds"`
}

// A decision is a packing.Decision, as it is stored.
type decision struct {
	Differences []uint16 `json:"differences"`
	Used        bool     `json:"used"`
}

func stored(path packing.Path) []decision {
	return each(path, func(d packing.Decision) decision { return decision{d.Differences, d.Used} })
}

func pathOf(path []decision) packing.Path {
	return each(path, func(d decision) packing.Decision { return packing.Decision{Differences: d.Differences, Used: d.Used} })
}

func each[A, B any](list []A, convert func(A) B) (converted []B) {
	for _, a := range list {
		converted = append(converted, convert(a))
	}
	return converted
}

// finished is a tree.Proof, as it is stored.
type finished struct {
	Upper  int     `json:"upper"`
	From   string  `json:"from"`
	Frames []frame `json:"frames,omitempty"`
}

// A piece is a tree.Piece, as it is stored.
type piece struct {
	Frames []frame      `json:"frames,omitempty"`
	Open   [][]decision `json:"open,omitempty"`
}

// A forecast is a tree.Forecast, as it is stored. The first release wrote none.
type forecast struct {
	Nodes int64      `json:"nodes"`
	Sums  [5]float64 `json:"sums"`
}

func storedForecast(f tree.Forecast) forecast { return forecast{f.Nodes, f.Sums} }
func (f forecast) restore() tree.Forecast     { return tree.Forecast{Nodes: f.Nodes, Sums: f.Sums} }

// state is what a checkpoint holds.
type state struct {
	Problem   scac.Problem `json:"problem"`
	Base      []decision   `json:"base,omitempty"`
	Code      scac.Code    `json:"code"`
	CodeFrom  string       `json:"code_from"`
	Certified bool         `json:"certified"` // whether the trees are kept
	Proof     finished     `json:"proof"`
	Pass      []piece      `json:"pass,omitempty"` // searching for a code of size Proof.Upper
	Effort    effort       `json:"effort"`
	Forecast  forecast     `json:"forecast,omitzero"`
}

// A sealed file carries a checksum. Without a certificate nothing else would
// notice a changed digit, and it could make a bound wrong.
type sealed struct {
	Version int             `json:"version"`
	CRC     uint32          `json:"crc"`
	Content json.RawMessage `json:"content"`
}

func writeSealed[T state | plan | sharedCode](path string, value *T) error {
	content, err := json.Marshal(value)
	if err != nil {
		return err
	}
	data, err := json.Marshal(sealed{checkpointVersion, crc32.ChecksumIEEE(content), content})
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(path, append(data, '\n'))
}

// readSealed returns nil if there is no such file.
func readSealed[T state | plan | sharedCode](path string) (*T, error) {
	data, err := atomicfile.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var file sealed
	var content bytes.Buffer
	value := new(T)
	if err = json.Unmarshal(data, &file); err == nil && file.Version > checkpointVersion {
		return nil, fmt.Errorf("%s has format version %d, and this program reads up to %d", path, file.Version, checkpointVersion)
	}
	if err != nil || json.Compact(&content, file.Content) != nil || crc32.ChecksumIEEE(content.Bytes()) != file.CRC || json.Unmarshal(file.Content, value) != nil {
		return nil, fmt.Errorf("%w: %s is damaged", ErrCheckpoint, path)
	}
	return value, nil
}

// readState returns the state in a directory, or nil if there is none.
func readState(dir string, p scac.Problem, base packing.Path) (*state, error) {
	s, err := readSealed[state](filepath.Join(dir, stateName))
	if s != nil && (s.Problem != p || fmt.Sprint(pathOf(s.Base)) != fmt.Sprint(base) || p.Verify(s.Code) != nil) {
		return nil, fmt.Errorf("%w: %s is of another search than this one, for %v", ErrCheckpoint, dir, p)
	}
	return s, err
}

// reopen opens the spool of a tree that proves upper, and makes sure that it is
// long enough for the frames. Their contents are checked when they are copied.
func reopen(dir string, upper int, flag int, frames []frame) (*spool, error) {
	s, err := openSpool(dir, treeName(upper), flag)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w: %w", ErrCheckpoint, err)
	} else if err != nil {
		return nil, err
	}
	for _, f := range frames {
		if f.Offset+int64(f.Size) > s.size {
			return nil, errors.Join(fmt.Errorf("%w: %s is cut short", ErrCheckpoint, s.path), s.close())
		}
	}
	return s, nil
}
