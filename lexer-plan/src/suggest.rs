//! Advice for a name that is not known.

use lexer_automata::CollectVec;

/// The most names that advice spells out.
const MOST_LISTED: usize = 16;
/// Longer names are not compared, since that takes the product of their lengths.
const LONGEST: usize = 64;

/// The known name that `name` is most likely a misspelling of.
pub fn closest<'a>(name: &str, known: &'a [impl AsRef<str>]) -> Option<&'a str> {
    if name.len() > LONGEST {
        return None;
    }
    let name = name.to_lowercase();
    let tolerance = name.len().max(3) / 3;
    let known = known.iter().map(AsRef::as_ref).filter(|known| known.len() <= LONGEST);
    let distances = known.map(|known| (distance(&name, &known.to_lowercase()), known));
    let (distance, closest) = distances.min_by_key(|&(distance, _)| distance)?;
    (distance <= tolerance).then_some(closest)
}

/// "Did you mean …?" if a known name is close, and otherwise a list of them if it is short.
pub fn did_you_mean(name: &str, known: &[impl AsRef<str>]) -> Option<String> {
    if let Some(closest) = closest(name, known) {
        return Some(format!("Did you mean `{closest}`?"));
    }
    choices(known).filter(|_| known.len() <= MOST_LISTED)
}

/// A sentence that lists the known names, if there are any.
pub fn choices(known: &[impl AsRef<str>]) -> Option<String> {
    let quoted = known.iter().map(|name| format!("`{}`", name.as_ref())).collect_vec();
    match &quoted[..] {
        [only] => Some(format!("The only choice is {only}.")),
        [others @ .., last] => Some(format!("The choices are {} and {last}.", others.join(", "))),
        [] => None,
    }
}

/// The fewest insertions, deletions, replacements and swaps of neighbours between two words.
fn distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut rows = (0..=a.len()).map(|i| (i..=i + b.len()).collect_vec()).collect_vec();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            rows[i][j] = replace.min(rows[i - 1][j] + 1).min(rows[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                rows[i][j] = rows[i][j].min(rows[i - 2][j - 2] + 1);
            }
        }
    }
    rows[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_swap_counts_as_one_edit() {
        assert_eq!(distance("skip", "skpi"), 1);
        assert_eq!(distance("kitten", "sitting"), 3);
        assert_eq!(distance("", "pop"), 3);
    }

    #[test]
    fn advice_is_a_close_name_or_a_short_list() {
        let advice = |name| did_you_mean(name, &["Main", "Text"]).unwrap();
        assert_eq!(advice("TEXT"), "Did you mean `Text`?");
        assert_eq!(advice("Code"), "The choices are `Main` and `Text`.");
        assert_eq!(did_you_mean("Code", &["Main"; 17]), None);
    }
}
