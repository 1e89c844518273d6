package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestLinks follows the manual's links to files and headings of the repository.
func TestLinks(t *testing.T) {
	forEachPage(t, (*page).checkLinks)
}

var (
	codeSpan    = regexp.MustCompile("``.*?``|`[^`]*`")
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)|\b(?:src|srcset|href)="([^"]+)"`)
	heading     = regexp.MustCompile(`^#+ +(.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func (p *page) checkLinks(t *testing.T) {
	for _, line := range p.prose {
		for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(line, ""), -1) {
			target := match[1] + match[2]
			if strings.Contains(target, ":") {
				continue // not in the repository
			}
			name, anchor, _ := strings.Cut(target, "#")
			path := p.path
			if name != "" {
				path = filepath.Join(filepath.Dir(p.path), name)
			}
			if _, err := os.Stat(path); err != nil {
				t.Errorf("the link to %s leads to no file", target)
			} else if anchor != "" && !readPage(t, path).hasAnchor(anchor) {
				t.Errorf("the link to %s leads to no heading", target)
			}
		}
	}
}

func (p *page) hasAnchor(anchor string) bool {
	return slices.ContainsFunc(p.prose, func(line string) bool {
		match := heading.FindStringSubmatch(line)
		return match != nil && anchor == strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")
	})
}
