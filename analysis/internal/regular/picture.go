package regular

import (
	"github.com/gram/gram/analysis/internal/automaton"
	"github.com/gram/gram/analysis/internal/draw"
	"github.com/gram/gram/analysis/internal/regex"
)

// longestLabel keeps a class such as \pL from filling a picture or a table.
const longestLabel = 40

// Picture returns the state diagram of a, with the path of a run lit if there is one.
func (a *Automaton) Picture(title string, run *automaton.Run) draw.Graph {
	picture := draw.Graph{Name: title}
	litStates, litHops := map[int32]bool{0: run != nil}, map[automaton.Hop]bool{}
	if run != nil {
		for _, hop := range run.Path {
			litHops[hop], litStates[a.States[hop.From].Edges[hop.Edge].To] = true, true
		}
	}
	for from, state := range a.States {
		node := draw.Node{Name: a.Names[from], Start: from == 0}
		if state.Accepting {
			node.Shape = draw.AcceptingShape
		}
		if rule := a.Rules[from]; rule != NoRule {
			node.Rule = a.Grammar.Name(rule)
		}
		if litStates[int32(from)] {
			node.Mark = draw.Lit
		}
		picture.Nodes = append(picture.Nodes, node)
		picture.Edges = append(picture.Edges, a.arrows(int32(from), litHops)...)
	}
	return picture
}

// arrows draws the edges out of a state. Those that read something and lead to one state share an arrow.
func (a *Automaton) arrows(from int32, lit map[automaton.Hop]bool) (arrows []draw.Edge) {
	type kind struct {
		to    int32
		empty bool
	}
	var reads [][]regex.Range
	placeOf := map[kind]int{}
	for i, edge := range a.States[from].Edges {
		place, known := placeOf[kind{edge.To, edge.On == nil}]
		if !known {
			place, reads = len(arrows), append(reads, nil)
			placeOf[kind{edge.To, edge.On == nil}] = place
			arrows = append(arrows, draw.Edge{From: a.Names[from], To: a.Names[edge.To]})
		}
		reads[place] = append(reads[place], edge.On...)
		if lit[automaton.Hop{From: from, Edge: int32(i)}] {
			arrows[place].Mark = draw.Lit
		}
	}
	for place, ranges := range reads {
		arrows[place].Label = a.label(regex.SetOf(ranges...))
	}
	return arrows
}
