package checkpoint

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
)

const version = 2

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
	data, err := json.Marshal(sealed{version, crc32.ChecksumIEEE(content), content})
	if err != nil {
		return err
	}
	return spool.NotStored("checkpoint", atomicfile.WriteFile(path, append(data, '\n')))
}

// readSealed returns nil if there is no such file.
func readSealed[T anyState | plan | sharedCode](path string) (*T, error) {
	data, err := atomicfile.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var file sealed
	var content bytes.Buffer
	value := new(T)
	if err = json.Unmarshal(data, &file); err == nil && file.Version > version {
		return nil, fmt.Errorf("%s has format version %d, and this program reads up to %d", path, file.Version, version)
	}
	if err != nil || json.Compact(&content, file.Content) != nil || crc32.ChecksumIEEE(content.Bytes()) != file.CRC || json.Unmarshal(file.Content, value) != nil {
		return nil, fmt.Errorf("%w: %s is damaged", spool.ErrCheckpoint, path)
	}
	return value, nil
}
