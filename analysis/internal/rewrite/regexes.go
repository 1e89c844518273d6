package rewrite

import (
	"slices"
	"strconv"

	"github.com/gram/gram/analysis/internal/grammar"
	"github.com/gram/gram/analysis/internal/lower"
	"github.com/gram/gram/dsl"
)

// tokensOf returns the rule that defines each regex terminal that has one: its
// token, or else the first rule that has come to be just that regex. Only that
// rule may spell the regex as its whole body, or a lexer would have two tokens for it.
func tokensOf(g *grammar.Grammar) map[grammar.Symbol]grammar.Symbol {
	tokens := map[grammar.Symbol]grammar.Symbol{}
	for _, p := range g.Productions {
		if len(p.Body) != 1 || p.Body[0].IsRule() {
			continue
		}
		terminal := p.Body[0]
		_, defined := tokens[terminal]
		_, isSole := soleRegex(g, p.Head)
		isToken := g.Terminal(terminal).Token == g.Name(p.Head) && (isSole || g.Rules[p.Head].Kind == grammar.Token)
		if isToken || isSole && !defined {
			tokens[terminal] = p.Head
		}
	}
	return tokens
}

// nameRegexes gives a token to each regex that takes its priority from a place
// inside a body. It returns for each such token the statement with that place.
func nameRegexes(source *lower.Model, g *grammar.Grammar, style *style) (*grammar.Grammar, map[string]*dsl.Rule) {
	places := firstPlaces(source)
	used, tokens, taken := usedSymbols(g), tokensOf(g), rulesByName(g)
	rules, productions := slices.Clone(g.Rules), slices.Clone(g.Productions)
	anchors := map[string]*dsl.Rule{}
	for i := range source.Grammar.Terminals {
		terminal := grammar.TerminalAt(i)
		place := places[terminal]
		if place == nil || !used.Has(terminal) || source.File.IsToken(place.Name.Text) {
			continue
		}
		token, defined := tokens[terminal]
		if !defined {
			token = grammar.Symbol(len(rules))
			name := freeName("T", len(anchors)+1, func(name string) bool {
				_, isRule := taken[name]
				return isRule || style.literals[name] != ""
			})
			taken[name], rules = token, append(rules, grammar.Rule{Name: name, Owner: token})
			productions = append(productions, grammar.Production{Head: token, Body: []grammar.Symbol{terminal}, Origin: grammar.NoOrigin})
		}
		if !defined || len(g.Of(token)) == 1 {
			anchors[rules[token].Name] = place
		}
	}
	return g.With(rules, productions), anchors
}

// freeName returns the first of stem_from, stem_from+1, … that is not taken.
func freeName(stem string, from int, isTaken func(string) bool) string {
	for ; ; from++ {
		if name := stem + "_" + strconv.Itoa(from); !isTaken(name) {
			return name
		}
	}
}

// firstPlaces returns the first statement that spells each regex terminal of a file.
func firstPlaces(source *lower.Model) map[grammar.Symbol]*dsl.Rule {
	g := source.Grammar
	places := map[grammar.Symbol]*dsl.Rule{}
	for _, p := range g.Productions {
		statement := source.Origins[p.Origin].Rule
		for _, symbol := range p.Body {
			if symbol.IsTerminal() && g.Terminal(symbol).Pattern != nil && places[symbol] == nil && spells(statement, g.Terminal(symbol)) {
				places[symbol] = statement
			}
		}
	}
	return places
}

// spells reports whether a statement that uses a regex terminal does so by more than its token's name.
func spells(statement *dsl.Rule, terminal *grammar.Terminal) bool {
	byName := false
	for item := range statement.Items() {
		if item.Kind == dsl.Regex && item.Text == terminal.Source {
			return true
		}
		byName = byName || item.Kind == dsl.Name && item.Text == terminal.Token
	}
	return !byName
}
