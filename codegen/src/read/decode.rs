//! Bytes to text: UTF-8 or UTF-16, with any line ends.

pub(super) struct Decoded {
    /// Every line ends in `\n`. After a fault, only the text before it.
    pub text: String,
    pub fault: Option<String>,
}

pub(super) fn decode(bytes: &[u8]) -> Decoded {
    let (text, fault) = match bytes {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=0x7f, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0x7f, ..] => (String::new(), Some("this file is UTF-32".to_owned())),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        [1..=0x7f, 0, ..] if bytes.len().is_multiple_of(2) => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7f, ..] if bytes.len().is_multiple_of(2) => utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        _ => utf8(bytes),
    };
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
