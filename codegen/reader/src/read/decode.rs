//! Bytes to text: UTF-8 or UTF-16, with any line ends.

use crate::lean::PushEach;

pub(super) struct Decoded {
    /// Every line ends in `\n`. After a fault, only the text before it.
    pub text: String,
    pub fault: Option<String>,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
    Utf32,
}

/// The encoding, and the bytes after any byte-order mark.
fn encoding_of(bytes: &[u8]) -> (Encoding, &[u8]) {
    match bytes {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=0x7f, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0x7f, ..] => (Encoding::Utf32, bytes),
        [0xff, 0xfe, rest @ ..] => (Encoding::Utf16Little, rest),
        [0xfe, 0xff, rest @ ..] => (Encoding::Utf16Big, rest),
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        [1..=0x7f, 0, ..] if bytes.len().is_multiple_of(2) => (Encoding::Utf16Little, bytes),
        [0, 1..=0x7f, ..] if bytes.len().is_multiple_of(2) => (Encoding::Utf16Big, bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => (Encoding::Utf8, rest),
        _ => (Encoding::Utf8, bytes),
    }
}

/// The text with its own line ends, as far as any fault.
fn characters(bytes: &[u8]) -> (String, Option<String>) {
    match encoding_of(bytes) {
        (Encoding::Utf8, bytes) => utf8(bytes),
        (Encoding::Utf16Little, bytes) => utf16(bytes, u16::from_le_bytes),
        (Encoding::Utf16Big, bytes) => utf16(bytes, u16::from_be_bytes),
        (Encoding::Utf32, _) => (String::new(), Some("this file is UTF-32".to_owned())),
    }
}

/// The bytes of a file and then more lines, in the file's own encoding and with its line ends.
pub fn append(bytes: &[u8], lines: &str) -> Vec<u8> {
    let (text, _) = characters(bytes);
    let line_end = ["\r\n", "\n", "\r"]
        .into_iter()
        .find(|end| text.contains(end));
    let opening = if text.ends_with(['\n', '\r']) {
        ""
    } else {
        "\n"
    };
    let more = format!("{opening}{lines}").replace('\n', line_end.unwrap_or("\n"));
    let mut bytes = bytes.to_vec();
    match encoding_of(&bytes).0 {
        Encoding::Utf16Little => bytes.push_each(more.encode_utf16().flat_map(u16::to_le_bytes)),
        Encoding::Utf16Big => bytes.push_each(more.encode_utf16().flat_map(u16::to_be_bytes)),
        Encoding::Utf8 | Encoding::Utf32 => bytes.push_each(more.bytes()),
    }
    bytes
}

pub(super) fn decode(bytes: &[u8]) -> Decoded {
    let (text, fault) = characters(bytes);
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    if let Some(zero) = text.find('\0') {
        text.truncate(zero);
        let fault = Some("this file holds a zero byte, so it is probably not text".to_owned());
        return Decoded { text, fault };
    }
    Decoded { text, fault }
}

fn utf8(bytes: &[u8]) -> (String, Option<String>) {
    let Some(chunk) = bytes.utf8_chunks().next() else {
        return (String::new(), None);
    };
    let fault = chunk.invalid().first().map(|byte| {
        format!(
            "this file is not UTF-8: byte 0x{byte:02X} suggests a legacy \
         encoding such as Latin-1 or Windows-1252"
        )
    });
    (chunk.valid().to_owned(), fault)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<String>) {
    let mut text = String::new();
    for decoded in char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))) {
        match decoded {
            Ok(c) => text.push(c),
            Err(_) => {
                return (
                    text,
                    Some("this UTF-16 file holds half of a surrogate pair".to_owned()),
                );
            }
        }
    }
    let cut_short = bytes.len() % 2 == 1;
    (
        text,
        cut_short.then(|| "this UTF-16 file ends in the middle of a character".to_owned()),
    )
}
