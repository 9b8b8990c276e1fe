// Package version tells which pensionval this is, whether it is the program or a library in another.
package version

import (
	"cmp"
	"runtime/debug"
)

const module = "github.com/pensionval/pensionval"

// release is set by the linker in the archives of `make dist`.
var release string

// String is the release or, without one, the version that the go command recorded.
func String() string {
	info, _ := debug.ReadBuildInfo()
	return cmp.Or(release, recorded(info), "(devel)")
}

func recorded(info *debug.BuildInfo) string {
	if info == nil {
		return ""
	}
	for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if m.Path == module {
			return m.Version
		}
	}
	return ""
}
