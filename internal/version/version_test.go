package version

import (
	"runtime/debug"
	"testing"
)

func TestALibraryHasItsOwnVersionNotTheProgramsAroundIt(t *testing.T) {
	info := &debug.BuildInfo{
		Main: debug.Module{Path: "example.com/portal", Version: "v9.0.0"},
		Deps: []*debug.Module{{Path: module, Version: "v1.2.0"}},
	}
	if got := recorded(info); got != "v1.2.0" {
		t.Errorf("got %q", got)
	}
}
