//! Each conversion of `lexer_core::values` gives any text a value, or an error inside that text.
//! Numbers agree with the standard library, and JSON strings with `serde_json`.

#![no_main]

use lexer_core::values::{c_string, doubled_quotes, json_string, rust_string, toml_string};
use lexer_core::values::{float, hex, integer, Text};
use lexer_core::{Invalid, Span};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_in_every_way(bytes, |focus| bytes.get(focus).is_some());
    let Ok(text) = std::str::from_utf8(bytes) else { return };
    read_in_every_way(text, |focus| text.get(focus).is_some());

    if text.starts_with('"') && text.ends_with('"') {
        let theirs: Option<String> = serde_json::from_str(text).ok();
        assert_eq!(json_string(text).ok().as_deref(), theirs.as_deref());
    }
    if !text.contains(['_', 'x', 'o', 'b', 'X', 'O', 'B']) {
        assert_eq!(integer::<i8>(text).ok(), text.parse().ok());
        assert_eq!(integer::<i128>(text).ok(), text.parse().ok());
    }
    if let Ok(ours) = hex::<i64>(text) {
        assert_eq!(Ok(ours), i64::from_str_radix(&text.replace('_', ""), 16));
    }
    if let Ok(ours) = float::<f64>(text) {
        assert_eq!(Ok(ours.to_bits()), text.replace('_', "").parse().map(f64::to_bits));
    }
});

fn read_in_every_way(text: &(impl Text + ?Sized), is_inside: impl Fn(Span) -> bool) {
    let faults: [Option<Invalid>; 9] = [
        integer::<u8>(text).err(),
        integer::<i128>(text).err(),
        hex::<u32>(text).err(),
        float::<f32>(text).err(),
        json_string(text).err(),
        rust_string(text).err(),
        toml_string(text).err(),
        c_string(text).err(),
        doubled_quotes(text).err(),
    ];
    assert!(faults.iter().flatten().all(|fault| is_inside(fault.focus())), "{faults:?}");
}
