package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const repository = "../.."

// TestDocs runs the examples of the manual.
//
//   - A ```gram fence is a file without errors. With expect=code,code it must draw those codes,
//     which may be errors. With file=NAME it is written for the commands further down its page.
//   - In a ```console fence, each "$ " line is run by sh beside a copy of testdata/examples, and
//     must print the lines below it. A line "..." stands for any lines. -update mends the output.
func TestDocs(t *testing.T) {
	forEachPage(t, (*page).runExamples)
}

func forEachPage(t *testing.T, test func(*page, *testing.T)) {
	for _, pattern := range []string{"/*.md", "/docs/*.md"} {
		paths, err := filepath.Glob(repository + pattern)
		must(t, err)
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) { test(readPage(t, path), t) })
		}
	}
}

type page struct {
	path   string
	lines  []string
	prose  []string // the lines outside fences
	fences []fence
}

type fence struct {
	language   string
	options    map[string]string
	indent     string
	start, end int // its content is lines[start:end]
}

var fenceOpening = regexp.MustCompile("^( *)(```+) *([^` ]*)([^`]*)$")

func readPage(t *testing.T, path string) *page {
	text, err := os.ReadFile(path)
	must(t, err)
	p := &page{path: path, lines: strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")}
	for i := 0; i < len(p.lines); i++ {
		opening := fenceOpening.FindStringSubmatch(p.lines[i])
		if opening == nil {
			p.prose = append(p.prose, p.lines[i])
			continue
		}
		length := slices.Index(p.lines[i+1:], opening[1]+opening[2])
		if length < 0 {
			t.Fatalf("%s:%d: this fence is never closed", path, i+1)
		}
		f := fence{language: opening[3], options: map[string]string{}, indent: opening[1], start: i + 1, end: i + 1 + length}
		for option := range strings.FieldsSeq(opening[4]) {
			name, value, _ := strings.Cut(option, "=")
			if name != "expect" && name != "file" {
				t.Errorf("%s:%d: unknown option %s", path, i+1, option)
			}
			f.options[name] = value
		}
		p.fences = append(p.fences, f)
		i = f.end
	}
	return p
}

func (p *page) runExamples(t *testing.T) {
	folder := t.TempDir()
	must(t, os.CopyFS(filepath.Join(folder, "testdata/examples"), os.DirFS(repository+"/testdata/examples")))

	var updated []string
	copied := 0
	for _, f := range p.fences {
		place := fmt.Sprintf("%s:%d", strings.TrimPrefix(p.path, repository+"/"), f.start)
		var content []string
		for _, line := range p.lines[f.start:f.end] {
			content = append(content, strings.TrimPrefix(line, f.indent))
		}
		text := strings.Join(content, "\n") + "\n"
		if name := f.options["file"]; name != "" {
			must(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
		}
		switch f.language {
		case "gram":
			checkGrammar(t, place, text, strings.FieldsFunc(f.options["expect"], func(r rune) bool { return r == ',' }))
		case "console":
			updated = append(updated, p.lines[copied:f.start]...)
			for _, line := range runConsole(t, place, folder, content) {
				updated = append(updated, strings.TrimRight(f.indent+line, " "))
			}
			copied = f.end
		}
	}
	if updated = append(updated, p.lines[copied:]...); *update && !slices.Equal(updated, p.lines) {
		must(t, os.WriteFile(p.path, []byte(strings.Join(updated, "\n")), 0o600))
	}
}

func checkGrammar(t *testing.T, place, text string, expected []string) {
	command := exec.Command("gram", "check", "--json", "-")
	command.Stdin = strings.NewReader(text)
	output, err := command.Output()
	var findings []struct{ Severity, Code, Message string }
	if jsonErr := json.Unmarshal(output, &findings); jsonErr != nil {
		t.Fatalf("%s: gram check: %v", place, errors.Join(err, jsonErr))
	}
	drawn := map[string]bool{}
	for _, finding := range findings {
		drawn[finding.Code] = true
		if finding.Severity == "error" && !slices.Contains(expected, finding.Code) {
			t.Errorf("%s: %s: %s", place, finding.Code, finding.Message)
		}
	}
	for _, code := range expected {
		if !drawn[code] {
			t.Errorf("%s: the grammar does not draw %s", place, code)
		}
	}
}

// runConsole runs the commands of a transcript, and returns it with the right output.
func runConsole(t *testing.T, place, folder string, transcript []string) (mended []string) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples need sh")
	}
	isCommand := func(line string) bool { return strings.HasPrefix(line, "$ ") }
	status := 0
	for len(transcript) > 0 {
		line := transcript[0]
		if !isCommand(line) {
			t.Fatalf(`%s: a console fence must begin with "$ "`, place)
		}
		want := transcript[1:]
		if next := slices.IndexFunc(want, isCommand); next >= 0 {
			want = want[:next]
		}
		transcript = transcript[1+len(want):]

		// The first command sets $? for an "echo $?".
		script := fmt.Sprintf("(exit %d); %s", status, strings.ReplaceAll(line[2:], "go run ./cmd/gram", "gram"))
		command := exec.Command("sh", "-c", script)
		command.Dir = folder
		output, err := command.CombinedOutput()
		if _, ran := errors.AsType[*exec.ExitError](err); !ran {
			must(t, err)
		}
		status = command.ProcessState.ExitCode()

		got := trimmed(strings.Split(string(output), "\n"))
		switch {
		case matches(trimmed(want), got):
		case *update:
			want = got
		default:
			t.Errorf("%s: %s\n(-manual +gram)\n%s", place, line, cmp.Diff(trimmed(want), got))
		}
		mended = slices.Concat(mended, []string{line}, want)
	}
	return mended
}

// trimmed drops what a reader cannot see: spaces that end a line, and empty lines at the end.
func trimmed(lines []string) []string {
	var kept []string
	for _, line := range lines {
		kept = append(kept, strings.TrimRight(line, " "))
	}
	for len(kept) > 0 && kept[len(kept)-1] == "" {
		kept = kept[:len(kept)-1]
	}
	return kept
}

func matches(want, got []string) bool {
	pattern := ""
	for _, line := range want {
		if strings.TrimSpace(line) == "..." {
			pattern += `(\n.*)*`
		} else {
			pattern += `\n` + regexp.QuoteMeta(line)
		}
	}
	return regexp.MustCompile("^" + pattern + "$").MatchString(strings.Join(append([]string{""}, got...), "\n"))
}

func TestDocsComparison(t *testing.T) {
	for _, test := range []struct {
		want, got string
		matches   bool
	}{
		{"", "", true},
		{"", "a", false},
		{"a", "a b", false},
		{"a.", "ab", false},
		{"a ... d", "a b c d", true},
		{"... a ...", "a", true},
		{"a ... d", "a b c", false},
	} {
		if matches(strings.Fields(test.want), strings.Fields(test.got)) != test.matches {
			t.Errorf("the lines %q against %q: want %v", test.want, test.got, test.matches)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
