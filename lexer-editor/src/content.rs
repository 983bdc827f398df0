//! A string in which an edit moves the shorter side.
//!
//! The lexer needs the text in one piece, and moving it is most of what a keystroke in a large file
//! costs. With spare room at the front too, half as much is moved on average.

use lexer_core::Span;

#[derive(Clone)]
pub struct Content {
    /// Spaces, and then the text.
    padded: String,
    /// Where the text starts.
    start: usize,
}

impl Content {
    pub fn new(text: String) -> Self {
        Self { padded: text, start: 0 }
    }

    pub fn as_str(&self) -> &str {
        &self.padded[self.start..]
    }

    #[track_caller]
    pub fn replace(&mut self, range: Span, new_text: &str) {
        let len = self.as_str().len();
        assert!(
            self.as_str().get(range.clone()).is_some(),
            "cannot replace {range:?}: that is no range of whole characters in a text of {len} bytes"
        );
        if range.start >= len - range.end {
            return self
                .padded
                .replace_range(self.start + range.start..self.start + range.end, new_text);
        }
        if self.start + range.len() < new_text.len() {
            let room = new_text.len() + len / 64;
            self.padded.insert_str(0, &" ".repeat(room));
            self.start += room;
        }
        let (old, new) = (self.start, self.start + range.len() - new_text.len());
        // SAFETY: the string ends up as spaces, the text before the range, `new_text` and the text
        // after the range. Each is UTF-8, and nothing panics in between.
        #[allow(unsafe_code)]
        let bytes = unsafe { self.padded.as_bytes_mut() };
        bytes.copy_within(old..old + range.start, new);
        bytes[old.min(new)..new].fill(b' ');
        bytes[new + range.start..old + range.end].copy_from_slice(new_text.as_bytes());
        self.start = new;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_give_what_they_give_in_a_plain_string() {
        let mut random = fastrand::Rng::with_seed(0);
        let (mut content, mut plain) = (Content::new(String::new()), String::new());
        for _ in 0..5000 {
            let places = Vec::from_iter((0..=plain.len()).filter(|&at| plain.is_char_boundary(at)));
            let first = random.usize(..places.len());
            let range = places[first]..places[(first + random.usize(..6)).min(places.len() - 1)];
            let new_text = ["a", "é", "→", "🦀"][random.usize(..4)].repeat(random.usize(..6));
            content.replace(range.clone(), &new_text);
            plain.replace_range(range, &new_text);
            assert_eq!(content.padded.as_bytes(), (" ".repeat(content.start) + &plain).as_bytes());
        }
    }
}
