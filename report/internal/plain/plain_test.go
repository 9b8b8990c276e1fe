package plain

import "testing"

func TestText(t *testing.T) {
	for in, want := range map[string]string{
		"Zoë 😀":           "Zoë 😀",
		"a\x00b\r\nc\td":  "a b  c d",
		"bad \xff byte":   "bad \ufffd byte",
		"a\u202eb\uffffc": "abc",
	} {
		if got := Text(in); got != want {
			t.Errorf("Text(%q) = %q, want %q", in, got, want)
		}
	}
}

func TestCSVQuotesWhatASpreadsheetWouldEvaluate(t *testing.T) {
	for in, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-A1": "'-A1", "@SUM(A1)": "'@SUM(A1)",
		"\t=1": "' =1", "\u200b=1": "'=1", "a=b": "a=b", "": "",
	} {
		if got := CSV(in); got != want {
			t.Errorf("CSV(%q) = %q, want %q", in, got, want)
		}
	}
}
