#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fastjet_fuzz::check_announced(
    "#\tJETSCAPE_FINAL_STATE\tv2\t|\tN\tpid\tstatus\tE\tPx\tPy\tPz\n",
    input
));
