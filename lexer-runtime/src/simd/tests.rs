use super::chunk_at;

macro_rules! agrees_with_bytes {
    ($name:ident, $block:ty) => {
        #[test]
        fn $name() {
            let edges = [0, 1, 0x1F, 0x41, 0x5A, 0x61, 0x7E, 0x7F, 0x80, 0x81, 0xC3, 0xFE, 0xFF];
            let ranges = edges.iter().flat_map(|&low| edges.map(|high| (low, high)));
            for (low, high) in ranges.filter(|&(low, high)| low <= high && high - low < 0xFF) {
                for odd in 0..=255 {
                    let mut bytes = [edges[usize::from(odd) % edges.len()]; 16];
                    bytes[usize::from(odd ^ low) % 16] = odd;
                    let check = |marks: $block, test: &dyn Fn(u8) -> bool| {
                        let count =
                            |wanted| bytes.iter().take_while(|&&b| test(b) == wanted).count();
                        let bits =
                            bytes.iter().rev().fold(0, |bits, &b| bits << 1 | u64::from(test(b)));
                        let mut four = [<$block>::load(&[0; 16]); 4];
                        four[usize::from(odd % 4)] = marks;
                        assert_eq!(<$block>::gather(four), bits << (odd % 4 * 16));
                        assert_eq!(marks.leading_set(), count(true), "{bytes:?} {low} {high}");
                        assert_eq!(marks.leading_clear(), count(false), "{bytes:?} {low} {high}");
                    };
                    let block = <$block>::load(&bytes);
                    let is = |byte| block.equals(<$block>::load(&[byte; 16]));
                    let inside = |byte| (low..=high).contains(&byte);
                    check(block.between(low, high), &inside);
                    check(block.lower().between(low, high), &|byte| inside(byte | 0x20));
                    check(is(low).or(is(odd)), &|byte| byte == low || byte == odd);
                    check(block.between(low, high).and(is(odd)), &|b| inside(b) && b == odd);
                }
            }
        }
    };
}

agrees_with_bytes!(the_blocks_of_this_target_agree_with_bytes, super::Block);
agrees_with_bytes!(blocks_in_words_agree_with_bytes, super::words::Block);

#[test]
fn a_chunk_is_the_one_that_slicing_gives() {
    let bytes: [u8; 40] = core::array::from_fn(|index| index as u8);
    for len in 0..=bytes.len() {
        for at in (0..50).chain(usize::MAX - 20..=usize::MAX) {
            let input = &bytes[..len];
            assert_eq!(chunk_at::<16>(input, at), input.get(at..).and_then(<[u8]>::first_chunk));
        }
    }
}

#[test]
fn a_part_is_the_one_that_indexing_gives_or_else_panics() {
    let text = "a\u{7F}\u{80}¿€😀z";
    for span in (0..=text.len() + 1).flat_map(|start| (0..16).map(move |end| start..end)) {
        let part = std::panic::catch_unwind(|| super::part_of_text(text, span.clone()));
        assert_eq!(part.ok(), text.get(span));
    }
}

#[test]
fn a_selection_tests_all_bits() {
    assert_eq!(super::select_if_equal(7, 7, 1, u32::MAX), 1);
    assert!((0..64).all(|bit| super::select_if_equal(0, 1 << bit, 1, u32::MAX) == u32::MAX));
}
