// Package templates holds the report's prose: one Markdown file a section. A file of the same name
// in an input folder's templates folder takes its place; docs/report.md describes the language.
package templates

import "embed"

// FS has the built-in templates.
//
//go:embed *.md
var FS embed.FS
