package version

import (
	"regexp"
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

func TestABuildWithoutAVersionIsToldByItsHash(t *testing.T) {
	if got := String(); !regexp.MustCompile(`^\(devel\) [0-9a-f]{8}$`).MatchString(got) {
		t.Errorf("got %q", got)
	}
}
