//! Decodes a file's names and texts.

use encoding_rs::Encoding;

/// The encoding that a `$DWGCODEPAGE` such as `ANSI_1251` names.
pub fn code_page(name: &[u8]) -> Option<&'static Encoding> {
    let name = String::from_utf8_lossy(name).trim().to_uppercase();
    let label = match name.trim_start_matches("ANSI_").trim_start_matches("DOS") {
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        "866" => "ibm866".to_owned(),
        number if number.parse::<u16>().is_ok() => format!("windows-{number}"),
        other => other.to_owned(),
    };
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// A value as one line of Unicode.
///
/// Files are UTF-8 from R2007 on, but many programs write it in older ones too, under any code page.
/// Text in a single-byte code page is hardly ever valid UTF-8, so that is tried first.
pub fn decode(bytes: &[u8], code_page: &'static Encoding, is_unicode_version: bool) -> String {
    let in_code_page = || code_page.decode_without_bom_handling(bytes);
    let text = match str::from_utf8(bytes) {
        Ok(text) if is_unicode_version || code_page.is_single_byte() || in_code_page().1 => text.into(),
        _ => in_code_page().0,
    };
    unescape(&text).replace(char::is_control, " ")
}

/// Resolves `\U+00E4`, and `\M+1xxxx` with its East Asian code page.
fn unescape(text: &str) -> String {
    let mut pieces = text.split('\\');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match escaped_character(piece) {
            Some((character, rest)) => plain.extend([character].into_iter().chain(rest.chars())),
            None => plain.extend(["\\", piece]),
        }
    }
    plain
}

fn escaped_character(piece: &str) -> Option<(char, &str)> {
    if let Some(digits) = piece.strip_prefix("U+") {
        let (digits, rest) = digits.split_at_checked(4)?;
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    }
    let (page, digits) = piece.strip_prefix("M+")?.split_at_checked(1)?;
    let (digits, rest) = digits.split_at_checked(4)?;
    let encoding = match page {
        "1" => encoding_rs::SHIFT_JIS,
        "2" => encoding_rs::BIG5,
        "3" => encoding_rs::EUC_KR,
        "5" => encoding_rs::GBK,
        _ => return None,
    };
    let bytes = u16::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some((encoding.decode_without_bom_handling(&bytes).0.chars().next()?, rest))
}
