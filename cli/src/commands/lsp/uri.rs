//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

/// `None` for another scheme, such as that of a buffer which was never saved.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let scheme = uri.get(.."file:".len())?;
    scheme.eq_ignore_ascii_case("file:").then(|| path_part(uri))
}

/// What stands between the scheme and any query or fragment.
pub fn path_part(uri: &str) -> PathBuf {
    let rest = uri.split_once(':').map_or(uri, |(_, rest)| rest);
    let rest = rest.split(['?', '#']).next().unwrap_or_default();
    let rest = ["//localhost/", "///"]
        .iter()
        .find_map(|start| rest.starts_with(start).then(|| &rest[start.len() - 1..]))
        .unwrap_or(rest);
    let (mut bytes, mut at) = (Vec::new(), 0);
    while let Some(&byte) = rest.as_bytes().get(at) {
        let digits = rest.get(at + 1..at + 3).filter(|_| byte == b'%');
        let escaped = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(byte));
        at += if escaped.is_some() { 3 } else { 1 };
    }
    let path = String::from_utf8_lossy(&bytes);
    let has_drive = cfg!(windows) && matches!(bytes[..], [b'/', _, b':', ..]);
    path[usize::from(has_drive)..].into()
}

/// `path` is absolute.
pub fn of_path(path: &Path) -> String {
    let mut path = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        path = path.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "");
        path = path.replace('\\', "/");
    }
    let mut uri = String::from(match path.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    });
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}
