//! The choices that shape generated code.

#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The compiler to write for. With none, the output suits 3.3 and later without `-source:future`.
    pub scala: Option<ScalaVersion>,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct ScalaVersion {
    /// The 7 of 3.7.4.
    pub minor: u32,
}

impl std::str::FromStr for ScalaVersion {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut parts = text.split(['.', '-']);
        match (parts.next(), parts.next().map(str::parse)) {
            (Some("3"), Some(Ok(minor))) if minor >= 3 => Ok(ScalaVersion { minor }),
            _ => Err("expected Scala 3.3 or later, such as 3.3.7 or 3.7".to_owned()),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Laid out as a person would.
    #[default]
    Readable,
    /// Every line of the user's keeps its line number.
    Lines,
}
