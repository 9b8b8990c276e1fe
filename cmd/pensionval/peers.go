package main

import (
	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/internal/task"
	"github.com/pensionval/pensionval/pipeline"
)

func peersCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "peers FILE",
		Short: "Reduce the Public Plans Database to the percentiles that the report draws",
		Long: `Read a CSV file of the Public Plans Database, and print the percentiles of plan maturity by
year, as a CSV file that valuation.yaml can name.`,
		Example: "  pensionval peers ppd.csv > demo/peers.csv",
		Args:    arguments,
		RunE: func(cmd *cobra.Command, args []string) error {
			percentiles, err := task.Await(cmd.Context(), func() ([]byte, error) { return pipeline.Peers(args[0]) })
			if err == nil {
				c.print(string(percentiles))
			}
			return err
		},
	}
}
