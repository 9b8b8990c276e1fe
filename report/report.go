// Package report turns a valuation's results into files.
package report

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"

	"github.com/pensionval/pensionval/pipeline/results"
)

// Write writes a run's outputs to a folder.
func Write(ctx context.Context, dir string, r *results.Results) error {
	files, err := render(ctx, r)
	if err != nil {
		return err
	}
	data, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	for _, f := range append(files, file{"results.json", data}) {
		path := filepath.Join(dir, f.name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, f.data, 0o644); err != nil {
			return err
		}
	}
	return nil
}
