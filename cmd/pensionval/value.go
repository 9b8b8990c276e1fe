package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/internal/task"
	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report"
)

func valueCommand(c *console) *cobra.Command {
	j := &job{console: c}
	cmd := &cobra.Command{
		Use:     "value DIR",
		Short:   "Value one census, and write members.csv",
		Long:    "Compute the liabilities alone, from one census: print the totals and write members.csv.\nIt needs no financial statements, history or prior census.",
		Example: "  pensionval value demo\n  pensionval value demo --census new-hires.csv --interest 6% --out outputs/what-if",
	}
	oneCensusFlags(cmd, &j.opts)
	strictFlag(cmd, &j.opts)
	return j.command(cmd, func(ctx context.Context, _ []string) error {
		v, err := task.Await(ctx, func() (*results.Valuation, error) { return pipeline.Value(ctx, j.dir, j.opts) })
		if errors.Is(err, pipeline.ErrData) {
			// The same review, on its own, writes the findings.
			j.opts.CensusOnly, j.opts.Progress = true, nil
			_, refusal := j.review(ctx, pipeline.Check)
			return cmp.Or(refusal, err)
		}
		if err != nil {
			return err
		}
		return j.deliver(func() (report.Receipt, error) { return j.folder.WriteMembers(ctx, v) }, v.Warnings, valueSummary(v))
	})
}

func valueSummary(v *results.Valuation) *page {
	group := func(name string, members int, liability float64) []string {
		return []string{name, count(members), number(liability, 0)}
	}
	n, l := v.Counts, v.Liability
	var p page
	p.heading("Liabilities at "+percent(v.Interest), v.ValuationDate, v.Sources)
	p.table("lrr",
		[]string{"", "Members", "Liability"},
		group("Contributing", n.Contributing, l.Contributing),
		group("Non-contributing", n.NonContributing, l.NonContributing),
		group("Deferred", n.Deferred, l.Deferred),
		group("Retirees", n.Retirees, l.Retirees),
		group("Disabled", n.Disabled, l.Disabled),
		group("Beneficiaries", n.Beneficiaries, l.Beneficiaries),
		group("Total", n.Total, l.Total),
	)
	p.table("lr", []string{"Gross normal cost", number(v.NormalCost, 0)}, []string{"Member contributions", number(v.MemberContributions, 0)})
	return &p
}
