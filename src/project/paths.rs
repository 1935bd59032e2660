//! Arithmetic on paths that asks nothing of the disk.

use std::path::{Component, Path, PathBuf};

/// Without `.` and `..`.
pub(crate) fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = normal.pop(),
            other => normal.push(other),
        }
    }
    normal
}

/// The way from `folder` to `path`, with `/`. Both are absolute and normal.
pub(crate) fn relative(path: &Path, folder: &Path) -> String {
    let shared = path
        .components()
        .zip(folder.components())
        .take_while(|(a, b)| a == b)
        .count();
    if shared == 0 {
        return path.to_string_lossy().replace('\\', "/");
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = path
        .components()
        .skip(shared)
        .map(|component| component.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

/// Whether a name on the way from `folder` down to `path` starts with a dot.
pub(super) fn is_hidden(path: &Path, folder: &Path) -> bool {
    path.strip_prefix(folder).is_ok_and(|within| {
        within
            .iter()
            .any(|name| name.as_encoded_bytes().starts_with(b"."))
    })
}
