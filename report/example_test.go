package report_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/report"
)

// Value a plan, use a figure, and write the outputs.
func Example() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	inputs := filepath.Join(dir, "inputs")
	if err := pipeline.Init(ctx, inputs, "sprs-2023"); err != nil {
		log.Fatal(err)
	}

	r, err := pipeline.Run(ctx, inputs, pipeline.Options{Liabilities: pipeline.Supplied})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("$%.1f million for fiscal %d\n", r.Total.Contribution.Total/1e6, r.ContributionYear)

	out, err := report.Open(filepath.Join(dir, "outputs"))
	if err != nil {
		log.Fatal(err)
	}
	defer out.Close()
	if _, err := out.Write(ctx, r); err != nil {
		log.Fatal(err)
	}

	lastInputs, whole := out.LastRun()
	fmt.Println("up to date:", whole && pipeline.Unchanged(inputs, pipeline.Options{Liabilities: pipeline.Supplied}, lastInputs))
	// Output:
	// $228.3 million for fiscal 2025
	// up to date: true
}
