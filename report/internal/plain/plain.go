// Package plain makes text from a user's files harmless in every output.
package plain

import (
	"strings"
	"unicode"
)

// Text is s as valid UTF-8 on one line. Control characters become spaces, and the invisible
// characters that reorder text or that XML forbids are dropped.
func Text(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~':
			return r
		case unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp):
			return ' '
		case unicode.Is(unicode.Cf, r), r == 0xFFFE, r == 0xFFFF:
			return -1
		}
		return r
	}, s)
}

// LooksLikeFormula is whether a spreadsheet would evaluate s if it were typed into a cell.
func LooksLikeFormula(s string) bool {
	s = strings.TrimSpace(s)
	return s != "" && strings.IndexByte("=+-@", s[0]) >= 0
}

// CSV is Text for a field of a CSV file, where only a leading apostrophe keeps it from being
// evaluated. It is not for numbers, whose minus sign it would quote.
func CSV(s string) string {
	if s = Text(s); LooksLikeFormula(s) {
		return "'" + s
	}
	return s
}
