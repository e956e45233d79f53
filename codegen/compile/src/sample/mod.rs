//! Random sentences of a grammar, as text that its parser accepts.
//!
//! `expand` picks tokens, `spell` gives them text through `text`, which reads that text back
//! with the lexer's automaton, and the interpreter runs the table on the tokens that were read. A
//! sentence that fails at any stage is dropped, and another is tried.

mod expand;
mod random;
mod spell;
mod text;
mod word;

use std::fmt::{self, Debug, Formatter};
use std::path::Path;

use crate::analysis::bnf::{Bnf, Item, ProductionId};
use crate::analysis::interpret::{Gap, Interpreter, first_and_rival};
use crate::analysis::sets::follow_of_tokens;
use crate::analysis::table::Policy;
use crate::analysis::{Analysis, Strategy};
use crate::compile::{Checked, Compilation};
use crate::grammar::{Grammar, TokenId};
use crate::lean::SortedMap;
use crate::lexer::Automaton;
use crate::messages::Diagnostics;
use crate::read;
use crate::token_set::TokenSet;
use expand::Expander;
use random::Random;

/// Enough to nest a few constructs, and short enough to read.
pub const DEFAULT_MAX_TOKENS: usize = 100;
/// No sentence has more tokens than this, whatever is asked for. It is a few megabytes of text.
pub const MOST_TOKENS: usize = 1_000_000;
/// Tries for one sentence. Each allows fewer tokens than the one before. A round number: only a
/// grammar whose sentences nearly all fail to parse uses them up.
const ATTEMPTS: usize = 200;
/// For checking that a sentence has one tree, by backtracking. That can take exponential time, and
/// a sentence that needs more is dropped.
const STEPS_PER_TOKEN: usize = 2_000;

/// An iterator of random sentences that a grammar's parser accepts, for fuzzing what comes after
/// the parser.
///
/// ```no_run
/// # use llano_compile as llano_codegen;
/// let sampler = llano_codegen::Sampler::new("grammars/json.bnf")?;
/// for sentence in sampler.seed(7).max_tokens(50).take(1000) {
///     println!("{sentence}");
/// }
/// # Ok::<(), llano_codegen::Diagnostics>(())
/// ```
///
/// The same grammar, seed and release give the same sentences, which are those of the first start
/// rule. It ends only if it can find none, as when every sentence needs a token with no pattern.
#[derive(Clone)]
pub struct Sampler {
    generator: Generator,
    max_tokens: usize,
}

impl Sampler {
    /// Reads a grammar file.
    ///
    /// # Errors
    /// The messages about a grammar that yields no parser.
    pub fn new(grammar: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        let mut reading = read::read_file(grammar.as_ref(), &read::Options::default());
        reading.grammar.iter_mut().for_each(Grammar::ignore_shaping);
        let compilation = Compilation::new(reading, Strategy::Rewrite);
        let Some(checked) = compilation.checked() else {
            let mut diagnostics = Diagnostics::default();
            diagnostics.add(&compilation);
            return Err(diagnostics);
        };
        Ok(Self {
            generator: Generator::new(checked, 0),
            max_tokens: DEFAULT_MAX_TOKENS,
        })
    }

    /// Starts another sequence of sentences. The default is 0.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.generator.random = Random::new(seed);
        self
    }

    /// Bounds the tokens in a sentence, unless the shortest sentence has more. The default is 100,
    /// and more than a million counts as a million.
    #[must_use]
    pub fn max_tokens(mut self, tokens: usize) -> Self {
        self.max_tokens = tokens;
        self
    }
}

impl Iterator for Sampler {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.generator
            .sentence(self.max_tokens, &[])
            .map(|sentence| sentence.text)
    }
}

impl Debug for Sampler {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sampler")
            .field("max_tokens", &self.max_tokens)
            .finish_non_exhaustive()
    }
}

pub struct Sentence {
    pub text: String,
    /// What the parser predicts on it, in order.
    pub productions: Vec<ProductionId>,
}

#[derive(Clone)]
pub struct Generator {
    grammar: Grammar,
    analysis: Analysis,
    automaton: Automaton,
    expander: Expander,
    /// What can follow each token, for a grammar with `%insert`.
    token_follow: SortedMap<TokenId, TokenSet>,
    random: Random,
}

impl Generator {
    pub fn new(checked: Checked<'_>, seed: u64) -> Self {
        Self {
            grammar: checked.grammar.clone(),
            analysis: checked.analysis.clone(),
            automaton: checked.automaton.clone(),
            expander: Expander::new(checked.grammar, checked.analysis),
            token_follow: checked
                .grammar
                .lexicon
                .insertion
                .iter()
                .flat_map(|_| follow_of_tokens(&checked.analysis.bnf, &checked.analysis.sets))
                .collect(),
            random: Random::new(seed),
        }
    }

    /// The parser's grammar, in which the productions that no text can use derive nothing.
    pub fn usable(&self) -> &Bnf {
        &self.expander.bnf
    }

    /// A sentence whose derivation goes down from the first start rule through the places of
    /// `route`. The dot of the last place is ignored.
    pub fn sentence(&mut self, max_tokens: usize, route: &[Item]) -> Option<Sentence> {
        let least = self
            .expander
            .least_length(route)
            .filter(|&least| least <= MOST_TOKENS)?;
        let most = max_tokens.clamp(least, MOST_TOKENS);
        // What fails when it is this long costs too much to try as often.
        let attempts = ATTEMPTS.min(2 * MOST_TOKENS / least.max(1));
        let mut room = most - least;
        (0..attempts).find_map(|_| {
            let slack = self.random.below(room + 1);
            room = (room * 3 / 4).max((most - least).min(16));
            let wanted = self.expander.tokens(slack, route, &mut self.random)?;
            let (text, tokens, gaps) = spell::text_of(
                &wanted,
                &self.grammar,
                &self.automaton,
                &self.token_follow,
                &mut self.random,
            )?;
            let productions = predictions(&tokens, &gaps, &self.analysis)?;
            (tokens.len() <= most).then_some(Sentence { text, productions })
        })
    }
}

/// The productions that the parser predicts, if it gives `tokens` a tree.
fn predictions(
    tokens: &[TokenId],
    gaps: &[Gap],
    Analysis { bnf, table, .. }: &Analysis,
) -> Option<Vec<ProductionId>> {
    let mut interpreter = Interpreter::new(bnf, table, bnf.starts[0], tokens);
    interpreter.gaps = gaps;
    let mut budget = (tokens.len() + 1) * STEPS_PER_TOKEN
        + (tokens.len().min(1000) + 1) * bnf.nonterminals.len();
    let (first, rival) = first_and_rival(
        interpreter,
        |_, _, policy| policy == Policy::Unique,
        &mut budget,
    )
    .ok()??;
    rival.is_none().then_some(first)
}
