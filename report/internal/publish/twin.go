//go:build linux || darwin

package publish

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// mostTwinned keeps a commit quick in a folder that holds much else.
const mostTwinned = 5000

var errNoTwin = errors.New("the folder cannot have a twin")

func (f *Folder) twinPath() string {
	return filepath.Join(filepath.Dir(f.path), "."+filepath.Base(f.path)+".pensionval-twin")
}

// behindTwin changes the folder while a twin, made of hard links to its files, has its name. The
// folder then takes its name back, so its users' shells and windows stay where they were. If the
// process dies in between, the twin simply remains the folder.
//
// Where no twin can be made, the change happens in plain view.
func (f *Folder) behindTwin(change func() error) error {
	if f.holdsWorkingDirectory() || f.makeTwin() != nil || f.exchangeWithTwin() != nil {
		return change()
	}
	changed := change()
	if err := f.exchangeWithTwin(); err != nil {
		return errors.Join(changed, err, f.reopen())
	}
	return changed
}

// reopen takes the twin for the folder, when the folder cannot have its name back.
func (f *Folder) reopen() error {
	twin, err := os.OpenRoot(f.path)
	if err != nil {
		return err
	}
	f.root, twin = twin, f.root
	return twin.Close()
}

func (f *Folder) exchangeWithTwin() error {
	if err := f.beforeStep(); err != nil {
		return err
	}
	return exchange(f.path, f.twinPath())
}

// holdsWorkingDirectory rules out a twin, since a kill would strand the user's shell.
func (f *Folder) holdsWorkingDirectory() bool {
	here, err := resolve(".")
	return err == nil && strings.HasPrefix(here+"/", f.path+"/")
}

// makeTwin fails for a mount point, in a read-only parent, and where there are no hard links.
func (f *Folder) makeTwin() error {
	var parent unix.Stat_t
	if err := unix.Stat(filepath.Dir(f.path), &parent); err != nil {
		return err
	}
	type folder struct {
		path string
		mode fs.FileMode
	}
	var folders []folder
	entries := 0
	err := fs.WalkDir(f.root.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		from, to := filepath.Join(f.path, name), filepath.Join(f.twinPath(), name)
		entries++
		switch {
		case err != nil:
			return err
		case entries > mostTwinned, strings.HasSuffix(name, "/"+lockFile): // another run's, in a subfolder
			return errNoTwin
		case !entry.IsDir():
			return unix.Linkat(unix.AT_FDCWD, from, unix.AT_FDCWD, to, 0)
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		if status(info).Dev != parent.Dev {
			return errNoTwin
		}
		if err := os.Mkdir(to, 0o700); err != nil {
			return err
		}
		folders = append(folders, folder{to, info.Mode()})
		return os.Chown(to, int(status(info).Uid), int(status(info).Gid))
	})
	for _, d := range slices.Backward(folders) {
		err = errors.Join(err, os.Chmod(d.path, d.mode))
	}
	return err
}

// dissolveTwin removes whichever of the two now has the twin's name. A file there with no other
// link was put there by the user while it stood in for the folder, and moves to the folder.
func (f *Folder) dissolveTwin() error {
	twin := f.twinPath()
	if !f.owns(twin) {
		return nil
	}
	var folders []string
	err := filepath.WalkDir(twin, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() {
			folders = append(folders, path)
			return os.Chmod(path, 0o700)
		}
		info, err := entry.Info()
		if err := errors.Join(err, f.beforeStep()); err != nil {
			return err
		}
		name := strings.TrimPrefix(path, twin+"/")
		if status(info).Nlink > 1 || name == lockFile || strings.HasPrefix(name, workDir+"/") {
			return os.Remove(path)
		}
		return f.adopt(path, name)
	})
	for i := len(folders) - 1; i >= 0 && err == nil; i-- {
		err = os.Remove(folders[i])
	}
	return err
}

// owns is false of a folder that someone else made under the twin's name, in a shared parent.
func (f *Folder) owns(twin string) bool {
	info, err := os.Lstat(twin)
	if err != nil || !info.IsDir() {
		return false
	}
	own, err := f.root.Stat(".")
	return err == nil && (status(info).Uid == status(own).Uid || int(status(info).Uid) == os.Geteuid())
}

func (f *Folder) adopt(path, name string) error {
	if f.exists(name) {
		name = f.spareName(name)
	}
	if err := f.root.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return os.Rename(path, filepath.Join(f.path, name))
}

func status(info fs.FileInfo) *syscall.Stat_t { return info.Sys().(*syscall.Stat_t) }
