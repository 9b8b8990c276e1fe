package report

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/pipeline/results"
)

func TestARunRemovesItsStaleFilesAndNoOthers(t *testing.T) {
	f := newTestFolder(t)
	f.must(f.Write(t.Context(), sprs.get(t).Results))
	larger := f.found()
	f.put("notes.txt", "mine")
	f.put("gfoa/mine.csv", "mine")
	f.put("report.xlsx", "with my comments")
	edited := f.found()["report.xlsx"]

	receipt := f.must(f.Write(t.Context(), &f.run))
	f.expectBeyondManifest("gfoa/mine.csv", "notes.txt", "report.kept-1.xlsx")
	if len(f.manifest().Outputs) >= len(larger)-1 {
		t.Error("the second plan was to have fewer schedules")
	}
	if f.found()["report.kept-1.xlsx"] != edited || !strings.Contains(strings.Join(receipt.Notices, ""), "report.kept-1.xlsx") {
		t.Errorf("the edited workbook was not kept, or not mentioned: %v", receipt.Notices)
	}
}

func TestAnotherProgramsManifestIsKeptAndNotObeyed(t *testing.T) {
	f := newTestFolder(t)
	f.put("notes.txt", "mine")
	f.put(manifestFile, `{"outputs": {"notes.txt": "`+f.found()["notes.txt"]+`"}}`)
	f.must(f.Write(t.Context(), &f.run))
	f.expectBeyondManifest("manifest.kept-1.json", "notes.txt")
}

func TestAPartThatAgreesWithTheRunChangesNothing(t *testing.T) {
	f := newTestFolder(t)
	good := f.found()
	f.must(f.WriteReview(t.Context(), &f.run))
	f.must(f.WriteGFOA(t.Context(), &f.run))
	f.expectFiles(good)
}

func TestPartsLeaveTheLastRunWholeUntilTheNext(t *testing.T) {
	f := newTestFolder(t)
	good := f.found()
	refused := results.Results{Review: results.Review{Errors: 1}}
	f.must(f.WriteReview(t.Context(), &refused))
	f.must(f.WriteMembers(t.Context(), f.valuationAt(0.06)))
	f.must(f.WriteMembers(t.Context(), f.valuationAt(0.05)))
	f.expectBeyondManifest(partsFile, reviewFile, membersFile)
	if !strings.Contains(string(f.files.Read(membersFile)), ",0.05,") {
		t.Error("members.csv is not the latest")
	}
	f.must(f.WriteGFOA(t.Context(), sprs.get(t).Results))
	found, listed := f.found(), f.manifest().Outputs
	for name, digest := range good {
		if now := lastRunDir + name; name != manifestFile && listed[name] != digest && (listed[now] != digest || found[now] != digest) {
			t.Errorf("the run's %s is lost", name)
		}
	}
	if _, ok := f.LastRun(); ok {
		t.Error("the folder passes for up to date")
	}

	f.must(f.Write(t.Context(), &f.run))
	f.expectFiles(good)
	if _, err := os.Stat(filepath.Join(f.dir, lastRunDir)); err == nil {
		t.Error("last-run/ stays")
	}
}

func TestExplanationsOutliveARunAndReplaceTheirOwn(t *testing.T) {
	f := newTestFolder(t)
	e := explained()
	name := f.must(f.WriteExplanation(t.Context(), e)).Written[0]
	if _, ok := f.LastRun(); !ok {
		t.Error("an explanation made the run out of date")
	}
	f.must(f.Write(t.Context(), &f.run))
	e.Interest = 0.05
	f.must(f.WriteExplanation(t.Context(), e))
	f.expectBeyondManifest(partsFile, name)
}

func TestAnInputIsNeverMovedForAnOutput(t *testing.T) {
	f := newTestFolder(t)
	f.put(membersFile, "the census")
	good := f.found()
	f.run.Inputs.Files = digests{"members.csv": good[membersFile]}
	if _, err := f.Write(t.Context(), &f.run); !errors.Is(err, pipeline.ErrSettings) {
		t.Errorf("got %v", err)
	}
	f.expectFiles(good)
}
