package main

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/internal/task"
	"github.com/pensionval/pensionval/pipeline"
)

func tablesCommand(c *console) *cobra.Command {
	var opts pipeline.RateOptions
	cmd := &cobra.Command{
		Use:   "tables [TABLE | DIR]",
		Short: "List mortality tables, or print improved rates and annuity values",
		Long: `List the tables of the tables folder or, without one, the built-in stand-ins and the files to get
in their place. With a table's name, or an input folder, print rates and annuity values.`,
		Example: `  pensionval tables
  pensionval tables demo --ages 55,65,75
  pensionval tables "PubS-2010 Retiree" --improvement MP-2021 --base-year 2010 --year 2021 --interest 7%`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 && slices.ContainsFunc([]string{"fallback", "improvement", "base-year", "year", "interest", "ages"}, cmd.Flags().Changed) {
				return errors.New("name the table or the input folder whose rates you want")
			}
			return cobra.MaximumNArgs(1)(cmd, args)
		},
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := task.Await(cmd.Context(), func() (*page, error) {
				if len(args) == 0 {
					return tableList(opts.Tables)
				}
				return rateList(args[0], opts)
			})
			if err == nil {
				c.print(p.String())
			}
			return err
		},
	}
	tablesFlag(cmd, &opts.Tables)
	flags := cmd.Flags()
	flags.StringArrayVar(&opts.Fallback, "fallback", nil, "take the ages that the table lacks from `TABLE`")
	flags.StringVar(&opts.Improvement, "improvement", "", "improve the table's rates by `SCALE`")
	flags.IntVar(&opts.BaseYear, "base-year", 0, "the `YEAR` of the table's own rates")
	flags.IntVar(&opts.Year, "year", 0, "print the rates of `YEAR` (default the input folder's)")
	flags.StringVar(&opts.Interest, "interest", "", "value annuities at `RATE`, written as 7% (default the input folder's)")
	flags.IntSliceVar(&opts.Ages, "ages", nil, "print these `AGES` (default 50,55,...,100)")
	return cmd
}

func tableList(dir string) (*page, error) {
	tables, unread, err := pipeline.Tables(dir)
	if err != nil {
		return nil, err
	}
	var p page
	rows := [][]string{{"Name", "Kind", "Source"}}
	var downloads []string
	for _, t := range tables {
		rows = append(rows, []string{t.Name, t.Kind, cmp.Or(strings.Join(t.Files, ", "), "stand-in")})
		if len(t.Files) == 0 && !slices.Contains(downloads, t.Download) {
			downloads = append(downloads, t.Download)
		}
	}
	p.line("Tables %s", where(dir))
	p.table("lll", rows...)
	p.list("Not read:", unread)
	p.list("Stand-ins only approximate the SOA's rates. Put these files in a folder, and name it with --tables:", downloads)
	p.line("\nOther tables are at https://mort.soa.org, whose XTbML and CSV exports are read as they come.")
	return &p, nil
}

func where(dir string) string {
	if dir == "" {
		return "built in"
	}
	return "in " + dir
}

func rateList(name string, opts pipeline.RateOptions) (*page, error) {
	tables, err := pipeline.Rates(name, opts)
	if err != nil {
		return nil, err
	}
	var p page
	for _, t := range tables {
		p.line("%s", t.Basis)
		if t.StandIn {
			p.line("These are stand-in rates, not the SOA's.")
		}
		if t.Year != 0 {
			p.line("Calendar year %d.", t.Year)
		}
		columns := 5
		if t.HasAnnuities {
			p.line("Annuities are 1 a year for life, paid monthly in advance, at %s.", percent(t.Interest))
		} else {
			p.line("Annuities need an interest rate, and a table that reaches old age.")
			columns = 3
		}
		rows := [][]string{[]string{"Age", "Male rate", "Female rate", "Male annuity", "Female annuity"}[:columns]}
		for _, r := range t.Rows {
			rows = append(rows, []string{strconv.Itoa(r.Age), number(r.Male, 6), number(r.Female, 6), number(r.MaleAnnuity, 4), number(r.FemaleAnnuity, 4)}[:columns])
		}
		p.table("rrrrr", rows...)
		p.line("")
	}
	p.line("Below the first age of a table and its fallbacks, the first rate holds.")
	return &p, nil
}
