//! Writes numbers with a limited number of decimals. The standard formatter takes ten times as
//! long, and large plans hold millions of numbers.

/// Appends the value to at most `decimals` places, without trailing zeros or a negative zero.
#[inline]
pub fn push(text: &mut String, value: f64, decimals: u32) {
    let one = 10u64.pow(decimals);
    let scaled = value.abs() * one as f64 + 0.5;
    if scaled >= 1e18 {
        return text.push_str(&value.clamp(-1e30, 1e30).to_string());
    }
    let scaled = scaled as i64 as u64;
    if value < 0.0 && scaled > 0 {
        text.push('-');
    }
    push_whole(text, scaled / one);
    let mut fraction = scaled % one;
    if fraction > 0 {
        text.push('.');
    }
    while fraction > 0 {
        text.push(digit(fraction * 10 / one));
        fraction = fraction * 10 % one;
    }
}

pub fn push_whole(text: &mut String, value: u64) {
    if value >= 100 {
        push_whole(text, value / 100);
    }
    if value >= 10 {
        text.push(digit(value / 10 % 10));
    }
    text.push(digit(value % 10));
}

fn digit(value: u64) -> char {
    char::from(b'0' | (value as u8 & 0xf))
}

pub fn string(value: f64, decimals: u32) -> String {
    let mut text = String::with_capacity(8);
    push(&mut text, value, decimals);
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_rounded_and_trimmed() {
        let cases = [
            (720.0, "720"),
            (0.05, "0.05"),
            (-1.2345, "-1.23"),
            (-0.001, "0"),
            (9.999, "10"),
            (100.1, "100.1"),
        ];
        for (value, expected) in cases {
            assert_eq!(super::string(value, 2), expected);
        }
        assert_eq!(super::string(1e12, 9), "1000000000000");
    }
}
