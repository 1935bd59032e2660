#![no_main]

libfuzzer_sys::fuzz_target!(init: hootc_fuzz::use_one_thread(), |input: &[u8]| {
    hootc_fuzz::trial::fmt(input);
});
