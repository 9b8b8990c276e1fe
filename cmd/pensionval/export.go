package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/report"
)

func exportCommand(c *console) *cobra.Command {
	j := &job{console: c}
	cmd := &cobra.Command{
		Use:     "export DIR",
		Short:   "Write the GFOA schedules alone",
		Long:    "Value the plan, and write only the actuarial section's schedules for the annual financial\nreport: gfoa.xlsx and gfoa/*.csv.",
		Example: "  pensionval export demo\n  pensionval export demo --liabilities supplied --out acfr",
	}
	liabilitiesFlag(cmd, &j.opts)
	strictFlag(cmd, &j.opts)
	return j.command(cmd, func(ctx context.Context, _ []string) error {
		r, err := j.review(ctx, pipeline.Run)
		if err != nil {
			return err
		}
		var summary page
		summary.heading(r.System.Name, r.ValuationDate, r.Sources)
		return j.deliver(func() (report.Receipt, error) { return j.folder.WriteGFOA(ctx, r) }, r.Warnings, &summary)
	})
}
