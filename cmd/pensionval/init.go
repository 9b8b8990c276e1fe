package main

import (
	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/inputs"
	"github.com/pensionval/pensionval/pipeline"
)

func initCommand(c *console) *cobra.Command {

	example, examples := inputs.Default(), pipeline.Examples()
	cmd := &cobra.Command{
		Use:               "init DIR",
		Short:             "Write an example input folder",
		Long:              "Write an example that runs as it is, into a folder that must be new or empty.",
		Example:           "  pensionval init demo\n  pensionval init demo --example " + examples[0],
		Args:              arguments,
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := pipeline.Init(cmd.Context(), args[0], example); err != nil {
				return err
			}
			c.result("Wrote " + args[0] + ". Next: pensionval run " + args[0] + "\n")
			return nil
		},
	}
	choiceFlag(cmd, cmd.Flags(), &example, "example", "the example to write", examples...)
	return cmd
}
