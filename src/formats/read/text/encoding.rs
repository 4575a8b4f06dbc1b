//! Finds a text's encoding, and decodes it into one plain shape.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{code_pages, unreadable};
use crate::{
    common::quoted,
    formats::read::{ErrorKind, ReadError, Remedy},
};

const SAMPLE_BYTES: usize = 1 << 16;
const BYTE_ORDER_MARK: char = '\u{feff}';

/// Takes the usual spellings: `windows-1250`, `cp1250`, `latin-2`, `utf-8-sig`.
pub fn named(label: &str) -> Result<&'static Encoding, ReadError> {
    let label = label.trim().to_lowercase().replace('_', "-");
    let spellings = [label.clone(), label.replace('-', ""), label.replace("-sig", ""), format!("windows-{label}")];
    spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes())).ok_or_else(|| {
        let cause = format!("{} is not an encoding such as utf-8, utf-16le or windows-1250", quoted(&label));
        ReadError::new(ErrorKind::BadOption, cause).with(Remedy::ChooseEncoding)
    })
}

/// None where `bytes` are only the start, and what follows may tell otherwise.
pub fn find(bytes: &[u8], is_whole: bool) -> Result<Option<&'static Encoding>, ReadError> {
    if bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
        return Err(unreadable("this is an old or encrypted Excel file; save it as plain .xlsx or as CSV"));
    }
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return Ok(Some(marked));
    }
    let written = bytes.len() - bytes.iter().rev().take_while(|&&byte| byte == 0).count();
    let start = &bytes[..written.min(SAMPLE_BYTES)];
    let mostly_zero =
        |offset| 4 * start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > start.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => return Ok(Some(UTF_16BE)),
        (false, true) => return Ok(Some(UTF_16LE)),
        _ if start.contains(&0) => return Ok(Some(UTF_8)),
        _ => {}
    }
    let error = std::str::from_utf8(bytes).err().filter(|error| is_whole || error.error_len().is_some());
    let Some(error) = error else { return Ok((is_whole || !bytes.is_ascii()).then_some(UTF_8)) };
    let tally = |(good, bad), chunk: std::str::Utf8Chunk| {
        (good + chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count(), bad + chunk.invalid().len())
    };
    let (good, bad): (usize, usize) = bytes.utf8_chunks().fold((0, 0), tally);
    if good > 2 * bad {
        return Ok(Some(UTF_8));
    }
    let line = memchr::memchr_iter(b'\n', &bytes[..error.valid_up_to()]).count() + 1;
    let near_flaw = &bytes[error.valid_up_to().saturating_sub(100)..];
    code_pages::choose(&near_flaw[..near_flaw.len().min(SAMPLE_BYTES)]).map(Some).map_err(|error| error.at(line, None))
}

/// The text with `\n` line ends, and whether it has bytes that are not UTF-8 though the rest is.
pub fn decode<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Result<(Cow<'a, str>, bool), ReadError> {
    let (mut text, malformed) = encoding.decode_with_bom_removal(bytes);
    // A log that is still being written can end in zeros, and a DOS file in Ctrl-Z.
    let written = text.trim_end_matches(['\0', '\u{1a}']).len();
    match &mut text {
        Cow::Borrowed(text) => *text = &text[..written],
        Cow::Owned(text) => text.truncate(written),
    }
    let line_of = |place: usize| text[..place].matches('\n').count() + 1;
    if let Some(zero) = text.find('\0') {
        return Err(
            unreadable("this is not text; the reader takes text, gzipped text and .xlsx").at(line_of(zero), None)
        );
    }
    if let Some(error) =
        (malformed && encoding != UTF_8).then(|| text.trim_end_matches('\u{fffd}').find('\u{fffd}')).flatten()
    {
        let cause = format!("this is not text in {}", encoding.name());
        return Err(unreadable(cause).at(line_of(error), None).with(Remedy::ChooseEncoding));
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    Ok((text, malformed))
}

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static str,
    /// None for sound UTF-8.
    pub note: Option<String>,
}

/// A whole input, in the encoding `name` or else in the one that is found.
pub fn decode_whole<'a>(bytes: &'a [u8], name: Option<&str>) -> Result<Decoded<'a>, ReadError> {
    let encoding = match name {
        Some(name) => named(name)?,
        None => find(bytes, true)?.unwrap_or(UTF_8),
    };
    let (text, has_strays) = decode(bytes, encoding)?;
    let note = match encoding == UTF_8 {
        true => has_strays.then(|| "text read as UTF-8, with stray bytes shown as \u{fffd}".into()),
        false => Some(format!("text read as {}", encoding.name())),
    };
    Ok(Decoded { text, encoding: encoding.name(), note })
}

/// One spelling for what looks the same. macOS writes é as two characters, and joined files keep their marks.
pub fn normalised(mut text: Cow<'_, str>) -> Cow<'_, str> {
    if text.is_ascii() {
        return text;
    }
    if text.contains([BYTE_ORDER_MARK, '\u{200b}']) {
        let first_line = text.lines().next().unwrap_or("");
        let mut joined = String::with_capacity(text.len());
        for part in text.split(BYTE_ORDER_MARK) {
            // The file before had no line end of its own.
            if !joined.is_empty() && !joined.ends_with('\n') && part.lines().next() == Some(first_line) {
                joined.push('\n');
            }
            joined.extend(part.split('\u{200b}'));
        }
        text = joined.into();
    }
    if is_nfc(&text) { text } else { text.nfc().collect::<String>().into() }
}
