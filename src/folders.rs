//! Which folder a file is in, and where the user's config, state and cache are kept.

use std::path::{Path, PathBuf};

fn own(variable: &str, under_home: &str) -> Option<PathBuf> {
    let set = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(set(variable).or_else(|| Some(set("HOME")?.join(under_home)))?.join("histui"))
}

pub fn config() -> Option<PathBuf> {
    own("XDG_CONFIG_HOME", ".config")
}

pub fn state() -> Option<PathBuf> {
    own("XDG_STATE_HOME", ".local/state")
}

pub fn cache() -> Option<PathBuf> {
    own("XDG_CACHE_HOME", ".cache")
}

/// The folder that a file is in, which a bare name leaves unsaid.
pub fn of_file(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
