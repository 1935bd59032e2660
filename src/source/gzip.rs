//! Gzip, which any file may be packed in.

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::bufread::MultiGzDecoder;
use flate2::write::GzEncoder;

/// Whether a file is called `….gz`, in any letter case. That decides how an output is written.
pub(crate) fn has_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// `tea.ttl` for `tea.ttl.gz`.
pub(crate) fn unpacked_path(path: &Path) -> PathBuf {
    if has_extension(path) {
        path.with_extension("")
    } else {
        path.into()
    }
}

/// The content decides how an input is read, since a download may be unpacked and keep its name.
pub(crate) fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1F, 0x8B])
}

/// Fails with `FileTooLarge` past `limit` bytes, and with `InvalidData` if the content is damaged.
pub(crate) fn unpack(bytes: &[u8], limit: u64) -> io::Result<Vec<u8>> {
    let mut unpacked = Vec::new();
    let mut decoder = MultiGzDecoder::new(bytes).take(limit + 1);
    match decoder.read_to_end(&mut unpacked) {
        Ok(length) if length as u64 > limit => Err(io::ErrorKind::FileTooLarge.into()),
        Ok(_) => Ok(unpacked),
        Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => Err(cause),
        Err(cause) => Err(io::Error::new(io::ErrorKind::InvalidData, cause)),
    }
}

/// Packs what `write` writes. The header holds no name, time or system, so the same text gives the same bytes.
pub(crate) fn pack(
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffer = BufWriter::new(GzEncoder::new(out, Compression::default()));
    write(&mut buffer)?;
    buffer.into_inner()?.finish().map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_holds_for_the_unpacked_bytes() {
        let mut packed = Vec::new();
        pack(&mut packed, |out| out.write_all(&[b' '; 10_000])).unwrap();
        assert!(packed.len() < 100);

        assert_eq!(unpack(&packed, 10_000).unwrap().len(), 10_000);
        let error = unpack(&packed, 9_999).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::FileTooLarge);
    }
}
