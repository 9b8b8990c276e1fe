package main

import (
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/internal/task"
	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report"
)

func explainCommand(c *console) *cobra.Command {
	j := &job{console: c}
	cmd := &cobra.Command{
		Use:   "explain DIR MEMBER_ID",
		Short: "Trace one member's valuation, year by year",
		Long: `Show a member's data as read, each default applied, and every step that sums to the figures
in members.csv. The same goes to a workbook, explain-<ID>.xlsx.`,
		Example: "  pensionval explain demo 000123\n  pensionval explain demo 000123 --interest 6%",
	}
	oneCensusFlags(cmd, &j.opts)
	return j.command(cmd, func(ctx context.Context, args []string) error {
		e, err := task.Await(ctx, func() (*results.Explanation, error) { return pipeline.Explain(ctx, j.dir, args[1], j.opts) })
		if err != nil {
			return err
		}
		return j.deliver(func() (report.Receipt, error) { return j.folder.WriteExplanation(ctx, e) }, e.Warnings, explanation(e))
	})
}

func explanation(e *results.Explanation) *page {
	var p page
	m := e.Member
	p.heading("Member "+m.ID+" at "+percent(e.Interest), e.ValuationDate, e.Sources)
	var data [][]string
	for _, d := range e.Data {
		data = append(data, []string{d.Field, d.Value, d.Place})
	}
	p.table("lll", data...)
	p.list("Applied:", e.Defaults)
	steps := [][]string{{
		"Year", "Age", "Service", "Pay", "Exit", "Benefit", "Probability", "Amount", "Annuity", "Discount",
		"Present value", "Attribution", "Liability", "Normal cost",
	}}
	for _, s := range e.Steps {
		steps = append(steps, []string{
			strconv.Itoa(s.Year), number(s.Age, 2), number(s.Service, 2), number(s.Pay, 0), s.Exit, s.Benefit,
			number(s.Probability, 6), number(s.Amount, 2), number(s.Annuity, 4), number(s.Discount, 6),
			number(s.PresentValue, 2), number(s.Attribution, 4), number(s.Liability, 2), number(s.NormalCost, 2),
		})
	}
	p.table("lrrrllrrrrrrrr", steps...)
	p.table("lr", []string{"Liability", number(m.Liability, 2)}, []string{"Normal cost", number(m.NormalCost, 2)})
	return &p
}
