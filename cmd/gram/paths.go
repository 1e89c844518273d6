package main

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// eachFile does work on every file named, and on the .gram files in every folder
// named. A failure is printed and stops nothing; the result has the worst status.
func eachFile(ctx context.Context, paths []string, work func(path string) error) error {
	worst := statusYes
	note := func(err error) {
		if err == nil || ctx.Err() != nil {
			return
		}
		exit := withStatus(err)
		if worst = max(worst, exit.status); exit.message != "" {
			complain(exit)
		}
	}
	for _, path := range paths {
		files, err := grammarFiles(path)
		note(err)
		for _, file := range files {
			if err := ctx.Err(); err != nil {
				return err
			}
			note(work(file))
		}
	}
	if worst == statusYes {
		return nil
	}
	return &exitError{status: worst}
}

// grammarFiles returns path itself, or if it is a folder the .gram files in and
// below it. It passes over hidden folders and node_modules.
func grammarFiles(path string) (files []string, failure error) {
	if info, err := os.Stat(path); path == standardInput || err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	err := fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		full := filepath.Join(path, name)
		switch {
		case err != nil:
			failure = cmp.Or(failure, fileError("read", full, err))
		case entry.IsDir() && name != "." && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
			return fs.SkipDir
		case filepath.Ext(name) == ".gram":
			// A pipe could block for ever, and a dangling link is some editor's lock.
			if info, err := os.Stat(full); err == nil && info.Mode().IsRegular() {
				files = append(files, full)
			}
		}
		return nil
	})
	if failure = cmp.Or(failure, err); failure == nil && files == nil {
		fmt.Fprintf(stderr, "gram: there is no .gram file in %s\n", printable(path))
	}
	return files, failure
}
