#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| jse_notices::fuzzing::tables(bytes));
