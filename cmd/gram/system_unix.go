//go:build unix

package main

import (
	"os"
	"syscall"
)

// enableEscapes reports that a terminal obeys escape sequences; only Windows has to be asked.
func enableEscapes(*os.File) bool { return true }

// copyOwner gives a file the owner and group of another, as far as the user may.
func copyOwner(file *os.File, from os.FileInfo) {
	if owner, ok := from.Sys().(*syscall.Stat_t); ok && file.Chown(int(owner.Uid), int(owner.Gid)) != nil {
		_ = file.Chown(-1, int(owner.Gid))
	}
}
