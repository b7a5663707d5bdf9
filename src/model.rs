//! A sealed type as data.

mod conditions;
mod extents;
mod table;

pub use conditions::{Condition, Declaration, OPERAND};
pub use extents::Extents;
pub use table::{CaseRow, Table};

use crate::names::Symbol;
use crate::spaces::Analysis;
use crate::typing::Typer;

impl Declaration {
    /// The abstract form has no analysis.
    pub fn of(typer: &Typer, symbol: &Symbol, analysis: Option<&mut Analysis>) -> Declaration {
        let (Some(sealed), Some(analysis)) = (symbol.def.sealed(), analysis) else {
            let (conditions, is_costly) = Default::default();
            return Declaration {
                symbol: symbol.clone(),
                conditions,
                whole_condition: None,
                is_costly,
                has_exact_tests: true,
            };
        };
        let underlying = analysis.underlying.clone();
        let has_exact_tests = sealed.cases.iter().all(|case| {
            typer.has_exact_tests(&case.arm.pattern, &underlying, &symbol.signature().with_locals(&case.arm.binders))
        });
        Declaration { has_exact_tests, ..typer.conditions(symbol, sealed, &underlying, analysis) }
    }
}
