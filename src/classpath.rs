//! What the class files of a module's libraries say.

use compact_str::CompactString;

#[derive(Debug, Default)]
pub struct Classpath {}

/// A method, as its class file shows it.
#[derive(Debug)]
pub struct Method {
    /// Such as `cats.data.EitherT`, or `zio.ZIO$` for an object. Nested classes keep their `$`.
    pub owner: CompactString,
    /// All its parameter lists as one.
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    PartialFunction,
    /// `scala.FunctionN`, which a by-name parameter is too.
    Function,
    Other,
}

impl Classpath {
    /// Whether every entry that exists could be read, and there was at least one.
    pub(crate) fn is_known(&self) -> bool {
        false
    }

    /// If any method called `name` takes a `PartialFunction`, all the methods of that name that take any function.
    /// The name is as Scala writes it, and a constructor is `<init>`.
    pub(crate) fn function_takers(&self, _name: &str) -> Vec<&Method> {
        Vec::new()
    }
}
