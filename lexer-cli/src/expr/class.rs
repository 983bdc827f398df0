//! Writes a set of characters briefly and exactly: `\p{XID_Start}`, not 600 ranges.

use regex_syntax::hir::{Class, HirKind};

use super::{CharSet, Unit};
use crate::escape::is_visible;

/// Classes that are tried even if no pattern names them.
const COMMON_NAMES: [&str; 3] = [r"\w", r"\d", r"\s"];
/// A set with no more ranges than this reads best as its ranges.
const FEW_RANGES: usize = 8;
/// How many names deep a set is taken apart.
const NAME_DEPTH: usize = 4;

/// Spells sets in the syntax of the `regex` crate.
pub struct ClassWriter {
    unit: Unit,
    names: Vec<(String, CharSet)>,
}

impl ClassWriter {
    /// A writer that uses no names.
    pub fn plain(unit: Unit) -> Self {
        Self { unit, names: Vec::new() }
    }

    /// A writer that uses the Unicode classes that these patterns name.
    pub fn for_patterns<'p>(unit: Unit, patterns: impl IntoIterator<Item = &'p str>) -> Self {
        let mut writer = Self::plain(unit);
        if unit == Unit::Char {
            let used = patterns.into_iter().flat_map(properties_in);
            for name in used.chain(COMMON_NAMES.map(String::from)) {
                writer.learn(name);
            }
        }
        writer
    }

    fn learn(&mut self, name: String) {
        if self.names.iter().any(|(known, _)| *known == name) {
            return;
        }
        if let Ok(HirKind::Class(Class::Unicode(class))) =
            regex_syntax::parse(&name).map(|hir| hir.into_kind())
        {
            let set = class.iter().map(|range| (range.start(), range.end())).collect();
            self.names.push((name, set));
        }
    }

    /// One atom that matches exactly the members of the set.
    pub fn write(&self, set: &CharSet) -> String {
        self.write_without(set, &CharSet::default())
    }

    /// Like [`Self::write`], for a reader that adds the `implied` members by itself.
    pub fn write_without(&self, set: &CharSet, implied: &CharSet) -> String {
        let (set, rest) = (set.minus(implied), self.unit.all().minus(set).minus(implied));
        match (set.only_member(), rest.only_member()) {
            (Some(member), _) => return self.escape(member, r"\.+*?()|[]{}^$"),
            (_, Some('\n')) => return ".".into(),
            _ if set.is_empty() => return r"[^\s\S]".into(),
            _ if rest.is_empty() => return "(?s:.)".into(),
            _ => {}
        }
        if let Some((name, _)) = self.names.iter().find(|(_, named)| *named == set) {
            return name.clone();
        }
        let direct = format!("[{}]", self.items(&set, NAME_DEPTH));
        let negated = format!("[^{}]", self.items(&rest, NAME_DEPTH));
        std::cmp::min_by_key(direct, negated, String::len)
    }

    /// What stands between the brackets of a class for this set.
    fn items(&self, set: &CharSet, depth: usize) -> String {
        let listed = self.listed(set);
        if let Some((name, _)) = self.names.iter().find(|(_, named)| named == set) {
            return name.clone();
        }
        if depth == 0 || set.ranges().len() <= FEW_RANGES {
            return listed;
        }
        let spellings = self.names.iter().filter_map(|(name, named)| {
            let (missing, extra) = (named.minus(set), set.minus(named));
            // A name helps if it accounts for many of the set's ranges.
            let helps = extra.ranges().len() * 4 < set.ranges().len() * 3;
            helps.then(|| match (self.items(&missing, depth - 1), self.items(&extra, depth - 1)) {
                (missing, extra) if missing.is_empty() => format!("{name}{extra}"),
                (missing, extra) if extra.is_empty() && depth == NAME_DEPTH => {
                    format!("{name}--{missing}")
                }
                (missing, extra) => format!("[{name}--{missing}]{extra}"),
            })
        });
        spellings.chain([listed]).min_by_key(String::len).unwrap_or_default()
    }

    fn listed(&self, set: &CharSet) -> String {
        let escape = |member| self.escape(member, r"\[]^-");
        let range = |(first, last): (char, char)| match last as u32 - first as u32 {
            0 => escape(first),
            1 => escape(first) + &escape(last),
            _ => format!("{}-{}", escape(first), escape(last)),
        };
        set.ranges().map(range).collect()
    }

    fn escape(&self, member: char, special: &str) -> String {
        match member {
            '\n' => r"\n".into(),
            '\r' => r"\r".into(),
            '\t' => r"\t".into(),
            _ if special.contains(member) => format!("\\{member}"),
            ' '..='~' => member.into(),
            _ if member.is_ascii() || self.unit == Unit::Byte => {
                format!(r"\x{:02X}", member as u32)
            }
            _ if member.is_alphanumeric() && is_visible(member) => member.into(),
            _ => format!(r"\u{{{:X}}}", member as u32),
        }
    }
}

/// Each `\p{…}` or `\pL` that the pattern seems to use, negated or not.
fn properties_in(pattern: &str) -> impl Iterator<Item = String> + '_ {
    pattern.split('\\').filter_map(|escape| {
        let rest = escape.strip_prefix(['p', 'P'])?;
        let len = if rest.starts_with('{') { rest.find('}')? + 1 } else { 1 };
        Some(format!(r"\p{}", rest.get(..len)?))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set_of(class: &str) -> CharSet {
        match regex_syntax::parse(class).unwrap().into_kind() {
            HirKind::Class(Class::Unicode(set)) => {
                set.iter().map(|r| (r.start(), r.end())).collect()
            }
            HirKind::Literal(text) => {
                CharSet::single(std::str::from_utf8(&text.0).unwrap().chars().next().unwrap())
            }
            _ => CharSet::default(),
        }
    }

    #[test]
    fn big_sets_go_by_their_names() {
        let writer = ClassWriter::for_patterns(Unit::Char, [r"\p{XID_Start}\p{XID_Continue}*"]);
        for class in [
            r"\p{XID_Start}",
            r"[\p{XID_Start}_]",
            r"[\p{XID_Continue}--e]",
            r"[[\p{XID_Start}--fl]_]",
            r"[\p{XID_Continue}--\p{XID_Start}]",
            r"[^\w]",
            r#"[^"\\]"#,
            r"\s",
            ".",
        ] {
            assert_eq!(writer.write(&set_of(class)), class);
        }
    }

    #[test]
    fn every_spelling_reads_back_as_its_set() {
        let pieces =
            [r"\w", r"\d", r"\s", r"\p{Greek}", r"[\-^]", "[&~]", r"[\[-\]]", "[a-é]", r"\W"];
        let pieces = pieces.map(set_of);
        let writer = ClassWriter::for_patterns(Unit::Char, [r"\P{Greek}"]);
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..60 {
            let mut set = CharSet::default();
            for _ in 0..rng.usize(1..5) {
                let piece = &pieces[rng.usize(..pieces.len())];
                set = if rng.u8(..3) == 0 { set.minus(piece) } else { set.union(piece) };
            }
            let spelled = writer.write(&set);
            assert!(set_of(&spelled) == set, "{spelled}");
        }
    }
}
