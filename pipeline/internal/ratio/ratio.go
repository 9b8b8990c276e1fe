// Package ratio divides as the results promise to.
package ratio

// Of is a over b, or 0 when b is 0: a closed plan has no payroll, and no result may be NaN.
func Of(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
