package results

// Presentation is what the input folder says about the report. All of its text is plain text,
// but for Templates.
type Presentation struct {
	// Date is the date of the report, if the settings give one.
	Date       string
	PreparedBy string
	// Addressee is the letter's address, line by line.
	Addressee []string
	// Without Signers the report is a draft.
	Signers []Signer
	// Opinions are the signers' professional statements, printed as given.
	Opinions []string
	// Commentary and Legislation are this year's paragraphs for the summary, and DataNotes and
	// HistoryNotes those for the appendices on membership and history.
	Commentary   []string
	Legislation  []string
	DataNotes    []string
	HistoryNotes []string
	TableNotes   []TableNote

	// Logo is a PNG or JPEG file.
	Logo *File
	// Colours are #RRGGBB: the main one, then the accent. Either may be absent.
	Colours []string

	// Sections lists the templates to print, by name without .md, in order; empty for all.
	// SectionsLine is its line in valuation.yaml.
	Sections     []string
	SectionsLine int
	// Templates are the files of the input folder's templates/ folder, which override the built-in ones.
	Templates []File
}

// TableNote is the user's note under some tables or figures, by their keys. Line is its line in valuation.yaml.
type TableNote struct {
	Under []string
	Text  string
	Line  int
}

// Signer is an actuary who will sign the report.
type Signer struct {
	Name, Credentials, Title string
}

// File is a file of the input folder.
type File struct {
	Name string
	Data []byte
}
