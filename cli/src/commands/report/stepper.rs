//! A trace as data, with the controls and the script that play it.

use serde_json::json;

use super::html;
use crate::codegen::analysis::bnf::Symbol;
use crate::commands::table::Grid;
use crate::commands::trace::{Action, Ending, predictive};
use crate::lexed::Lexed;
use crate::text::clipped;

const MAX_STEPS: usize = 10_000;
/// Tokens to keep beyond the last step, and the width of one.
const TOKENS_AHEAD: usize = 40;
const MAX_TOKEN: usize = 24;

pub fn html(grid: &Grid<'_>, lexed: &Lexed<'_>) -> String {
    let view = grid.view;
    let entry = |symbol: Symbol| {
        let kind = if symbol.nonterminal().is_some() {
            "rule"
        } else {
            "token"
        };
        Some(json!([kind, view.symbol(symbol)?]))
    };
    let (mut steps, mut reached) = (Vec::new(), 0);
    let ending = predictive::run(view.bnf, lexed, MAX_STEPS, |step| {
        let pushed: Vec<_> = match step.action {
            Action::Predict(id) => view.bnf.productions[id]
                .symbols
                .iter()
                .rev()
                .copied()
                .filter_map(entry)
                .collect(),
            _ => Vec::new(),
        };
        let next = u32::from(lexed.lexemes[step.position].kind);
        reached = step.position;
        steps.push(json!({
            "action": step.describe(view),
            "position": step.position,
            "pushed": pushed,
            "row": step.stack.next().and_then(Symbol::nonterminal).map(|id| id.0),
            "column": grid.columns.iter().position(|token| token.0 == next),
        }));
    });
    let tokens: Vec<_> = (0..=lexed.end().min(reached + TOKENS_AHEAD))
        .map(|position| clipped(&lexed.shown(position), MAX_TOKEN))
        .collect();
    let data = html::data(
        &json!({"start": entry(Symbol::Nonterminal(view.bnf.starts[0])), "tokens": tokens, "steps": steps}),
    );
    let note = match ending {
        Ending::OutOfSteps => {
            format!("<p class=\"note\">These are the first {MAX_STEPS} steps.</p>")
        }
        _ => String::new(),
    };
    format!(
        r#"<div class="stepper">
<div class="controls"><button id="back" aria-label="Previous step">←</button><button id="forward" aria-label="Next step">→</button>
<input id="slider" type="range" min="0" value="0" aria-label="Step"><output id="count"></output>
<span class="note"><kbd>←</kbd> <kbd>→</kbd> step, with <kbd>Shift</kbd> by a token</span></div>
<dl><dt>Input</dt><dd id="input"></dd><dt>Stack</dt><dd id="stack"></dd><dt>Action</dt><dd id="action" aria-live="polite"></dd></dl>
{note}</div>
<script type="application/json" id="trace">{data}</script>
"#
    )
}

/// Plays the trace on a page that has one.
pub fn script() -> String {
    let module = include_str!("stepper.js");
    format!("<script type=\"module\">\n{module}play(document);\n</script>\n")
}
