//! Messages as data: each holds its French and its English wording, and the reader's language is
//! chosen only when it is shown.

use serde::{Deserialize, Serialize};
use std::fmt;

/// The language of a reader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lang {
    /// English.
    #[default]
    En,
    /// French.
    Fr,
}

impl Lang {
    /// Chooses between two wordings.
    pub fn pick<T>(self, en: T, fr: T) -> T {
        match self {
            Lang::En => en,
            Lang::Fr => fr,
        }
    }
}

/// One message in both languages, usually built by [`text!`](crate::text!).
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Text {
    /// The English wording.
    pub en: String,
    /// The French wording.
    pub fr: String,
}

impl Text {
    /// A text that reads the same in both languages, such as code or a formula.
    pub fn same(words: impl Into<String>) -> Self {
        let en = words.into();
        Text { fr: en.clone(), en }
    }

    /// The wording for `lang`.
    pub fn get(&self, lang: Lang) -> &str {
        lang.pick(&self.en, &self.fr)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.en)
    }
}

/// Builds a [`Text`](crate::text::Text) from an English and a French format string.
///
/// Named arguments after them are `Text`s, each inserted in the matching language.
///
/// ```
/// use exam::{text, text::Lang};
///
/// let line = 3;
/// let cause = text!("empty clause", "clause vide");
/// let message = text!("line {line}: {cause}", "ligne {line} : {cause}", cause = cause);
/// assert_eq!(message.get(Lang::Fr), "ligne 3 : clause vide");
/// ```
#[macro_export]
macro_rules! text {
    ($en:literal, $fr:literal $(, $name:ident = $part:expr)* $(,)?) => {
        $crate::text::Text {
            en: format!($en $(, $name = $part.en)*),
            fr: format!($fr $(, $name = $part.fr)*),
        }
    };
}
