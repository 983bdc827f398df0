//! The checks that a front end makes while it fills in a [`Spec`].
//!
//! They need no pattern to be compiled. Each gives a message, and the front end knows the place.

use lexer_automata::CollectVec;
use lexer_format::{MAX_FLAGS, MAX_MODES};

use crate::spec::{Closer, FlagId, Mode, ModeId, Recover, Role, Spec, VariantId};
use crate::suggest;

/// The message for a rule that has `followed_by` and a closer.
pub const CONTEXT_WITH_UNTIL: &str = "`followed_by` cannot be combined with `until`\n\
     The token runs on over what follows, so put that text in the pattern itself.";

/// The message for a rule that has several of `until`, `until_line` and their templates.
pub const TWO_CLOSERS: &str =
    "a rule can have only one closer\nKeep one of the options that start with `until`.";

/// The message for an option that is given without `until`.
pub fn needs_until(option: &str) -> String {
    format!("`{option}` needs `until`\nAdd the closer, such as `until = \"*/\"`.")
}

/// The message for an option that is given without `until_line`.
pub fn needs_until_line(option: &str) -> String {
    format!("`{option}` needs `until_line`\nAdd the marker, such as `until_line = \"END\"`.")
}

/// The message for a mode that stands twice in a rule's list.
pub fn listed_twice(mode: &str) -> String {
    format!("the mode `{mode}` is listed twice\nRemove one of them.")
}

/// Checks the text of a closer or an opener, which `noun` names.
pub fn check_delimiter(noun: &str, text: &[u8]) -> Result<(), String> {
    match text {
        [] => Err(format!("the {noun} is empty\nGive its text, which is not a pattern.")),
        _ => Ok(()),
    }
}

/// Checks that `opener` can open an inner level.
pub fn check_nesting(opener: &[u8], closer: &Closer) -> Result<(), String> {
    match closer {
        Closer::Text(closer) if closer.as_bytes() == opener => Err(
            "the opener and the closer are the same text, so they cannot nest\nRemove `nested`."
                .to_owned(),
        ),
        _ => Ok(()),
    }
}

/// The way to recover that has this name.
pub fn recover(name: &str) -> Result<Recover, String> {
    match name {
        "char" => Ok(Recover::Char),
        "prefix" => Ok(Recover::Prefix),
        "run" => Ok(Recover::Run),
        "line" => Ok(Recover::Line),
        _ => {
            let advice = suggest::did_you_mean(name, &["char", "prefix", "run", "line"]);
            Err(format!("unknown way to recover `{name}`\n{}", advice.unwrap_or_default()))
        }
    }
}

impl Role {
    /// The option that gives it.
    pub fn option(self) -> &'static str {
        match self {
            Self::Unmatched => "unmatched",
            Self::Eof => "eof",
        }
    }
}

impl Spec {
    /// The mode of this name, which may be spelt as a raw identifier.
    pub fn mode_named(&self, name: &str) -> Option<ModeId> {
        let is_named =
            |mode: &Mode| mode.name.trim_start_matches("r#") == name.trim_start_matches("r#");
        self.modes.iter().position(is_named).map(ModeId)
    }

    /// The message for a name that no mode has.
    pub fn unknown_mode(&self, name: &str) -> String {
        let known = self.modes.iter().map(|it| it.name.clone()).collect_vec();
        let advice = match suggest::closest(name, &known) {
            Some(closest) => format!("Did you mean `{closest}`?"),
            None if self.is_built_at_run_time => "Declare it in `modes`.".to_owned(),
            None => format!("Declare it on the enum: `#[lexer(modes({name}))]`."),
        };
        format!("unknown mode `{name}`\n{advice}")
    }

    /// Declares a mode, with no parent.
    pub fn add_mode(&mut self, name: &str) -> Result<ModeId, String> {
        match self.mode_named(name) {
            Some(ModeId::MAIN) => {
                Err("every lexer has the mode `Main`\nRemove it from the list.".to_owned())
            }
            Some(_) => Err(format!("the mode `{name}` is declared twice\nRemove one of them.")),
            None => {
                self.modes.push(Mode { name: name.to_owned(), parent: None });
                Ok(ModeId(self.modes.len() - 1))
            }
        }
    }

