package regular

import (
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/gram/gram/analysis/internal/automaton"
	"github.com/gram/gram/analysis/internal/limit"
	"github.com/gram/gram/analysis/internal/regex"
)

// MaxEliminationSteps bounds the work of one state elimination.
const MaxEliminationSteps = 30_000_000

// Constant is the State of the term of an Equation that leads to no state.
const Constant = math.MaxInt32

// A Term is Coefficient followed by what is accepted from State.
type Term struct {
	Coefficient *regex.Expr
	State       int32
}

// An Equation says that what is accepted from State is the union of Terms.
type Equation struct {
	State int32
	Terms []Term
}

// An Elimination is the equation of a state when its turn came, and that equation solved by Arden's rule.
type Elimination struct {
	Given, Solved Equation
	Loops         bool // whether the state stood on both sides, so that the two differ
}

// A Solution is a regular expression for a Machine, with the working.
type Solution struct {
	Expr         *regex.Expr
	Equations    []Equation
	Eliminations []Elimination // the start is the last
}

// Solve finds a regular expression for m by state elimination. It has none of the Extended operators.
func (m *Machine) Solve(budget *limit.Budget) (*Solution, error) {
	s := newSystem(budget, len(m.States))
	adopted := map[*regex.Expr]*regex.Expr{}
	for from, state := range m.States {
		if state.Accepting {
			s.add(int32(from), s.epsilon, Constant)
		}
		for _, move := range state.Moves {
			parts := m.spell(move.Word, Characters)
			for i, part := range parts {
				if adopted[part] == nil {
					plain, err := WithoutExtended(budget, part)
					if err != nil {
						return nil, err
					}
					adopted[part] = s.adopt(plain)
				}
				parts[i] = adopted[part]
			}
			if target := m.States[move.To]; target.Rule == NoRule && target.Accepting && len(target.Moves) == 0 {
				move.To = Constant // A → w reads better as A = w than as A = wF and F = ε
			}
			s.add(int32(from), s.cat(parts...), move.To)
			if err := s.charge(); err != nil {
				return nil, err
			}
		}
	}
	return s.solve()
}

// WithoutExtended returns an expression for the language of e that has only Kleene's operators.
func WithoutExtended(budget *limit.Budget, e *regex.Expr) (*regex.Expr, error) {
	if !regex.Extended(e) {
		return e, nil
	}
	d, err := automaton.Minimal(budget, e)
	if err != nil {
		return nil, err
	}
	return solveDFA(budget, d)
}

// Shorter returns the expression of the minimal DFA of m if that is shorter than e, and otherwise e.
func (m *Machine) Shorter(budget *limit.Budget, e *regex.Expr) (*regex.Expr, error) {
	other, err := m.solveMinimal(budget)
	switch {
	case errors.As(err, new(*limit.Error)):
		return e, nil
	case err != nil:
		return nil, err
	case len(regex.RE2(other)) < len(regex.RE2(e)):
		return other, nil
	}
	return e, nil
}

func (m *Machine) solveMinimal(budget *limit.Budget) (*regex.Expr, error) {
	n, err := m.NFA(budget, Characters)
	if err != nil {
		return nil, err
	}
	d, err := n.MinimalDFA(budget)
	if err != nil {
		return nil, err
	}
	return solveDFA(budget, d)
}

func solveDFA(budget *limit.Budget, d *automaton.DFA) (*regex.Expr, error) {
	s := newSystem(budget, len(d.States))
	for from, state := range d.States {
		if state.Accepting {
			s.add(int32(from), s.epsilon, Constant)
		}
		for _, edge := range state.Edges {
			s.add(int32(from), s.once(regex.ClassOf(edge.On...)), edge.To)
		}
	}
	solution, err := s.solve()
	if err != nil {
		return nil, err
	}
	return solution.Expr, nil
}

// A system has an equation for each state.
type system struct {
	*algebra
	budget  *limit.Budget
	charged int
	terms   []map[int32]*regex.Expr // the coefficient of each state in each equation
	users   []map[int32]bool        // the other equations that each state stands in
}

func newSystem(budget *limit.Budget, states int) *system {
	s := &system{algebra: newAlgebra(), budget: budget}
	for range states {
		s.terms, s.users = append(s.terms, map[int32]*regex.Expr{}), append(s.users, map[int32]bool{})
	}
	return s
}

