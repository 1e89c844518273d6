package lsp

import (
	"slices"
	"strings"
)

// A match says how well a name fits what was typed; the less the better.
type match int

const (
	wholeName match = iota
	beginning
	inside
	scattered // "sst" in select_stmt
	noMatch
)

func matchOf(name, query string) match {
	name, query = strings.ToLower(name), strings.ToLower(query)
	switch {
	case name == query:
		return wholeName
	case strings.HasPrefix(name, query):
		return beginning
	case strings.Contains(name, query):
		return inside
	}
	for _, r := range query {
		var found bool
		if _, name, found = strings.Cut(name, string(r)); !found {
			return noMatch
		}
	}
	return scattered
}

// bestMatches returns at most limit of the items that match, the best first and otherwise in order.
func bestMatches[T any](items []T, fit func(T) match, limit int) []T {
	var byMatch [noMatch][]T
	for _, item := range items {
		if m := fit(item); m != noMatch {
			byMatch[m] = append(byMatch[m], item)
		}
	}
	best := slices.Concat(byMatch[:]...)
	return best[:min(len(best), limit)]
}