    /// Declares a flag.
    pub fn add_flag(&mut self, name: &str) -> Result<FlagId, String> {
        if self.flag_named(name).is_ok() {
            return Err(format!("the flag `{name}` is declared twice\nRemove one of them."));
        } else if self.flags.len() == MAX_FLAGS {
            return Err(format!(
                "a lexer can have at most {MAX_FLAGS} flags\n\
                 Let one flag stand for those that are always set together."
            ));
        }
        self.flags.push(name.to_owned());
        Ok(FlagId(self.flags.len() - 1))
    }

    /// The flag of this name, which may be spelt as a raw identifier.
    pub fn flag_named(&self, name: &str) -> Result<FlagId, String> {
        let is_named =
            |flag: &String| flag.trim_start_matches("r#") == name.trim_start_matches("r#");
        self.flags.iter().position(is_named).map(FlagId).ok_or_else(|| {
            let advice = match suggest::closest(name, &self.flags) {
                Some(closest) => format!("Did you mean `{closest}`?"),
                None if self.is_built_at_run_time => "Declare it in `flags`.".to_owned(),
                None => format!("Declare it on the enum: `#[lexer(flags({name}))]`."),
            };
            format!("unknown flag `{name}`\n{advice}")
        })
    }

    /// The message for more modes than the runtime can tell apart.
    pub fn too_many_modes(&self) -> String {
        let problem = format!("a lexer can have at most {MAX_MODES} modes, `Main` included");
        if self.is_built_at_run_time {
            return problem;
        }
        format!("{problem}\nMove some to a second enum, and change to it with `Lexer::morph`.")
    }

    /// Gives `child` the rules of `parent`.
    pub fn inherit(&mut self, child: ModeId, parent: ModeId) -> Result<(), String> {
        if self.ancestry(parent).any(|ancestor| ancestor == child) {
            let name = |mode: ModeId| self.modes[mode.0].name.clone();
            let cycle = self.ancestry(parent).map(name).collect_vec();
            return Err(format!(
                "the mode `{child}` inherits from itself: {child}: {}\nRemove one of these parents.",
                cycle.join(": "),
                child = name(child),
            ));
        }
        self.modes[child.0].parent = Some(parent);
        Ok(())
    }

    /// The modes in which nothing could ever match, each with its message.
    pub fn modes_without_rules(&self) -> Vec<(ModeId, String)> {
        let mut is_listed = vec![false; self.modes.len()];
        self.rules.iter().flat_map(|rule| &rule.modes).for_each(|mode| is_listed[mode.0] = true);
        let mut empty = Vec::new();
        for (index, Mode { name, .. }) in self.modes.iter().enumerate() {
            let mode = ModeId(index);
            if self.ancestry(mode).any(|ancestor| is_listed[ancestor.0]) {
                continue;
            }
            let message = if mode == ModeId::MAIN {
                "the mode `Main`, in which every lexer starts, has no rules\n\
                 Add `Main` to a rule's `mode`, or write a rule without `mode`."
                    .to_owned()
            } else {
                format!(
                    "the mode `{name}` has no rules\n\
                     Give a rule `mode = {name}`, or inherit some with `{name}: Main`."
                )
            };
            empty.push((mode, message));
        }
        empty
    }

    /// Checks that no subpattern has this name yet.
    pub fn check_subpattern_name(&self, name: &str) -> Result<(), String> {
        if self.subpatterns.iter().any(|earlier| earlier.name == name) {
            return Err(format!("the subpattern `{name}` is defined twice\nRename one of them."));
        }
        Ok(())
    }

    /// Checks that a variant may take `role`.
    pub fn check_role(&self, id: VariantId, role: Role) -> Result<(), String> {
        let (option, variant) = (role.option(), self.variant(id));
        let name = &variant.name;
        Err(if let Some(first) = self.variant_with(role).map(|it| &it.name) {
            format!("`{first}` is already the `{option}` variant\nOnly one variant can be that.")
        } else if variant.role.is_some() {
            format!("`{name}` cannot be both `unmatched` and `eof`\nUse one variant for each.")
        } else if role == Role::Eof && !variant.fields.is_empty() {
            format!("the `eof` variant has no text to fill a field\nRemove the field of `{name}`.")
        } else if variant.fields.len() > 1 {
            format!("the `unmatched` variant has only its text\nGive `{name}` one field, or none.")
        } else {
            return Ok(());
        })
    }
}
