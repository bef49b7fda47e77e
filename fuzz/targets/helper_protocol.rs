#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| _ = dotray_forwarder::fuzzing::helper_protocol(bytes));
