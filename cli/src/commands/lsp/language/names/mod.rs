//! The features that come from a grammar's `%definition` and `%reference`.
//!
//! Names are resolved for each request that needs them, and never for a keystroke.

mod completion;
mod hover;
mod kinds;
mod navigation;
mod outline;
mod rename;
mod workspace;

pub use completion::completions;
pub use hover::hover;
pub use navigation::{definition, highlights, references};
pub use outline::outline;
pub use rename::{prepare_rename, rename};
pub use workspace::{Cache, Workspace};

use serde_json::Value;

use super::parsed::View;
use crate::commands::lsp::protocol::{self, Reply};

type Names<'t> = llano::Names<'t, llano::Grammar>;
type Name<'n> = llano::Name<'n, 'n, llano::Grammar>;

fn at_cursor<'n>(names: &'n Names<'n>, view: View<'_>, params: &Value) -> Reply<Option<Name<'n>>> {
    Ok(names.at(protocol::offset(&view.document.text, &params["position"])?))
}
