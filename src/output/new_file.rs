//! Writing an answer to a file of its own.

use crate::error::{Code, Error, Result};
use std::{io::Write, path::Path};

/// Creates a file that only its owner may read, and never replaces one.
pub fn create_file(path: &Path, content: &[u8]) -> Result<()> {
    let folder = crate::folders::of_file(path);
    let write = || {
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(content)?;
        file.persist_noclobber(path).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error: std::io::Error| match error.kind() {
        std::io::ErrorKind::AlreadyExists => Error::usage(
            format!("{} already exists", path.display()),
            "It is never overwritten. Move it, or give another name.",
        ),
        _ => Error::new(
            Code::File,
            format!("{} cannot be written: {error}", path.display()),
            "Check the folder, its permissions and its free space.",
        ),
    })
}
