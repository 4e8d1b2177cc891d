//! One copy of FastJet in the process, as its symbols show it.

use crate::say;
use crate::tally::Reason;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The series whose objects `objects` describes.
const KNOWN_VERSIONS: [&str; 2] = ["3.4.", "3.5."];

/// A method of `ClusterSequence` without arguments.
pub(crate) type Cluster = unsafe extern "C-unwind" fn(sequence: *mut c_void);

/// The methods of FastJet that a takeover calls. Each takes its object first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Methods {
    pub(crate) best_strategy: unsafe extern "C" fn(*const c_void) -> c_int,
    pub(crate) fill_initial_history: Cluster,
    pub(crate) update_structure_use_count: Cluster,
    pub(crate) preprocess: unsafe extern "C" fn(*const c_void, *mut c_void),
    pub(crate) recombine:
        unsafe extern "C" fn(*const c_void, *const c_void, *const c_void, *mut c_void),
}

pub(crate) struct Library {
    /// `ClusterSequence::_initialise_and_run_no_decant`, which the first stage hides.
    pub(crate) original: Cluster,
    pub(crate) is_thread_safe: bool,
    methods: Result<Methods, String>,
    /// Whether the rehearsal went well, once it has been held.
    pub(crate) rehearsal: OnceLock<Result<(), Reason>>,
}

impl Library {
    /// # Safety
    ///
    /// `handle` is null, or a library from `dlopen` that is never closed.
    pub(crate) unsafe fn recognise(handle: *mut c_void, original: Cluster) -> Self {
        let symbols = Symbols(handle);
        // SAFETY: only its presence matters.
        let marker =
            unsafe { symbols.get::<usize>(c"_ZNK7fastjet9PseudoJet21_ensure_valid_rap_phiEv") };
        let methods = symbols.methods();
        Self { original, is_thread_safe: marker.is_ok(), methods, rehearsal: OnceLock::new() }
    }

    /// Its methods, if it is of a known version.
    pub(crate) fn methods(&self) -> Result<&Methods, Reason> {
        self.methods.as_ref().map_err(|cause| step_aside(cause))
    }
}

/// Says why FastJet is left alone, once in a process.
#[cold]
pub(crate) fn step_aside(cause: &str) -> Reason {
    static HAS_SAID: AtomicBool = AtomicBool::new(false);
    if !HAS_SAID.swap(true, Relaxed) {
        say(format_args!("FastJet does its own clustering, because {cause}"));
    }
    Reason::UnknownBuild
}

struct Symbols(*mut c_void);

impl Symbols {
    /// # Safety
    ///
    /// `T` is the type of a pointer to that symbol.
    unsafe fn get<T: Copy>(&self, name: &CStr) -> Result<T, String> {
        // SAFETY: the handle is open. A null one would search the whole process.
        let address = (!self.0.is_null()).then(|| unsafe { libc::dlsym(self.0, name.as_ptr()) });
        let address = address.filter(|address| !address.is_null());
        let address = address.ok_or_else(|| format!("it lacks {}", name.to_string_lossy()))?;
        // SAFETY: as promised.
        Ok(unsafe { std::mem::transmute_copy(&address) })
    }

    fn methods(&self) -> Result<Methods, String> {
        // SAFETY: the headers declare these types, and a mangled name spells out the arguments.
        unsafe {
            let version = *self.get::<*const *const c_char>(c"_ZN7fastjet15fastjet_versionE")?;
            let version = CStr::from_ptr(version).to_string_lossy();
            if !KNOWN_VERSIONS.iter().any(|known| version.starts_with(known)) {
                let known = KNOWN_VERSIONS.map(|known| format!("{known}x")).join(" and ");
                return Err(format!("it is version {version}, and only {known} are known"));
            }
            Ok(Methods {
                best_strategy: self.get(c"_ZNK7fastjet15ClusterSequence14_best_strategyEv")?,
                fill_initial_history: self.get(c"_ZN7fastjet15ClusterSequence21_fill_initial_historyEv")?,
                update_structure_use_count: self.get(c"_ZN7fastjet15ClusterSequence27_update_structure_use_countEv")?,
                preprocess: self.get(c"_ZNK7fastjet13JetDefinition17DefaultRecombiner10preprocessERNS_9PseudoJetE")?,
                recombine: self.get(c"_ZNK7fastjet13JetDefinition17DefaultRecombiner9recombineERKNS_9PseudoJetES4_RS2_")?,
            })
        }
    }
}
