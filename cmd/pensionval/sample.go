package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/pensionval/pensionval/pipeline"
)

func sampleCommand(c *console) *cobra.Command {
	var opts pipeline.SampleOptions
	cmd := &cobra.Command{
		Use:   "sample DIR",
		Short: "Write synthetic censuses from a folder's published summary",
		Long: `Write this year's and last year's synthetic census from the folder's summary.yaml, in place of
the ones there. If their format or scale changes, valuation.yaml is updated to match.`,
		Example: "  pensionval sample demo\n  pensionval sample demo --scale 10 --format csv",
		Args: func(cmd *cobra.Command, args []string) error {
			if opts.Scale < 1 {
				return errors.New("--scale is a whole number from 1")
			}
			return arguments(cmd, args)
		},
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			written, err := pipeline.Sample(cmd.Context(), args[0], opts)
			for _, path := range written {
				c.result("Wrote " + path + "\n")
			}
			return err
		},
	}
	cmd.Flags().IntVar(&opts.Scale, "scale", 1, "make `N` times the published numbers of members")
	choiceFlag(cmd, cmd.Flags(), &opts.Format, "format", "the files' format (default as the settings name them)", "xlsx", "csv")
	folderFlag(cmd, &opts.Out, "out", "write to `DIR`, and leave the input folder as it is")
	return cmd
}
