//! Parsing with the user's own lexer.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;
use core::ops::Range;

use crate::error::{Draft, Error, ErrorKind};
use crate::input::GivenInput;
use crate::language::AnyLanguage;
use crate::lexer::{END, Fault, FaultKind, Given, Lexeme};
use crate::parser::{Parser, Recovered};
use crate::tree::Tree;

/// The tokens of your own lexer, for [`Parser::parse_from`] and the other methods that end so.
///
/// The lexer runs only as the parser advances, some hundred tokens ahead unless a choice needs more.
/// Each `T` is kept as the *payload* of its token. `'a` is the life of the text, and `'l` that of the lexer.
///
/// ```
/// # use llano::json::{self, Token};
/// let text = "[XIV]";
/// let found: [(Result<_, ()>, _); 3] = [
///     (Ok((Token::LBracket, 0)), 0..1),
///     (Ok((Token::Number, 14)), 1..4),
///     (Ok((Token::RBracket, 0)), 4..5),
/// ];
/// let tokens = llano::Tokens::new(text, found, |&(kind, _)| kind);
/// let tree = json::parser().parse_from(&tokens)?;
/// let number = tree.token_at(1).unwrap();
/// assert_eq!((number.text(), tokens.take(number.span())), ("XIV", Some((Token::Number, 14))));
/// # Ok::<(), json::Error>(())
/// ```
pub struct Tokens<'a, 'l, L, T> {
    text: &'a str,
    read: RefCell<Read<T>>,
    /// Reads on until there are so many tokens, or the end of the input. Its cell is inside, so that
    /// `'l` can shrink, as a field `&'t Tokens<'t, 't, _, _>` needs.
    pull: Pull<'l, T>,
    language: PhantomData<L>,
}

type Pull<'l, T> = Box<dyn Fn(&mut Read<T>, usize) + 'l>;

/// What the lexer has given so far.
struct Read<T> {
    /// Once it has ended, [`END`] is the last.
    lexemes: Vec<Lexeme>,
    payloads: Vec<Option<T>>,
    /// What to say of the faults that have a message, in order.
    messages: Vec<Draft>,
}

impl<T> Read<T> {
    fn has_ended(&self) -> bool {
        self.lexemes.last().is_some_and(|last| last.kind == END)
    }

    /// The indices of the tokens with this span. Only empty tokens share one.
    fn with_span(&self, span: Range<usize>) -> Range<usize> {
        let key = |lexeme: &Lexeme| (lexeme.start as usize, lexeme.end as usize);
        let first = (self.lexemes).partition_point(|it| key(it) < (span.start, span.end));
        let same = self.lexemes[first..]
            .iter()
            .take_while(|it| it.span() == span);
        first..first + same.count()
    }

    fn push(&mut self, lexeme: Lexeme, payload: Option<T>) {
        self.lexemes.push(lexeme);
        self.payloads.push(payload);
    }

    #[cold]
    fn push_fault(&mut self, span: Range<usize>, message: Option<String>, label: &str) {
        let fault = Fault {
            kind: (message.as_ref()).map_or(FaultKind::Unknown, |_| FaultKind::Rejected),
            token: END,
            at: span.start as u32,
        };
        self.push(Lexeme::faulty(span.start, span.end, fault), None);
        let draft = |message| Draft::new(ErrorKind::InvalidToken, span, message, label);
        self.messages.extend(message.map(draft));
    }

    /// Whether `span` can be that of the next token. If not, the tokens end in a fault.
    #[inline]
    fn admits(&mut self, text: &str, span: &Range<usize>) -> bool {
        let end = self.lexemes.last().map_or(0, |last| last.end as usize);
        let is_bad = span.start < end || text.get(span.clone()).is_none();
        if is_bad {
            let message = format!(
                "the lexer gave the span {span:?}, which is out of order or not within the text"
            );
            self.push_fault(end..end, Some(message), "the token before it ends here");
        }
        !is_bad
    }
}

impl<'a, 'l, L: AnyLanguage, T> Tokens<'a, 'l, L, T> {
    /// `lexer` gives each token or error with its span in `text`, as `spanned()` of logos does, and
    /// leaves out white space and comments. `kind` tells which of the grammar's tokens one is.
    pub fn new<E>(
        text: &'a str,
        lexer: impl IntoIterator<Item = (Result<T, E>, Range<usize>), IntoIter: 'l>,
        kind: impl FnMut(&T) -> L::Token + 'l,
    ) -> Self
    where
        'a: 'l,
    {
        Self::with_messages(text, lexer, kind, |_| None)
    }

