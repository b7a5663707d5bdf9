//! The choices that shape generated code.

#[derive(Clone, Copy, Debug, Default, Hash)]
#[non_exhaustive]
pub struct Options {
    /// The compiler to write for. With none, the output suits 3.3 and later without `-source:future`.
    pub scala: Option<ScalaVersion>,
    pub layout: Layout,
    /// `-old-syntax`: scalac refuses `if a then b`.
    pub(crate) old_syntax: bool,
    /// The language version of `-source`. `future` is later than any other.
    pub(crate) source: Option<ScalaVersion>,
}

impl Options {
    pub(crate) fn heeding(self, scalac_options: &[String]) -> Options {
        let flags = ScalacOptions(scalac_options);
        let source = flags.value("source").map(|level| level.trim_end_matches("-migration"));
        let minor =
            |level: &str| if level == "future" { Some(u32::MAX) } else { level.strip_prefix("3.")?.parse().ok() };
        Options {
            old_syntax: flags.is_on("old-syntax"),
            source: source.and_then(minor).map(|minor| ScalaVersion { minor, patch: None }),
            ..self
        }
    }
}

/// The words of scalac's command line. Options are named without their dashes, of which scalac takes one or two.
#[derive(Clone, Copy)]
pub struct ScalacOptions<'a>(pub &'a [String]);

impl<'a> ScalacOptions<'a> {
    /// What follows each `-name`: its text after a colon if it has any, and the next word.
    fn occurrences(self, name: &str) -> impl Iterator<Item = (Option<&'a str>, Option<&'a str>)> {
        self.0.iter().enumerate().filter_map(move |(position, word)| {
            let rest = word.strip_prefix("--").or(word.strip_prefix('-'))?.strip_prefix(name)?;
            let attached = rest.strip_prefix(':');
            (rest.is_empty() || attached.is_some()).then(|| (attached, self.0.get(position + 1).map(String::as_str)))
        })
    }

    /// Whether the last of `-name`, `-name:true` and `-name:false` turns it on.
    pub fn is_on(self, name: &str) -> bool {
        self.occurrences(name).last().is_some_and(|(attached, _)| attached != Some("false"))
    }

    /// Each value given as `-name:value` or `-name value`.
    pub fn values(self, name: &str) -> impl Iterator<Item = &'a str> {
        self.occurrences(name).filter_map(|(attached, next)| attached.or(next))
    }

    pub fn value(self, name: &str) -> Option<&'a str> {
        self.values(name).last()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct ScalaVersion {
    /// The 7 of 3.7.4.
    pub minor: u32,
    /// The 4 of 3.7.4, if it was given.
    pub(crate) patch: Option<u32>,
}

impl std::str::FromStr for ScalaVersion {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut parts = text.split(['.', '-']);
        match (parts.next(), parts.next().map(str::parse)) {
            (Some("3"), Some(Ok(minor))) if minor >= 3 => {
                Ok(ScalaVersion { minor, patch: parts.next().and_then(|patch| patch.parse().ok()) })
            }
            _ => Err("expected Scala 3.3 or later, such as 3.3.7 or 3.7".to_owned()),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// Laid out as a person would.
    #[default]
    Readable,
    /// Every line of the user's keeps its line number.
    Lines,
}
