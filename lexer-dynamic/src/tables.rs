//! A plan in the form that the runtime's drivers run.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use lexer_core::__private::{
    self as rt, skip_body, Found, Keywords, Recognizers, Slots, Stages, Table, Trace, VectorTables,
    MAX_ACTIONS, MAX_MODE_DEPTH,
};
use lexer_format::Features;
use lexer_plan::compile::Compiled;
use lexer_plan::spec::{Role, Spec, VariantId};
use lexer_plan::{Action, Plan, Stage};
use self_cell::self_cell;

use crate::interpreter::Interpreter;

/// All that a grammar knows. Each driver holds a share of it.
#[derive(Clone)]
pub struct Tables {
    pub(crate) shared: Arc<Shared>,
    // What every token needs is copied here, where it takes one load and not a chain of three.
    stages: Stages,
    features: Features,
    has_vector_pass: bool,
}

pub(crate) struct Shared {
    /// What each action yields.
    pub outcomes: Vec<Outcome>,
    /// The name of each kind.
    pub names: Vec<Arc<str>>,
    /// The kinds in the order of their names.
    pub by_name: Vec<u16>,
    pub modes: Vec<String>,
    pub flags: Vec<String>,
    /// The message of each action that rejects.
    pub messages: Vec<Arc<str>>,
    pub unmatched: Option<u16>,
    pub eof: Option<u16>,
    pub closers: Option<Closers>,
    interpreter: Interpreter,
    planned: Planned,
}

/// Stands in for the `until` functions of a derive: makes the closer of a rule from its opener.
pub type Closers = Box<dyn Fn(usize, &[u8]) -> Vec<u8> + Send + Sync + RefUnwindSafe + UnwindSafe>;

/// What an action yields.
#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    /// The kind of this index.
    Kind(u16),
    /// Nothing.
    Skip,
    /// An error with the message of this index.
    Reject(u16),
}

self_cell! {
    struct Planned {
        owner: Plan,
        #[covariant]
        dependent: Views,
    }
}

/// The tables of a plan as the runtime reads them.
struct Views<'a> {
    table: Table<'a>,
    vector: Vec<Option<VectorTables<'a>>>,
    keywords: Vec<Option<Keywords<'a>>>,
}

impl<'a> Views<'a> {
    fn of(plan: &'a Plan) -> Self {
        let (vector, keywords) = (plan.vector.iter(), plan.direct.keywords.iter());
        Self {
            table: plan.table_ref(),
            vector: vector.map(|it| it.as_ref().map(|it| it.map(Vec::as_slice))).collect(),
            keywords: keywords.map(|it| it.as_ref().map(|it| it.map(Vec::as_slice))).collect(),
        }
    }
}

impl Tables {
    /// Plans a grammar that has no mistakes.
    ///
    /// # Errors
    ///
    /// A message, if 16 bits cannot number its actions or its kinds.
    pub fn new(spec: &Spec, compiled: &Compiled) -> Result<Self, String> {
        Self::of_plan(spec, Plan::new(spec, compiled))
    }

