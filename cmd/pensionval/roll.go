package main

import (
	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/pipeline"
)

func rollCommand(c *console) *cobra.Command {
	opts := pipeline.Options{Progress: c.progress}
	cmd := &cobra.Command{
		Use:   "roll DIR NEXT_DIR",
		Short: "Start next year's input folder",
		Long: `Value DIR and write next year's input folder from it, then list what you must still provide.
NEXT_DIR must be new or empty. Give the --liabilities and --tables of the run that was signed.`,
		Example:           "  pensionval roll demo demo-next\n  pensionval roll demo demo-next --liabilities supplied",
		Args:              arguments,
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			todo, err := pipeline.Roll(cmd.Context(), args[0], args[1], opts)
			if err != nil {
				return err
			}
			var p page
			p.line("Wrote %s", args[1])
			p.list("Still to do, as its TODO.md also says:", todo)
			c.result(p.String())
			return nil
		},
	}
	liabilitiesFlag(cmd, &opts)
	strictFlag(cmd, &opts)
	tablesFlag(cmd, &opts.Tables)
	return cmd
}
