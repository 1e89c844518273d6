package main

import (
	"os"
	"syscall"
)

// enableEscapes asks a console to obey escape sequences, and reports whether it will.
func enableEscapes(console *os.File) bool {
	const virtualTerminalProcessing = 0x4
	var mode uint32
	if syscall.GetConsoleMode(syscall.Handle(console.Fd()), &mode) != nil {
		return false
	}
	setConsoleMode := syscall.NewLazyDLL("kernel32.dll").NewProc("SetConsoleMode")
	ok, _, _ := setConsoleMode.Call(console.Fd(), uintptr(mode|virtualTerminalProcessing))
	return ok != 0
}

// copyOwner does nothing: a new file takes its access rights from its folder.
func copyOwner(*os.File, os.FileInfo) {}
