//! Between paths and the URIs by which an editor knows files.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{
    AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode, utf8_percent_encode,
};
use serde_json::Value;

const ENCODED_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

const ILLEGAL_IN_PATH: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Some editors leave `[`, `é` and the like as they are, and `lsp_types` refuses such a URI.
pub(super) fn escape_all(message: &mut Value) {
    match message {
        Value::Object(fields) => {
            if let Some(Value::String(uri)) = fields.get_mut("uri") {
                *uri = utf8_percent_encode(uri, ILLEGAL_IN_PATH).to_string();
            }
            fields.values_mut().for_each(escape_all);
        }
        Value::Array(items) => items.iter_mut().for_each(escape_all),
        _ => {}
    }
}

/// `None` for a URI that names no local file.
pub(super) fn path_of(uri: &str) -> Option<PathBuf> {
    let (scheme, rest) = uri.split_once(':')?;
    if !scheme.eq_ignore_ascii_case("file") {
        return None;
    }
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", rest),
    };
    let host =
        Some(host).filter(|host| !host.is_empty() && !host.eq_ignore_ascii_case("localhost"));
    native_path(host, percent_decode_str(path).collect())
}

#[cfg(unix)]
fn native_path(host: Option<&str>, path: Vec<u8>) -> Option<PathBuf> {
    use std::ffi::OsString;
    use std::os::unix::ffi::OsStringExt;

    if host.is_some() || !path.starts_with(b"/") {
        return None;
    }
    Some(OsString::from_vec(path).into())
}

/// With a host it is a UNC path, and otherwise it starts with a drive.
#[cfg(not(unix))]
fn native_path(host: Option<&str>, path: Vec<u8>) -> Option<PathBuf> {
    let path = String::from_utf8(path).ok()?;
    match host {
        Some(host) => Some(format!("//{host}{path}").into()),
        None => Some(path.strip_prefix('/').unwrap_or(&path).into()),
    }
}

pub(super) fn uri_of(path: &Path) -> Option<Uri> {
    let bytes = if cfg!(windows) {
        windows_host_and_path(path.to_str()?).into_bytes()
    } else {
        path.as_os_str().as_encoded_bytes().to_vec()
    };
    let encoded = percent_encode(&bytes, ENCODED_IN_PATH);
    format!("file://{encoded}").parse().ok()
}

fn windows_host_and_path(path: &str) -> String {
    let plain = path.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "");
    let plain = plain.replace('\\', "/");
    match plain.strip_prefix("//") {
        Some(from_host) => from_host.into(),
        None => format!("/{plain}"),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    use super::*;

    #[test]
    fn any_path_comes_back_from_its_uri() {
        for path in ["/a b/50% #1?/[é].ttl".as_bytes(), b"/caf\xE9.ttl"] {
            let path = Path::new(OsStr::from_bytes(path));
            assert_eq!(path_of(uri_of(path).unwrap().as_str()).unwrap(), path);
        }
    }

    #[test]
    fn a_file_is_local_if_it_has_no_host_or_localhost() {
        for uri in ["file:///a", "file:/a", "FILE://LocalHost/a", "file:///%61"] {
            assert_eq!(path_of(uri), Some("/a".into()), "{uri}");
        }
        for uri in ["untitled:Untitled-1", "file://other/a", "file:a"] {
            assert_eq!(path_of(uri), None, "{uri}");
        }
    }
}
