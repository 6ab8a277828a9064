//! Decodes a file's names and texts.

use encoding_rs::Encoding;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

/// The encoding of a file before R2007. `encoding_rs` lacks most DOS code pages, so those are
/// tables from another crate.
#[derive(Clone, Copy)]
pub enum CodePage {
    Web(&'static Encoding),
    Dos(&'static TableType),
}

/// The encoding that a `$DWGCODEPAGE` such as `ANSI_1251` names.
pub fn code_page(name: &[u8]) -> Option<CodePage> {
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
    let web =
        Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible());
    let dos = || DECODING_TABLE_CP_MAP.get(&label.strip_prefix("windows-")?.parse::<u16>().ok()?);
    web.map(CodePage::Web).or_else(|| dos().map(CodePage::Dos))
}

/// A value as one line of Unicode.
///
/// Files are UTF-8 from R2007 on, but many programs write it in older ones too, under any code
/// page. Text in a single-byte code page is hardly ever valid UTF-8, so that is tried first.
pub fn decode(bytes: &[u8], code_page: CodePage, is_unicode_version: bool) -> String {
    let text = match (str::from_utf8(bytes), code_page) {
        (Ok(text), CodePage::Dos(_)) => text.into(),
        (Err(_), CodePage::Dos(table)) => table.decode_string_lossy(bytes).into(),
        (Ok(text), CodePage::Web(page))
            if is_unicode_version
                || page.is_single_byte()
                || page.decode_without_bom_handling(bytes).1 =>
        {
            text.into()
        }
        (_, CodePage::Web(page)) => page.decode_without_bom_handling(bytes).0,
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
    Some((
        encoding
            .decode_without_bom_handling(&bytes)
            .0
            .chars()
            .next()?,
        rest,
    ))
}
