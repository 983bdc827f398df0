use lexer_core::values::{float, hex, integer};

use crate::{assert_faults, texts, value};

#[test]
fn every_integer_type_reaches_its_bounds_in_every_base_and_no_further() {
    macro_rules! check {
        ($($type:ty)*) => {$(
            for (sign, bound) in [("-", <$type>::MIN), ("+", <$type>::MAX), ("", <$type>::MAX)] {
                let forms = |n: u128| {
                    [format!("{n}"), format!("{n:#x}"), format!("{n:#o}"), format!("{n:#b}")]
                };
                let magnitude = bound.abs_diff(0) as u128;
                for digits in forms(magnitude) {
                    assert_eq!(integer(&format!("{sign}{digits}")), Ok(bound));
                }
                for digits in magnitude.checked_add(1).into_iter().flat_map(forms) {
                    assert!(integer::<$type>(&format!("{sign}{digits}")).is_err());
                }
            }
        )*};
    }
    check!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    assert!(integer::<u128>("340282366920938463463374607431768211456").is_err());
    assert_eq!(integer(&format!("{}12", "0".repeat(200))), Ok(12_u8));
    assert_eq!(integer(b"0XfF_fF"), Ok(u16::MAX));
    assert_eq!(hex("fF"), Ok(255_u8));
}

#[test]
fn a_faulty_number_says_what_and_where() {
    assert_faults!(integer::<u8>,
        "" => "" "no digits",
        "-0x" => "-0x" "no digits",
        "1__0" => "_" "underscore",
        "1_" => "_" "underscore",
        "0x_1" => "_" "underscore",
        "0b12" => "2" "binary",
        "0o8" => "8" "octal",
        "999é" => "é" "decimal",
        "--1" => "-" "decimal",
        "256" => "256" "out of range",
        "-1" => "-1" "out of range",
    );
    assert_faults!(hex::<i8>, "0x1" => "x" "hexadecimal", "+1" => "+" "hex", "80" => "80" "range",);
    assert_faults!(float::<f32>,
        "1_.0" => "_" "underscore",
        "1._0" => "_" "underscore",
        "1e_1" => "_" "underscore",
        "1.0f" => "f" "digit",
        "1e" => "" "digit",
        "1e39" => "1e39" "out of range",
        "-1_0e38" => "-1_0e38" "out of range",
    );
}

#[test]
fn numbers_agree_with_the_toml_crate() {
    let pieces =
        ["0", "1", "7", "9", "_", "f", "0x", "0o", "0b", "-", "+", ".", "e", "92233720368"];
    let (mut integers, mut floats) = (0, 0);
    for text in texts(&pieces, 6, 40_000) {
        let ours = (value(&text, integer::<i64>(&text)), value(&text, float::<f64>(&text)));
        match text.parse() {
            Ok(toml::Value::Integer(theirs)) => {
                assert_eq!(ours.0, Some(theirs), "{text}");
                integers += 1;
            }
            Ok(toml::Value::Float(theirs)) => {
                assert_eq!(ours.1, Some(theirs), "{text}");
                floats += 1;
            }
            _ => {}
        }
    }
    assert!(integers > 1000 && floats > 200, "{integers} {floats}");
}

#[test]
fn a_float_is_what_the_standard_library_reads_without_the_underscores() {
    let pieces = ["0", "00", "1", "25", "1_0", "0_0", "_", ".", "e", "E-", "-", "+", "inf", "308"];
    for text in texts(&pieces, 7, 30_000) {
        let digit_at = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        let is_tidy =
            text.match_indices('_').all(|(at, _)| digit_at(at.wrapping_sub(1)) && digit_at(at + 1));
        let theirs = text.replace('_', "").parse::<f64>().ok();
        let theirs = theirs.filter(|it| is_tidy && (it.is_finite() || text.ends_with("inf")));
        let ours = value(&text, float::<f64>(&text));
        assert_eq!(ours.map(f64::to_bits), theirs.map(f64::to_bits), "{text}");
    }
}

#[test]
fn a_distant_digit_decides_how_a_float_rounds() {
    let halfway = format!("9_007_199_254_740_993.{}", "0".repeat(2000));
    assert_eq!(float(&halfway), Ok(9_007_199_254_740_992.0));
    assert_eq!(float(&format!("{halfway}1")), Ok(9_007_199_254_740_994.0));
    assert_eq!(float(&format!("0.{}1_5e20001", "0".repeat(20_000))), Ok(1.5));
    assert_eq!(float("1_0e-99999999999999999999999"), Ok(0.0));
    assert!(float::<f64>("-nan").unwrap().is_nan());
}
