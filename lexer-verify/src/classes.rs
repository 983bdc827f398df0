//! Proves that the table gives each symbol the class that the NFA reads.

use crate::bounds::values;
use crate::{Mismatch, Part, Subject};

/// Characters from here on are always searched for.
const BLOCKS_END: u32 = 0x1_0000;

pub(crate) fn check(subject: &Subject) -> Result<(), Mismatch> {
    let classes = subject.table.classes;
    let looked_up =
        if classes.blocks.bytes.is_empty() { subject.narrow_count() } else { BLOCKS_END };
    let mut symbols = Vec::from_iter(0..looked_up);
    if classes.is_text {
        // A search only compares with the starts of ranges, so its answer changes nowhere else.
        symbols.extend(values(classes.range_starts).into_iter().map(|start| start as u32));
        symbols.extend(subject.alphabet.intervals().iter().map(|&(first, ..)| first));
        symbols.extend([0x80, 0x800, 0xE000, BLOCKS_END]);
        symbols.retain(|&symbol| char::from_u32(symbol).is_some());
        symbols.sort_unstable();
    }
    for symbol in symbols {
        let symbol = subject.symbol(symbol);
        if classes.read(symbol.bytes(), 0) != (symbol.class, symbol.bytes().len()) {
            let mismatch = Mismatch::new(Part::Classes, "puts a symbol in the wrong class");
            return Err(mismatch.on(symbol.bytes().to_vec()));
        }
    }
    Ok(())
}
