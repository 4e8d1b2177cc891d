use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// A file that gets its name only when it is complete.
///
/// Until then it is `NAME.XXXXXX.partial` in the same folder, and a file that already has the name
/// is untouched. Dropping it removes it. A device or a pipe is written directly.
///
/// ```
/// # use std::io::Write;
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("jets.csv");
/// let mut file = fastjet_io::AtomicFile::create(&path)?;
/// file.write_all(b"event,jet\n")?;
/// assert!(!path.exists());
/// file.commit()?;
/// assert!(path.exists());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct AtomicFile {
    file: File,
    target: PathBuf,
    temporary: Option<TempPath>,
    length: u64,
    /// The length at the last flush.
    flushed: u64,
}

impl AtomicFile {
    /// Starts the file that is to be `path`.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            let file = File::options().write(true).open(path)?;
            return Ok(Self { file, target: path.into(), temporary: None, length: 0, flushed: 0 });
        }

        // Replace what a link points to, and keep the link.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let name = target.file_name().ok_or(io::ErrorKind::InvalidFilename)?.to_string_lossy();
        // Short enough to leave room for the suffix in any file system.
        let prefix: String = name.chars().take(50).chain(['.']).collect();
        let (file, temporary) = tempfile::Builder::new()
            .prefix(&prefix)
            .suffix(".partial")
            .make_in(target.parent().unwrap_or(Path::new("")), |path| File::create_new(path))?
            .into_parts();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self { file, target, temporary: Some(temporary), length: 0, flushed: 0 })
    }

    /// Gives the file its name. If that fails, the error says where the file is.
    pub fn commit(self) -> io::Result<()> {
        let Some(temporary) = self.temporary else { return Ok(()) };
        let temporary = temporary.keep()?;
        self.file.sync_all().and_then(|()| fs::rename(&temporary, &self.target)).map_err(|error| {
            let message = format!("{error}; what was written is in {}", temporary.display());
            io::Error::new(error.kind(), message)
        })
    }

    /// Leaves the file under its temporary name, cut back to the last flush, and returns that
    /// name. A device or a pipe has none.
    pub fn keep_partial(self) -> io::Result<Option<PathBuf>> {
        let Some(temporary) = self.temporary else { return Ok(None) };
        self.file.set_len(self.flushed)?;
        Ok(Some(temporary.keep()?))
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).inspect(|&length| self.length += length as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().inspect(|()| self.flushed = self.length)
    }
}
