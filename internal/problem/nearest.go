package problem

import "strings"

// Nearest is the known name that takes the fewest edits to reach from a mistyped one.
func Nearest(typed string, known []string) string {
	const longest = 64 // beyond this nothing is near, and the comparison would be slow
	a := []rune(strings.ToLower(typed))
	a = a[:min(len(a), longest)]
	best, fewest := "", 0
	for _, name := range known {
		if d := edits(a, []rune(strings.ToLower(name))); best == "" || d < fewest {
			best, fewest = name, d
		}
	}
	return best
}

// edits is the Levenshtein distance.
func edits(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
