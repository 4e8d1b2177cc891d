//! The counts behind `--report`. They lie in a file that every process of a job maps, so they need
//! no hook at exit, and survive forks and crashes.

use std::fs::File;
use std::os::fd::AsRawFd;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;
use std::{fmt, io, ptr};

/// Why a clustering is handed back to FastJet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reason {
    Plugin,
    Recombiner,
    Unsupported,
    Small,
    Tie,
    UnusualParticle,
    UnknownBuild,
}

impl Reason {
    const ALL: [(Self, &str); 7] = [
        (Self::Plugin, "a plugin"),
        (Self::Recombiner, "the program's own recombiner"),
        (Self::Unsupported, "another algorithm, strategy or option"),
        (Self::Small, "too few particles"),
        (Self::Tie, "ties, which --take-ties takes"),
        (Self::UnusualParticle, "a particle along the beam, or out of range"),
        (Self::UnknownBuild, "an unknown build of FastJet"),
    ];
}

#[derive(Debug)]
#[repr(C)]
struct Row {
    count: AtomicU64,
    nanoseconds: AtomicU64,
}

impl Row {
    fn add(&self, time: Duration) {
        self.count.fetch_add(1, Relaxed);
        self.nanoseconds.fetch_add(time.as_nanos() as u64, Relaxed);
    }

    fn count(&self) -> u64 {
        self.count.load(Relaxed)
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, label: fmt::Arguments<'_>) -> fmt::Result {
        let seconds = self.nanoseconds.load(Relaxed) as f64 * 1e-9;
        write!(f, "\n{:>12} {seconds:>12.6} s  {label}", self.count())
    }
}

/// How many clusterings went each way, and how long they took. It displays as the report.
#[derive(Debug)]
#[repr(C)]
pub struct Tally {
    taken: Row,
    /// FastJet's second go at those, under `--verify`.
    repeated: Row,
    handed_back: [Row; Reason::ALL.len()],
    differences: AtomicU64,
}

impl Tally {
    /// Starts one in an empty file.
    pub fn create(file: &File) -> io::Result<&'static Self> {
        // Unlike a hole, written zeros cannot run out of disk once they are mapped.
        io::Write::write_all(&mut &*file, &[0; size_of::<Self>()])?;
        Self::map(file)
    }

    pub(crate) fn open(path: &Path) -> io::Result<&'static Self> {
        Self::map(&File::options().read(true).write(true).open(path)?)
    }

    fn map(file: &File) -> io::Result<&'static Self> {
        let (size, access) = (size_of::<Self>(), libc::PROT_READ | libc::PROT_WRITE);
        if file.metadata()?.len() != size as u64 {
            return Err(io::ErrorKind::InvalidData.into());
        }
        // SAFETY: the mapping is new, aligned to a page and never removed, and any bytes are a tally.
        unsafe {
            match libc::mmap(ptr::null_mut(), size, access, libc::MAP_SHARED, file.as_raw_fd(), 0) {
                libc::MAP_FAILED => Err(io::Error::last_os_error()),
                memory => Ok(&*memory.cast()),
            }
        }
    }

    pub(crate) fn add_taken(&self, time: Duration) {
        self.taken.add(time);
    }

    pub(crate) fn add_repeat(&self, time: Duration) {
        self.repeated.add(time);
    }

    pub(crate) fn add_handed_back(&self, reason: Reason, time: Duration) {
        self.handed_back[reason as usize].add(time);
    }

    pub(crate) fn add_difference(&self) {
        self.differences.fetch_add(1, Relaxed);
    }

    /// How many clusterings `--verify` has compared, and how many of them differed.
    pub fn comparisons(&self) -> (u64, u64) {
        (self.repeated.count(), self.differences.load(Relaxed))
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let taken = self.taken.count();
        let total = taken + self.handed_back.iter().map(Row::count).sum::<u64>();
        write!(f, "took {taken} of {total} clusterings")?;
        if total == 0 {
            return f.write_str(". A static link to FastJet, and fjcore, are out of reach.");
        }
        self.taken.write(f, format_args!("taken"))?;
        if self.repeated.count() > 0 {
            self.repeated.write(f, format_args!("the same again, by FastJet"))?;
        }
        for (reason, words) in Reason::ALL {
            let row = &self.handed_back[reason as usize];
            if row.count() > 0 {
                row.write(f, format_args!("handed back: {words}"))?;
            }
        }
        Ok(())
    }
}
