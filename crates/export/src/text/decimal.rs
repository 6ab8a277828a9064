//! Fixed decimals. The standard formatter takes ten times as long, and large plans hold millions of numbers.

/// Appends the value to at most `decimals` places, without trailing zeros or a negative zero.
pub fn push(text: &mut String, value: f64, decimals: u32) {
    let scaled = value.abs() * 10u64.pow(decimals) as f64 + 0.5;
    if scaled >= 1e18 {
        return text.push_str(&value.clamp(-1e30, 1e30).to_string());
    }
    let (mut rest, mut decimals) = (scaled as u64, decimals);
    if rest == 0 {
        return text.push('0');
    }
    if value < 0.0 {
        text.push('-');
    }
    while decimals > 0 && rest % 10 == 0 {
        (rest, decimals) = (rest / 10, decimals - 1);
    }
    let (mut digits, mut count) = ([b'0'; 20], 0);
    while rest > 0 {
        digits[count] += (rest % 10) as u8;
        (rest, count) = (rest / 10, count + 1);
    }
    for place in (0..count.max(decimals as usize + 1)).rev() {
        if place + 1 == decimals as usize {
            text.push('.');
        }
        text.push(char::from(digits[place]));
    }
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
        let cases =
            [(720.0, "720"), (0.05, "0.05"), (-1.2345, "-1.23"), (-0.001, "0"), (9.999, "10"), (100.1, "100.1")];
        for (value, expected) in cases {
            assert_eq!(super::string(value, 2), expected);
        }
        assert_eq!(super::string(1e12, 9), "1000000000000");
    }
}
