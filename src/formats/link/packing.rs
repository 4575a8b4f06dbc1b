//! Bytes as zlib in URL-safe base 64. The checksum shows when a link was cut off or garbled.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::{deflate, inflate, inflate::TINFLStatus};

use crate::common::Invalid;

/// More than any link that the page writes unpacks to.
pub const MAX_UNPACKED: usize = 2 << 20;

pub fn pack(bytes: &[u8]) -> String {
    URL_SAFE_NO_PAD.encode(deflate::compress_to_vec_zlib(bytes, 6))
}

pub fn unpack(text: &str) -> Result<Vec<u8>, Invalid> {
    let garbled = || Invalid("it is garbled".into());
    // A cut can leave part of a byte at the end; what is whole then shows that it was a cut.
    let whole = text.get(..text.len() / 4 * 4).ok_or_else(garbled)?;
    let packed = URL_SAFE_NO_PAD.decode(text).or_else(|_| URL_SAFE_NO_PAD.decode(whole)).map_err(|_| garbled())?;
    inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_UNPACKED).map_err(|error| match error.status {
        TINFLStatus::FailedCannotMakeProgress => Invalid("it is cut off; copy the whole link".into()),
        TINFLStatus::HasMoreOutput => Invalid("it unpacks to more than a link may hold".into()),
        _ => garbled(),
    })
}
