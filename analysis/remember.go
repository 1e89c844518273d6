package analysis

import (
	"context"
	"sync/atomic"
)

// An answer is worked out by one caller at a time, and kept once it is whole.
type answer[T any] struct {
	turn  chan struct{}
	done  atomic.Bool
	value T
	err   error
}

// remember returns what compute returns, and runs it only once for each key of a
// document. A run that its context cut short does not count. A key is a
// comparable value of a type that belongs to one question.
func remember[T any](ctx context.Context, d *Document, key any, compute func() (T, error)) (T, error) {
	slot, found := d.answers.Load(key)
	if !found {
		slot, _ = d.answers.LoadOrStore(key, &answer[T]{turn: make(chan struct{}, 1)})
	}
	a := slot.(*answer[T])
	if a.done.Load() {
		return a.value, a.err
	}
	select {
	case a.turn <- struct{}{}:
		defer func() { <-a.turn }()
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
	if !a.done.Load() {
		value, err := compute()
		if err != nil && ctx.Err() != nil {
			return value, err
		}
		a.value, a.err = value, err
		a.done.Store(true)
	}
	return a.value, a.err
}

// once is remember for work that is quick and cannot fail.
func once[T any](d *Document, key any, compute func() T) T {
	value, _ := remember(context.Background(), d, key, func() (T, error) { return compute(), nil })
	return value
}

// recall returns the answer for key if it is there already.
func recall[T any](d *Document, key any) (value T, known bool) {
	if slot, found := d.answers.Load(key); found && slot.(*answer[T]).done.Load() {
		return slot.(*answer[T]).value, true
	}
	return value, false
}
