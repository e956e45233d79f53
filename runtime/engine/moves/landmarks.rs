//! Passes over the candidates that need a keyword which the rest of the statement lacks.

use llano_layout::moves::Landmark;

use super::engine::{MoveEngine, Search};
use crate::lexer::END;

/// A longer statement is taken to have the keyword. The ring must hold the tokens that are searched,
/// and so many take 200 KB.
const MOST_TOKENS: usize = 1 << 12;

impl MoveEngine<'_> {
    /// The first rank from `rank` on whose candidate does not lack its landmark, or else the last.
    #[inline]
    pub(super) fn first_with_landmark(&mut self, candidates: &[u16], mut rank: usize) -> usize {
        let has_any = !self.table.landmarks.is_empty();
        while has_any && rank + 1 < candidates.len() && self.lacks_landmark(candidates[rank]) {
            rank += 1;
        }
        rank
    }

    #[inline(never)]
    fn lacks_landmark(&mut self, production: u16) -> bool {
        let landmarks = self.table.landmarks;
        let production_of = |&packed: &_| Landmark::unpack(packed).production;
        let Ok(index) = landmarks.binary_search_by_key(&production, production_of) else {
            return false;
        };
        let known = self
            .searches
            .iter()
            .position(|search| search.production == production);
        let known = known.map(|index| self.searches.swap_remove(index));
        let search = self.search(Landmark::unpack(landmarks[index]), known);
        self.searches.push(search);
        search.is_lacking
    }

    /// Goes no further than to the tokens of an `earlier` search.
    fn search(&mut self, landmark: Landmark, earlier: Option<Search>) -> Search {
        let (mut token, mut follows_semicolon, mut is_lacking) = (self.next, false, false);
        for _ in 0..MOST_TOKENS {
            let kind = token.column().0;
            if !self.tokens.is_plain(token) {
                break;
            }
            is_lacking = kind == END || (follows_semicolon && !landmark.continuing.contains(&kind));
            if is_lacking || landmark.keywords.contains(&kind) {
                break;
            }
            let start = self.tokens.get(token.id()).start;
            if let Some(earlier) = earlier.filter(|it| (it.from..it.until).contains(&start)) {
                let from = earlier.from.min(self.start());
                return Search { from, ..earlier };
            }
            follows_semicolon = kind == landmark.semicolon;
            token = self
                .tokens
                .follow(self.tokens.get(token.id()).successors[0]);
        }
        Search {
            production: landmark.production,
            from: self.start(),
            until: self.tokens.get(token.id()).start,
            is_lacking,
        }
    }
}
