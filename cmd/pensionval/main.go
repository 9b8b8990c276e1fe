// Command pensionval values a pension plan from a folder of inputs.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/report"
)

func main() {
	var opts pipeline.Options
	var out string
	run := &cobra.Command{Use: "run DIR", Args: cobra.ExactArgs(1), RunE: func(c *cobra.Command, args []string) error {
		r, err := pipeline.Run(c.Context(), args[0], opts)
		if err != nil {
			return err
		}
		if out == "" {
			out = filepath.Join("outputs", filepath.Base(args[0]))
		}
		return report.Write(c.Context(), out, r)
	}}
	run.Flags().StringVar(&out, "out", "", "output folder")
	run.Flags().StringVar(&opts.Tables, "tables", os.Getenv("PENSIONVAL_TABLES"), "folder of mortality tables")
	run.Flags().StringVar(&opts.Liabilities, "liabilities", pipeline.Computed, "computed or supplied")
	root := &cobra.Command{Use: "pensionval", SilenceUsage: true, SilenceErrors: true}
	root.AddCommand(run)
	if err := root.Execute(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		if errors.Is(err, pipeline.ErrData) {
			os.Exit(3)
		}
		os.Exit(1)
	}
}
