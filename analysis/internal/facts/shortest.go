package facts

import (
	"container/heap"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/gram/gram/analysis/internal/grammar"
)

// None is the Cost and the Via of a rule without a derivation.
const None = -1

// Huge is the Cost at which counting stops. Rules that each double the next soon get there.
const Huge = math.MaxInt32 / 2

// Derivations holds a cheapest derivation for each rule: apply Via to the rule,
// and again to each rule of that body. That always ends.
type Derivations struct {
	Cost []int
	Via  []int32 // the production to apply
	g    *grammar.Grammar
}

// Shortest returns for each rule the derivation of a shortest string. Cost counts its characters.
func Shortest(g *grammar.Grammar) Derivations {
	return cheapest(g, func(p grammar.Production) (int, bool) {
		length := 0
		for _, symbol := range p.Body {
			if symbol.IsTerminal() {
				length += utf8.RuneCountInString(g.Terminal(symbol).Text)
			}
		}
		return length, true
	})
}

// FewestTerminals is like Shortest, but counts terminals instead of characters.
func FewestTerminals(g *grammar.Grammar) Derivations {
	return cheapest(g, func(p grammar.Production) (int, bool) {
		count := 0
		for _, symbol := range p.Body {
			if symbol.IsTerminal() {
				count++
			}
		}
		return count, true
	})
}

// Sentence returns the terminals that symbols derive by the cheapest derivations.
// It reports false if a symbol has none, or if they cost more than maxCost together.
func (d Derivations) Sentence(maxCost int, symbols ...grammar.Symbol) ([]grammar.Symbol, bool) {
	for _, symbol := range symbols {
		if symbol.IsTerminal() {
			continue
		}
		if maxCost -= d.Cost[symbol]; d.Cost[symbol] == None || d.Cost[symbol] == Huge || maxCost < 0 {
			return nil, false
		}
	}
	var sentence []grammar.Symbol
	pending := slices.Clone(symbols)
	for len(pending) > 0 {
		last := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if last.IsTerminal() {
			sentence = append(sentence, last)
		} else if d.Cost[last] > 0 { // a derivation of ε adds nothing, and may be huge
			pending = append(pending, d.g.Productions[d.Via[last]].Body...)
		}
	}
	slices.Reverse(sentence)
	return sentence, true
}

// cheapest is Knuth's generalisation of Dijkstra's algorithm. A derivation costs
// the sum of its productions' prices; one without a price is not used.
func cheapest(g *grammar.Grammar, price func(grammar.Production) (int, bool)) Derivations {
	d := Derivations{slices.Repeat([]int{None}, len(g.Rules)), slices.Repeat([]int32{None}, len(g.Rules)), g}
	costs, unsettled := make([]int, len(g.Productions)), make([]int32, len(g.Productions))
	bestOffer := slices.Repeat([]int{math.MaxInt}, len(g.Rules))
	var queue offers
	offerIfReady := func(production int32) {
		if head := g.Productions[production].Head; unsettled[production] == 0 && costs[production] < bestOffer[head] {
			bestOffer[head] = costs[production]
			heap.Push(&queue, offer{costs[production], production})
		}
	}
	for i, p := range g.Productions {
		var priced bool
		if costs[i], priced = price(p); !priced {
			unsettled[i]++
		}
		for _, symbol := range p.Body {
			if symbol.IsRule() {
				unsettled[i]++
			}
		}
		offerIfReady(int32(i))
	}
	uses := Uses(g)
	for len(queue) > 0 {
		best := heap.Pop(&queue).(offer)
		head := g.Productions[best.production].Head
		if d.Via[head] != None {
			continue
		}
		d.Cost[head], d.Via[head] = best.cost, best.production
		for _, production := range uses[head] {
			costs[production] = min(costs[production]+best.cost, Huge)
			unsettled[production]--
			offerIfReady(production)
		}
	}
	return d
}

type offer struct {
	cost       int
	production int32
}

// offers is a heap: the cheapest first, and of those the one written first.
type offers []offer

func (o offers) Len() int      { return len(o) }
func (o offers) Swap(i, j int) { o[i], o[j] = o[j], o[i] }
func (o *offers) Push(x any)   { *o = append(*o, x.(offer)) }

func (o offers) Less(i, j int) bool {
	if o[i].cost != o[j].cost {
		return o[i].cost < o[j].cost
	}
	return o[i].production < o[j].production
}

func (o *offers) Pop() any {
	last := (*o)[len(*o)-1]
	*o = (*o)[:len(*o)-1]
	return last
}
