#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fastjet_fuzz::check_announced(
    "#!OSCAR2013 particle_lists t x y z mass p0 px py pz pdg ID charge\n",
    input
));
