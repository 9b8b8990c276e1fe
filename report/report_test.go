package report

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/pipeline/results"
)

// testFolder is an open output folder that holds a run of the smallest example.
type testFolder struct {
	*Folder
	t   *testing.T
	dir string
	run results.Results
}

func newTestFolder(t *testing.T) *testFolder {
	t.Helper()
	f := &testFolder{t: t, dir: t.TempDir(), run: *cpfpf.get(t).Results}
	var err error
	if f.Folder, err = Open(f.dir); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.must(Receipt{}, f.Close()) })
	f.must(f.Write(t.Context(), &f.run))
	return f
}

func (f *testFolder) must(receipt Receipt, err error) Receipt {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
	return receipt
}

func (f *testFolder) put(name, text string) {
	f.t.Helper()
	f.must(Receipt{}, os.WriteFile(filepath.Join(f.dir, name), []byte(text), 0o644))
}

// found is every file on disk, but for the lock.
func (f *testFolder) found() digests {
	f.t.Helper()
	found := digests{}
	f.must(Receipt{}, fs.WalkDir(os.DirFS(f.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == ".pensionval-lock" {
			return err
		}
		data, err := os.ReadFile(filepath.Join(f.dir, name))
		found[name] = fmt.Sprintf("%x", sha256.Sum256(data))
		return err
	}))
	return found
}

// expectBeyondManifest checks the manifest's every digest, and names the files that it does not list.
func (f *testFolder) expectBeyondManifest(want ...string) {
	f.t.Helper()
	found := f.found()
	for name, digest := range f.manifest().Outputs {
		if found[name] != digest {
			f.t.Errorf("the manifest is wrong about %s", name)
		}
		delete(found, name)
	}
	delete(found, manifestFile)
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(found))); diff != "" {
		f.t.Errorf("files beyond the manifest (-want +got):\n%s", diff)
	}
}

func (f *testFolder) expectFiles(want digests) {
	f.t.Helper()
	if diff := cmp.Diff(want, f.found()); diff != "" {
		f.t.Errorf("files (-want +got):\n%s", diff)
	}
}

func (f *testFolder) valuationAt(interest float64) *results.Valuation {
	return &results.Valuation{ValuationDate: f.run.ValuationDate, Interest: interest, Members: f.run.Members}
}

func TestWritePublishesTheSetThatItsManifestLists(t *testing.T) {
	f := newTestFolder(t)
	f.expectBeyondManifest()
	for name, private := range map[string]bool{
		"report.pdf": false, "report.xlsx": false, "gfoa.xlsx": false, "gfoa/funding-progress.csv": false,
		"results.json": false, "manifest.json": false, "members.csv": true, "data-review.xlsx": true,
	} {
		info, err := os.Stat(filepath.Join(f.dir, name))
		if err != nil || private && runtime.GOOS != "windows" && info.Mode() != 0o600 {
			t.Errorf("%s: %v, %v", name, info, err)
		}
	}
	var read results.Results
	if err := json.Unmarshal(f.files.Read(resultsFile), &read); err != nil || read.Total.Contribution != f.run.Total.Contribution {
		t.Errorf("results.json does not hold the results: %v", err)
	}
	if inputs, ok := f.LastRun(); !ok || !cmp.Equal(inputs, f.run.Inputs) {
		t.Errorf("LastRun is %v, %v", inputs, ok)
	}
}

func TestAFailedWriteChangesNothing(t *testing.T) {
	f := newTestFolder(t)
	good := f.found()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	badTemplate, panics, refused := f.run, f.run, f.run
	badTemplate.Presentation.Templates = []results.File{{Name: "templates/cover.md", Data: []byte("{{")}}
	panics.Members = func(func(results.Member) bool) { panic("member 00123") }
	refused.Total = nil

	if _, err := f.Write(cancelled, &f.run); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	if _, err := f.Write(t.Context(), &badTemplate); !errors.Is(err, pipeline.ErrSettings) {
		t.Errorf("with a bad template: %v", err)
	}
	if _, err := f.Write(t.Context(), &panics); err == nil || strings.Contains(err.Error(), "00123") {
		t.Errorf("with a panic: %v", err)
	}
	if _, err := f.Write(t.Context(), &refused); !errors.Is(err, errNoFigures) {
		t.Errorf("without figures: %v", err)
	}
	f.expectFiles(good)
}
