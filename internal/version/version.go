// Package version tells which pensionval this is, whether it is the program or a library in another.
package version

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"os"
	"runtime/debug"
	"strings"
	"sync"
)

const (
	module  = "github.com/pensionval/pensionval"
	unknown = "(devel)"
)

// release is set by the linker in the archives of `make dist`.
var release string

// String is the release or, without one, the version that the go command recorded. Where that does
// not identify the code, a hash of the program follows it, so that a rebuilt one is never taken for
// the same.
var String = sync.OnceValue(func() string {
	info, _ := debug.ReadBuildInfo()
	version := cmp.Or(release, recorded(info), unknown)
	if version == unknown || strings.HasSuffix(version, "dirty") {
		version += programHash()
	}
	return version
})

func programHash() string {
	path, _ := os.Executable()
	program, err := os.ReadFile(path)
	if err != nil {
		return ""
	}
	return fmt.Sprintf(" %08x", crc32.ChecksumIEEE(program))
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
