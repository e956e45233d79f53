//! What is packed is read back, at the ends of each field's range too.

use crate::decisions::{Automata, Decision, NO_SHAPE, Policy, Target};
use crate::moves::{self, Code, Column, Detail, Kind, Move, Output, Purpose, flag};
use crate::parse_table::{Row, Symbol};
use crate::{fields, token};

#[test]
fn symbols_and_field_states() {
    use Symbol::*;
    for number in [0, 1, u16::MAX] {
        for symbol in [Token(number), Nonterminal(number), Close(number), Open, Pop] {
            assert_eq!(Symbol::decode(symbol.encode()), symbol);
        }
        let child = fields::State::Child {
            symbol: number,
            field: number & fields::NO_FIELD,
        };
        let target = usize::from(number);
        for state in [
            child,
            fields::State::Fork(target),
            fields::State::Jump(target),
        ] {
            assert_eq!(fields::State::decode(state.encode()), state);
        }
    }
}

#[test]
fn a_wide_row() {
    let mut shapes = [0; 7];
    for (slot, byte) in shapes[1..]
        .iter_mut()
        .zip(Row::shape_bytes(&[0, 1, 300], true))
    {
        *slot = byte;
    }
    let row = Row {
        shape: 1,
        is_wide: true,
        first_entry: 10,
    };
    let found = [0, 1, 2, token::FAULT].map(|t| Row::unpack(row.pack()).entry_index(&shapes, 3, t));
    assert_eq!(found, [None, Some(10), Some(309), None]);
}

#[test]
fn decisions_and_their_automata() {
    use Target::*;
    for target in [Production(u16::MAX), State(u32::MAX >> 2), Race, Fail] {
        for policy in [Policy::Unique, Policy::Ordered, Policy::Condition(0)] {
            let decision = Decision {
                start: target,
                skipping: State(0),
                first_candidate: 5,
                candidate_count: 2,
                rule: u16::MAX,
                policy,
            };
            assert_eq!(Decision::unpack(decision.pack()), decision);
        }
        for shape in [0, NO_SHAPE] {
            let edge = Automata::edge(1, target);
            let automata = Automata {
                rows: &[Automata::heading(shape, 7), edge, Automata::LAST_EDGE],
                shapes: &[1, 0],
                token_sets: &[0, 0b10],
            };
            assert_eq!(
                [0, 1].map(|token| automata.follow(0, token)),
                [Fail, target]
            );
            assert_eq!(automata.first_production(0), 7);
        }
    }
}

#[test]
fn moves_and_their_details() {
    let code = Code::pack(
        flag::pushing(2) | flag::SETTLES,
        moves::MAX_MOVES as u32 - 1,
    );
    let next = moves::Row::new(3, 40);
    let words = Move::pack(next, [5, 6], code);
    let step = Move(&words);
    assert_eq!(
        (step.next(), step.calls(), step.code()),
        (next, [5, 6], code)
    );
    assert_eq!(
        (code.stack(), code.detail_index()),
        (3, moves::MAX_MOVES - 1)
    );

    let kind = Kind::pack(Column(9), Some(false));
    assert_eq!(
        (kind.column(), kind.is_bracket(), kind.opens()),
        (Column(9), true, false)
    );
    assert_eq!(Column::after_insertion(9, 3).insertion_index(9), Some(3));
    assert_eq!(Column::undecided(9).insertion_index(9), None);

    use Purpose::*;
    for purpose in [Plain, Guess, Cut, Fail, Accept, Settle, Decide, AskAgain] {
        for (mark_depth, mark) in [(None, (true, 255)), (Some(254), (false, 0))] {
            let output = Output {
                run: 1,
                length: 3,
                token_place: 2,
                token: token::FAULT,
                open_place: 1,
                mark_depth,
                dropped_marks: 255,
                opens: true,
            };
            let words = Detail::pack(output.pack(), purpose, moves::State(8), &[9, 8, 7, 6, 5]);
            let detail = Detail(&words);
            assert_eq!((detail.run(), detail.head()), (1, [8, 7, 6, 0]));
            let counts = [detail.length(), detail.token_place(), detail.open_place()];
            assert_eq!(
                (counts, detail.own_mark(), detail.more_marks()),
                ([3, 2, 1], 0, -254)
            );
            assert_eq!((detail.closes_at_own_mark(), detail.old_mark()), mark);
            assert_eq!(detail.token(), token::FAULT);
            assert_eq!(
                (detail.purpose(), detail.other()),
                (purpose, moves::State(8))
            );
        }
    }
}
