package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/internal/task"
	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report"
)

// job is a command that reads an input folder and writes to an output folder.
type job struct {
	*console
	dir, out string
	opts     pipeline.Options
	folder   *report.Folder
	// stages is how many the pipeline has announced. Writing is one more.
	stages int
}

// command completes cmd, whose first argument is the input folder. It holds the output folder
// from before do begins until it ends.
func (j *job) command(cmd *cobra.Command, do func(ctx context.Context, args []string) error) *cobra.Command {
	outFlag(cmd, &j.out)
	tablesFlag(cmd, &j.opts.Tables)
	cmd.Args, cmd.ValidArgsFunction = arguments, completeFolder
	j.opts.Progress = func(stage string, done, of int) {
		j.stages = of
		j.progress(stage, done, of+1)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		j.dir = args[0]
		absolute, err := filepath.Abs(j.dir)
		if err != nil {
			return err
		}
		j.out = cmp.Or(j.out, filepath.Join("outputs", filepath.Base(absolute)))
		if j.folder, err = report.Open(j.out); err != nil {
			return fmt.Errorf("%s: %w", j.out, err)
		}
		err = task.Guard(func() error { return do(cmd.Context(), args) })()
		return errors.Join(err, j.folder.Close())
	}
	return cmd
}

// review runs a pipeline that reviews the data. If that refuses the data, the findings are written.
func (j *job) review(ctx context.Context, stages func(context.Context, string, pipeline.Options) (*results.Results, error)) (*results.Results, error) {
	r, err := task.Await(ctx, func() (*results.Results, error) { return stages(ctx, j.dir, j.opts) })
	if r == nil || err == nil {
		return r, err
	}
	receipt, writeErr := j.folder.WriteReview(ctx, r)
	if writeErr != nil {
		return nil, errors.Join(err, j.notWritten(writeErr))
	}
	lines := append([]string{"The findings are in " + j.path(receipt.Written[0]) + "."}, receipt.Notices...)
	return nil, fmt.Errorf("%w\n%s", err, strings.Join(lines, "\n"))
}

// deliver writes the files, and only then prints the warnings and the summary.
func (j *job) deliver(write func() (report.Receipt, error), warnings []string, summary *page) error {
	j.progress("write", j.stages, j.stages+1)
	receipt, err := write()
	if err != nil {
		return j.notWritten(err)
	}
	j.warn(warnings...)
	j.warn(receipt.Notices...)
	if len(receipt.Written) == 1 {
		summary.line("\nWrote %s", j.path(receipt.Written[0]))
	} else {
		summary.line("\nWrote to %s: %s", j.out, strings.Join(topLevel(receipt.Written), ", "))
	}
	j.result(summary.String())
	return nil
}

func (j *job) notWritten(err error) error {
	if errors.Is(err, pipeline.ErrSettings) {
		return err // It names its own file.
	}
	return fmt.Errorf("could not write to %s: %w", j.out, err)
}

func (j *job) path(name string) string { return filepath.Join(j.out, filepath.FromSlash(name)) }

// topLevel names a subfolder once, in place of its files.
func topLevel(sorted []string) (names []string) {
	for _, name := range sorted {
		names = append(names, strings.SplitAfter(name, "/")[0])
	}
	return slices.Compact(names)
}
