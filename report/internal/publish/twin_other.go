//go:build !linux && !darwin

package publish

// These systems cannot exchange two folders in one step, so a folder never has a twin.

func (f *Folder) behindTwin(change func() error) error { return change() }

func (f *Folder) dissolveTwin() error { return nil }
