//! Turns the bytes of a file, as editors save them, into text with `\n` line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
///
/// ```
/// assert_eq!(exam::decoding::decode(b"d\xe9j\xe0\r\n"), "déjà\n");
/// ```
pub fn decode(bytes: &[u8]) -> String {
    let text = match encoding_of(bytes) {
        encoding if encoding == UTF_8 => with_stray_bytes(bytes),
        encoding => encoding.decode(bytes).0.into_owned(),
    };
    // A DOS end-of-file mark, and the second mark of a file that was converted twice.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if !text.contains('\r') {
        return text.to_owned();
    }
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    // Mostly-ASCII text in UTF-16 has a zero in every other byte.
    let start = &bytes[..bytes.len().min(1024)];
    let mostly_zero = |offset: usize| {
        let zeros = start.iter().skip(offset).step_by(2).filter(|&&b| b == 0);
        zeros.count() * 4 > start.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// Windows-1252 text is valid UTF-8 only here and there, by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += chunk.invalid().len();
    }
    invalid == 0 || valid > invalid
}

/// UTF-8 into which a few Windows-1252 characters may have been pasted.
fn with_stray_bytes(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    chunks.collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    const CLEAN: &str = "let x = 1\n(* déjà *)\n";

    #[test]
    fn utf16_reads_the_same_with_or_without_a_mark() {
        for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(decode(&bytes), CLEAN);
            }
        }
    }

    #[test]
    fn a_stray_byte_leaves_the_rest_of_a_utf8_file_alone() {
        assert_eq!(decode(&["x ∨ ¬y, d".as_bytes(), b"\xe8s"].concat()), "x ∨ ¬y, dès");
        assert_eq!(decode(b"\xab\xa0d\xe9j\xe0 trait\xe9\xa0\xbb"), "«\u{a0}déjà traité\u{a0}»");
    }

    #[test]
    fn every_line_end_becomes_a_line_feed() {
        for end in ["\r\n", "\r", "\r\r\n"] {
            let saved = format!("\u{feff}{}", CLEAN.replace('\n', end));
            assert_eq!(decode(saved.as_bytes()), CLEAN);
        }
    }
}
