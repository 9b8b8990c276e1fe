// Package pipeline values a pension plan from an input folder.
//
//	r, err := pipeline.Run(ctx, "inputs/sprs-2023", pipeline.Options{})
//	fmt.Println(r.Total.Contribution.Total)
//
// It returns results, and package report turns them into files.
package pipeline

import (
	"context"
	"errors"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/pipeline/results"
)

// An error that the user can put right matches one of these with errors.Is. Its message has a
// line for each problem: the file, the place and the remedy.
var (
	ErrSettings = problem.ErrSettings
	ErrData     = problem.ErrData
)

// The sources of a run's liabilities.
const (
	Computed = "computed"
	Supplied = "supplied"
)

// Options are the choices of a call. The zero value is a run on computed liabilities and stand-in tables.
type Options struct {
	// Tables is a folder of mortality tables.
	Tables string
	// Liabilities is Computed or Supplied. Only Run and Roll heed it.
	Liabilities string
	// Strict makes the data review's warnings stop the run.
	Strict bool
	// Census is the path of a census to value in place of the folder's, and Interest a rate in
	// place of the assumed one, written as 6%. Value and Explain heed both, and Check the first.
	Census, Interest string
	// CensusOnly has Check review this year's census alone, as Value does. Census implies it.
	CensusOnly bool
	// Progress, if set, is called as each stage begins.
	Progress func(stage string, done, of int)
}

// Run is the whole valuation. If the data review refuses the data, the error matches ErrData and
// the results have the review but no figures.
func Run(ctx context.Context, dir string, opts Options) (*results.Results, error) {
	v := &valuation{dir: dir, opts: opts}
	stages := append(v.upToExperience(), stage{"risk", v.measureRisk}, stage{"project", v.project})
	return v.finish(v.run(ctx, stages...))
}

func (v *valuation) upToExperience() []stage {
	return []stage{
		{"settings", v.readSettings},
		{"mortality", v.readBasis},
		{"ingest", v.readData},
		{"review", v.review},
		{"value", v.value},
		{"assets", v.developAssets},
		{"fund", v.fund},
		{"experience", v.measureExperience},
	}
}

// Check reads and reviews the data. Its results have the review but no figures, and come even
// with an error that matches ErrData.
func Check(ctx context.Context, dir string, opts Options) (*results.Results, error) {
	v := &valuation{dir: dir, opts: opts}
	read := v.readData
	if opts.CensusOnly || opts.Census != "" {
		read = v.readOneCensus
	}
	return v.finish(v.run(ctx, stage{"settings", v.readSettings}, stage{"ingest", read}, stage{"review", v.review}))
}

// Value is the liabilities alone, from this year's census. It needs no financial statements.
func Value(ctx context.Context, dir string, opts Options) (*results.Valuation, error) {
	v := &valuation{dir: dir, opts: opts}
	if err := v.run(ctx, append(v.upToOneCensus(), stage{"value", v.valueMembers})...); err != nil {
		return nil, err
	}
	return v.liabilities(), nil
}

// Explain is one member's valuation, step by step.
func Explain(ctx context.Context, dir, memberID string, opts Options) (*results.Explanation, error) {
	v := &valuation{dir: dir, opts: opts}
	if err := v.run(ctx, v.upToOneCensus()...); err != nil {
		return nil, err
	}
	return v.explain(memberID)
}

func (v *valuation) upToOneCensus() []stage {
	return []stage{{"settings", v.readSettingsAtRate}, {"mortality", v.readBasis}, {"ingest", v.readOneCensus}, {"review", v.review}}
}

type stage struct {
	name string
	do   func(context.Context) error
}

func (v *valuation) run(ctx context.Context, stages ...stage) error {
	for i, s := range stages {
		if v.opts.Progress != nil {
			v.opts.Progress(s.name, i, len(stages))
		}
		if err := s.do(ctx); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// finish returns the results of a run that ended well, or that got as far as a refusing review.
func (v *valuation) finish(err error) (*results.Results, error) {
	if err != nil && (!errors.Is(err, ErrData) || !v.refused) {
		return nil, err
	}
	v.out.Inputs = v.inputs()
	return v.out, err
}
