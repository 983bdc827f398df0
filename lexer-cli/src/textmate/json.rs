//! A TextMate grammar, as it is stored.

use std::collections::BTreeMap;

use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Grammar {
    pub name: String,
    pub scope_name: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub file_types: Vec<String>,
    pub patterns: Vec<Rule>,
    pub repository: BTreeMap<String, Rule>,
}

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct Rule {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub include: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r#match: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub begin: Option<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub begin_captures: Captures,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub end_captures: Captures,
    /// 1 if `patterns` beat an `end` that matches at the same place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub apply_end_pattern_last: Option<u8>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub patterns: Vec<Rule>,
}

/// The scope of each group that has one.
pub type Captures = BTreeMap<usize, Rule>;

/// The scopes of consecutive groups.
pub fn captures<'s>(first: usize, scopes: impl IntoIterator<Item = Option<&'s str>>) -> Captures {
    let named = |scope: &str| Rule { name: Some(scope.into()), ..Rule::default() };
    (first..).zip(scopes).filter_map(|(group, scope)| Some((group, named(scope?)))).collect()
}

impl Rule {
    pub fn include(key: &str) -> Self {
        Self { include: Some(format!("#{key}")), ..Self::default() }
    }

    pub fn matching(regex: String, scope: Option<&str>) -> Self {
        Self { name: scope.map(String::from), r#match: Some(regex), ..Self::default() }
    }

    pub fn between(begin: String, end: String, patterns: Vec<Self>) -> Self {
        Self { begin: Some(begin), end: Some(end), patterns, ..Self::default() }
    }
}
