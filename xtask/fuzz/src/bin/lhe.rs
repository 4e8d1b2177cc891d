#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fastjet_fuzz::check_announced(
    "<LesHouchesEvents>\n",
    input
));
