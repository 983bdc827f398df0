use lexer_codegen::errors::Errors;
use lexer_codegen::{compile, parse};
use lexer_plan::compile::Compiled;
use lexer_plan::spec::Spec;
use lexer_plan::Plan;

pub struct Planned {
    pub spec: Spec,
    pub compiled: Compiled,
    pub plan: Plan,
}

/// The plan of an enum, unless the derive refuses it.
pub fn planned(source: &str) -> Option<Planned> {
    let mut errors = Errors::default();
    let grammar = parse::grammar(&syn::parse_str(source).unwrap(), &mut errors);
    let compiled = compile::compile(&grammar, &mut errors)?;
    let plan = Plan::new(&grammar, &compiled);
    Some(Planned { spec: grammar.spec, compiled, plan })
}