    /// The same for a grammar that has been planned.
    pub fn of_plan(spec: &Spec, plan: Plan) -> Result<Self, String> {
        let [units, same_mode, same_end] =
            [Stage::Value, Stage::Mode, Stage::End].map(|it| plan.actions.first_of(it) as u32);
        // A driver takes such an action for the index of its kind, which saves a load for each token.
        let is_index = |&action: &u32| {
            plan.actions.list[action as usize].variant == Some(VariantId(action as usize))
        };
        let units = (0..units).take_while(is_index).count() as u32;
        let all = plan.actions.list.len() as u32;
        let stages = Stages { units, same_mode, same_end, all, common_value: None };
        if stages.all >= MAX_ACTIONS || spec.variants.len() >= MAX_ACTIONS as usize {
            return Err(format!("a grammar must have fewer than {MAX_ACTIONS} kinds of token"));
        }

        let index = |variant: VariantId| variant.0 as u16;
        let mut messages = Vec::new();
        let outcome = |action: &Action| match (action.variant, &action.rejection) {
            (Some(variant), _) => Outcome::Kind(index(variant)),
            (None, None) => Outcome::Skip,
            (None, Some(message)) => {
                messages.push(message.as_str().into());
                Outcome::Reject(messages.len() as u16 - 1)
            }
        };
        let outcomes = plan.actions.list.iter().map(outcome).collect();
        let names: Vec<Arc<str>> = spec.variants.iter().map(|it| it.name.as_str().into()).collect();
        let mut by_name: Vec<u16> = (0..names.len()).map(|kind| kind as u16).collect();
        by_name.sort_by_key(|&kind| &names[usize::from(kind)]);
        let features = plan.table_ref().context.map_or(Features::NONE, |context| context.features);
        let has_vector_pass = plan.vector.iter().any(Option::is_some);
        let shared = Arc::new(Shared {
            outcomes,
            names,
            by_name,
            modes: spec.modes.iter().map(|mode| mode.name.clone()).collect(),
            flags: spec.flags.clone(),
            messages,
            unmatched: spec.variant_id_with(Role::Unmatched).map(index),
            eof: spec.variant_id_with(Role::Eof).map(index),
            closers: None,
            interpreter: Interpreter::new(&plan),
            planned: Planned::new(plan, |plan| Views::of(plan)),
        });
        Ok(Self { shared, stages, features, has_vector_pass })
    }

    /// The plan that the tables are part of.
    pub(crate) fn plan(&self) -> &Plan {
        self.shared.planned.borrow_owner()
    }

    /// What `action` yields.
    #[inline(always)]
    pub(crate) fn outcome(&self, action: u32) -> Outcome {
        self.shared.outcomes[action as usize]
    }

    /// Gives tables that have just been made a stand-in for their `until` functions.
    pub fn with_closers(mut self, closers: Closers) -> Self {
        Arc::get_mut(&mut self.shared).expect("the tables are not yet shared").closers =
            Some(closers);
        self
    }

    /// The scopes, as its plan lists them.
    pub fn scopes(&self) -> &[String] {
        &self.plan().scopes
    }

    #[inline(always)]
    fn views(&self) -> &Views<'_> {
        self.shared.planned.borrow_dependent()
    }
}

impl Recognizers for Tables {
    #[inline(always)]
    fn stages(&self) -> Stages {
        // No kind has a value. As a constant, that saves the iterator a test for each token.
        Stages { common_value: None, ..self.stages }
    }

    #[inline(always)]
    fn table(&self) -> &Table<'_> {
        &self.views().table
    }

    #[inline(always)]
    fn features(&self) -> Features {
        self.features
    }

    #[inline(always)]
    fn has_vector_pass(&self) -> bool {
        self.has_vector_pass
    }

    #[inline(always)]
    fn vector_tables(&self) -> &[Option<VectorTables<'_>>] {
        &self.views().vector
    }

    #[inline(never)]
    fn scan(&self, input: &[u8], at: usize, mode: u8) -> Found {
        let Views { table, keywords, .. } = self.views();
        let keywords = keywords.get(usize::from(mode)).and_then(Option::as_ref);
        self.shared.interpreter.scan(table, keywords, input, at, mode)
    }

    fn close(&self, input: &[u8], at: usize, action: u32) -> Option<usize> {
        let (closer, opener) = self.plan().actions.list.get(action as usize)?.short_closer()?;
        skip_body(input, at, closer, opener)
    }
}

impl rt::Grammar for Tables {
    const IS_DERIVED: bool = false;
    const DERIVED: Self = panic!("a driver for `Kind` comes from a method of its `Grammar`");
    const MOST_ACTIONS: u32 = MAX_ACTIONS - 1;

    type Stack = [u8; MAX_MODE_DEPTH];
    const STACK: Self::Stack = [0; MAX_MODE_DEPTH];
    type Slots = LazySlots;

    fn slots(&self) -> LazySlots {
        LazySlots { len: self.plan().trace_slots, slots: Vec::new() }
    }
}

/// Room for traces, which is allocated on first use so that making a lexer stays cheap.
#[derive(Clone)]
pub struct LazySlots {
    len: usize,
    slots: Vec<Trace>,
}

impl Slots for LazySlots {
    fn slots(&mut self) -> &mut [Trace] {
        self.slots.resize(self.len, Trace::default());
        &mut self.slots
    }
}
