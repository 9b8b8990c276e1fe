package report

import (
	"strings"
	"testing"
)

func TestLastRunVouchesOnlyForAnUntouchedRunOfThisVersion(t *testing.T) {
	f := newTestFolder(t)
	for _, c := range []struct{ file, old, new string }{
		{manifestFile, `"version": "`, `"version": "other `},
		{manifestFile, `{`, ``},
		{manifestFile, `"report.pdf"`, `"missing.pdf"`},
		{"gfoa/funding-progress.csv", "2006", "2007"},
	} {
		good := string(f.files.Read(c.file))
		f.put(c.file, strings.Replace(good, c.old, c.new, 1))
		if _, ok := f.LastRun(); ok {
			t.Errorf("it vouches for %s with %q for %q", c.file, c.new, c.old)
		}
		f.put(c.file, good)
		if _, ok := f.LastRun(); !ok {
			t.Errorf("it does not vouch for %s put right", c.file)
		}
	}
}
