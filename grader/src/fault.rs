use exam::text;
use exam::text::Text;

/// A failure of the grader or of its environment. It is never a verdict on a copy.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Fault(pub Text);

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        Fault(text!("system error: {error}", "erreur du système : {error}"))
    }
}
