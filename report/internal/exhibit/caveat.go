package exhibit

// Caveat is something that every reader of the exhibits must know about what they rest on.
type Caveat struct {
	// Brief is a few words, and Full a sentence or two.
	Brief, Full string
}

// Briefly is the Brief of each caveat.
func Briefly(caveats []Caveat) []string {
	briefs := make([]string, len(caveats))
	for i, c := range caveats {
		briefs[i] = c.Brief
	}
	return briefs
}
