package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report"
)

func checkCommand(c *console) *cobra.Command {
	j := &job{console: c}
	cmd := &cobra.Command{
		Use:     "check DIR",
		Short:   "Review the data, and write data-review.xlsx",
		Long:    "Read the censuses and the books, and write each finding, with its place and a question\nfor the administrator, to data-review.xlsx. Errors give exit code 3.",
		Example: "  pensionval check demo\n  pensionval check demo --strict",
	}
	strictFlag(cmd, &j.opts)
	cmd.Flags().StringVar(&j.opts.Census, "census", "", "review `FILE` alone, in place of the folder's censuses and books")
	j.command(cmd, func(ctx context.Context, _ []string) error {
		r, err := j.review(ctx, pipeline.Check)
		if err != nil {
			return err
		}
		return j.deliver(func() (report.Receipt, error) { return j.folder.WriteReview(ctx, r) }, r.Warnings, checkSummary(r))
	})
	must(cmd.Flags().MarkHidden("tables")) // Accepted, so that a script can pass it to every command, but of no effect.
	return cmd
}

func checkSummary(r *results.Results) *page {
	var p page
	review := r.Review
	p.heading(r.System.Name, r.ValuationDate, r.Sources)
	p.line("Errors: %s. Warnings: %s. Values filled: %s. Corrections: %s.",
		count(review.Errors), count(review.Warnings), count(len(review.Fills)), count(review.CorrectionCount))
	rows := [][]string{{"Check", "Severity", "Findings", "Confirmed"}}
	for _, c := range review.Checks {
		if c.Count > 0 {
			rows = append(rows, []string{c.ID, c.Severity, count(c.Count), count(c.Confirmed)})
		}
	}
	if len(rows) > 1 {
		p.table("llrr", rows...)
	}
	return &p
}
