//! Messages about grammars.

mod code;
mod excerpt;
mod fix;
mod printable;
mod render;

pub use code::{Code, Severity};
pub use fix::{Change, Confidence, Fix};
pub use printable::printable;
pub use render::Colour;

use crate::source::Span;

/// One mistake, or one thing that is probably a mistake.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub message: String,
    /// The first is where the mistake is.
    pub labels: Vec<(Span, String)>,
    pub notes: Vec<String>,
    /// The ways out.
    pub helps: Vec<String>,
    /// Those of the ways out that a program can apply.
    pub fixes: Vec<Fix>,
    /// The two trees of an ambiguous sentence, for a program that draws them.
    pub trees: Option<Box<[Sketch; 2]>>,
}

/// The nodes of a tree, each before its children.
pub type Sketch = Vec<SketchNode>;

#[derive(Clone, Debug)]
pub struct SketchNode {
    pub depth: usize,
    pub label: String,
    pub is_token: bool,
}

impl Diagnostic {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            severity: code.severity(),
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
            fixes: Vec::new(),
            trees: None,
        }
    }

    /// For a grammar that needs a part of the generator which `llano-codegen-core` leaves out.
    pub fn missing_feature(span: Span, what: &str, feature: &str) -> Self {
        let message = format!("{what} needs the feature `{feature}` of llano-codegen-core");
        let help = format!(
            "add `features = [\"{feature}\"]` to that dependency, or use llano-codegen, which has every notation"
        );
        Self::new(Code::Unsupported, message)
            .label(span, "")
            .help(help)
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }

    pub fn fix(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }

    /// A number that orders messages by their places. Those with no place come first.
    pub fn rank(&self) -> u128 {
        self.labels.first().map_or(0, |label| label.0.rank() + 1)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
