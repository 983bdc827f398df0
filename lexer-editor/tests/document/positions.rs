use lexer_editor::{Document, Encoding};

use crate::grammars::Script;
use crate::protocol::{lines, units, ENCODINGS};

#[test]
fn places_that_do_not_exist_are_clamped() {
    let document = Document::<Script>::new("ab\r\ncd\r𐐀e");
    assert_eq!(document.line_count(), 3);
    let offsets =
        [(0, 2), (0, 3), (1, 0), (1, 9), (2, 1), (2, 2), (2, 9), (3, 0), (u32::MAX, u32::MAX)];
    assert_eq!(
        offsets.map(|(line, at)| document.offset(line, at)),
        [2, 2, 4, 6, 7, 11, 12, 12, 12]
    );
    let positions = [2, 3, 4, 7, 9, 11, usize::MAX].map(|offset| document.position(offset));
    assert_eq!(positions, [(0, 2), (0, 2), (1, 0), (2, 0), (2, 0), (2, 2), (2, 3)]);
    assert_eq!(Document::<Script>::new("").position(5), (0, 0));
}

/// The specification's own example.
#[test]
fn each_encoding_counts_its_own_units() {
    let position = |encoding| Document::<Script>::new("a𐐀b").with_encoding(encoding).position(5);
    assert_eq!(ENCODINGS.map(position), [(0, 5), (0, 3), (0, 2)]);
    assert_eq!(["utf-8", "utf-16", "utf-32"].map(Encoding::from_name), ENCODINGS.map(Some));
}

#[test]
fn positions_follow_edits() {
    let mut rng = fastrand::Rng::with_seed(1);
    for encoding in ENCODINGS {
        let mut document = Document::<Script>::new("").with_encoding(encoding);
        for _ in 0..300 {
            let [start, len] = [rng.usize(..=document.text().len()), rng.usize(..5)];
            let floor = |at| (0..=at).rfind(|&at| document.text().is_char_boundary(at)).unwrap();
            let range = floor(start)..floor(start + len);
            let pieces = ["\r", "\n", "\r\n", "a", "é", "𐐀", ""];
            document.replace(range, [(); 2].map(|()| rng.choice(pieces).unwrap()).concat());

            let text = document.text();
            let (mut offsets, mut positions) = (Vec::new(), Vec::new());
            for (line, span) in (0..).zip(lines(text)) {
                for offset in (span.start..=span.end).filter(|&at| text.is_char_boundary(at)) {
                    let character = units(&text[span.start..offset], encoding);
                    assert_eq!(document.position(offset), (line, character), "{text:?}");
                    assert_eq!(document.offset(line, character), offset, "{text:?}");
                    offsets.push(offset);
                    positions.push((line, character));
                }
                assert_eq!(document.offset(line, u32::MAX), span.end);
            }
            assert!(document.positions(offsets).eq(positions));
            assert_eq!(document.line_count() as usize, lines(text).len());
        }
    }
}
