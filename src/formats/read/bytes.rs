//! From bytes to text: gzip, encodings and line ends.

use std::{borrow::Cow, io::Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadError;

/// The most input, after unpacking.
pub const MAX_BYTES: usize = 256 << 20;
const SAMPLE_BYTES: usize = 1 << 16;

pub fn too_large() -> ReadError {
    ReadError::new("the input is larger than the limit of 256 MB (after unpacking)")
}

pub(super) fn unpack(input: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    let mut unpacked = Cow::Borrowed(input);
    if input.starts_with(&[0x1f, 0x8b]) {
        let damaged = |cause| ReadError::new(format!("the gzip file is cut off or damaged ({cause})"));
        let mut decoder = flate2::read::MultiGzDecoder::new(input);
        let mut bytes = Vec::new();
        decoder.by_ref().take(MAX_BYTES as u64).read_to_end(&mut bytes).map_err(damaged)?;
        if decoder.read(&mut [0]).map_err(damaged)? > 0 {
            return Err(too_large());
        }
        unpacked = Cow::Owned(bytes);
    }
    if unpacked.len() > MAX_BYTES { Err(too_large()) } else { Ok(unpacked) }
}

/// The text with `\n` line ends, and the name of its encoding if that had to be guessed.
pub fn decode(input: &[u8]) -> Result<(Cow<'_, str>, Option<&'static str>), ReadError> {
    if input.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
        return Err(ReadError::new("this is an old or encrypted Excel file; save it as plain .xlsx or as CSV"));
    }
    let (encoding, guessed) = match Encoding::for_bom(input) {
        Some((marked, _)) => (marked, false),
        None => {
            let encoding = unmarked_encoding(input);
            (encoding, encoding != UTF_8)
        }
    };
    let (mut text, _, malformed) = encoding.decode(input);
    let has_stray_bytes = malformed && encoding == UTF_8;
    let flaw = text.find('\0').or_else(|| (malformed && !has_stray_bytes).then(|| text.find('\u{fffd}'))?);
    if let Some(flaw) = flaw {
        let line = text[..flaw].matches('\n').count() + 1;
        let cause = "this is not text; the reader takes text, gzipped text and .xlsx";
        return Err(ReadError::on_line(line, cause));
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    Ok((
        text,
        if has_stray_bytes {
            Some("UTF-8, with stray bytes shown as \u{fffd}")
        } else {
            guessed.then(|| encoding.name())
        },
    ))
}

fn unmarked_encoding(input: &[u8]) -> &'static Encoding {
    let start = &input[..input.len().min(SAMPLE_BYTES)];
    let mostly_zero =
        |offset| 4 * start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > start.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => return UTF_16BE,
        (false, true) => return UTF_16LE,
        _ => {}
    }
    let Err(flaw) = std::str::from_utf8(input) else { return UTF_8 };
    let tally = |(good, bad), chunk: std::str::Utf8Chunk| {
        (good + chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count(), bad + chunk.invalid().len())
    };
    let (good, bad): (usize, usize) = input.utf8_chunks().fold((0, 0), tally);
    if good > 2 * bad {
        return UTF_8;
    }
    let near_flaw = &input[flaw.valid_up_to().saturating_sub(100)..];
    let sample = &near_flaw[..near_flaw.len().min(SAMPLE_BYTES)];
    // A few accents are too little to guess from, and Western spreadsheets are the common case.
    if !sample.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() == near_flaw.len());
    detector.guess(None, Utf8Detection::Deny)
}
