//! Reading a file that the user names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use dotray_policy::settings::MAX_FILE_BYTES;
use dotray_text::say;

pub fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(io::Error::other(say!(Import::TooLarge { count: MAX_FILE_BYTES >> 20 })));
    }
    Ok(bytes)
}
