//go:build !windows

package main

import "os"

// enableEscapes reports that a terminal obeys escape sequences; only Windows has to be asked.
func enableEscapes(*os.File) bool { return true }
