//! Prints the functions and tables that the direct-coded DFA's states share, each of them once.

use lexer_automata::ClassId;

use super::text::{bytes, code, expression, Code};
use crate::plan::{ByteSet, KeywordTable, VectorTables, VectorTest};

const PARAMETERS: &str = "(__input: &[__rt::u8], __at: __rt::usize)";

/// Items, each as the text before and after its name.
#[derive(Default)]
pub(super) struct Routines(Vec<(&'static str, String)>);

impl Routines {
    /// A function from an offset to the end of the run of `set` there.
    pub fn run(&mut self, set: ByteSet) -> String {
        let members = bytes(&set.bits());
        let body = match set.vector_test() {
            Some(_) if set.is_rest_of_line() => {
                format!("__rt::skip_line(__input, __at, {members}, {})", !set.contains(b'\r'))
            }
            Some(test) => {
                format!("__rt::skip_run(__input, __at, {members}, |__b| {})", leading(&test))
            }
            None => format!("__rt::skip_run_plainly(__input, __at, {members})"),
        };
        self.add("#[inline] fn", format!("{PARAMETERS} -> __rt::usize {{ {body} }}"))
    }

    /// A function from an offset to the end of the run of wide characters of `classes` there.
    pub fn wide_run(&mut self, classes: &[ClassId], class_count: usize) -> String {
        let mut members = vec![0; class_count.div_ceil(8)];
        classes.iter().for_each(|class| members[class.index() / 8] |= 1 << (class.index() % 8));
        let body =
            format!("__rt::skip_wide_run(&__TABLE.classes, __input, __at, {})", bytes(&members));
        self.add("#[inline(never)] fn", format!("{PARAMETERS} -> __rt::usize {{ {body} }}"))
    }

    /// A function from the offset of a wide character to its class and its end.
    pub fn read_wide(&mut self) -> String {
        let body = "__TABLE.classes.read_wide(__input, __at)";
        self.add(
            "#[inline(never)] fn",
            format!("{PARAMETERS} -> (__rt::usize, __rt::usize) {{ {body} }}"),
        )
    }

    /// A constant that holds `table`.
    pub fn keywords(&mut self, table: &KeywordTable) -> String {
        let table = expression(&table.map(|it| Code(bytes(it))));
        self.add("const", format!(": __rt::Keywords<'static> = {table};"))
    }

    /// An expression for the tables of the vector pass in one mode.
    pub fn vector_tables(&mut self, tables: &VectorTables) -> String {
        let mut code = tables.map(|it| Code(bytes(it)));
        code.keywords.words = Code(self.keywords(&tables.keywords) + ".words");
        expression(&code)
    }

    /// A constant that holds `values`.
    pub fn byte_table(&mut self, values: &[u8]) -> String {
        self.add("const", format!(": &[__rt::u8; {}] = {};", values.len(), bytes(values)))
    }

    pub fn items(&self) -> String {
        let mut out = String::new();
        for (index, (keyword, definition)) in self.0.iter().enumerate() {
            code!(out, "{keyword} {}{definition}\n", name(keyword, index));
        }
        out
    }

    fn add(&mut self, keyword: &'static str, definition: String) -> String {
        let known = self.0.iter().position(|(_, known)| *known == definition);
        let index = known.unwrap_or_else(|| {
            self.0.push((keyword, definition));
            self.0.len() - 1
        });
        name(keyword, index)
    }
}

fn name(keyword: &str, index: usize) -> String {
    if keyword == "const" {
        format!("__DATA_{index}")
    } else {
        format!("__read_{index}")
    }
}

/// An expression for how many bytes at the start of the block `__b` pass `test`.
fn leading(test: &VectorTest) -> String {
    let count = if test.is_negated { "leading_clear" } else { "leading_set" };
    marks(test, "__b")
        .map_or_else(|| "__rt::Block::LEN".to_owned(), |marks| format!("{marks}.{count}()"))
}

/// An expression that marks the bytes of `block` that are in the ranges of `test`, if it has any.
fn marks(test: &VectorTest, block: &str) -> Option<String> {
    let in_range = |case: &str, &(first, last): &(u8, u8)| {
        if first == last {
            format!("{block}{case}.is({first})")
        } else {
            format!("{block}{case}.between({first}, {last})")
        }
    };
    let lowered = test.lowered.iter().map(|range| in_range(".lower()", range));
    let exact = test.exact.iter().map(|range| in_range("", range));
    lowered.chain(exact).reduce(|all, one| format!("{all}.or({one})"))
}
