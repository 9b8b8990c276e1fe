// Package figure writes numbers for messages and for the statement of the basis.
package figure

import (
	"math"
	"strconv"
)

// Dollars is $1,234 or -$1,234.
func Dollars(amount float64) string {
	if math.Round(amount) < 0 {
		return "-$" + Whole(-amount)
	}
	return "$" + Whole(amount)
}

// Whole is a number rounded, with commas between its thousands.
func Whole(number float64) string {
	s := strconv.FormatFloat(math.Abs(math.Round(number)), 'f', 0, 64)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	if math.Round(number) < 0 {
		return "-" + s
	}
	return s
}