func (s *system) add(from int32, coefficient *regex.Expr, to int32) {
	if old := s.terms[from][to]; old != nil {
		coefficient = s.or(old, coefficient)
	}
	s.terms[from][to] = coefficient
	if to != Constant && to != from {
		s.users[to][from] = true
	}
}

func (s *system) charge() error {
	if s.work > MaxEliminationSteps {
		return &limit.Error{Subject: "state elimination", Max: MaxEliminationSteps, Unit: "steps"}
	}
	fresh := s.work - s.charged
	s.charged = s.work
	return s.budget.Spend(fresh)
}

func (s *system) equation(state int32) Equation {
	e := Equation{State: state}
	for _, to := range slices.Sorted(maps.Keys(s.terms[state])) {
		e.Terms = append(e.Terms, Term{s.terms[state][to], to})
	}
	return e
}

func (s *system) solve() (*Solution, error) {
	solution := &Solution{}
	var remaining []int32
	costs := make([]int, len(s.terms))
	for state := range int32(len(s.terms)) {
		if state == 0 || len(s.users[state]) > 0 {
			solution.Equations = append(solution.Equations, s.equation(state))
			remaining, costs[state] = append(remaining, state), s.cost(state)
		}
	}
	for len(remaining) > 0 {
		// The start goes last. Of equally cheap states the later goes first, as one would do by hand.
		best := len(remaining) - 1
		for i := best; i > 0; i-- {
			if costs[remaining[i]] < costs[remaining[best]] {
				best = i
			}
		}
		s.work += len(remaining) / 8
		state := remaining[best]
		remaining = slices.Delete(remaining, best, best+1)
		step, err := s.eliminate(state)
		if err != nil {
			return nil, err
		}
		solution.Eliminations = append(solution.Eliminations, step)
		for _, neighbours := range []func(func(int32) bool){maps.Keys(s.users[state]), maps.Keys(s.terms[state])} {
			for neighbour := range neighbours {
				if neighbour != Constant {
					costs[neighbour] = s.cost(neighbour)
				}
			}
		}
	}
	solution.Expr = s.none
	if answer := solution.Eliminations[len(solution.Eliminations)-1].Solved.Terms; len(answer) > 0 {
		solution.Expr = answer[0].Coefficient
	}
	return solution, regex.Check(solution.Expr)
}

// cost is how much the equations grow when state is eliminated (Delgado and Morais's weight).
func (s *system) cost(state int32) (growth int) {
	in, out := len(s.users[state]), len(s.terms[state])
	if loop := s.terms[state][state]; loop != nil {
		out--
		growth += regex.Size(loop) * (in*out - 1)
	}
	for user := range s.users[state] {
		growth += regex.Size(s.terms[user][state]) * (out - 1)
	}
	for to, coefficient := range s.terms[state] {
		if to != state {
			growth += regex.Size(coefficient) * (in - 1)
		}
	}
	s.work += in + out
	return growth
}

// eliminate solves the equation of state by Arden's rule, X = aX + b ⇒ X = a*b,
// and puts the solution in the place of state in all the others.
func (s *system) eliminate(state int32) (Elimination, error) {
	step := Elimination{Given: s.equation(state), Solved: Equation{State: state}}
	loop := s.epsilon
	if coefficient := s.terms[state][state]; coefficient != nil {
		loop, step.Loops = s.star(coefficient), true
		delete(s.terms[state], state)
	}
	for _, term := range s.equation(state).Terms {
		step.Solved.Terms = append(step.Solved.Terms, Term{s.cat(loop, term.Coefficient), term.State})
		if term.State != Constant {
			delete(s.users[term.State], state)
		}
	}
	for _, user := range slices.Sorted(maps.Keys(s.users[state])) {
		before := s.terms[user][state]
		delete(s.terms[user], state)
		for _, term := range step.Solved.Terms {
			s.add(user, s.cat(before, term.Coefficient), term.State)
			if err := regex.Check(s.terms[user][term.State]); err != nil {
				return step, err
			}
			if err := s.charge(); err != nil {
				return step, err
			}
		}
	}
	return step, nil
}
