//! The semantic token type that follows from a scope.

/// The legend of the semantic tokens: a token's type is its place in this list. None has modifiers.
///
/// A later release may add to the end of it.
pub const TOKEN_TYPES: &[&str] = &[
    "keyword",
    "string",
    "comment",
    "number",
    "operator",
    "variable",
    "parameter",
    "property",
    "function",
    "macro",
    "type",
    "namespace",
    "enumMember",
    "modifier",
    "decorator",
];

/// The first of these that a scope starts with gives its type.
const TYPE_OF_PREFIX: &[(&str, &str)] = &[
    ("keyword", "keyword"),
    ("string", "string"),
    ("comment", "comment"),
    ("constant.numeric", "number"),
    ("constant.character", "string"),
    ("constant.language", "keyword"),
    ("constant", "enumMember"),
    ("punctuation.operator", "operator"),
    ("punctuation.definition.string", "string"),
    ("punctuation.definition.comment", "comment"),
    ("variable.parameter", "parameter"),
    ("variable.other.property", "property"),
    ("variable.language", "keyword"),
    ("variable", "variable"),
    ("entity.name.function.macro", "macro"),
    ("entity.name.function.decorator", "decorator"),
    ("entity.name.function", "function"),
    ("entity.name.namespace", "namespace"),
    ("entity.name", "type"),
    ("entity.other.attribute-name", "property"),
    ("support.function", "function"),
    ("support.type.property-name", "property"),
    ("support.type", "type"),
    ("support.class", "type"),
    ("storage.modifier", "modifier"),
    ("storage", "keyword"),
];

/// The one of [`TOKEN_TYPES`] that a TextMate scope gives, if any.
///
/// ```
/// assert_eq!(lexer_editor::token_type("keyword.control.flow"), Some("keyword"));
/// assert_eq!(lexer_editor::token_type("constant.numeric"), Some("number"));
/// assert_eq!(lexer_editor::token_type("punctuation"), None);
/// ```
pub fn token_type(scope: &str) -> Option<&'static str> {
    let starts_with = |prefix: &str| {
        scope
            .strip_prefix(prefix)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', ' ']))
    };
    TYPE_OF_PREFIX.iter().find(|(prefix, _)| starts_with(prefix)).map(|&(_, name)| name)
}

/// The place of that type in the legend.
pub(crate) fn type_index(scope: &str) -> Option<u32> {
    let name = token_type(scope)?;
    (0..).zip(TOKEN_TYPES).find(|(_, &known)| known == name).map(|(index, _)| index)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_prefix_gives_its_own_type_from_the_legend() {
        for &(prefix, name) in TYPE_OF_PREFIX {
            assert_eq!(TOKEN_TYPES[type_index(prefix).unwrap() as usize], name);
        }
    }
}
