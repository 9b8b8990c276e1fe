package task

import (
	"context"
	"errors"
	"strings"
	"testing"
)

func TestAPanicGivesItsPlaceButNotItsValue(t *testing.T) {
	_, err := Await(t.Context(), func() (int, error) { panic(errors.New("member 00123")) })
	if err == nil || strings.Contains(err.Error(), "00123") || !strings.Contains(err.Error(), "task_test.go") {
		t.Fatalf("got %v", err)
	}
	if again := Guard(func() error { panic(err) })(); !errors.Is(again, err) {
		t.Errorf("passed on as a panic, it became %v", again)
	}
}

func TestAwaitReturnsTheResultWithItsError(t *testing.T) {
	refused := errors.New("refused")
	if n, err := Await(t.Context(), func() (int, error) { return 7, refused }); n != 7 || !errors.Is(err, refused) {
		t.Errorf("got %d, %v", n, err)
	}
}

func TestAwaitDoesNotOutlastItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Await(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 0, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