    /// The same, where `message` words the lexer's errors. For `None`, the text is called unexpected.
    pub fn with_messages<E>(
        text: &'a str,
        lexer: impl IntoIterator<Item = (Result<T, E>, Range<usize>), IntoIter: 'l>,
        mut kind: impl FnMut(&T) -> L::Token + 'l,
        mut message: impl FnMut(E) -> Option<String> + 'l,
    ) -> Self
    where
        'a: 'l,
    {
        let mut lexer = lexer.into_iter();
        let pull = move |read: &mut Read<T>, count: usize| {
            while read.lexemes.len() < count {
                let next = lexer.next().map(|(found, span)| {
                    let kind = |token: T| (L::token_number(kind(&token)), token);
                    (found.map(kind), span)
                });
                match next {
                    Some((Ok((END, _)), _)) => {}
                    Some((found, span)) if read.admits(text, &span) => match found {
                        Ok((kind, token)) => {
                            read.push(Lexeme::new(kind, span.start, span.end), Some(token));
                        }
                        Err(error) => read.push_fault(span, message(error), ""),
                    },
                    _ => return read.push(Lexeme::new(END, text.len(), text.len()), None),
                }
            }
        };
        let pull = RefCell::new(pull);
        Self {
            text,
            read: RefCell::new(Read {
                lexemes: Vec::new(),
                payloads: Vec::new(),
                messages: Vec::new(),
            }),
            pull: Box::new(move |read, count| pull.borrow_mut()(read, count)),
            language: PhantomData,
        }
    }

    /// Moves out the payload of the token with this span. There is none for a token that the parser
    /// or recovery has made up, or whose payload has been taken.
    pub fn take(&self, span: Range<usize>) -> Option<T> {
        let read = &mut *self.read.borrow_mut();
        let same = read.with_span(span);
        read.payloads[same].iter_mut().find_map(Option::take)
    }

    /// The same, but it leaves the payload where it is.
    pub fn get(&self, span: Range<usize>) -> Option<T>
    where
        T: Clone,
    {
        let read = self.read.borrow();
        (read.payloads[read.with_span(span)].iter()).find_map(Option::clone)
    }

    pub(crate) fn text(&self) -> &'a str {
        self.text
    }

    pub(crate) fn input(&self) -> GivenInput<'_> {
        GivenInput(self.text, self)
    }

    /// Gives `error` the lexer's message, if it is about a fault that has one.
    pub(crate) fn worded(&self, mut error: Error<L>) -> Error<L> {
        let (messages, span) = (&self.read.borrow().messages, error.span());
        let at =
            messages.partition_point(|it| (it.span.start, it.span.end) < (span.start, span.end));
        let own = messages.get(at).filter(|it| it.span == span);
        if let Some(own) = own.filter(|_| error.kind() == ErrorKind::InvalidToken) {
            error.reword(own);
        }
        error
    }
}

impl<'a: 'l, 'l, L: AnyLanguage> Tokens<'a, 'l, L, L::Token> {
    /// Reads all of `tokens`, so that a wrong span is reported before any mistake.
    pub(crate) fn checked(
        text: &'a str,
        tokens: impl Iterator<Item = (L::Token, Range<usize>)> + 'l,
    ) -> Result<Self, Error<L>> {
        let found = tokens.map(|(kind, span)| (Ok::<_, ()>(kind), span));
        let tokens = Self::new(text, found, |&kind| kind);
        (tokens.pull)(&mut tokens.read.borrow_mut(), usize::MAX);
        let fault = tokens.read.borrow_mut().messages.pop();
        fault.map_or(Ok(tokens), |draft| Err(Error::new(draft, text.as_bytes())))
    }
}

impl<L, T> Given for Tokens<'_, '_, L, T> {
    fn fill(&self, index: usize, into: &mut [Lexeme]) {
        let (read, end) = (&mut *self.read.borrow_mut(), index + into.len());
        if read.lexemes.len() < end && !read.has_ended() {
            (self.pull)(read, end);
        }
        let last = read.lexemes.len() - 1;
        for (index, slot) in (index..).zip(into) {
            *slot = read.lexemes[index.min(last)];
        }
    }
}

impl<L, T> Debug for Tokens<'_, '_, L, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").finish_non_exhaustive()
    }
}

impl<L: AnyLanguage> Parser<L> {
    /// [`parse`](Self::parse) with the tokens of your own lexer.
    ///
    /// # Errors
    /// The first mistake in the input, which may be an error of the lexer, or a span that is out of
    /// order or not within the text.
    pub fn parse_from<'a, T>(
        &self,
        tokens: &Tokens<'a, '_, L, T>,
    ) -> Result<Tree<'a, L>, Error<L>> {
        (self.tree(tokens.text, tokens.input())).map_err(|error| tokens.worded(error))
    }

    /// [`recover`](Self::recover) with the tokens of your own lexer. Each of its errors is one of the input.
    pub fn recover_from<'a, T>(&self, tokens: &Tokens<'a, '_, L, T>) -> Recovered<'a, L> {
        let Recovered { mut tree, errors } = self.recovered(tokens.text, tokens.input());
        tree.store.has_own_tokens = true;
        let errors = errors.into_iter().map(|it| tokens.worded(it)).collect();
        Recovered { tree, errors }
    }

    /// [`parse_from`](Self::parse_from) for tokens with no payloads and no errors. It reads them all first.
    ///
    /// # Errors
    /// A span that is out of order or not within `text`, or else the first mistake in the input.
    pub fn parse_tokens<'a>(
        &self,
        text: &'a str,
        tokens: impl IntoIterator<Item = (L::Token, Range<usize>)>,
    ) -> Result<Tree<'a, L>, Error<L>> {
        self.parse_from(&Tokens::checked(text, tokens.into_iter())?)
    }
}
