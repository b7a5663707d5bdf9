//! What a run has to say about the user's code, as data.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    /// That of its code, unless `-Wconf` says otherwise.
    pub level: Level,
    /// The position of the file among the sources.
    pub file: usize,
    /// Byte offsets in the file's text.
    pub span: Range<usize>,
    pub message: String,
    /// A few words to print under the span.
    pub label: Option<String>,
    pub related: Vec<Related>,
    pub help: Option<String>,
    /// Patterns or values that are not covered, in Scala syntax.
    pub missing: Vec<String>,
    /// The patterns of the arms that would make a match complete.
    pub(crate) missing_arms: Vec<String>,
    /// What scalac may say of the same fault in a match on an enum, for `msg=` filters.
    pub(crate) scalac_messages: Vec<String>,
}

/// Another place that explains a diagnostic, such as the declaration of a missing case.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    pub file: usize,
    pub span: Range<usize>,
    pub label: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// How a diagnostic is to be reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Error,
    Warning,
    /// It is shown, but fails no build.
    Info,
}

impl From<Severity> for Level {
    fn from(severity: Severity) -> Level {
        match severity {
            Severity::Error => Level::Error,
            Severity::Warning => Level::Warning,
        }
    }
}

impl Diagnostic {
    pub(crate) fn new(code: Code, file: usize, span: impl Into<Range<usize>>, message: impl Into<String>) -> Self {
        let (span, message) = (span.into(), message.into());
        Diagnostic {
            code,
            level: code.severity().into(),
            file,
            span,
            message,
            label: None,
            related: Vec::new(),
            help: None,
            missing: Vec::new(),
            missing_arms: Vec::new(),
            scalac_messages: Vec::new(),
        }
    }

    pub(crate) fn label(self, label: impl Into<String>) -> Self {
        Diagnostic { label: Some(label.into()), ..self }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Diagnostic { help: Some(help.into()), ..self }
    }

    pub(crate) fn missing(self, missing: Vec<String>) -> Self {
        Diagnostic { missing, ..self }
    }

    pub(crate) fn related(mut self, file: usize, span: impl Into<Range<usize>>, label: impl Into<String>) -> Self {
        self.related.push(Related { file, span: span.into(), label: label.into() });
        self
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident $rules:tt)*) => {
        /// The stable name of a kind of diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Code { $($variant,)* }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Code::$variant => $name,)* }
            }

            pub fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity,)* }
            }
        }
    };
}

crate::codes::with_codes!(codes);

impl Code {
    /// The code's section of the diagnostics page, in Markdown and without its heading.
    pub fn explanation(self) -> &'static str {
        let sections = include_str!("../docs/diagnostics.md").split("\n## ");
        let mut titled = sections.filter_map(|section| section.split_once('\n'));
        titled.find(|(title, _)| title.trim() == self.name()).map_or("", |(_, body)| body.trim())
    }
}
