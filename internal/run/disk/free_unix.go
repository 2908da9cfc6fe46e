//go:build linux || darwin || freebsd

package disk

import "golang.org/x/sys/unix"

// free returns the bytes that the user may still write in dir.
func free(dir string) (int64, error) {
	var fs unix.Statfs_t
	err := unix.Statfs(dir, &fs)
	return int64(fs.Bavail) * int64(fs.Bsize), err
}
