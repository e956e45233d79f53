// @generated from the .pest files by the test in parser.rs.
use super::SyntaxParser;
#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum Rule { ///End-of-input
EOI, r#style, r#styled_definer, r#with_arrows, r#with_colons, r#with_equals, r#with_repeated_definers, r#with_numbers, r#with_bracketed_names, r#with_padded_names, r#with_punctuated_names, r#with_spaced_names, r#with_semicolon_comments, r#with_dash_comments, r#with_verbatim_literals, r#with_bare_tokens, r#with_raw_patterns, r#deeper, r#nest, r#class_mark, r#prose, r#flag_mark, r#open_bracket, r#white, r#blank, r#blanks, r#space, r#rest, r#any_comment, r#doc, r#comment, r#unclosed_comment, r#line_comment, r#constraint, r#line_end, r#line_space, r#margin, r#comment_sign, r#weak_comment_sign, r#semicolon_and_text, r#weak_comment_line, r#between_rules, r#stray_line, r#preamble, r#first_head, r#line_head, r#head, r#defined, r#iso_head, r#parameters, r#number, r#definer, r#arrow, r#equals, r#mistyped, r#rare_definer, r#own_definer, r#own_statement, r#line_bar, r#repeated_definer, r#bar, r#terminals, r#pass, r#name, r#bracketed, r#padded, r#punctuated, r#name_escape, r#letter, r#prime, r#glued_literal, r#angle_name, r#first_symbol, r#quoted, r#lone_character, r#escaping, r#typographic, r#unclosed_quote, r#escaped, r#pattern, r#unclosed_pattern, r#keyword, r#same_line, r#lazy, r#adjacent, r#flag_test, r#flag_setting, r#operator, r#whitespace, r#directive, r#directive_name, r#argument_gap, r#form_argument, r#argument, r#guard_argument, r#guard_word, r#quoted_argument, r#c_gap, r#c_comment, r#c_name, r#notation_line, r#braced_code, r#code, r#unclosed_code, r#code_block, r#code_quoted, r#rust_file, r#rust_item, r#rust_group, r#rust_open, r#rust_close, r#rust_comment, r#rust_block, r#rust_string, r#rust_character, r#rust_word, r#rust_sign, r#rust_stray, r#abnf_file, r#abnf_space, r#abnf_gap, r#abnf_rule, r#abnf_head, r#abnf_definer, r#abnf_error, r#abnf_choice, r#abnf_sequence, r#abnf_element, r#abnf_group, r#abnf_option, r#abnf_count, r#abnf_name, r#abnf_string, r#abnf_number, r#abnf_prose, r#antlr_file, r#antlr_statement, r#antlr_declaration, r#antlr_options, r#antlr_option, r#antlr_names, r#antlr_named_code, r#antlr_rule, r#antlr_head, r#antlr_handler, r#antlr_error, r#antlr_choice, r#antlr_alternative, r#antlr_title, r#antlr_commands, r#antlr_command, r#antlr_element, r#antlr_label, r#antlr_suffix, r#antlr_settings, r#antlr_atom, r#antlr_operand, r#antlr_block, r#antlr_not, r#antlr_range, r#antlr_any, r#antlr_literal, r#antlr_set, r#antlr_arguments, r#antlr_brackets, r#ebnf_file, r#ebnf_statement, r#ebnf_rule, r#inline_head, r#inline_definer, r#closing, r#error, r#any_token, r#choice, r#next_alternative, r#alternative, r#annotation, r#range_gap, r#item, r#guard, r#guarded, r#difference, r#minus, r#factor, r#times, r#suffix, r#count, r#range_end, r#operand, r#flagged, r#complement, r#group, r#option, r#repetition, r#inside, r#call, r#call_argument, r#argument_branch, r#spaced_name, r#word_symbol, r#symbol, r#leaf, r#literal, r#verbatim, r#code_point, r#class, r#special, r#raw_pattern, r#escape, r#any_character, r#digits, r#digit_range, r#sign_name, r#call_name, r#label, r#names_alternative, r#ellipsis, r#stray, r#bare_token, r#bare_token_end, r#gap, r#open_gap, r#other_statement, r#comment_line, r#trailing_comment, r#standard_file, r#standard_rule, r#standard_head, r#section, r#colons, r#one_of, r#rule_arguments, r#next_line, r#standard_statement, r#standard_line, r#exception, r#but_not, r#standard_item, r#standard_option, r#standard_repetition, r#standard_inside, r#opt, r#repeat_sign, r#standard_symbol, r#standard_sign, r#restriction, r#flag_tests, r#empty_mark, r#no_line_end, r#lookahead, r#lookahead_sign, r#lookahead_member, r#lookahead_symbol, r#member_symbol, r#member_sign, r#textbook_file, r#textbook_statement, r#textbook_rule, r#textbook_bar, r#textbook_alternative, r#lone_quote, r#word, r#separator, r#textbook_gap, r#textbook_open_gap, r#textbook_comment_line, r#yacc_file, r#yacc_gap, r#yacc_mark, r#yacc_prologue, r#yacc_epilogue, r#yacc_error, r#yacc_declaration, r#yacc_rule, r#yacc_head, r#yacc_alternative, r#yacc_predicate, r#yacc_annotation, r#yacc_symbol, r#yacc_keyword, r#yacc_name, r#yacc_number, r#yacc_character, r#yacc_string, r#yacc_label, r#yacc_tag, r#yacc_angles, }
#[allow(clippy::all)]
impl ::pest::Parser<Rule> for SyntaxParser {
fn parse<'i>( rule: Rule, input: &'i str, ) -> ::std::result::Result< ::pest::iterators::Pairs<'i, Rule>, ::pest::error::Error<Rule>, > {
#[allow(non_snake_case, unused_variables)]
mod rules {
#![allow(clippy::upper_case_acronyms)]
#[allow(non_snake_case, unused_variables)]
pub mod hidden { use super::super::Rule;
pub fn skip(state: State<'_>) -> Parsed<'_> { Ok(state) } use super::super::{Parsed, State, Step}; }
#[allow(non_snake_case, unused_variables)]
pub mod visible { use super::super::Rule;
pub fn r#style(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_13) }
pub fn r#styled_definer(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 0i32, ::std::option::Option::Some(1i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_arrows(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 1i32, ::std::option::Option::Some(2i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_colons(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 2i32, ::std::option::Option::Some(3i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_equals(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 3i32, ::std::option::Option::Some(4i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_repeated_definers(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 4i32, ::std::option::Option::Some(5i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_numbers(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 5i32, ::std::option::Option::Some(6i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_bracketed_names(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 6i32, ::std::option::Option::Some(7i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_padded_names(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 7i32, ::std::option::Option::Some(8i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_punctuated_names(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 8i32, ::std::option::Option::Some(9i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_spaced_names(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 9i32, ::std::option::Option::Some(10i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_semicolon_comments(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 10i32, ::std::option::Option::Some(11i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_dash_comments(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 11i32, ::std::option::Option::Some(12i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_verbatim_literals(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 12i32, ::std::option::Option::Some(13i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_bare_tokens(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 13i32, ::std::option::Option::Some(14i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#with_raw_patterns(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 14i32, ::std::option::Option::Some(15i32), ::pest::MatchDir::BottomToTop, ) }
pub fn r#deeper(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_14) }
pub fn r#nest(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_17) }
pub fn r#class_mark(state: State<'_>) -> Parsed<'_> { state.match_string("\u{1}") }
pub fn r#prose(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#prose, step_21) }
pub fn r#flag_mark(state: State<'_>) -> Parsed<'_> { state.match_string("\u{4}") }
pub fn r#open_bracket(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.match_string("[") { Ok(state) => Ok(state), Err(state) => self::r#class_mark(state), } }
pub fn r#white(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match state.match_string(" ") { Ok(state) => Ok(state), Err(state) => state.match_string("\t"), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_23), } }
pub fn r#blank(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match state.match_string(" ") { Ok(state) => Ok(state), Err(state) => state.match_string("\t"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{a0}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{202f}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{3000}"), } { Ok(state) => Ok(state), Err(state) => state.match_range('\u{2000}'..'\u{200a}'), } }
pub fn r#blanks(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_27) }
pub fn r#space(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => self::r#blank(state), } }
pub fn r#rest(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_32) }
pub fn r#any_comment(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.sequence::<Step<'_>>(step_34) { Ok(state) => Ok(state), Err(state) => self::r#prose(state), } }
pub fn r#doc(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#doc, step_38) }
pub fn r#comment(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#comment, step_43) }
pub fn r#unclosed_comment(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#unclosed_comment, step_46) }
pub fn r#line_comment(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#line_comment, step_50) }
pub fn r#constraint(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_58) }
pub fn r#line_end(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_74), } }
pub fn r#line_space(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match self::r#white(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_75), } }
pub fn r#margin(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_79) }
pub fn r#comment_sign(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match state.match_string("#") { Ok(state) => Ok(state), Err(state) => state.match_string("```"), } { Ok(state) => Ok(state), Err(state) => state.match_string("%%"), } { Ok(state) => Ok(state), Err(state) => state.match_string("----"), } { Ok(state) => Ok(state), Err(state) => state.match_string("===="), } }
pub fn r#weak_comment_sign(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match state.match_string("-- ") { Ok(state) => Ok(state), Err(state) => state.match_string("% "), } { Ok(state) => Ok(state), Err(state) => self::r#semicolon_and_text(state), } }
pub fn r#semicolon_and_text(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_85) }
pub fn r#weak_comment_line(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_86) }
pub fn r#between_rules(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => self::r#white(state), } { Ok(state) => Ok(state), Err(state) => self::r#any_comment(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_88), } }
pub fn r#stray_line(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#stray_line, step_50) }
pub fn r#preamble(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_94) }
pub fn r#first_head(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.sequence::<Step<'_>>(step_99) { Ok(state) => Ok(state), Err(state) => self::r#iso_head(state), } }
pub fn r#line_head(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(self::r#head) }
pub fn r#head(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_102) }
pub fn r#defined(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_119) }
pub fn r#iso_head(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_127) }
pub fn r#parameters(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_133) }
pub fn r#number(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#number, step_141) }
pub fn r#definer(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#definer, step_149) }
pub fn r#arrow(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match state.sequence::<Step<'_>>(step_150) { Ok(state) => Ok(state), Err(state) => state.match_string("→"), } { Ok(state) => Ok(state), Err(state) => state.match_string("⟶"), } }
pub fn r#equals(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_152) }
pub fn r#mistyped(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#mistyped, step_155) }
pub fn r#rare_definer(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rare_definer, step_156) }
pub fn r#own_definer(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match self::r#styled_definer(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_157), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_159), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_160), } }
pub fn r#own_statement(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match self::r#directive_name(state) { Ok(state) => Ok(state), Err(state) => self::r#terminals(state), } { Ok(state) => Ok(state), Err(state) => self::r#pass(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_161), } }
pub fn r#line_bar(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match self::r#repeated_definer(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_162), } }
pub fn r#repeated_definer(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#repeated_definer, step_168) }
pub fn r#bar(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.match_string("|") { Ok(state) => Ok(state), Err(state) => state.match_string("∣"), } }
pub fn r#terminals(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#terminals, step_170) }
pub fn r#pass(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#pass, step_175) }
pub fn r#name(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#name, step_183) }
pub fn r#bracketed(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#bracketed, step_187) }
pub fn r#padded(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#padded, step_192) }
pub fn r#punctuated(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#punctuated, step_198) }
pub fn r#name_escape(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_206) }
pub fn r#letter(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match state.match_range('a'..'z') { Ok(state) => Ok(state), Err(state) => state.match_range('A'..'Z'), } { Ok(state) => Ok(state), Err(state) => state.match_string("_"), } { Ok(state) => Ok(state), Err(state) => state.match_range('0'..'9'), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_208), } }
pub fn r#prime(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match state.match_string("'") { Ok(state) => Ok(state), Err(state) => state.match_string("′"), } { Ok(state) => Ok(state), Err(state) => state.match_string("’"), } }
pub fn r#glued_literal(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_216) }
pub fn r#angle_name(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_229) }
pub fn r#first_symbol(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_230) }
pub fn r#quoted(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_232) }
pub fn r#lone_character(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#lone_character, step_236) }
pub fn r#escaping(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#escaping, step_246) }
pub fn r#typographic(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#typographic, step_261) }
pub fn r#unclosed_quote(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#unclosed_quote, step_264) }
pub fn r#escaped(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_265) }
pub fn r#pattern(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#pattern, step_277) }
pub fn r#unclosed_pattern(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#unclosed_pattern, step_280) }
pub fn r#keyword(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#keyword, step_286) }
pub fn r#same_line(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#same_line, step_289) }
pub fn r#lazy(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#lazy, step_292) }
pub fn r#adjacent(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#adjacent, step_295) }
pub fn r#flag_test(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#flag_test, step_298) }
pub fn r#flag_setting(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#flag_setting, step_301) }
pub fn r#operator(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#operator, step_303) }
pub fn r#whitespace(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#whitespace, step_306) }
pub fn r#directive(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_324) }
pub fn r#directive_name(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#directive_name, step_328) }
pub fn r#argument_gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_329) }
pub fn r#form_argument(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match self::r#pattern(state) { Ok(state) => Ok(state), Err(state) => self::r#unclosed_pattern(state), } { Ok(state) => Ok(state), Err(state) => self::r#quoted_argument(state), } { Ok(state) => Ok(state), Err(state) => self::r#bracketed(state), } { Ok(state) => Ok(state), Err(state) => self::r#unclosed_quote(state), } { Ok(state) => Ok(state), Err(state) => self::r#argument(state), } }
pub fn r#argument(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#argument, step_334) }
pub fn r#guard_argument(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match match self::r#pattern(state) { Ok(state) => Ok(state), Err(state) => self::r#unclosed_pattern(state), } { Ok(state) => Ok(state), Err(state) => self::r#escaping(state), } { Ok(state) => Ok(state), Err(state) => self::r#quoted(state), } { Ok(state) => Ok(state), Err(state) => self::r#bracketed(state), } { Ok(state) => Ok(state), Err(state) => self::r#unclosed_quote(state), } { Ok(state) => Ok(state), Err(state) => self::r#guard_word(state), } }
pub fn r#guard_word(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#guard_word, step_338) }
pub fn r#quoted_argument(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.sequence::<Step<'_>>(step_340) { Ok(state) => Ok(state), Err(state) => self::r#quoted(state), } }
pub fn r#c_gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_344) }
pub fn r#c_comment(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_345) }
pub fn r#c_name(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#c_name, step_348) }
pub fn r#notation_line(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#notation_line, step_351) }
pub fn r#braced_code(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_353) }
pub fn r#code(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#code, step_354) }
pub fn r#unclosed_code(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#unclosed_code, step_357) }
pub fn r#code_block(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_364) }
pub fn r#code_quoted(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match state.sequence::<Step<'_>>(step_39) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_371), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_372), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_377), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_382), } }
#[cfg(feature = "print")]
pub fn r#rust_file(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_387) }
#[cfg(feature = "print")]
pub fn r#rust_item(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match match match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => self::r#white(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#rust_comment) } } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#rust_string) } } { Ok(state) => Ok(state), Err(state) => self::r#rust_character(state), } { Ok(state) => Ok(state), Err(state) => self::r#rust_word(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#rust_group) } } { Ok(state) => Ok(state), Err(state) => self::r#rust_sign(state), } }
#[cfg(feature = "print")]
pub fn r#rust_group(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_391) }
#[cfg(feature = "print")]
pub fn r#rust_open(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_open, step_393) }
#[cfg(feature = "print")]
pub fn r#rust_close(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_close, step_395) }
#[cfg(feature = "print")]
pub fn r#rust_comment(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_comment, step_398) }
#[cfg(feature = "print")]
pub fn r#rust_block(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_405) }
#[cfg(feature = "print")]
pub fn r#rust_string(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_string, step_423) }
#[cfg(feature = "print")]
pub fn r#rust_character(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_character, step_429) }
#[cfg(feature = "print")]
pub fn r#rust_word(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_word, step_436) }
#[cfg(feature = "print")]
pub fn r#rust_sign(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_sign, step_440) }
#[cfg(feature = "print")]
pub fn r#rust_stray(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_stray, step_441) }
#[cfg(feature = "abnf")]
pub fn r#abnf_file(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_446) }
#[cfg(feature = "abnf")]
pub fn r#abnf_space(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match self::r#white(state) { Ok(state) => Ok(state), Err(state) => self::r#prose(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_448), } }
#[cfg(feature = "abnf")]
pub fn r#abnf_gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_459) }
#[cfg(feature = "abnf")]
pub fn r#abnf_rule(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_462) }
#[cfg(feature = "abnf")]
pub fn r#abnf_head(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_466) }
#[cfg(feature = "abnf")]
pub fn r#abnf_definer(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_definer, step_468) }
#[cfg(feature = "abnf")]
pub fn r#abnf_error(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_474) }
#[cfg(feature = "abnf")]
pub fn r#abnf_choice(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_480) }
#[cfg(feature = "abnf")]
pub fn r#abnf_sequence(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_485) }
#[cfg(feature = "abnf")]
pub fn r#abnf_element(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_490) }
#[cfg(feature = "abnf")]
pub fn r#abnf_group(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_494) }
#[cfg(feature = "abnf")]
pub fn r#abnf_option(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_498) }
#[cfg(feature = "abnf")]
pub fn r#abnf_count(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_count, step_503) }
#[cfg(feature = "abnf")]
pub fn r#abnf_name(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_name, step_507) }
#[cfg(feature = "abnf")]
pub fn r#abnf_string(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_string, step_511) }
#[cfg(feature = "abnf")]
pub fn r#abnf_number(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_number, step_517) }
#[cfg(feature = "abnf")]
pub fn r#abnf_prose(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_prose, step_526) }
#[cfg(feature = "antlr")]
pub fn r#antlr_file(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_533) }
#[cfg(feature = "antlr")]
pub fn r#antlr_statement(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match match self::r#notation_line(state) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#antlr_options) } } { Ok(state) => Ok(state), Err(state) => self::r#antlr_names(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#antlr_named_code) } } { Ok(state) => Ok(state), Err(state) => self::r#antlr_declaration(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#antlr_rule) } } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#antlr_error) } } }
#[cfg(feature = "antlr")]
pub fn r#antlr_declaration(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_541) }
#[cfg(feature = "antlr")]
pub fn r#antlr_options(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_549) }
#[cfg(feature = "antlr")]
pub fn r#antlr_option(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_555) }
#[cfg(feature = "antlr")]
pub fn r#antlr_names(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_562) }
#[cfg(feature = "antlr")]
pub fn r#antlr_named_code(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_568) }
#[cfg(feature = "antlr")]
pub fn r#antlr_rule(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_576) }
#[cfg(feature = "antlr")]
pub fn r#antlr_head(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_582) }
#[cfg(feature = "antlr")]
pub fn r#antlr_handler(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_591) }
#[cfg(feature = "antlr")]
pub fn r#antlr_error(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_598) }
#[cfg(feature = "antlr")]
pub fn r#antlr_choice(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_604) }
#[cfg(feature = "antlr")]
pub fn r#antlr_alternative(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_615) }
#[cfg(feature = "antlr")]
pub fn r#antlr_title(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_618) }
#[cfg(feature = "antlr")]
pub fn r#antlr_commands(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_623) }
#[cfg(feature = "antlr")]
pub fn r#antlr_command(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_628) }
#[cfg(feature = "antlr")]
pub fn r#antlr_element(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_638) }
#[cfg(feature = "antlr")]
pub fn r#antlr_label(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_641) }
#[cfg(feature = "antlr")]
pub fn r#antlr_suffix(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_646) }
#[cfg(feature = "antlr")]
pub fn r#antlr_settings(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_651) }
#[cfg(feature = "antlr")]
pub fn r#antlr_atom(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match state .restore_on_err::<Step<'_>>(self::r#antlr_operand) { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#antlr_not), } { Ok(state) => Ok(state), Err(state) => self::r#antlr_any(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#braced_code) } } }
#[cfg(feature = "antlr")]
pub fn r#antlr_operand(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match state .restore_on_err::<Step<'_>>(self::r#antlr_block) { Ok(state) => Ok(state), Err(state) => self::r#antlr_range(state), } { Ok(state) => Ok(state), Err(state) => self::r#antlr_literal(state), } { Ok(state) => Ok(state), Err(state) => self::r#antlr_set(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_656), } { Ok(state) => Ok(state), Err(state) => self::r#c_name(state), } }
#[cfg(feature = "antlr")]
pub fn r#antlr_block(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_664) }
#[cfg(feature = "antlr")]
pub fn r#antlr_not(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_667) }
#[cfg(feature = "antlr")]
pub fn r#antlr_range(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_670) }
#[cfg(feature = "antlr")]
pub fn r#antlr_any(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_any, step_672) }
#[cfg(feature = "antlr")]
pub fn r#antlr_literal(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_literal, step_678) }
#[cfg(feature = "antlr")]
pub fn r#antlr_set(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_set, step_684) }
#[cfg(feature = "antlr")]
pub fn r#antlr_arguments(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_arguments, step_685) }
#[cfg(feature = "antlr")]
pub fn r#antlr_brackets(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_692) }
pub fn r#ebnf_file(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_702) }
pub fn r#ebnf_statement(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match self::r#directive(state) { Ok(state) => Ok(state), Err(state) => self::r#terminals(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#ebnf_rule), } }
pub fn r#ebnf_rule(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_707) }
pub fn r#inline_head(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_710) }
pub fn r#inline_definer(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_712) }
pub fn r#closing(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_728) }
pub fn r#error(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_734) }
pub fn r#any_token(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match self::r#symbol(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_738), } }
pub fn r#choice(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_744) }
pub fn r#next_alternative(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_746) }
pub fn r#alternative(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_754) }
pub fn r#annotation(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_761) }
pub fn r#range_gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_764) }
pub fn r#item(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_770) }
pub fn r#guard(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_777) }
pub fn r#guarded(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_783) }
pub fn r#difference(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_790) }
pub fn r#minus(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_791) }
pub fn r#factor(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_796) }
pub fn r#times(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_799) }
pub fn r#suffix(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.sequence::<Step<'_>>(step_800) { Ok(state) => Ok(state), Err(state) => self::r#range_end(state), } }
pub fn r#count(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_807) }
pub fn r#range_end(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_815) }
pub fn r#operand(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match match match match state .restore_on_err::<Step<'_>>(self::r#group) { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#option), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#repetition) } } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#call), } { Ok(state) => Ok(state), Err(state) => self::r#spaced_name(state), } { Ok(state) => Ok(state), Err(state) => self::r#symbol(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_816), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#complement) } } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#flagged), } }
pub fn r#flagged(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_822) }
pub fn r#complement(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_825) }
pub fn r#group(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_830) }
pub fn r#option(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_835) }
pub fn r#repetition(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_843) }
pub fn r#inside(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_844) }
pub fn r#call(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_850) }
pub fn r#call_argument(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_856) }
pub fn r#argument_branch(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_860) }
pub fn r#spaced_name(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_863) }
pub fn r#word_symbol(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_864) }
pub fn r#symbol(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match self::r#word_symbol(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_865), } }
pub fn r#leaf(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match match match match match match match match match match self::r#literal( state, ) { Ok(state) => Ok(state), Err(state) => self::r#class(state), } { Ok(state) => Ok(state), Err(state) => self::r#same_line(state), } { Ok(state) => Ok(state), Err(state) => self::r#adjacent(state), } { Ok(state) => Ok(state), Err(state) => self::r#flag_test(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_866), } { Ok(state) => Ok(state), Err(state) => self::r#raw_pattern(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_867), } { Ok(state) => Ok(state), Err(state) => self::r#special(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_869), } { Ok(state) => Ok(state), Err(state) => self::r#escape(state), } { Ok(state) => Ok(state), Err(state) => self::r#any_character(state), } { Ok(state) => Ok(state), Err(state) => self::r#unclosed_quote(state), } { Ok(state) => Ok(state), Err(state) => self::r#digit_range(state), } { Ok(state) => Ok(state), Err(state) => self::r#digits(state), } }
pub fn r#literal(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match state.sequence::<Step<'_>>(step_870) { Ok(state) => Ok(state), Err(state) => self::r#quoted(state), } { Ok(state) => Ok(state), Err(state) => self::r#code_point(state), } }
pub fn r#verbatim(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#verbatim, step_878) }
pub fn r#code_point(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#code_point, step_883) }
pub fn r#class(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#class, step_888) }
pub fn r#special(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#special, step_895) }
pub fn r#raw_pattern(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#raw_pattern, step_900) }
pub fn r#escape(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#escape, step_907) }
pub fn r#any_character(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#any_character, step_912) }
pub fn r#digits(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#digits, step_914) }
pub fn r#digit_range(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#digit_range, step_917) }
pub fn r#sign_name(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#sign_name, step_919) }
pub fn r#call_name(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#call_name, step_922) }
pub fn r#label(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#label, step_925) }
pub fn r#names_alternative(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#names_alternative, step_927) }
pub fn r#ellipsis(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#ellipsis, step_929) }
pub fn r#stray(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#stray, step_930) }
pub fn r#bare_token(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#bare_token, step_938) }
pub fn r#bare_token_end(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match match match match match match match match match match match self::r#letter( state, ) { Ok(state) => Ok(state), Err(state) => self::r#white(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } { Ok(state) => Ok(state), Err(state) => self::r#bar(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("("), } { Ok(state) => Ok(state), Err(state) => state.match_string(")"), } { Ok(state) => Ok(state), Err(state) => self::r#open_bracket(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("{"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.match_string("'"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\""), } { Ok(state) => Ok(state), Err(state) => self::r#prose(state), } { Ok(state) => Ok(state), Err(state) => self::r#angle_name(state), } }
pub fn r#gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_946) }
pub fn r#open_gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_953) }
pub fn r#other_statement(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_956) }
pub fn r#comment_line(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_961) }
pub fn r#trailing_comment(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_967) }
pub fn r#standard_file(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_972) }
pub fn r#standard_rule(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_981) }
pub fn r#standard_head(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_986) }
pub fn r#section(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#section, step_991) }
pub fn r#colons(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#colons, step_996) }
pub fn r#one_of(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#one_of, step_999) }
pub fn r#rule_arguments(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rule_arguments, step_1004) }
pub fn r#next_line(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1011) }
pub fn r#standard_statement(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.sequence::<Step<'_>>(step_1013) { Ok(state) => Ok(state), Err(state) => self::r#standard_head(state), } }
pub fn r#standard_line(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1021) }
pub fn r#exception(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1027) }
pub fn r#but_not(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#but_not, step_1030) }
pub fn r#standard_item(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1036) }
pub fn r#standard_option(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1039) }
pub fn r#standard_repetition(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1043) }
pub fn r#standard_inside(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1052) }
pub fn r#opt(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#opt, step_1055) }
pub fn r#repeat_sign(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#repeat_sign, step_1057) }
pub fn r#standard_symbol(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1062) }
pub fn r#standard_sign(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#standard_sign, step_1069) }
pub fn r#restriction(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match self::r#empty_mark(state) { Ok(state) => Ok(state), Err(state) => self::r#no_line_end(state), } { Ok(state) => Ok(state), Err(state) => self::r#lookahead(state), } { Ok(state) => Ok(state), Err(state) => self::r#adjacent(state), } { Ok(state) => Ok(state), Err(state) => self::r#flag_test(state), } { Ok(state) => Ok(state), Err(state) => self::r#flag_tests(state), } }
pub fn r#flag_tests(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#flag_tests, step_1075) }
pub fn r#empty_mark(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#empty_mark, step_1077) }
pub fn r#no_line_end(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#no_line_end, step_1080) }
pub fn r#lookahead(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1090) }
pub fn r#lookahead_sign(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#lookahead_sign, step_1093) }
pub fn r#lookahead_member(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1099) }
pub fn r#lookahead_symbol(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match self::r#no_line_end(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1031), } { Ok(state) => Ok(state), Err(state) => self::r#standard_symbol(state), } }
pub fn r#member_symbol(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1103) }
pub fn r#member_sign(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#member_sign, step_1109) }
pub fn r#textbook_file(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1118) }
pub fn r#textbook_statement(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match self::r#directive(state) { Ok(state) => Ok(state), Err(state) => self::r#terminals(state), } { Ok(state) => Ok(state), Err(state) => self::r#textbook_rule(state), } }
pub fn r#textbook_rule(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1123) }
pub fn r#textbook_bar(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1124) }
pub fn r#textbook_alternative(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1129) }
pub fn r#lone_quote(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match state.sequence::<Step<'_>>(step_1131) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1133), } }
pub fn r#word(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#word, step_1142) }
pub fn r#separator(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match match match match match state.match_string("(") { Ok(state) => Ok(state), Err(state) => state.match_string(")"), } { Ok(state) => Ok(state), Err(state) => state.match_string("["), } { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("{"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } }
pub fn r#textbook_gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1149) }
pub fn r#textbook_open_gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1154) }
pub fn r#textbook_comment_line(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1156) }
#[cfg(feature = "yacc")]
pub fn r#yacc_file(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1170) }
#[cfg(feature = "yacc")]
pub fn r#yacc_gap(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1177) }
#[cfg(feature = "yacc")]
pub fn r#yacc_mark(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_mark, step_1178) }
#[cfg(feature = "yacc")]
pub fn r#yacc_prologue(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_prologue, step_1184) }
#[cfg(feature = "yacc")]
pub fn r#yacc_epilogue(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_epilogue, step_1187) }
#[cfg(feature = "yacc")]
pub fn r#yacc_error(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1193) }
#[cfg(feature = "yacc")]
pub fn r#yacc_declaration(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1198) }
#[cfg(feature = "yacc")]
pub fn r#yacc_rule(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1207) }
#[cfg(feature = "yacc")]
pub fn r#yacc_head(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1212) }
#[cfg(feature = "yacc")]
pub fn r#yacc_alternative(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1219) }
#[cfg(feature = "yacc")]
pub fn r#yacc_predicate(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1222) }
#[cfg(feature = "yacc")]
pub fn r#yacc_annotation(state: State<'_>) -> Parsed<'_> { state .atomic::<Step<'_>>(::pest::Atomicity::CompoundAtomic, step_1229) }
#[cfg(feature = "yacc")]
pub fn r#yacc_symbol(state: State<'_>) -> Parsed<'_> { let state = state.check_stack_limit()?; match match state.sequence::<Step<'_>>(step_1230) { Ok(state) => Ok(state), Err(state) => self::r#yacc_character(state), } { Ok(state) => Ok(state), Err(state) => self::r#yacc_string(state), } }
#[cfg(feature = "yacc")]
pub fn r#yacc_keyword(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_keyword, step_1234) }
#[cfg(feature = "yacc")]
pub fn r#yacc_name(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_name, step_1239) }
#[cfg(feature = "yacc")]
pub fn r#yacc_number(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_number, step_1242) }
#[cfg(feature = "yacc")]
pub fn r#yacc_character(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_character, step_1249) }
#[cfg(feature = "yacc")]
pub fn r#yacc_string(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_string, step_1255) }
#[cfg(feature = "yacc")]
pub fn r#yacc_label(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_label, step_1260) }
#[cfg(feature = "yacc")]
pub fn r#yacc_tag(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_tag, step_1261) }
#[cfg(feature = "yacc")]
pub fn r#yacc_angles(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1268) }
pub fn ANY(state: State<'_>) -> Parsed<'_> { state.skip(1) }
pub fn EOI(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::EOI, step_1269) }
pub fn PEEK(state: State<'_>) -> Parsed<'_> { state.stack_peek() }
pub fn DROP(state: State<'_>) -> Parsed<'_> { state.stack_drop() }
pub fn ASCII_HEX_DIGIT(state: State<'_>) -> Parsed<'_> { match match state.match_range('0'..'9') { Ok(state) => Ok(state), Err(state) => state.match_range('a'..'f'), } { Ok(state) => Ok(state), Err(state) => state.match_range('A'..'F'), } }
pub fn ASCII_ALPHA(state: State<'_>) -> Parsed<'_> { match state.match_range('a'..'z') { Ok(state) => Ok(state), Err(state) => state.match_range('A'..'Z'), } }
pub fn ASCII_ALPHANUMERIC(state: State<'_>) -> Parsed<'_> { match match state.match_range('a'..'z') { Ok(state) => Ok(state), Err(state) => state.match_range('A'..'Z'), } { Ok(state) => Ok(state), Err(state) => state.match_range('0'..'9'), } }
fn XID_CONTINUE(state: State<'_>) -> Parsed<'_> { state.match_char_by(::pest::unicode::XID_CONTINUE) } use super::super::{Parsed, State, Step};
fn step_0(state: State<'_>) -> Parsed<'_> { state.match_string("\n") }
fn step_1(state: State<'_>) -> Parsed<'_> { state.match_string(",") }
fn step_2(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_3(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_2), Err(state) => Err(state), } }
fn step_4(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_3) }
fn step_5(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_2) { Ok(state) => state.repeat::<Step<'_>>(step_4), Err(state) => Err(state), } }
fn step_6(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_5) }
fn step_7(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_6) }
fn step_8(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_0) { Ok(state) => state.stack_push::<Step<'_>>(step_7), Err(state) => Err(state), } { Ok(state) => state.match_string(","), Err(state) => Err(state), } }
fn step_9(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_8) }
fn step_10(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.restore_on_err::<Step<'_>>(step_9), Err(state) => Err(state), } }
fn step_11(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_10) }
fn step_12(state: State<'_>) -> Parsed<'_> { match state.restore_on_err::<Step<'_>>(step_9) { Ok(state) => state.repeat::<Step<'_>>(step_11), Err(state) => Err(state), } }
fn step_13(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_12) }
fn step_14(state: State<'_>) -> Parsed<'_> { match state .stack_match_peek_slice( 15i32, ::std::option::Option::Some(16i32), ::pest::MatchDir::BottomToTop, ) { Ok(state) => self::r#white(state), Err(state) => Err(state), } }
fn step_15(state: State<'_>) -> Parsed<'_> { state .stack_match_peek_slice( 83i32, ::std::option::Option::Some(83i32), ::pest::MatchDir::BottomToTop, ) }
fn step_16(state: State<'_>) -> Parsed<'_> { state.match_string("") }
fn step_17(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_15) { Ok(state) => state.stack_push::<Step<'_>>(step_16), Err(state) => Err(state), } }
fn step_18(state: State<'_>) -> Parsed<'_> { state.match_string("\u{2}") }
fn step_19(state: State<'_>) -> Parsed<'_> { match state.match_string("\u{2}") { Ok(state) => state.repeat::<Step<'_>>(step_18), Err(state) => Err(state), } }
fn step_20(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_19) }
fn step_21(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_20) }
fn step_22(state: State<'_>) -> Parsed<'_> { state.match_range('!'..'~') }
fn step_23(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_22) { Ok(state) => { match match match match match match match match match state .match_string("\u{b}") { Ok(state) => Ok(state), Err(state) => state.match_string("\u{c}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{85}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{1680}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{200b}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{2028}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{2029}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{205f}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{feff}"), } { Ok(state) => Ok(state), Err(state) => self::r#blank(state), } } Err(state) => Err(state), } }
fn step_24(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => self::r#blank(state), Err(state) => Err(state), } }
fn step_25(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_24) }
fn step_26(state: State<'_>) -> Parsed<'_> { match self::r#blank(state) { Ok(state) => state.repeat::<Step<'_>>(step_25), Err(state) => Err(state), } }
fn step_27(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_26) }
fn step_28(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_0) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_29(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_28), Err(state) => Err(state), } }
fn step_30(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_29) }
fn step_31(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_28) { Ok(state) => state.repeat::<Step<'_>>(step_30), Err(state) => Err(state), } }
fn step_32(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_31) }
fn step_33(state: State<'_>) -> Parsed<'_> { match match state.match_string("/") { Ok(state) => Ok(state), Err(state) => state.match_string("("), } { Ok(state) => Ok(state), Err(state) => self::r#open_bracket(state), } }
fn step_34(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_33) { Ok(state) => { match match self::r#doc(state) { Ok(state) => Ok(state), Err(state) => self::r#comment(state), } { Ok(state) => Ok(state), Err(state) => self::r#unclosed_comment(state), } } Err(state) => Err(state), } }
fn step_35(state: State<'_>) -> Parsed<'_> { state.match_string("/") }
fn step_36(state: State<'_>) -> Parsed<'_> { match match state.match_string("///") { Ok(state) => state.lookahead::<Step<'_>>(false, step_35), Err(state) => Err(state), } { Ok(state) => self::r#rest(state), Err(state) => Err(state), } }
fn step_37(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_36) }
fn step_38(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_37) }
fn step_39(state: State<'_>) -> Parsed<'_> { match state.match_string("//") { Ok(state) => self::r#rest(state), Err(state) => Err(state), } }
fn step_40(state: State<'_>) -> Parsed<'_> { match match state.match_string("/*") { Ok(state) => { let strings = ["*/"]; state.skip_until(&strings) } Err(state) => Err(state), } { Ok(state) => state.match_string("*/"), Err(state) => Err(state), } }
fn step_41(state: State<'_>) -> Parsed<'_> { match match state.match_string("(*") { Ok(state) => { let strings = ["*)"]; state.skip_until(&strings) } Err(state) => Err(state), } { Ok(state) => state.match_string("*)"), Err(state) => Err(state), } }
fn step_42(state: State<'_>) -> Parsed<'_> { match match match state.sequence::<Step<'_>>(step_39) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_40), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_41), } { Ok(state) => Ok(state), Err(state) => self::r#constraint(state), } }
fn step_43(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_42) }
fn step_44(state: State<'_>) -> Parsed<'_> { match match state.match_string("/*") { Ok(state) => Ok(state), Err(state) => state.match_string("(*"), } { Ok(state) => state.repeat::<Step<'_>>(self::r#ANY), Err(state) => Err(state), } }
fn step_45(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_44) }
fn step_46(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_45) }
fn step_47(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_28) }
fn step_48(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_28) { Ok(state) => state.repeat::<Step<'_>>(step_47), Err(state) => Err(state), } }
fn step_49(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_48) }
fn step_50(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_49) }
fn step_51(state: State<'_>) -> Parsed<'_> { match match self::r#open_bracket(state) { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
fn step_52(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_51) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_53(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_52), Err(state) => Err(state), } }
fn step_54(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_53) }
fn step_55(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_52) { Ok(state) => state.repeat::<Step<'_>>(step_54), Err(state) => Err(state), } }
fn step_56(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_55) }
fn step_57(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_52) { Ok(state) => state.sequence::<Step<'_>>(step_56), Err(state) => Err(state), } }
fn step_58(state: State<'_>) -> Parsed<'_> { match match match match match self::r#open_bracket(state) { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => { match match state.match_insensitive("wfc") { Ok(state) => Ok(state), Err(state) => state.match_insensitive("vc"), } { Ok(state) => Ok(state), Err(state) => state.match_insensitive("nsc"), } } Err(state) => Err(state), } { Ok(state) => state.match_string(":"), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_57), Err(state) => Err(state), } { Ok(state) => state.match_string("]"), Err(state) => Err(state), } }
fn step_59(state: State<'_>) -> Parsed<'_> { match state.match_string("*/") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
fn step_60(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_59) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_61(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_60), Err(state) => Err(state), } }
fn step_62(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_61) }
fn step_63(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_60) { Ok(state) => state.repeat::<Step<'_>>(step_62), Err(state) => Err(state), } }
fn step_64(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_63) }
fn step_65(state: State<'_>) -> Parsed<'_> { match match state.match_string("/*") { Ok(state) => state.sequence::<Step<'_>>(step_64), Err(state) => Err(state), } { Ok(state) => state.match_string("\n"), Err(state) => Err(state), } }
fn step_66(state: State<'_>) -> Parsed<'_> { match state.match_string("*)") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
fn step_67(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_66) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_68(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_67), Err(state) => Err(state), } }
fn step_69(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_68) }
fn step_70(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_67) { Ok(state) => state.repeat::<Step<'_>>(step_69), Err(state) => Err(state), } }
fn step_71(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_70) }
fn step_72(state: State<'_>) -> Parsed<'_> { match match state.match_string("(*") { Ok(state) => state.sequence::<Step<'_>>(step_71), Err(state) => Err(state), } { Ok(state) => state.match_string("\n"), Err(state) => Err(state), } }
fn step_73(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_65) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_72), } }
fn step_74(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_73) { Ok(state) => self::r#comment(state), Err(state) => Err(state), } }
fn step_75(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#line_end) { Ok(state) => self::r#any_comment(state), Err(state) => Err(state), } }
fn step_76(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => self::r#line_space(state), Err(state) => Err(state), } }
fn step_77(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_76) }
fn step_78(state: State<'_>) -> Parsed<'_> { match self::r#line_space(state) { Ok(state) => state.repeat::<Step<'_>>(step_77), Err(state) => Err(state), } }
fn step_79(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_78) }
fn step_80(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => self::r#white(state), Err(state) => Err(state), } }
fn step_81(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_80) }
fn step_82(state: State<'_>) -> Parsed<'_> { match self::r#white(state) { Ok(state) => state.repeat::<Step<'_>>(step_81), Err(state) => Err(state), } }
fn step_83(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_82) }
fn step_84(state: State<'_>) -> Parsed<'_> { match match match match match self::r#EOI(state) { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } { Ok(state) => Ok(state), Err(state) => state.match_string("/"), } { Ok(state) => Ok(state), Err(state) => state.match_string("("), } { Ok(state) => Ok(state), Err(state) => state.match_string("#"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\u{2}"), } }
fn step_85(state: State<'_>) -> Parsed<'_> { match match state.match_string(";") { Ok(state) => state.sequence::<Step<'_>>(step_83), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_84), Err(state) => Err(state), } }
fn step_86(state: State<'_>) -> Parsed<'_> { match match match state.lookahead::<Step<'_>>(false, self::r#deeper) { Ok(state) => state.sequence::<Step<'_>>(step_83), Err(state) => Err(state), } { Ok(state) => { state.lookahead::<Step<'_>>(true, self::r#weak_comment_sign) } Err(state) => Err(state), } { Ok(state) => self::r#line_comment(state), Err(state) => Err(state), } }
fn step_87(state: State<'_>) -> Parsed<'_> { match match match self::r#comment_sign(state) { Ok(state) => Ok(state), Err(state) => state.match_string("-- "), } { Ok(state) => Ok(state), Err(state) => state.match_string("% "), } { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } }
fn step_88(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_87) { Ok(state) => self::r#line_comment(state), Err(state) => Err(state), } }
fn step_89(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#first_head) { Ok(state) => self::r#stray_line(state), Err(state) => Err(state), } }
fn step_90(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match match self::r#between_rules(state) { Ok(state) => Ok(state), Err(state) => self::r#directive(state), } { Ok(state) => Ok(state), Err(state) => self::r#terminals(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_89), } } Err(state) => Err(state), } }
fn step_91(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_90) }
fn step_92(state: State<'_>) -> Parsed<'_> { match match match match self::r#between_rules(state) { Ok(state) => Ok(state), Err(state) => self::r#directive(state), } { Ok(state) => Ok(state), Err(state) => self::r#terminals(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_89), } { Ok(state) => state.repeat::<Step<'_>>(step_91), Err(state) => Err(state), } }
fn step_93(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_92) }
fn step_94(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_93) { Ok(state) => state.optional::<Step<'_>>(self::r#first_head), Err(state) => Err(state), } }
fn step_95(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#mistyped) { Ok(state) => self::r#definer(state), Err(state) => Err(state), } }
fn step_96(state: State<'_>) -> Parsed<'_> { match state.match_string("=>") { Ok(state) => self::r#space(state), Err(state) => Err(state), } }
fn step_97(state: State<'_>) -> Parsed<'_> { match self::r#defined(state) { Ok(state) => { match state.sequence::<Step<'_>>(step_95) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_96), } } Err(state) => Err(state), } }
fn step_98(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_97) }
fn step_99(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_98) { Ok(state) => self::r#head(state), Err(state) => Err(state), } }
fn step_100(state: State<'_>) -> Parsed<'_> { match self::r#defined(state) { Ok(state) => { match match self::r#mistyped(state) { Ok(state) => Ok(state), Err(state) => self::r#definer(state), } { Ok(state) => Ok(state), Err(state) => self::r#rare_definer(state), } } Err(state) => Err(state), } }
fn step_101(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_100) }
fn step_102(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#head, step_101) }
fn step_103(state: State<'_>) -> Parsed<'_> { match self::r#number(state) { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } }
fn step_104(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_103) }
fn step_105(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => self::r#space(state), Err(state) => Err(state), } }
fn step_106(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_105) }
fn step_107(state: State<'_>) -> Parsed<'_> { match self::r#space(state) { Ok(state) => state.repeat::<Step<'_>>(step_106), Err(state) => Err(state), } }
fn step_108(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_107) }
fn step_109(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_108) { Ok(state) => self::r#equals(state), Err(state) => Err(state), } }
fn step_110(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_109) }
fn step_111(state: State<'_>) -> Parsed<'_> { match state.match_string("*") { Ok(state) => state.lookahead::<Step<'_>>(true, step_110), Err(state) => Err(state), } }
fn step_112(state: State<'_>) -> Parsed<'_> { match self::r#parameters(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_111), } }
fn step_113(state: State<'_>) -> Parsed<'_> { match state.match_string("/*") { Ok(state) => Ok(state), Err(state) => state.match_string("(*"), } }
fn step_114(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_113) { Ok(state) => self::r#line_space(state), Err(state) => Err(state), } }
fn step_115(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match self::r#space(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_114), } } Err(state) => Err(state), } }
fn step_116(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_115) }
fn step_117(state: State<'_>) -> Parsed<'_> { match match self::r#space(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_114), } { Ok(state) => state.repeat::<Step<'_>>(step_116), Err(state) => Err(state), } }
fn step_118(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_117) }
fn step_119(state: State<'_>) -> Parsed<'_> { match match match state.optional::<Step<'_>>(step_104) { Ok(state) => { match match match self::r#name(state) { Ok(state) => Ok(state), Err(state) => self::r#bracketed(state), } { Ok(state) => Ok(state), Err(state) => self::r#padded(state), } { Ok(state) => Ok(state), Err(state) => self::r#punctuated(state), } } Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_112), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_118), Err(state) => Err(state), } }
fn step_120(state: State<'_>) -> Parsed<'_> { match self::r#blanks(state) { Ok(state) => self::r#name(state), Err(state) => Err(state), } }
fn step_121(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_120) }
fn step_122(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_120) { Ok(state) => state.repeat::<Step<'_>>(step_121), Err(state) => Err(state), } }
fn step_123(state: State<'_>) -> Parsed<'_> { match self::r#blanks(state) { Ok(state) => state.match_string("="), Err(state) => Err(state), } }
fn step_124(state: State<'_>) -> Parsed<'_> { match match state.repeat::<Step<'_>>(self::r#space) { Ok(state) => self::r#equals(state), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(true, self::r#space), Err(state) => Err(state), } }
fn step_125(state: State<'_>) -> Parsed<'_> { match match self::r#name(state) { Ok(state) => state.sequence::<Step<'_>>(step_122), Err(state) => Err(state), } { Ok(state) => { match state.sequence::<Step<'_>>(step_123) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_124), } } Err(state) => Err(state), } }
fn step_126(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_125) }
fn step_127(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#iso_head, step_126) }
fn step_128(state: State<'_>) -> Parsed<'_> { match match match self::r#blanks(state) { Ok(state) => self::r#name(state), Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_1), Err(state) => Err(state), } }
fn step_129(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_128) }
fn step_130(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_128) { Ok(state) => state.repeat::<Step<'_>>(step_129), Err(state) => Err(state), } }
fn step_131(state: State<'_>) -> Parsed<'_> { match match state.match_string("!(") { Ok(state) => state.sequence::<Step<'_>>(step_130), Err(state) => Err(state), } { Ok(state) => state.match_string(")"), Err(state) => Err(state), } }
fn step_132(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_131) }
fn step_133(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#parameters, step_132) }
fn step_134(state: State<'_>) -> Parsed<'_> { match self::r#open_bracket(state) { Ok(state) => Ok(state), Err(state) => state.match_string("("), } }
fn step_135(state: State<'_>) -> Parsed<'_> { state.match_range('0'..'9') }
fn step_136(state: State<'_>) -> Parsed<'_> { match state.match_range('0'..'9') { Ok(state) => state.repeat::<Step<'_>>(step_135), Err(state) => Err(state), } }
fn step_137(state: State<'_>) -> Parsed<'_> { state.match_range('a'..'z') }
fn step_138(state: State<'_>) -> Parsed<'_> { match state.optional::<Step<'_>>(step_137) { Ok(state) => { match match match state.match_string("]") { Ok(state) => Ok(state), Err(state) => state.match_string(")"), } { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => Ok(state), Err(state) => state.match_string(":"), } } Err(state) => Err(state), } }
fn step_139(state: State<'_>) -> Parsed<'_> { match match state.optional::<Step<'_>>(step_134) { Ok(state) => state.sequence::<Step<'_>>(step_136), Err(state) => Err(state), } { Ok(state) => { match state.sequence::<Step<'_>>(step_138) { Ok(state) => Ok(state), Err(state) => { state.lookahead::<Step<'_>>(true, self::r#blank) } } } Err(state) => Err(state), } }
fn step_140(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_139) }
fn step_141(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_140) }
fn step_142(state: State<'_>) -> Parsed<'_> { state.match_string("|") }
fn step_143(state: State<'_>) -> Parsed<'_> { match self::r#blank(state) { Ok(state) => state.lookahead::<Step<'_>>(false, step_142), Err(state) => Err(state), } }
fn step_144(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_143) }
fn step_145(state: State<'_>) -> Parsed<'_> { match state.match_string("::==") { Ok(state) => state.lookahead::<Step<'_>>(true, step_144), Err(state) => Err(state), } }
fn step_146(state: State<'_>) -> Parsed<'_> { state.match_string(":") }
fn step_147(state: State<'_>) -> Parsed<'_> { match state.match_string(":") { Ok(state) => state.lookahead::<Step<'_>>(false, step_146), Err(state) => Err(state), } }
fn step_148(state: State<'_>) -> Parsed<'_> { match match match match match match match state .sequence::<Step<'_>>(step_145) { Ok(state) => Ok(state), Err(state) => state.match_string("::="), } { Ok(state) => Ok(state), Err(state) => state.match_string(":="), } { Ok(state) => Ok(state), Err(state) => self::r#arrow(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("==>"), } { Ok(state) => Ok(state), Err(state) => state.match_string("⇒"), } { Ok(state) => Ok(state), Err(state) => self::r#equals(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_147), } }
fn step_149(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_148) }
fn step_150(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("--") { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => Ok(state), Err(state) => state.match_string("–"), } { Ok(state) => Ok(state), Err(state) => state.match_string("—"), } { Ok(state) => Ok(state), Err(state) => state.match_string("−"), } { Ok(state) => state.match_string(">"), Err(state) => Err(state), } }
fn step_151(state: State<'_>) -> Parsed<'_> { match state.match_string(">") { Ok(state) => Ok(state), Err(state) => state.match_string("="), } }
fn step_152(state: State<'_>) -> Parsed<'_> { match state.match_string("=") { Ok(state) => state.lookahead::<Step<'_>>(false, step_151), Err(state) => Err(state), } }
fn step_153(state: State<'_>) -> Parsed<'_> { match match match match match match match match match match state .match_string(":: =") { Ok(state) => Ok(state), Err(state) => state.match_string(":::="), } { Ok(state) => Ok(state), Err(state) => state.match_string("::-"), } { Ok(state) => Ok(state), Err(state) => state.match_string(":=="), } { Ok(state) => Ok(state), Err(state) => state.match_string(";;="), } { Ok(state) => Ok(state), Err(state) => state.match_string(":;="), } { Ok(state) => Ok(state), Err(state) => state.match_string(";:="), } { Ok(state) => Ok(state), Err(state) => state.match_string("::"), } { Ok(state) => Ok(state), Err(state) => state.match_string("- >"), } { Ok(state) => Ok(state), Err(state) => state.match_string("=>"), } { Ok(state) => state.lookahead::<Step<'_>>(true, self::r#space), Err(state) => Err(state), } }
fn step_154(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_153) }
fn step_155(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_154) }
fn step_156(state: State<'_>) -> Parsed<'_> { state .atomic::< Step<'_>, >(::pest::Atomicity::Atomic, self::r#styled_definer) }
fn step_157(state: State<'_>) -> Parsed<'_> { match self::r#with_arrows(state) { Ok(state) => self::r#arrow(state), Err(state) => Err(state), } }
fn step_158(state: State<'_>) -> Parsed<'_> { match state.match_string(":") { Ok(state) => Ok(state), Err(state) => state.match_string("="), } }
fn step_159(state: State<'_>) -> Parsed<'_> { match match self::r#with_colons(state) { Ok(state) => state.match_string(":"), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_158), Err(state) => Err(state), } }
fn step_160(state: State<'_>) -> Parsed<'_> { match self::r#with_equals(state) { Ok(state) => self::r#equals(state), Err(state) => Err(state), } }
fn step_161(state: State<'_>) -> Parsed<'_> { match self::r#defined(state) { Ok(state) => self::r#own_definer(state), Err(state) => Err(state), } }
fn step_162(state: State<'_>) -> Parsed<'_> { match match match self::r#with_numbers(state) { Ok(state) => self::r#number(state), Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => self::r#bar(state), Err(state) => Err(state), } }
fn step_163(state: State<'_>) -> Parsed<'_> { match self::r#with_colons(state) { Ok(state) => self::r#with_repeated_definers(state), Err(state) => Err(state), } }
fn step_164(state: State<'_>) -> Parsed<'_> { match match self::r#white(state) { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } { Ok(state) => Ok(state), Err(state) => self::r#EOI(state), } }
fn step_165(state: State<'_>) -> Parsed<'_> { match match match self::r#with_arrows(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_163), } { Ok(state) => self::r#arrow(state), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(true, step_164), Err(state) => Err(state), } }
fn step_166(state: State<'_>) -> Parsed<'_> { match self::r#with_repeated_definers(state) { Ok(state) => self::r#own_definer(state), Err(state) => Err(state), } }
fn step_167(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_165) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_166), } }
fn step_168(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_167) }
fn step_169(state: State<'_>) -> Parsed<'_> { state.match_string("@terminals") }
fn step_170(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_169) }
fn step_171(state: State<'_>) -> Parsed<'_> { match self::r#blanks(state) { Ok(state) => state.match_string("::="), Err(state) => Err(state), } }
fn step_172(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_171) }
fn step_173(state: State<'_>) -> Parsed<'_> { match match state.match_string("@pass") { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_172), Err(state) => Err(state), } }
fn step_174(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_173) }
fn step_175(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_174) }
fn step_176(state: State<'_>) -> Parsed<'_> { match self::r#letter(state) { Ok(state) => state.repeat::<Step<'_>>(self::r#letter), Err(state) => Err(state), } }
fn step_177(state: State<'_>) -> Parsed<'_> { match match state.match_string("-") { Ok(state) => self::r#letter(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(self::r#letter), Err(state) => Err(state), } }
fn step_178(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_177) }
fn step_179(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, self::r#glued_literal) { Ok(state) => self::r#prime(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(self::r#prime), Err(state) => Err(state), } }
fn step_180(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_179) }
fn step_181(state: State<'_>) -> Parsed<'_> { match match match state.lookahead::<Step<'_>>(false, step_135) { Ok(state) => state.sequence::<Step<'_>>(step_176), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_178), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_180), Err(state) => Err(state), } }
fn step_182(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_181) }
fn step_183(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_182) }
fn step_184(state: State<'_>) -> Parsed<'_> { match match match match match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => Ok(state), Err(state) => self::r#blank(state), } { Ok(state) => Ok(state), Err(state) => self::r#prime(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => Ok(state), Err(state) => state.match_string("/"), } { Ok(state) => Ok(state), Err(state) => self::r#name_escape(state), } }
fn step_185(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("<") { Ok(state) => Ok(state), Err(state) => state.match_string("⟨"), } { Ok(state) => { match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => self::r#name_escape(state), } } Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_184), Err(state) => Err(state), } { Ok(state) => { match state.match_string(">") { Ok(state) => Ok(state), Err(state) => state.match_string("⟩"), } } Err(state) => Err(state), } }
fn step_186(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_185) }
fn step_187(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_186) }
fn step_188(state: State<'_>) -> Parsed<'_> { match self::r#blank(state) { Ok(state) => state.repeat::<Step<'_>>(self::r#blank), Err(state) => Err(state), } }
fn step_189(state: State<'_>) -> Parsed<'_> { match match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => Ok(state), Err(state) => self::r#blank(state), } { Ok(state) => Ok(state), Err(state) => self::r#prime(state), } }
fn step_190(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("<") { Ok(state) => Ok(state), Err(state) => state.match_string("⟨"), } { Ok(state) => state.sequence::<Step<'_>>(step_188), Err(state) => Err(state), } { Ok(state) => self::r#letter(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_189), Err(state) => Err(state), } { Ok(state) => { match state.match_string(">") { Ok(state) => Ok(state), Err(state) => state.match_string("⟩"), } } Err(state) => Err(state), } }
fn step_191(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_190) }
fn step_192(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_191) }
fn step_193(state: State<'_>) -> Parsed<'_> { match match match match match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => self::r#space(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("<"), } { Ok(state) => Ok(state), Err(state) => state.match_string("⟨"), } { Ok(state) => Ok(state), Err(state) => state.match_string(">"), } { Ok(state) => Ok(state), Err(state) => state.match_string("⟩"), } { Ok(state) => Ok(state), Err(state) => state.match_string("|"), } }
fn step_194(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_193) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_195(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_194) }
fn step_196(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("<") { Ok(state) => Ok(state), Err(state) => state.match_string("⟨"), } { Ok(state) => state.repeat::<Step<'_>>(step_195), Err(state) => Err(state), } { Ok(state) => self::r#letter(state), Err(state) => Err(state), } { Ok(state) => { let strings = ["<", "⟨", ">", "⟩", "\n", "::=", "|"]; state.skip_until(&strings) } Err(state) => Err(state), } { Ok(state) => { match state.match_string(">") { Ok(state) => Ok(state), Err(state) => state.match_string("⟩"), } } Err(state) => Err(state), } }
fn step_197(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_196) }
fn step_198(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_197) }
fn step_199(state: State<'_>) -> Parsed<'_> { match state.match_string("\\<") { Ok(state) => Ok(state), Err(state) => state.match_string("\\⟨"), } }
fn step_200(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => self::r#letter(state), Err(state) => Err(state), } }
fn step_201(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_200) }
fn step_202(state: State<'_>) -> Parsed<'_> { match self::r#letter(state) { Ok(state) => state.repeat::<Step<'_>>(step_201), Err(state) => Err(state), } }
fn step_203(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_202) }
fn step_204(state: State<'_>) -> Parsed<'_> { match self::r#letter(state) { Ok(state) => state.sequence::<Step<'_>>(step_203), Err(state) => Err(state), } }
fn step_205(state: State<'_>) -> Parsed<'_> { match match state.match_string("\\u{") { Ok(state) => state.sequence::<Step<'_>>(step_204), Err(state) => Err(state), } { Ok(state) => state.match_string("}"), Err(state) => Err(state), } }
fn step_206(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_199) { Ok(state) => { match state.sequence::<Step<'_>>(step_205) { Ok(state) => Ok(state), Err(state) => self::r#escaped(state), } } Err(state) => Err(state), } }
fn step_207(state: State<'_>) -> Parsed<'_> { state.match_range('\u{80}'..'\u{10ffff}') }
fn step_208(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_207) { Ok(state) => self::r#XID_CONTINUE(state), Err(state) => Err(state), } }
fn step_209(state: State<'_>) -> Parsed<'_> { match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => self::r#space(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("'"), } }
fn step_210(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_209) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_211(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_210), Err(state) => Err(state), } }
fn step_212(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_211) }
fn step_213(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_210) { Ok(state) => state.repeat::<Step<'_>>(step_212), Err(state) => Err(state), } }
fn step_214(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_213) }
fn step_215(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_210) { Ok(state) => state.sequence::<Step<'_>>(step_214), Err(state) => Err(state), } }
fn step_216(state: State<'_>) -> Parsed<'_> { match match state.match_string("'") { Ok(state) => { match state.sequence::<Step<'_>>(step_204) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_215), } } Err(state) => Err(state), } { Ok(state) => state.match_string("'"), Err(state) => Err(state), } }
fn step_217(state: State<'_>) -> Parsed<'_> { match state.match_string("<") { Ok(state) => Ok(state), Err(state) => state.match_string("⟨"), } }
fn step_218(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_27) { Ok(state) => { match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => Ok(state), Err(state) => self::r#prime(state), } } Err(state) => Err(state), } }
fn step_219(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_218), Err(state) => Err(state), } }
fn step_220(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_219) }
fn step_221(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_218) { Ok(state) => state.repeat::<Step<'_>>(step_220), Err(state) => Err(state), } }
fn step_222(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_221) }
fn step_223(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_218) { Ok(state) => state.sequence::<Step<'_>>(step_222), Err(state) => Err(state), } }
fn step_224(state: State<'_>) -> Parsed<'_> { match match self::r#ANY(state) { Ok(state) => state.sequence::<Step<'_>>(step_223), Err(state) => Err(state), } { Ok(state) => { match state.match_string(">") { Ok(state) => Ok(state), Err(state) => state.match_string("⟩"), } } Err(state) => Err(state), } }
fn step_225(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_224) }
fn step_226(state: State<'_>) -> Parsed<'_> { match self::r#with_bracketed_names(state) { Ok(state) => state.lookahead::<Step<'_>>(true, step_225), Err(state) => Err(state), } }
fn step_227(state: State<'_>) -> Parsed<'_> { match match self::r#with_padded_names(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_226), } { Ok(state) => self::r#padded(state), Err(state) => Err(state), } }
fn step_228(state: State<'_>) -> Parsed<'_> { match self::r#with_punctuated_names(state) { Ok(state) => self::r#punctuated(state), Err(state) => Err(state), } }
fn step_229(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_217) { Ok(state) => { match match self::r#bracketed(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_227), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_228), } } Err(state) => Err(state), } }
fn step_230(state: State<'_>) -> Parsed<'_> { match match self::r#name(state) { Ok(state) => Ok(state), Err(state) => self::r#quoted(state), } { Ok(state) => Ok(state), Err(state) => self::r#bracketed(state), } }
fn step_231(state: State<'_>) -> Parsed<'_> { match match match match match match state.match_string("'") { Ok(state) => Ok(state), Err(state) => state.match_string("\""), } { Ok(state) => Ok(state), Err(state) => state.match_string("‘"), } { Ok(state) => Ok(state), Err(state) => state.match_string("’"), } { Ok(state) => Ok(state), Err(state) => state.match_string("“"), } { Ok(state) => Ok(state), Err(state) => state.match_string("”"), } { Ok(state) => Ok(state), Err(state) => state.match_string("`"), } }
fn step_232(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_231) { Ok(state) => { match match self::r#lone_character(state) { Ok(state) => Ok(state), Err(state) => self::r#escaping(state), } { Ok(state) => Ok(state), Err(state) => self::r#typographic(state), } } Err(state) => Err(state), } }
fn step_233(state: State<'_>) -> Parsed<'_> { match match match match match match match match self::r#space( state, ) { Ok(state) => Ok(state), Err(state) => state.match_string("|"), } { Ok(state) => Ok(state), Err(state) => state.match_string(")"), } { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => Ok(state), Err(state) => self::r#EOI(state), } }
fn step_234(state: State<'_>) -> Parsed<'_> { match match match match match match state.match_string("\"\"\"") { Ok(state) => Ok(state), Err(state) => state.match_string("'''"), } { Ok(state) => Ok(state), Err(state) => state.match_string("'\\'"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\"\\\""), } { Ok(state) => Ok(state), Err(state) => state.match_string("\"\n\""), } { Ok(state) => Ok(state), Err(state) => state.match_string("‘’’"), } { Ok(state) => state.lookahead::<Step<'_>>(true, step_233), Err(state) => Err(state), } }
fn step_235(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_234) }
fn step_236(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_235) }
fn step_237(state: State<'_>) -> Parsed<'_> { match state.match_string("'") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
fn step_238(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_237) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_239(state: State<'_>) -> Parsed<'_> { match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_238), } }
fn step_240(state: State<'_>) -> Parsed<'_> { match match state.match_string("'") { Ok(state) => state.repeat::<Step<'_>>(step_239), Err(state) => Err(state), } { Ok(state) => state.match_string("'"), Err(state) => Err(state), } }
fn step_241(state: State<'_>) -> Parsed<'_> { match state.match_string("\"") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
fn step_242(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_241) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_243(state: State<'_>) -> Parsed<'_> { match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_242), } }
fn step_244(state: State<'_>) -> Parsed<'_> { match match state.match_string("\"") { Ok(state) => state.repeat::<Step<'_>>(step_243), Err(state) => Err(state), } { Ok(state) => state.match_string("\""), Err(state) => Err(state), } }
fn step_245(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_240) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_244), } }
fn step_246(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_245) }
fn step_247(state: State<'_>) -> Parsed<'_> { match match match match match match state.match_string("‘") { Ok(state) => Ok(state), Err(state) => state.match_string("’"), } { Ok(state) => Ok(state), Err(state) => state.match_string("“"), } { Ok(state) => Ok(state), Err(state) => state.match_string("”"), } { Ok(state) => Ok(state), Err(state) => state.match_string("'"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\""), } { Ok(state) => Ok(state), Err(state) => self::r#space(state), } }
fn step_248(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_247) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_249(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_248) }
fn step_250(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_248) { Ok(state) => state.repeat::<Step<'_>>(step_249), Err(state) => Err(state), } }
fn step_251(state: State<'_>) -> Parsed<'_> { match self::r#space(state) { Ok(state) => Ok(state), Err(state) => self::r#EOI(state), } }
fn step_252(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("‘") { Ok(state) => Ok(state), Err(state) => state.match_string("“"), } { Ok(state) => state.sequence::<Step<'_>>(step_250), Err(state) => Err(state), } { Ok(state) => { match state.match_string("'") { Ok(state) => Ok(state), Err(state) => state.match_string("\""), } } Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(true, step_251), Err(state) => Err(state), } }
fn step_253(state: State<'_>) -> Parsed<'_> { match match match state.match_string("‘") { Ok(state) => Ok(state), Err(state) => state.match_string("’"), } { Ok(state) => { let strings = ["’", "‘", "\n"]; state.skip_until(&strings) } Err(state) => Err(state), } { Ok(state) => { match state.match_string("’") { Ok(state) => Ok(state), Err(state) => state.match_string("‘"), } } Err(state) => Err(state), } }
fn step_254(state: State<'_>) -> Parsed<'_> { match match match state.match_string("“") { Ok(state) => Ok(state), Err(state) => state.match_string("”"), } { Ok(state) => { let strings = ["”", "“", "\n"]; state.skip_until(&strings) } Err(state) => Err(state), } { Ok(state) => { match state.match_string("”") { Ok(state) => Ok(state), Err(state) => state.match_string("“"), } } Err(state) => Err(state), } }
fn step_255(state: State<'_>) -> Parsed<'_> { match match match state.match_string("`") { Ok(state) => Ok(state), Err(state) => state.match_string("´"), } { Ok(state) => Ok(state), Err(state) => state.match_string("'"), } { Ok(state) => Ok(state), Err(state) => self::r#space(state), } }
fn step_256(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_255) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_257(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_256) }
fn step_258(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_256) { Ok(state) => state.repeat::<Step<'_>>(step_257), Err(state) => Err(state), } }
fn step_259(state: State<'_>) -> Parsed<'_> { match match state.match_string("`") { Ok(state) => state.sequence::<Step<'_>>(step_258), Err(state) => Err(state), } { Ok(state) => { match match state.match_string("`") { Ok(state) => Ok(state), Err(state) => state.match_string("´"), } { Ok(state) => Ok(state), Err(state) => state.match_string("'"), } } Err(state) => Err(state), } }
fn step_260(state: State<'_>) -> Parsed<'_> { match match match state.sequence::<Step<'_>>(step_252) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_253), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_254), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_259), } }
fn step_261(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_260) }
fn step_262(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("'") { Ok(state) => Ok(state), Err(state) => state.match_string("\""), } { Ok(state) => Ok(state), Err(state) => state.match_string("‘"), } { Ok(state) => Ok(state), Err(state) => state.match_string("“"), } { Ok(state) => self::r#rest(state), Err(state) => Err(state), } }
fn step_263(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_262) }
fn step_264(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_263) }
fn step_265(state: State<'_>) -> Parsed<'_> { match match state.match_string("\\") { Ok(state) => state.lookahead::<Step<'_>>(false, step_0), Err(state) => Err(state), } { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_266(state: State<'_>) -> Parsed<'_> { match state.match_string("]") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
fn step_267(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_266) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_268(state: State<'_>) -> Parsed<'_> { match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_267), } }
fn step_269(state: State<'_>) -> Parsed<'_> { state.match_string("]") }
fn step_270(state: State<'_>) -> Parsed<'_> { match match self::r#open_bracket(state) { Ok(state) => state.repeat::<Step<'_>>(step_268), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_269), Err(state) => Err(state), } }
fn step_271(state: State<'_>) -> Parsed<'_> { match state.match_string("/") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
fn step_272(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_271) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_273(state: State<'_>) -> Parsed<'_> { match match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_270), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_272), } }
fn step_274(state: State<'_>) -> Parsed<'_> { match match match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_270), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_272), } { Ok(state) => state.repeat::<Step<'_>>(step_273), Err(state) => Err(state), } }
fn step_275(state: State<'_>) -> Parsed<'_> { match match state.match_string("/") { Ok(state) => state.sequence::<Step<'_>>(step_274), Err(state) => Err(state), } { Ok(state) => state.match_string("/"), Err(state) => Err(state), } }
fn step_276(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_275) }
fn step_277(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_276) }
fn step_278(state: State<'_>) -> Parsed<'_> { match state.match_string("/") { Ok(state) => self::r#rest(state), Err(state) => Err(state), } }
fn step_279(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_278) }
fn step_280(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_279) }
fn step_281(state: State<'_>) -> Parsed<'_> { match match state.match_string("%empty") { Ok(state) => Ok(state), Err(state) => state.match_string("%prec"), } { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_282(state: State<'_>) -> Parsed<'_> { match self::r#blanks(state) { Ok(state) => { match state.match_string("\"") { Ok(state) => Ok(state), Err(state) => state.match_string("'"), } } Err(state) => Err(state), } }
fn step_283(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_282) }
fn step_284(state: State<'_>) -> Parsed<'_> { match state.match_string("%error") { Ok(state) => state.lookahead::<Step<'_>>(true, step_283), Err(state) => Err(state), } }
fn step_285(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_281) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_284), } }
fn step_286(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_285) }
fn step_287(state: State<'_>) -> Parsed<'_> { match state.match_string("%same-line") { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_288(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_287) }
fn step_289(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_288) }
fn step_290(state: State<'_>) -> Parsed<'_> { match state.match_string("%lazy") { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_291(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_290) }
fn step_292(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_291) }
fn step_293(state: State<'_>) -> Parsed<'_> { match state.match_string("%adjacent") { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_294(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_293) }
fn step_295(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_294) }
fn step_296(state: State<'_>) -> Parsed<'_> { match match match self::r#flag_mark(state) { Ok(state) => { match state.match_string("if") { Ok(state) => Ok(state), Err(state) => state.match_string("unless"), } } Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_188), Err(state) => Err(state), } { Ok(state) => self::r#name(state), Err(state) => Err(state), } }
fn step_297(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_296) }
fn step_298(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_297) }
fn step_299(state: State<'_>) -> Parsed<'_> { match match match self::r#flag_mark(state) { Ok(state) => { match state.match_string("without") { Ok(state) => Ok(state), Err(state) => state.match_string("with"), } } Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_188), Err(state) => Err(state), } { Ok(state) => self::r#name(state), Err(state) => Err(state), } }
fn step_300(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_299) }
fn step_301(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_300) }
fn step_302(state: State<'_>) -> Parsed<'_> { match match match match match match match match match match match match match self::r#bar( state, ) { Ok(state) => Ok(state), Err(state) => state.match_string("("), } { Ok(state) => Ok(state), Err(state) => state.match_string(")"), } { Ok(state) => Ok(state), Err(state) => state.match_string("["), } { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("{"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("?"), } { Ok(state) => Ok(state), Err(state) => state.match_string("*"), } { Ok(state) => Ok(state), Err(state) => state.match_string("+"), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } { Ok(state) => Ok(state), Err(state) => state.match_string("."), } }
fn step_303(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_302) }
fn step_304(state: State<'_>) -> Parsed<'_> { match self::r#white(state) { Ok(state) => state.repeat::<Step<'_>>(self::r#white), Err(state) => Err(state), } }
fn step_305(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_304) }
fn step_306(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_305) }
fn step_307(state: State<'_>) -> Parsed<'_> { state.match_string("-") }
fn step_308(state: State<'_>) -> Parsed<'_> { match state.optional::<Step<'_>>(step_307) { Ok(state) => self::r#letter(state), Err(state) => Err(state), } }
fn step_309(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_308) }
fn step_310(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("%token") { Ok(state) => Ok(state), Err(state) => state.match_string("%skip"), } { Ok(state) => Ok(state), Err(state) => state.match_string("%reject"), } { Ok(state) => Ok(state), Err(state) => state.match_string("%more"), } { Ok(state) => Ok(state), Err(state) => state.match_string("%fragment"), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_309), Err(state) => Err(state), } }
fn step_311(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_310) }
fn step_312(state: State<'_>) -> Parsed<'_> { match self::r#argument_gap(state) { Ok(state) => self::r#form_argument(state), Err(state) => Err(state), } }
fn step_313(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_312) }
fn step_314(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(true, step_311) { Ok(state) => self::r#directive_name(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_313), Err(state) => Err(state), } }
fn step_315(state: State<'_>) -> Parsed<'_> { match match match state.match_string("%predicate") { Ok(state) => Ok(state), Err(state) => state.match_string("%action"), } { Ok(state) => Ok(state), Err(state) => state.match_string("%guard"), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_309), Err(state) => Err(state), } }
fn step_316(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_315) }
fn step_317(state: State<'_>) -> Parsed<'_> { match self::r#argument_gap(state) { Ok(state) => self::r#guard_argument(state), Err(state) => Err(state), } }
fn step_318(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_317) }
fn step_319(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(true, step_316) { Ok(state) => self::r#directive_name(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_318), Err(state) => Err(state), } }
fn step_320(state: State<'_>) -> Parsed<'_> { match self::r#argument_gap(state) { Ok(state) => { match match self::r#quoted_argument(state) { Ok(state) => Ok(state), Err(state) => self::r#bracketed(state), } { Ok(state) => Ok(state), Err(state) => self::r#argument(state), } } Err(state) => Err(state), } }
fn step_321(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_320) }
fn step_322(state: State<'_>) -> Parsed<'_> { match self::r#directive_name(state) { Ok(state) => state.repeat::<Step<'_>>(step_321), Err(state) => Err(state), } }
fn step_323(state: State<'_>) -> Parsed<'_> { match match state.sequence::<Step<'_>>(step_314) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_319), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_322), } }
fn step_324(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#directive, step_323) }
fn step_325(state: State<'_>) -> Parsed<'_> { match match match self::r#keyword(state) { Ok(state) => Ok(state), Err(state) => self::r#same_line(state), } { Ok(state) => Ok(state), Err(state) => self::r#adjacent(state), } { Ok(state) => Ok(state), Err(state) => self::r#lazy(state), } }
fn step_326(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_325) { Ok(state) => state.match_string("%"), Err(state) => Err(state), } { Ok(state) => self::r#name(state), Err(state) => Err(state), } }
fn step_327(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_326) }
fn step_328(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_327) }
fn step_329(state: State<'_>) -> Parsed<'_> { match self::r#margin(state) { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#line_end), Err(state) => Err(state), } }
fn step_330(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#space) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_331(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_330) }
fn step_332(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_330) { Ok(state) => state.repeat::<Step<'_>>(step_331), Err(state) => Err(state), } }
fn step_333(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_332) }
fn step_334(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_333) }
fn step_335(state: State<'_>) -> Parsed<'_> { match state.match_string("%") { Ok(state) => Ok(state), Err(state) => self::r#flag_mark(state), } }
fn step_336(state: State<'_>) -> Parsed<'_> { match state.optional::<Step<'_>>(step_335) { Ok(state) => self::r#name(state), Err(state) => Err(state), } }
fn step_337(state: State<'_>) -> Parsed<'_> { match match state.match_string("->") { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_336), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_330), } }
fn step_338(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_337) }
fn step_339(state: State<'_>) -> Parsed<'_> { match match match self::r#space(state) { Ok(state) => Ok(state), Err(state) => state.match_string("//"), } { Ok(state) => Ok(state), Err(state) => state.match_string("/*"), } { Ok(state) => Ok(state), Err(state) => self::r#EOI(state), } }
fn step_340(state: State<'_>) -> Parsed<'_> { match self::r#escaping(state) { Ok(state) => state.lookahead::<Step<'_>>(true, step_339), Err(state) => Err(state), } }
fn step_341(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => self::r#white(state), } { Ok(state) => Ok(state), Err(state) => self::r#c_comment(state), } } Err(state) => Err(state), } }
fn step_342(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_341) }
fn step_343(state: State<'_>) -> Parsed<'_> { match match match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => self::r#white(state), } { Ok(state) => Ok(state), Err(state) => self::r#c_comment(state), } { Ok(state) => state.repeat::<Step<'_>>(step_342), Err(state) => Err(state), } }
fn step_344(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_343) }
fn step_345(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_35) { Ok(state) => { match self::r#comment(state) { Ok(state) => Ok(state), Err(state) => self::r#unclosed_comment(state), } } Err(state) => Err(state), } }
fn step_346(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_135) { Ok(state) => self::r#letter(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(self::r#letter), Err(state) => Err(state), } }
fn step_347(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_346) }
fn step_348(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_347) }
fn step_349(state: State<'_>) -> Parsed<'_> { match state.match_string("%notation") { Ok(state) => self::r#rest(state), Err(state) => Err(state), } }
fn step_350(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_349) }
fn step_351(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_350) }
fn step_352(state: State<'_>) -> Parsed<'_> { state.match_string("{") }
fn step_353(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_352) { Ok(state) => { match state.restore_on_err::<Step<'_>>(self::r#code) { Ok(state) => Ok(state), Err(state) => self::r#unclosed_code(state), } } Err(state) => Err(state), } }
fn step_354(state: State<'_>) -> Parsed<'_> { state .atomic::< Step<'_>, >(::pest::Atomicity::Atomic, self::r#code_block) }
fn step_355(state: State<'_>) -> Parsed<'_> { match self::r#ANY(state) { Ok(state) => state.repeat::<Step<'_>>(self::r#ANY), Err(state) => Err(state), } }
fn step_356(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_355) }
fn step_357(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_356) }
fn step_358(state: State<'_>) -> Parsed<'_> { match state.match_string("{") { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } }
fn step_359(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_358) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_360(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match state .restore_on_err::<Step<'_>>(self::r#code_block) { Ok(state) => Ok(state), Err(state) => self::r#code_quoted(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_359), } } Err(state) => Err(state), } }
fn step_361(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_360) }
fn step_362(state: State<'_>) -> Parsed<'_> { match match match state .restore_on_err::<Step<'_>>(self::r#code_block) { Ok(state) => Ok(state), Err(state) => self::r#code_quoted(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_359), } { Ok(state) => state.repeat::<Step<'_>>(step_361), Err(state) => Err(state), } }
fn step_363(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_362) }
fn step_364(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("{") { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_363), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.match_string("}"), Err(state) => Err(state), } }
fn step_365(state: State<'_>) -> Parsed<'_> { state.match_string("*/") }
fn step_366(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_365) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_367(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_366), Err(state) => Err(state), } }
fn step_368(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_367) }
fn step_369(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_366) { Ok(state) => state.repeat::<Step<'_>>(step_368), Err(state) => Err(state), } }
fn step_370(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_369) }
fn step_371(state: State<'_>) -> Parsed<'_> { match match state.match_string("/*") { Ok(state) => state.sequence::<Step<'_>>(step_370), Err(state) => Err(state), } { Ok(state) => state.match_string("*/"), Err(state) => Err(state), } }
fn step_372(state: State<'_>) -> Parsed<'_> { match state.match_string("\\") { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_373(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match state.sequence::<Step<'_>>(step_372) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_242), } } Err(state) => Err(state), } }
fn step_374(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_373) }
fn step_375(state: State<'_>) -> Parsed<'_> { match match state.sequence::<Step<'_>>(step_372) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_242), } { Ok(state) => state.repeat::<Step<'_>>(step_374), Err(state) => Err(state), } }
fn step_376(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_375) }
fn step_377(state: State<'_>) -> Parsed<'_> { match match state.match_string("\"") { Ok(state) => state.sequence::<Step<'_>>(step_376), Err(state) => Err(state), } { Ok(state) => state.match_string("\""), Err(state) => Err(state), } }
fn step_378(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match state.sequence::<Step<'_>>(step_372) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_238), } } Err(state) => Err(state), } }
fn step_379(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_378) }
fn step_380(state: State<'_>) -> Parsed<'_> { match match state.sequence::<Step<'_>>(step_372) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_238), } { Ok(state) => state.repeat::<Step<'_>>(step_379), Err(state) => Err(state), } }
fn step_381(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_380) }
fn step_382(state: State<'_>) -> Parsed<'_> { match match state.match_string("'") { Ok(state) => state.sequence::<Step<'_>>(step_381), Err(state) => Err(state), } { Ok(state) => state.match_string("'"), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_383(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match state.restore_on_err::<Step<'_>>(self::r#rust_item) { Ok(state) => Ok(state), Err(state) => self::r#rust_stray(state), } } Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_384(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_383) }
#[cfg(feature = "print")]
fn step_385(state: State<'_>) -> Parsed<'_> { match match state.restore_on_err::<Step<'_>>(self::r#rust_item) { Ok(state) => Ok(state), Err(state) => self::r#rust_stray(state), } { Ok(state) => state.repeat::<Step<'_>>(step_384), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_386(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_385) }
#[cfg(feature = "print")]
fn step_387(state: State<'_>) -> Parsed<'_> { match self::r#style(state) { Ok(state) => state.sequence::<Step<'_>>(step_386), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_388(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(self::r#rust_item) }
#[cfg(feature = "print")]
fn step_389(state: State<'_>) -> Parsed<'_> { match match match match self::r#rust_open(state) { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_388), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(self::r#rust_close), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_390(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_389) }
#[cfg(feature = "print")]
fn step_391(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#rust_group, step_390) }
#[cfg(feature = "print")]
fn step_392(state: State<'_>) -> Parsed<'_> { match match state.match_string("(") { Ok(state) => Ok(state), Err(state) => state.match_string("["), } { Ok(state) => Ok(state), Err(state) => state.match_string("{"), } }
#[cfg(feature = "print")]
fn step_393(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_392) }
#[cfg(feature = "print")]
fn step_394(state: State<'_>) -> Parsed<'_> { match match state.match_string(")") { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } }
#[cfg(feature = "print")]
fn step_395(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_394) }
#[cfg(feature = "print")]
fn step_396(state: State<'_>) -> Parsed<'_> { match state.match_string("//") { Ok(state) => self::r#rest(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_397(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_396) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#rust_block) } } }
#[cfg(feature = "print")]
fn step_398(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_397) }
#[cfg(feature = "print")]
fn step_399(state: State<'_>) -> Parsed<'_> { state.match_string("*/") }
#[cfg(feature = "print")]
fn step_400(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_399) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_401(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match state.restore_on_err::<Step<'_>>(self::r#rust_block) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_400), } } Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_402(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_401) }
#[cfg(feature = "print")]
fn step_403(state: State<'_>) -> Parsed<'_> { match match state.restore_on_err::<Step<'_>>(self::r#rust_block) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_400), } { Ok(state) => state.repeat::<Step<'_>>(step_402), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_404(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_403) }
#[cfg(feature = "print")]
fn step_405(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("/*") { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_404), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_399), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_406(state: State<'_>) -> Parsed<'_> { match state.match_string("\\") { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_407(state: State<'_>) -> Parsed<'_> { state.match_string("\"") }
#[cfg(feature = "print")]
fn step_408(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_407) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_409(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_406) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_408), } }
#[cfg(feature = "print")]
fn step_410(state: State<'_>) -> Parsed<'_> { match match state.match_string("\"") { Ok(state) => state.repeat::<Step<'_>>(step_409), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_407), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_411(state: State<'_>) -> Parsed<'_> { state.match_string("b") }
#[cfg(feature = "print")]
fn step_412(state: State<'_>) -> Parsed<'_> { state.match_string("#") }
#[cfg(feature = "print")]
fn step_413(state: State<'_>) -> Parsed<'_> { match match match state.optional::<Step<'_>>(step_411) { Ok(state) => state.match_string("r"), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_412), Err(state) => Err(state), } { Ok(state) => state.match_string("\""), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_414(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_413) }
#[cfg(feature = "print")]
fn step_415(state: State<'_>) -> Parsed<'_> { state.repeat::<Step<'_>>(step_412) }
#[cfg(feature = "print")]
fn step_416(state: State<'_>) -> Parsed<'_> { match state.match_string("\"") { Ok(state) => self::r#PEEK(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_417(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_416) }
#[cfg(feature = "print")]
fn step_418(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_417) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_419(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_418) }
#[cfg(feature = "print")]
fn step_420(state: State<'_>) -> Parsed<'_> { match match match match match match match state .lookahead::<Step<'_>>(true, step_414) { Ok(state) => state.optional::<Step<'_>>(step_411), Err(state) => Err(state), } { Ok(state) => state.match_string("r"), Err(state) => Err(state), } { Ok(state) => state.stack_push::<Step<'_>>(step_415), Err(state) => Err(state), } { Ok(state) => state.match_string("\""), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_419), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_417), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_421(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_420) }
#[cfg(feature = "print")]
fn step_422(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_410) { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(step_421), } }
#[cfg(feature = "print")]
fn step_423(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_422) }
#[cfg(feature = "print")]
fn step_424(state: State<'_>) -> Parsed<'_> { match self::r#letter(state) { Ok(state) => state.repeat::<Step<'_>>(self::r#letter), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_425(state: State<'_>) -> Parsed<'_> { match match state.match_string("\\u{") { Ok(state) => state.sequence::<Step<'_>>(step_424), Err(state) => Err(state), } { Ok(state) => state.match_string("}"), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_426(state: State<'_>) -> Parsed<'_> { match match match state.match_string("\\") { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(self::r#letter), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(self::r#letter), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_427(state: State<'_>) -> Parsed<'_> { match match state.match_string("'") { Ok(state) => { match match state.sequence::<Step<'_>>(step_425) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_426), } { Ok(state) => Ok(state), Err(state) => self::r#ANY(state), } } Err(state) => Err(state), } { Ok(state) => state.match_string("'"), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_428(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_427) }
#[cfg(feature = "print")]
fn step_429(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_428) }
#[cfg(feature = "print")]
fn step_430(state: State<'_>) -> Parsed<'_> { match state.match_string("`") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
#[cfg(feature = "print")]
fn step_431(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_430) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_432(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_431) }
#[cfg(feature = "print")]
fn step_433(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_431) { Ok(state) => state.repeat::<Step<'_>>(step_432), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_434(state: State<'_>) -> Parsed<'_> { match match state.match_string("`") { Ok(state) => state.sequence::<Step<'_>>(step_433), Err(state) => Err(state), } { Ok(state) => state.match_string("`"), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_435(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_424) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_434), } }
#[cfg(feature = "print")]
fn step_436(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_435) }
#[cfg(feature = "print")]
fn step_437(state: State<'_>) -> Parsed<'_> { match self::r#rust_open(state) { Ok(state) => Ok(state), Err(state) => self::r#rust_close(state), } }
#[cfg(feature = "print")]
fn step_438(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_437) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "print")]
fn step_439(state: State<'_>) -> Parsed<'_> { match match match match match match match state.match_string("=>") { Ok(state) => Ok(state), Err(state) => state.match_string("->"), } { Ok(state) => Ok(state), Err(state) => state.match_string("=="), } { Ok(state) => Ok(state), Err(state) => state.match_string("!="), } { Ok(state) => Ok(state), Err(state) => state.match_string("~~"), } { Ok(state) => Ok(state), Err(state) => state.match_string("::"), } { Ok(state) => Ok(state), Err(state) => state.match_string(".."), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_438), } }
#[cfg(feature = "print")]
fn step_440(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_439) }
#[cfg(feature = "print")]
fn step_441(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, self::r#ANY) }
#[cfg(feature = "abnf")]
fn step_442(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match match match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => self::r#abnf_space(state), } { Ok(state) => Ok(state), Err(state) => self::r#notation_line(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#abnf_rule) } } { Ok(state) => Ok(state), Err(state) => self::r#stray_line(state), } } Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_443(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_442) }
#[cfg(feature = "abnf")]
fn step_444(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => self::r#abnf_space(state), } { Ok(state) => Ok(state), Err(state) => self::r#notation_line(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#abnf_rule), } { Ok(state) => Ok(state), Err(state) => self::r#stray_line(state), } { Ok(state) => state.repeat::<Step<'_>>(step_443), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_445(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_444) }
#[cfg(feature = "abnf")]
fn step_446(state: State<'_>) -> Parsed<'_> { match self::r#style(state) { Ok(state) => state.sequence::<Step<'_>>(step_445), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_447(state: State<'_>) -> Parsed<'_> { state.match_string(";") }
#[cfg(feature = "abnf")]
fn step_448(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_447) { Ok(state) => self::r#line_comment(state), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_449(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => self::r#white(state), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_450(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_449) }
#[cfg(feature = "abnf")]
fn step_451(state: State<'_>) -> Parsed<'_> { match self::r#white(state) { Ok(state) => state.repeat::<Step<'_>>(step_450), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_452(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_451) }
#[cfg(feature = "abnf")]
fn step_453(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_452) { Ok(state) => { match self::r#abnf_head(state) { Ok(state) => Ok(state), Err(state) => self::r#notation_line(state), } } Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_454(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_453) }
#[cfg(feature = "abnf")]
fn step_455(state: State<'_>) -> Parsed<'_> { match state.match_string("\n") { Ok(state) => state.lookahead::<Step<'_>>(false, step_454), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_456(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match self::r#abnf_space(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_455), } } Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_457(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_456) }
#[cfg(feature = "abnf")]
fn step_458(state: State<'_>) -> Parsed<'_> { match match self::r#abnf_space(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_455), } { Ok(state) => state.repeat::<Step<'_>>(step_457), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_459(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_458) }
#[cfg(feature = "abnf")]
fn step_460(state: State<'_>) -> Parsed<'_> { match match match self::r#abnf_head(state) { Ok(state) => self::r#abnf_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#abnf_choice(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(self::r#abnf_error), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_461(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_460) }
#[cfg(feature = "abnf")]
fn step_462(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_rule, step_461) }
#[cfg(feature = "abnf")]
fn step_463(state: State<'_>) -> Parsed<'_> { match self::r#abnf_space(state) { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
#[cfg(feature = "abnf")]
fn step_464(state: State<'_>) -> Parsed<'_> { match match self::r#abnf_name(state) { Ok(state) => state.repeat::<Step<'_>>(step_463), Err(state) => Err(state), } { Ok(state) => self::r#abnf_definer(state), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_465(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_464) }
#[cfg(feature = "abnf")]
fn step_466(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_head, step_465) }
#[cfg(feature = "abnf")]
fn step_467(state: State<'_>) -> Parsed<'_> { match state.match_string("=/") { Ok(state) => Ok(state), Err(state) => state.match_string("="), } }
#[cfg(feature = "abnf")]
fn step_468(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_467) }
#[cfg(feature = "abnf")]
fn step_469(state: State<'_>) -> Parsed<'_> { state.match_string("\n") }
#[cfg(feature = "abnf")]
fn step_470(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_469) { Ok(state) => { match match self::r#abnf_name(state) { Ok(state) => Ok(state), Err(state) => self::r#abnf_string(state), } { Ok(state) => Ok(state), Err(state) => self::r#stray(state), } } Err(state) => Err(state), } { Ok(state) => self::r#abnf_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_471(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_470) }
#[cfg(feature = "abnf")]
fn step_472(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_470) { Ok(state) => state.repeat::<Step<'_>>(step_471), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_473(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_472) }
#[cfg(feature = "abnf")]
fn step_474(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_error, step_473) }
#[cfg(feature = "abnf")]
fn step_475(state: State<'_>) -> Parsed<'_> { match match state.match_string("/") { Ok(state) => self::r#abnf_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#abnf_sequence(state), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_476(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_475) }
#[cfg(feature = "abnf")]
fn step_477(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_476) }
#[cfg(feature = "abnf")]
fn step_478(state: State<'_>) -> Parsed<'_> { match self::r#abnf_sequence(state) { Ok(state) => state.repeat::<Step<'_>>(step_477), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_479(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_478) }
#[cfg(feature = "abnf")]
fn step_480(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_choice, step_479) }
#[cfg(feature = "abnf")]
fn step_481(state: State<'_>) -> Parsed<'_> { match self::r#abnf_element(state) { Ok(state) => self::r#abnf_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_482(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_481) }
#[cfg(feature = "abnf")]
fn step_483(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_482) }
#[cfg(feature = "abnf")]
fn step_484(state: State<'_>) -> Parsed<'_> { state.repeat::<Step<'_>>(step_483) }
#[cfg(feature = "abnf")]
fn step_485(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_sequence, step_484) }
#[cfg(feature = "abnf")]
fn step_486(state: State<'_>) -> Parsed<'_> { match self::r#abnf_count(state) { Ok(state) => state.repeat::<Step<'_>>(self::r#white), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_487(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_486) }
#[cfg(feature = "abnf")]
fn step_488(state: State<'_>) -> Parsed<'_> { match state.optional::<Step<'_>>(step_487) { Ok(state) => { match match match match match self::r#abnf_name(state) { Ok(state) => Ok(state), Err(state) => self::r#abnf_string(state), } { Ok(state) => Ok(state), Err(state) => self::r#abnf_number(state), } { Ok(state) => Ok(state), Err(state) => self::r#abnf_prose(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#abnf_group) } } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#abnf_option) } } } Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_489(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_488) }
#[cfg(feature = "abnf")]
fn step_490(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_element, step_489) }
#[cfg(feature = "abnf")]
fn step_491(state: State<'_>) -> Parsed<'_> { state.match_string(")") }
#[cfg(feature = "abnf")]
fn step_492(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("(") { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => self::r#abnf_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#abnf_choice(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_491), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_493(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_492) }
#[cfg(feature = "abnf")]
fn step_494(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_group, step_493) }
#[cfg(feature = "abnf")]
fn step_495(state: State<'_>) -> Parsed<'_> { state.match_string("]") }
#[cfg(feature = "abnf")]
fn step_496(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("[") { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => self::r#abnf_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#abnf_choice(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_495), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_497(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_496) }
#[cfg(feature = "abnf")]
fn step_498(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#abnf_option, step_497) }
#[cfg(feature = "abnf")]
fn step_499(state: State<'_>) -> Parsed<'_> { state.match_range('0'..'9') }
#[cfg(feature = "abnf")]
fn step_500(state: State<'_>) -> Parsed<'_> { match match state.repeat::<Step<'_>>(step_499) { Ok(state) => { match state.match_string("*") { Ok(state) => Ok(state), Err(state) => state.match_string("#"), } } Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_499), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_501(state: State<'_>) -> Parsed<'_> { match state.match_range('0'..'9') { Ok(state) => state.repeat::<Step<'_>>(step_499), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_502(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_500) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_501), } }
#[cfg(feature = "abnf")]
fn step_503(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_502) }
#[cfg(feature = "abnf")]
fn step_504(state: State<'_>) -> Parsed<'_> { match match self::r#ASCII_ALPHANUMERIC(state) { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => Ok(state), Err(state) => state.match_string("_"), } }
#[cfg(feature = "abnf")]
fn step_505(state: State<'_>) -> Parsed<'_> { match self::r#ASCII_ALPHA(state) { Ok(state) => state.repeat::<Step<'_>>(step_504), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_506(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_505) }
#[cfg(feature = "abnf")]
fn step_507(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_506) }
#[cfg(feature = "abnf")]
fn step_508(state: State<'_>) -> Parsed<'_> { match state.match_insensitive("%s") { Ok(state) => Ok(state), Err(state) => state.match_insensitive("%i"), } }
#[cfg(feature = "abnf")]
fn step_509(state: State<'_>) -> Parsed<'_> { match match match state.optional::<Step<'_>>(step_508) { Ok(state) => state.match_string("\""), Err(state) => Err(state), } { Ok(state) => { let strings = ["\"", "\n"]; state.skip_until(&strings) } Err(state) => Err(state), } { Ok(state) => state.match_string("\""), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_510(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_509) }
#[cfg(feature = "abnf")]
fn step_511(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_510) }
#[cfg(feature = "abnf")]
fn step_512(state: State<'_>) -> Parsed<'_> { match self::r#ASCII_HEX_DIGIT(state) { Ok(state) => state.repeat::<Step<'_>>(self::r#ASCII_HEX_DIGIT), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_513(state: State<'_>) -> Parsed<'_> { match match match state.match_string(".") { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => self::r#ASCII_HEX_DIGIT(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(self::r#ASCII_HEX_DIGIT), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_514(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_513) }
#[cfg(feature = "abnf")]
fn step_515(state: State<'_>) -> Parsed<'_> { match match match state.match_string("%") { Ok(state) => { match match state.match_insensitive("x") { Ok(state) => Ok(state), Err(state) => state.match_insensitive("d"), } { Ok(state) => Ok(state), Err(state) => state.match_insensitive("b"), } } Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_512), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_514), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_516(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_515) }
#[cfg(feature = "abnf")]
fn step_517(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_516) }
#[cfg(feature = "abnf")]
fn step_518(state: State<'_>) -> Parsed<'_> { match state.match_string(">") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
#[cfg(feature = "abnf")]
fn step_519(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_518) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_520(state: State<'_>) -> Parsed<'_> { match state.repeat::<Step<'_>>(self::r#white) { Ok(state) => { match state.match_string("\n") { Ok(state) => Ok(state), Err(state) => self::r#abnf_head(state), } } Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_521(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_520) }
#[cfg(feature = "abnf")]
fn step_522(state: State<'_>) -> Parsed<'_> { match state.match_string("\n") { Ok(state) => state.lookahead::<Step<'_>>(false, step_521), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_523(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_519) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_522), } }
#[cfg(feature = "abnf")]
fn step_524(state: State<'_>) -> Parsed<'_> { match match state.match_string("<") { Ok(state) => state.repeat::<Step<'_>>(step_523), Err(state) => Err(state), } { Ok(state) => state.match_string(">"), Err(state) => Err(state), } }
#[cfg(feature = "abnf")]
fn step_525(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_524) }
#[cfg(feature = "abnf")]
fn step_526(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_525) }
#[cfg(feature = "antlr")]
fn step_527(state: State<'_>) -> Parsed<'_> { match self::r#antlr_statement(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_528(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_527) }
#[cfg(feature = "antlr")]
fn step_529(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.restore_on_err::<Step<'_>>(step_528), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_530(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_529) }
#[cfg(feature = "antlr")]
fn step_531(state: State<'_>) -> Parsed<'_> { match state.restore_on_err::<Step<'_>>(step_528) { Ok(state) => state.repeat::<Step<'_>>(step_530), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_532(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_531) }
#[cfg(feature = "antlr")]
fn step_533(state: State<'_>) -> Parsed<'_> { match match self::r#style(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_532), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_534(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("lexer") { Ok(state) => Ok(state), Err(state) => state.match_string("parser"), } { Ok(state) => Ok(state), Err(state) => state.match_string("grammar"), } { Ok(state) => Ok(state), Err(state) => state.match_string("import"), } { Ok(state) => Ok(state), Err(state) => state.match_string("mode"), } { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_535(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_534) }
#[cfg(feature = "antlr")]
fn step_536(state: State<'_>) -> Parsed<'_> { match match match self::r#c_name(state) { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.match_string("="), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_537(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_536) }
#[cfg(feature = "antlr")]
fn step_538(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_536) { Ok(state) => state.repeat::<Step<'_>>(step_537), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_539(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(true, step_535) { Ok(state) => state.sequence::<Step<'_>>(step_538), Err(state) => Err(state), } { Ok(state) => state.match_string(";"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_540(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_539) }
#[cfg(feature = "antlr")]
fn step_541(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_declaration, step_540) }
#[cfg(feature = "antlr")]
fn step_542(state: State<'_>) -> Parsed<'_> { match state.match_string("options") { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_543(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_542) }
#[cfg(feature = "antlr")]
fn step_544(state: State<'_>) -> Parsed<'_> { match self::r#antlr_option(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_545(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_544) }
#[cfg(feature = "antlr")]
fn step_546(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_545) }
#[cfg(feature = "antlr")]
fn step_547(state: State<'_>) -> Parsed<'_> { match match match match match match state .lookahead::<Step<'_>>(true, step_543) { Ok(state) => self::r#c_name(state), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.match_string("{"), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_546), Err(state) => Err(state), } { Ok(state) => state.match_string("}"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_548(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_547) }
#[cfg(feature = "antlr")]
fn step_549(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_options, step_548) }
#[cfg(feature = "antlr")]
fn step_550(state: State<'_>) -> Parsed<'_> { match match match match match self::r#c_name(state) { Ok(state) => Ok(state), Err(state) => self::r#antlr_literal(state), } { Ok(state) => Ok(state), Err(state) => self::r#digits(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#code), } { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_551(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_550) }
#[cfg(feature = "antlr")]
fn step_552(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_550) { Ok(state) => state.repeat::<Step<'_>>(step_551), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_553(state: State<'_>) -> Parsed<'_> { match match match match match self::r#c_name(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.match_string("="), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_552), Err(state) => Err(state), } { Ok(state) => state.match_string(";"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_554(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_553) }
#[cfg(feature = "antlr")]
fn step_555(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_option, step_554) }
#[cfg(feature = "antlr")]
fn step_556(state: State<'_>) -> Parsed<'_> { match match state.match_string("tokens") { Ok(state) => Ok(state), Err(state) => state.match_string("channels"), } { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_557(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_556) }
#[cfg(feature = "antlr")]
fn step_558(state: State<'_>) -> Parsed<'_> { match match self::r#c_name(state) { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_559(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_558) }
#[cfg(feature = "antlr")]
fn step_560(state: State<'_>) -> Parsed<'_> { match match match match match match state .lookahead::<Step<'_>>(true, step_557) { Ok(state) => self::r#c_name(state), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.match_string("{"), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_559), Err(state) => Err(state), } { Ok(state) => state.match_string("}"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_561(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_560) }
#[cfg(feature = "antlr")]
fn step_562(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_names, step_561) }
#[cfg(feature = "antlr")]
fn step_563(state: State<'_>) -> Parsed<'_> { match match self::r#c_name(state) { Ok(state) => Ok(state), Err(state) => state.match_string("::"), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_564(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_563) }
#[cfg(feature = "antlr")]
fn step_565(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_563) { Ok(state) => state.repeat::<Step<'_>>(step_564), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_566(state: State<'_>) -> Parsed<'_> { match match match state.match_string("@") { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_565), Err(state) => Err(state), } { Ok(state) => self::r#braced_code(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_567(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_566) }
#[cfg(feature = "antlr")]
fn step_568(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_named_code, step_567) }
#[cfg(feature = "antlr")]
fn step_569(state: State<'_>) -> Parsed<'_> { match self::r#c_gap(state) { Ok(state) => self::r#antlr_handler(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_570(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_569) }
#[cfg(feature = "antlr")]
fn step_571(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_570) }
#[cfg(feature = "antlr")]
fn step_572(state: State<'_>) -> Parsed<'_> { match state.match_string(";") { Ok(state) => state.repeat::<Step<'_>>(step_571), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_573(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_572) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#antlr_error) } } }
#[cfg(feature = "antlr")]
fn step_574(state: State<'_>) -> Parsed<'_> { match match match self::r#antlr_head(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#antlr_choice(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_573), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_575(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_574) }
#[cfg(feature = "antlr")]
fn step_576(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_rule, step_575) }
#[cfg(feature = "antlr")]
fn step_577(state: State<'_>) -> Parsed<'_> { match match match match match state .restore_on_err::<Step<'_>>(self::r#antlr_options) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#antlr_named_code) } } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#antlr_arguments) } } { Ok(state) => Ok(state), Err(state) => self::r#c_name(state), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_578(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_577) }
#[cfg(feature = "antlr")]
fn step_579(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_577) { Ok(state) => state.repeat::<Step<'_>>(step_578), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_580(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(true, self::r#c_name) { Ok(state) => state.sequence::<Step<'_>>(step_579), Err(state) => Err(state), } { Ok(state) => state.match_string(":"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_581(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_580) }
#[cfg(feature = "antlr")]
fn step_582(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_head, step_581) }
#[cfg(feature = "antlr")]
fn step_583(state: State<'_>) -> Parsed<'_> { match match state.match_string("catch") { Ok(state) => Ok(state), Err(state) => state.match_string("finally"), } { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_584(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_583) }
#[cfg(feature = "antlr")]
fn step_585(state: State<'_>) -> Parsed<'_> { match self::r#antlr_arguments(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_586(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_585) }
#[cfg(feature = "antlr")]
fn step_587(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_586) }
#[cfg(feature = "antlr")]
fn step_588(state: State<'_>) -> Parsed<'_> { state.match_string("{") }
#[cfg(feature = "antlr")]
fn step_589(state: State<'_>) -> Parsed<'_> { match match match match match state .lookahead::<Step<'_>>(true, step_584) { Ok(state) => self::r#c_name(state), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_587), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(true, step_588), Err(state) => Err(state), } { Ok(state) => self::r#braced_code(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_590(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_589) }
#[cfg(feature = "antlr")]
fn step_591(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_handler, step_590) }
#[cfg(feature = "antlr")]
fn step_592(state: State<'_>) -> Parsed<'_> { state.match_string(";") }
#[cfg(feature = "antlr")]
fn step_593(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_592) { Ok(state) => { match match match match self::r#antlr_literal(state) { Ok(state) => Ok(state), Err(state) => self::r#antlr_set(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#braced_code) } } { Ok(state) => Ok(state), Err(state) => self::r#c_name(state), } { Ok(state) => Ok(state), Err(state) => self::r#stray(state), } } Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_594(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_593) }
#[cfg(feature = "antlr")]
fn step_595(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_593) { Ok(state) => state.repeat::<Step<'_>>(step_594), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_596(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_595) { Ok(state) => state.optional::<Step<'_>>(step_592), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_597(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_596) { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } }
#[cfg(feature = "antlr")]
fn step_598(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_error, step_597) }
#[cfg(feature = "antlr")]
fn step_599(state: State<'_>) -> Parsed<'_> { match match state.match_string("|") { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#antlr_alternative(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_600(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_599) }
#[cfg(feature = "antlr")]
fn step_601(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_600) }
#[cfg(feature = "antlr")]
fn step_602(state: State<'_>) -> Parsed<'_> { match self::r#antlr_alternative(state) { Ok(state) => state.repeat::<Step<'_>>(step_601), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_603(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_602) }
#[cfg(feature = "antlr")]
fn step_604(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_choice, step_603) }
#[cfg(feature = "antlr")]
fn step_605(state: State<'_>) -> Parsed<'_> { match self::r#antlr_settings(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_606(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_605) }
#[cfg(feature = "antlr")]
fn step_607(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_606) }
#[cfg(feature = "antlr")]
fn step_608(state: State<'_>) -> Parsed<'_> { match self::r#antlr_element(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_609(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_608) }
#[cfg(feature = "antlr")]
fn step_610(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_609) }
#[cfg(feature = "antlr")]
fn step_611(state: State<'_>) -> Parsed<'_> { match self::r#antlr_title(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_612(state: State<'_>) -> Parsed<'_> { match self::r#antlr_commands(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_611), } }
#[cfg(feature = "antlr")]
fn step_613(state: State<'_>) -> Parsed<'_> { match match state.optional::<Step<'_>>(step_607) { Ok(state) => state.repeat::<Step<'_>>(step_610), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_612), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_614(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_613) }
#[cfg(feature = "antlr")]
fn step_615(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_alternative, step_614) }
#[cfg(feature = "antlr")]
fn step_616(state: State<'_>) -> Parsed<'_> { match match state.match_string("#") { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#c_name(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_617(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_616) }
#[cfg(feature = "antlr")]
fn step_618(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_title, step_617) }
#[cfg(feature = "antlr")]
fn step_619(state: State<'_>) -> Parsed<'_> { match match match state.match_string(",") { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#antlr_command(state), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_620(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_619) }
#[cfg(feature = "antlr")]
fn step_621(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("->") { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#antlr_command(state), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_620), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_622(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_621) }
#[cfg(feature = "antlr")]
fn step_623(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_commands, step_622) }
#[cfg(feature = "antlr")]
fn step_624(state: State<'_>) -> Parsed<'_> { match match match match match self::r#c_gap(state) { Ok(state) => state.match_string("("), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => { match self::r#c_name(state) { Ok(state) => Ok(state), Err(state) => self::r#digits(state), } } Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.match_string(")"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_625(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_624) }
#[cfg(feature = "antlr")]
fn step_626(state: State<'_>) -> Parsed<'_> { match self::r#c_name(state) { Ok(state) => state.optional::<Step<'_>>(step_625), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_627(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_626) }
#[cfg(feature = "antlr")]
fn step_628(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_command, step_627) }
#[cfg(feature = "antlr")]
fn step_629(state: State<'_>) -> Parsed<'_> { match self::r#antlr_label(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_630(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_629) }
#[cfg(feature = "antlr")]
fn step_631(state: State<'_>) -> Parsed<'_> { match self::r#c_gap(state) { Ok(state) => self::r#antlr_settings(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_632(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_631) }
#[cfg(feature = "antlr")]
fn step_633(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_632) }
#[cfg(feature = "antlr")]
fn step_634(state: State<'_>) -> Parsed<'_> { match self::r#c_gap(state) { Ok(state) => self::r#antlr_suffix(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_635(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_634) }
#[cfg(feature = "antlr")]
fn step_636(state: State<'_>) -> Parsed<'_> { match match match match state.optional::<Step<'_>>(step_630) { Ok(state) => self::r#antlr_atom(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_633), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_635), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_633), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_637(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_636) }
#[cfg(feature = "antlr")]
fn step_638(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_element, step_637) }
#[cfg(feature = "antlr")]
fn step_639(state: State<'_>) -> Parsed<'_> { match match self::r#c_name(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => { match state.match_string("+=") { Ok(state) => Ok(state), Err(state) => state.match_string("="), } } Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_640(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_639) }
#[cfg(feature = "antlr")]
fn step_641(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_label, step_640) }
#[cfg(feature = "antlr")]
fn step_642(state: State<'_>) -> Parsed<'_> { match self::r#c_gap(state) { Ok(state) => state.match_string("?"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_643(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_642) }
#[cfg(feature = "antlr")]
fn step_644(state: State<'_>) -> Parsed<'_> { match match match state.match_string("?") { Ok(state) => Ok(state), Err(state) => state.match_string("*"), } { Ok(state) => Ok(state), Err(state) => state.match_string("+"), } { Ok(state) => state.optional::<Step<'_>>(step_643), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_645(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_644) }
#[cfg(feature = "antlr")]
fn step_646(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_suffix, step_645) }
#[cfg(feature = "antlr")]
fn step_647(state: State<'_>) -> Parsed<'_> { match match match match match match match self::r#c_name(state) { Ok(state) => Ok(state), Err(state) => self::r#antlr_literal(state), } { Ok(state) => Ok(state), Err(state) => self::r#digits(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#code), } { Ok(state) => Ok(state), Err(state) => state.match_string("="), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_648(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_647) }
#[cfg(feature = "antlr")]
fn step_649(state: State<'_>) -> Parsed<'_> { match match match state.match_string("<") { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_648), Err(state) => Err(state), } { Ok(state) => state.match_string(">"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_650(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_649) }
#[cfg(feature = "antlr")]
fn step_651(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_settings, step_650) }
#[cfg(feature = "antlr")]
fn step_652(state: State<'_>) -> Parsed<'_> { state.match_range('a'..'z') }
#[cfg(feature = "antlr")]
fn step_653(state: State<'_>) -> Parsed<'_> { match self::r#c_gap(state) { Ok(state) => self::r#antlr_arguments(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_654(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_653) }
#[cfg(feature = "antlr")]
fn step_655(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_654) }
#[cfg(feature = "antlr")]
fn step_656(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(true, step_652) { Ok(state) => self::r#c_name(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_655), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_657(state: State<'_>) -> Parsed<'_> { match match state.restore_on_err::<Step<'_>>(self::r#antlr_options) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#antlr_named_code) } } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_658(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_657) }
#[cfg(feature = "antlr")]
fn step_659(state: State<'_>) -> Parsed<'_> { match match state.repeat::<Step<'_>>(step_658) { Ok(state) => state.match_string(":"), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_660(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_659) }
#[cfg(feature = "antlr")]
fn step_661(state: State<'_>) -> Parsed<'_> { state.match_string(")") }
#[cfg(feature = "antlr")]
fn step_662(state: State<'_>) -> Parsed<'_> { match match match match match match state.match_string("(") { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_660), Err(state) => Err(state), } { Ok(state) => self::r#antlr_choice(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_661), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_663(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_662) }
#[cfg(feature = "antlr")]
fn step_664(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_block, step_663) }
#[cfg(feature = "antlr")]
fn step_665(state: State<'_>) -> Parsed<'_> { match match state.match_string("~") { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#antlr_operand(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_666(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_665) }
#[cfg(feature = "antlr")]
fn step_667(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_not, step_666) }
#[cfg(feature = "antlr")]
fn step_668(state: State<'_>) -> Parsed<'_> { match match match match self::r#antlr_literal(state) { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => state.match_string(".."), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#antlr_literal(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_669(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_668) }
#[cfg(feature = "antlr")]
fn step_670(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#antlr_range, step_669) }
#[cfg(feature = "antlr")]
fn step_671(state: State<'_>) -> Parsed<'_> { state.match_string(".") }
#[cfg(feature = "antlr")]
fn step_672(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_671) }
#[cfg(feature = "antlr")]
fn step_673(state: State<'_>) -> Parsed<'_> { match state.match_string("'") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
#[cfg(feature = "antlr")]
fn step_674(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_673) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_675(state: State<'_>) -> Parsed<'_> { match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_674), } }
#[cfg(feature = "antlr")]
fn step_676(state: State<'_>) -> Parsed<'_> { match match state.match_string("'") { Ok(state) => state.repeat::<Step<'_>>(step_675), Err(state) => Err(state), } { Ok(state) => state.match_string("'"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_677(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_676) }
#[cfg(feature = "antlr")]
fn step_678(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_677) }
#[cfg(feature = "antlr")]
fn step_679(state: State<'_>) -> Parsed<'_> { match state.match_string("]") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
#[cfg(feature = "antlr")]
fn step_680(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_679) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_681(state: State<'_>) -> Parsed<'_> { match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_680), } }
#[cfg(feature = "antlr")]
fn step_682(state: State<'_>) -> Parsed<'_> { match match state.match_string("[") { Ok(state) => state.repeat::<Step<'_>>(step_681), Err(state) => Err(state), } { Ok(state) => state.match_string("]"), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_683(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_682) }
#[cfg(feature = "antlr")]
fn step_684(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_683) }
#[cfg(feature = "antlr")]
fn step_685(state: State<'_>) -> Parsed<'_> { state .atomic::< Step<'_>, >(::pest::Atomicity::Atomic, self::r#antlr_brackets) }
#[cfg(feature = "antlr")]
fn step_686(state: State<'_>) -> Parsed<'_> { match state.match_string("[") { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } }
#[cfg(feature = "antlr")]
fn step_687(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_686) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_688(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match state .restore_on_err::<Step<'_>>(self::r#antlr_brackets) { Ok(state) => Ok(state), Err(state) => self::r#code_quoted(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_687), } } Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_689(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_688) }
#[cfg(feature = "antlr")]
fn step_690(state: State<'_>) -> Parsed<'_> { match match match state .restore_on_err::<Step<'_>>(self::r#antlr_brackets) { Ok(state) => Ok(state), Err(state) => self::r#code_quoted(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_687), } { Ok(state) => state.repeat::<Step<'_>>(step_689), Err(state) => Err(state), } }
#[cfg(feature = "antlr")]
fn step_691(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_690) }
#[cfg(feature = "antlr")]
fn step_692(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("[") { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_691), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.match_string("]"), Err(state) => Err(state), } }
fn step_693(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_83) }
fn step_694(state: State<'_>) -> Parsed<'_> { match match match state.match_string("\n") { Ok(state) => state.stack_push::<Step<'_>>(step_693), Err(state) => Err(state), } { Ok(state) => self::r#ebnf_statement(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
fn step_695(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_694) }
fn step_696(state: State<'_>) -> Parsed<'_> { match match state.stack_push::<Step<'_>>(step_16) { Ok(state) => self::r#ebnf_statement(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
fn step_697(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_696) }
fn step_698(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match match state.restore_on_err::<Step<'_>>(step_695) { Ok(state) => Ok(state), Err(state) => self::r#between_rules(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(step_697), } { Ok(state) => Ok(state), Err(state) => self::r#stray_line(state), } } Err(state) => Err(state), } }
fn step_699(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_698) }
fn step_700(state: State<'_>) -> Parsed<'_> { match match match match state.restore_on_err::<Step<'_>>(step_695) { Ok(state) => Ok(state), Err(state) => self::r#between_rules(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(step_697), } { Ok(state) => Ok(state), Err(state) => self::r#stray_line(state), } { Ok(state) => state.repeat::<Step<'_>>(step_699), Err(state) => Err(state), } }
fn step_701(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_700) }
fn step_702(state: State<'_>) -> Parsed<'_> { match self::r#style(state) { Ok(state) => state.sequence::<Step<'_>>(step_701), Err(state) => Err(state), } }
fn step_703(state: State<'_>) -> Parsed<'_> { match self::r#with_equals(state) { Ok(state) => self::r#iso_head(state), Err(state) => Err(state), } }
fn step_704(state: State<'_>) -> Parsed<'_> { match self::r#closing(state) { Ok(state) => Ok(state), Err(state) => self::r#error(state), } }
fn step_705(state: State<'_>) -> Parsed<'_> { match match match match match match self::r#pass(state) { Ok(state) => Ok(state), Err(state) => self::r#head(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_703), } { Ok(state) => Ok(state), Err(state) => self::r#inline_head(state), } { Ok(state) => self::r#open_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#choice(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_704), Err(state) => Err(state), } }
fn step_706(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_705) }
fn step_707(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#ebnf_rule, step_706) }
fn step_708(state: State<'_>) -> Parsed<'_> { match match match self::r#name(state) { Ok(state) => Ok(state), Err(state) => self::r#angle_name(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => self::r#inline_definer(state), Err(state) => Err(state), } }
fn step_709(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_708) }
fn step_710(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#inline_head, step_709) }
fn step_711(state: State<'_>) -> Parsed<'_> { state.match_string("::=") }
fn step_712(state: State<'_>) -> Parsed<'_> { match match match state .lookahead::<Step<'_>>(false, self::r#with_bare_tokens) { Ok(state) => Ok(state), Err(state) => state.lookahead::<Step<'_>>(true, step_711), } { Ok(state) => { state.lookahead::<Step<'_>>(true, self::r#own_definer) } Err(state) => Err(state), } { Ok(state) => self::r#definer(state), Err(state) => Err(state), } }
fn step_713(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.match_string(";"), Err(state) => Err(state), } }
fn step_714(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_713) }
fn step_715(state: State<'_>) -> Parsed<'_> { match state.match_string(";") { Ok(state) => state.repeat::<Step<'_>>(step_714), Err(state) => Err(state), } }
fn step_716(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_715) }
fn step_717(state: State<'_>) -> Parsed<'_> { match state.match_string(";") { Ok(state) => state.sequence::<Step<'_>>(step_716), Err(state) => Err(state), } }
fn step_718(state: State<'_>) -> Parsed<'_> { state.match_string("#") }
fn step_719(state: State<'_>) -> Parsed<'_> { match match match state.lookahead::<Step<'_>>(true, step_718) { Ok(state) => { state.lookahead::<Step<'_>>(false, self::r#code_point) } Err(state) => Err(state), } { Ok(state) => self::r#line_comment(state), Err(state) => Err(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_720(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_719), Err(state) => Err(state), } }
fn step_721(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_720) }
fn step_722(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_719) { Ok(state) => state.repeat::<Step<'_>>(step_721), Err(state) => Err(state), } }
fn step_723(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_722) }
fn step_724(state: State<'_>) -> Parsed<'_> { match self::r#margin(state) { Ok(state) => self::r#line_bar(state), Err(state) => Err(state), } }
fn step_725(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_724) }
fn step_726(state: State<'_>) -> Parsed<'_> { match self::r#line_end(state) { Ok(state) => state.lookahead::<Step<'_>>(false, step_725), Err(state) => Err(state), } }
fn step_727(state: State<'_>) -> Parsed<'_> { match match match match self::r#EOI(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_726), } { Ok(state) => Ok(state), Err(state) => self::r#own_statement(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_703), } { Ok(state) => Ok(state), Err(state) => self::r#inline_head(state), } }
fn step_728(state: State<'_>) -> Parsed<'_> { match match match match state.sequence::<Step<'_>>(step_717) { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_723), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(true, step_727), Err(state) => Err(state), } }
fn step_729(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#closing) { Ok(state) => { match self::r#next_alternative(state) { Ok(state) => Ok(state), Err(state) => self::r#any_token(state), } } Err(state) => Err(state), } }
fn step_730(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_729) }
fn step_731(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_729) { Ok(state) => state.repeat::<Step<'_>>(step_730), Err(state) => Err(state), } }
fn step_732(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_731) { Ok(state) => state.optional::<Step<'_>>(self::r#closing), Err(state) => Err(state), } }
fn step_733(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_732) }
fn step_734(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#error, step_733) }
fn step_735(state: State<'_>) -> Parsed<'_> { match state.match_string("!(") { Ok(state) => Ok(state), Err(state) => state.match_string("@"), } }
fn step_736(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, self::r#raw_pattern) { Ok(state) => self::r#name(state), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_735), Err(state) => Err(state), } }
fn step_737(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_736) { Ok(state) => Ok(state), Err(state) => self::r#angle_name(state), } }
fn step_738(state: State<'_>) -> Parsed<'_> { match match match state.lookahead::<Step<'_>>(false, step_737) { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#line_end), Err(state) => Err(state), } { Ok(state) => { match match match match match match match match match match self::r#call_name( state, ) { Ok(state) => Ok(state), Err(state) => self::r#label(state), } { Ok(state) => Ok(state), Err(state) => self::r#leaf(state), } { Ok(state) => Ok(state), Err(state) => self::r#keyword(state), } { Ok(state) => Ok(state), Err(state) => self::r#lazy(state), } { Ok(state) => Ok(state), Err(state) => self::r#flag_setting(state), } { Ok(state) => Ok(state), Err(state) => self::r#names_alternative(state), } { Ok(state) => Ok(state), Err(state) => self::r#ellipsis(state), } { Ok(state) => Ok(state), Err(state) => self::r#definer(state), } { Ok(state) => Ok(state), Err(state) => self::r#operator(state), } { Ok(state) => Ok(state), Err(state) => self::r#stray(state), } } Err(state) => Err(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_739(state: State<'_>) -> Parsed<'_> { match self::r#next_alternative(state) { Ok(state) => self::r#alternative(state), Err(state) => Err(state), } }
fn step_740(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_739) }
fn step_741(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_740) }
fn step_742(state: State<'_>) -> Parsed<'_> { match self::r#alternative(state) { Ok(state) => state.repeat::<Step<'_>>(step_741), Err(state) => Err(state), } }
fn step_743(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_742) }
fn step_744(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#choice, step_743) }
fn step_745(state: State<'_>) -> Parsed<'_> { match match self::r#line_end(state) { Ok(state) => self::r#margin(state), Err(state) => Err(state), } { Ok(state) => self::r#line_bar(state), Err(state) => Err(state), } }
fn step_746(state: State<'_>) -> Parsed<'_> { match match self::r#bar(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_745), } { Ok(state) => self::r#open_gap(state), Err(state) => Err(state), } }
fn step_747(state: State<'_>) -> Parsed<'_> { match match state .lookahead::<Step<'_>>(false, self::r#with_bare_tokens) { Ok(state) => state.match_string(","), Err(state) => Err(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_748(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_747) }
fn step_749(state: State<'_>) -> Parsed<'_> { match self::r#item(state) { Ok(state) => state.repeat::<Step<'_>>(step_748), Err(state) => Err(state), } }
fn step_750(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_749) }
fn step_751(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_750) }
fn step_752(state: State<'_>) -> Parsed<'_> { match match state.optional::<Step<'_>>(self::r#range_gap) { Ok(state) => state.repeat::<Step<'_>>(step_751), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(self::r#annotation), Err(state) => Err(state), } }
fn step_753(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_752) }
fn step_754(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#alternative, step_753) }
fn step_755(state: State<'_>) -> Parsed<'_> { state.match_string("%empty") }
fn step_756(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_755) { Ok(state) => self::r#keyword(state), Err(state) => Err(state), } }
fn step_757(state: State<'_>) -> Parsed<'_> { match self::r#literal(state) { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_758(state: State<'_>) -> Parsed<'_> { match self::r#symbol(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_757), } }
fn step_759(state: State<'_>) -> Parsed<'_> { match match match self::r#names_alternative(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_756), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_758), Err(state) => Err(state), } }
fn step_760(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_759) }
fn step_761(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#annotation, step_760) }
fn step_762(state: State<'_>) -> Parsed<'_> { match self::r#bar(state) { Ok(state) => self::r#open_gap(state), Err(state) => Err(state), } }
fn step_763(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_762) }
fn step_764(state: State<'_>) -> Parsed<'_> { match match self::r#ellipsis(state) { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_763), Err(state) => Err(state), } }
fn step_765(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(self::r#factor) }
fn step_766(state: State<'_>) -> Parsed<'_> { match match self::r#lazy(state) { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_765), Err(state) => Err(state), } }
fn step_767(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(self::r#difference) }
fn step_768(state: State<'_>) -> Parsed<'_> { match match self::r#label(state) { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_767), Err(state) => Err(state), } }
fn step_769(state: State<'_>) -> Parsed<'_> { match match match state.restore_on_err::<Step<'_>>(self::r#guard) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_766), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_768), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#difference) } } }
fn step_770(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#item, step_769) }
fn step_771(state: State<'_>) -> Parsed<'_> { state.match_string("&") }
fn step_772(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_771) { Ok(state) => self::r#stray(state), Err(state) => Err(state), } }
fn step_773(state: State<'_>) -> Parsed<'_> { match match self::r#nest(state) { Ok(state) => self::r#guard(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
fn step_774(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_773) }
fn step_775(state: State<'_>) -> Parsed<'_> { match match state .lookahead::<Step<'_>>(false, self::r#with_bare_tokens) { Ok(state) => { match state.match_string("!") { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_772), } } Err(state) => Err(state), } { Ok(state) => { match state.restore_on_err::<Step<'_>>(self::r#guarded) { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(step_774), } } Err(state) => Err(state), } }
fn step_776(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_775) }
fn step_777(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#guard, step_776) }
fn step_778(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#special) { Ok(state) => state.match_string("?"), Err(state) => Err(state), } }
fn step_779(state: State<'_>) -> Parsed<'_> { match match match state.match_string("*") { Ok(state) => Ok(state), Err(state) => state.match_string("+"), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_778), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_780(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_779) }
fn step_781(state: State<'_>) -> Parsed<'_> { match self::r#operand(state) { Ok(state) => state.repeat::<Step<'_>>(step_780), Err(state) => Err(state), } }
fn step_782(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_781) }
fn step_783(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#guarded, step_782) }
fn step_784(state: State<'_>) -> Parsed<'_> { match self::r#minus(state) { Ok(state) => self::r#factor(state), Err(state) => Err(state), } }
fn step_785(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_784) }
fn step_786(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.restore_on_err::<Step<'_>>(step_785), Err(state) => Err(state), } }
fn step_787(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_786) }
fn step_788(state: State<'_>) -> Parsed<'_> { match state.restore_on_err::<Step<'_>>(step_785) { Ok(state) => state.repeat::<Step<'_>>(step_787), Err(state) => Err(state), } }
fn step_789(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_788) }
fn step_790(state: State<'_>) -> Parsed<'_> { match self::r#factor(state) { Ok(state) => state.sequence::<Step<'_>>(step_789), Err(state) => Err(state), } }
fn step_791(state: State<'_>) -> Parsed<'_> { match match match state .lookahead::<Step<'_>>(false, self::r#with_bare_tokens) { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#definer), Err(state) => Err(state), } { Ok(state) => state.match_string("-"), Err(state) => Err(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_792(state: State<'_>) -> Parsed<'_> { match self::r#times(state) { Ok(state) => self::r#operand(state), Err(state) => Err(state), } }
fn step_793(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_792) }
fn step_794(state: State<'_>) -> Parsed<'_> { match match state.restore_on_err::<Step<'_>>(step_793) { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#operand), } { Ok(state) => state.repeat::<Step<'_>>(self::r#suffix), Err(state) => Err(state), } }
fn step_795(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_794) }
fn step_796(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#factor, step_795) }
fn step_797(state: State<'_>) -> Parsed<'_> { match match match match state .lookahead::<Step<'_>>(false, self::r#with_bare_tokens) { Ok(state) => self::r#digits(state), Err(state) => Err(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.match_string("*"), Err(state) => Err(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_798(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_797) }
fn step_799(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#times, step_798) }
fn step_800(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("?") { Ok(state) => Ok(state), Err(state) => state.match_string("*"), } { Ok(state) => Ok(state), Err(state) => state.match_string("+"), } { Ok(state) => Ok(state), Err(state) => self::r#count(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_801(state: State<'_>) -> Parsed<'_> { match match match self::r#blanks(state) { Ok(state) => state.match_string(","), Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(self::r#digits), Err(state) => Err(state), } }
fn step_802(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_801) }
fn step_803(state: State<'_>) -> Parsed<'_> { match self::r#digits(state) { Ok(state) => state.optional::<Step<'_>>(step_802), Err(state) => Err(state), } }
fn step_804(state: State<'_>) -> Parsed<'_> { match match state.match_string(",") { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => self::r#digits(state), Err(state) => Err(state), } }
fn step_805(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("{") { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => { match state.sequence::<Step<'_>>(step_803) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_804), } } Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => state.match_string("}"), Err(state) => Err(state), } }
fn step_806(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_805) }
fn step_807(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#count, step_806) }
fn step_808(state: State<'_>) -> Parsed<'_> { match self::r#letter(state) { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_809(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_808) }
fn step_810(state: State<'_>) -> Parsed<'_> { match match self::r#with_bare_tokens(state) { Ok(state) => state.lookahead::<Step<'_>>(true, step_809), Err(state) => Err(state), } { Ok(state) => { match self::r#digits(state) { Ok(state) => Ok(state), Err(state) => self::r#name(state), } } Err(state) => Err(state), } }
fn step_811(state: State<'_>) -> Parsed<'_> { match match self::r#literal(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_810), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_812(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_811) }
fn step_813(state: State<'_>) -> Parsed<'_> { match match self::r#ellipsis(state) { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_812), Err(state) => Err(state), } }
fn step_814(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_813) }
fn step_815(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#range_end, step_814) }
fn step_816(state: State<'_>) -> Parsed<'_> { match self::r#leaf(state) { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_817(state: State<'_>) -> Parsed<'_> { match match self::r#nest(state) { Ok(state) => self::r#item(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
fn step_818(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_817) }
fn step_819(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_818) }
fn step_820(state: State<'_>) -> Parsed<'_> { match match self::r#flag_setting(state) { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_819), Err(state) => Err(state), } }
fn step_821(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_820) }
fn step_822(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#flagged, step_821) }
fn step_823(state: State<'_>) -> Parsed<'_> { match match state.match_string("~") { Ok(state) => Ok(state), Err(state) => state.match_string("^"), } { Ok(state) => { match match state.restore_on_err::<Step<'_>>(self::r#group) { Ok(state) => Ok(state), Err(state) => self::r#symbol(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_816), } } Err(state) => Err(state), } }
fn step_824(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_823) }
fn step_825(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#complement, step_824) }
fn step_826(state: State<'_>) -> Parsed<'_> { match state.match_string(")") { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_827(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_826) }
fn step_828(state: State<'_>) -> Parsed<'_> { match match state.match_string("(") { Ok(state) => self::r#inside(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_827), Err(state) => Err(state), } }
fn step_829(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_828) }
fn step_830(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#group, step_829) }
fn step_831(state: State<'_>) -> Parsed<'_> { match state.match_string("]") { Ok(state) => self::r#gap(state), Err(state) => Err(state), } }
fn step_832(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_831) }
fn step_833(state: State<'_>) -> Parsed<'_> { match match state.match_string("[") { Ok(state) => self::r#inside(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_832), Err(state) => Err(state), } }
fn step_834(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_833) }
fn step_835(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#option, step_834) }
fn step_836(state: State<'_>) -> Parsed<'_> { match match match match match match state.match_string("(") { Ok(state) => Ok(state), Err(state) => state.match_string("["), } { Ok(state) => Ok(state), Err(state) => state.match_string("{"), } { Ok(state) => Ok(state), Err(state) => self::r#call_name(state), } { Ok(state) => Ok(state), Err(state) => self::r#label(state), } { Ok(state) => Ok(state), Err(state) => self::r#symbol(state), } { Ok(state) => Ok(state), Err(state) => self::r#leaf(state), } }
fn step_837(state: State<'_>) -> Parsed<'_> { match self::r#minus(state) { Ok(state) => state.lookahead::<Step<'_>>(false, step_836), Err(state) => Err(state), } }
fn step_838(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_837) }
fn step_839(state: State<'_>) -> Parsed<'_> { match match state.match_string("}") { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_838), Err(state) => Err(state), } }
fn step_840(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_839) }
fn step_841(state: State<'_>) -> Parsed<'_> { match match state.match_string("{") { Ok(state) => self::r#inside(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_840), Err(state) => Err(state), } }
fn step_842(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_841) }
fn step_843(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#repetition, step_842) }
fn step_844(state: State<'_>) -> Parsed<'_> { match match match self::r#nest(state) { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => self::r#choice(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
fn step_845(state: State<'_>) -> Parsed<'_> { match match state.match_string(",") { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => self::r#call_argument(state), Err(state) => Err(state), } }
fn step_846(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_845) }
fn step_847(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_846) }
fn step_848(state: State<'_>) -> Parsed<'_> { match match match match match match self::r#call_name(state) { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => self::r#call_argument(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_847), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_827), Err(state) => Err(state), } }
fn step_849(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_848) }
fn step_850(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#call, step_849) }
fn step_851(state: State<'_>) -> Parsed<'_> { match self::r#next_alternative(state) { Ok(state) => self::r#argument_branch(state), Err(state) => Err(state), } }
fn step_852(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_851) }
fn step_853(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_852) }
fn step_854(state: State<'_>) -> Parsed<'_> { match self::r#argument_branch(state) { Ok(state) => state.repeat::<Step<'_>>(step_853), Err(state) => Err(state), } }
fn step_855(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_854) }
fn step_856(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#call_argument, step_855) }
fn step_857(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(self::r#item) }
fn step_858(state: State<'_>) -> Parsed<'_> { match state.optional::<Step<'_>>(self::r#range_gap) { Ok(state) => state.repeat::<Step<'_>>(step_857), Err(state) => Err(state), } }
fn step_859(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_858) }
fn step_860(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#argument_branch, step_859) }
fn step_861(state: State<'_>) -> Parsed<'_> { match match match self::r#with_spaced_names(state) { Ok(state) => self::r#word_symbol(state), Err(state) => Err(state), } { Ok(state) => self::r#word_symbol(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(self::r#word_symbol), Err(state) => Err(state), } }
fn step_862(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_861) }
fn step_863(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#spaced_name, step_862) }
fn step_864(state: State<'_>) -> Parsed<'_> { match match match match state .lookahead::<Step<'_>>(false, self::r#raw_pattern) { Ok(state) => self::r#name(state), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_735), Err(state) => Err(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => { state.lookahead::<Step<'_>>(false, self::r#inline_definer) } Err(state) => Err(state), } }
fn step_865(state: State<'_>) -> Parsed<'_> { match match match self::r#angle_name(state) { Ok(state) => Ok(state), Err(state) => self::r#sign_name(state), } { Ok(state) => self::r#gap(state), Err(state) => Err(state), } { Ok(state) => { state.lookahead::<Step<'_>>(false, self::r#inline_definer) } Err(state) => Err(state), } }
fn step_866(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_755) { Ok(state) => self::r#keyword(state), Err(state) => Err(state), } }
fn step_867(state: State<'_>) -> Parsed<'_> { match self::r#with_bare_tokens(state) { Ok(state) => self::r#bare_token(state), Err(state) => Err(state), } }
fn step_868(state: State<'_>) -> Parsed<'_> { state.match_string("/ ") }
fn step_869(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_868) { Ok(state) => self::r#pattern(state), Err(state) => Err(state), } }
fn step_870(state: State<'_>) -> Parsed<'_> { match self::r#with_verbatim_literals(state) { Ok(state) => self::r#verbatim(state), Err(state) => Err(state), } }
fn step_871(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_238) }
fn step_872(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_238) { Ok(state) => state.repeat::<Step<'_>>(step_871), Err(state) => Err(state), } }
fn step_873(state: State<'_>) -> Parsed<'_> { match match state.match_string("'") { Ok(state) => state.sequence::<Step<'_>>(step_872), Err(state) => Err(state), } { Ok(state) => state.match_string("'"), Err(state) => Err(state), } }
fn step_874(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_242) }
fn step_875(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_242) { Ok(state) => state.repeat::<Step<'_>>(step_874), Err(state) => Err(state), } }
fn step_876(state: State<'_>) -> Parsed<'_> { match match state.match_string("\"") { Ok(state) => state.sequence::<Step<'_>>(step_875), Err(state) => Err(state), } { Ok(state) => state.match_string("\""), Err(state) => Err(state), } }
fn step_877(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_873) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_876), } }
fn step_878(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_877) }
fn step_879(state: State<'_>) -> Parsed<'_> { match match state.match_range('0'..'9') { Ok(state) => Ok(state), Err(state) => state.match_range('a'..'f'), } { Ok(state) => Ok(state), Err(state) => state.match_range('A'..'F'), } }
fn step_880(state: State<'_>) -> Parsed<'_> { match match match state.match_range('0'..'9') { Ok(state) => Ok(state), Err(state) => state.match_range('a'..'f'), } { Ok(state) => Ok(state), Err(state) => state.match_range('A'..'F'), } { Ok(state) => state.repeat::<Step<'_>>(step_879), Err(state) => Err(state), } }
fn step_881(state: State<'_>) -> Parsed<'_> { match match state.match_string("#x") { Ok(state) => state.sequence::<Step<'_>>(step_880), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_882(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_881) }
fn step_883(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_882) }
fn step_884(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_267) }
fn step_885(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_267) { Ok(state) => state.repeat::<Step<'_>>(step_884), Err(state) => Err(state), } }
fn step_886(state: State<'_>) -> Parsed<'_> { match match self::r#class_mark(state) { Ok(state) => state.sequence::<Step<'_>>(step_885), Err(state) => Err(state), } { Ok(state) => state.match_string("]"), Err(state) => Err(state), } }
fn step_887(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_886) }
fn step_888(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_887) }
fn step_889(state: State<'_>) -> Parsed<'_> { match state.match_string("?") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
fn step_890(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_889) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_891(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_890) }
fn step_892(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_890) { Ok(state) => state.repeat::<Step<'_>>(step_891), Err(state) => Err(state), } }
fn step_893(state: State<'_>) -> Parsed<'_> { match match state.match_string("?") { Ok(state) => state.sequence::<Step<'_>>(step_892), Err(state) => Err(state), } { Ok(state) => state.match_string("?"), Err(state) => Err(state), } }
fn step_894(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_893) }
fn step_895(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_894) }
fn step_896(state: State<'_>) -> Parsed<'_> { state.match_string("e") }
fn step_897(state: State<'_>) -> Parsed<'_> { match match self::r#with_raw_patterns(state) { Ok(state) => state.match_string("r"), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_896), Err(state) => Err(state), } }
fn step_898(state: State<'_>) -> Parsed<'_> { match match state.match_string("#") { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_897), } { Ok(state) => self::r#escaping(state), Err(state) => Err(state), } }
fn step_899(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_898) }
fn step_900(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_899) }
fn step_901(state: State<'_>) -> Parsed<'_> { match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("="), } }
fn step_902(state: State<'_>) -> Parsed<'_> { match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("="), } { Ok(state) => state.repeat::<Step<'_>>(step_901), Err(state) => Err(state), } }
fn step_903(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("p") { Ok(state) => Ok(state), Err(state) => state.match_string("P"), } { Ok(state) => Ok(state), Err(state) => state.match_string("u"), } { Ok(state) => state.match_string("{"), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_902), Err(state) => Err(state), } { Ok(state) => state.match_string("}"), Err(state) => Err(state), } }
fn step_904(state: State<'_>) -> Parsed<'_> { match match match state.match_string("x") { Ok(state) => Ok(state), Err(state) => state.match_string("u"), } { Ok(state) => self::r#ASCII_HEX_DIGIT(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(self::r#ASCII_HEX_DIGIT), Err(state) => Err(state), } }
fn step_905(state: State<'_>) -> Parsed<'_> { match state.match_string("\\") { Ok(state) => { match match state.sequence::<Step<'_>>(step_903) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_904), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_330), } } Err(state) => Err(state), } }
fn step_906(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_905) }
fn step_907(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_906) }
fn step_908(state: State<'_>) -> Parsed<'_> { match self::r#blanks(state) { Ok(state) => { match match match match state.match_string(")") { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("|"), } { Ok(state) => Ok(state), Err(state) => state.match_string("- "), } } Err(state) => Err(state), } }
fn step_909(state: State<'_>) -> Parsed<'_> { match match match state.match_string("*") { Ok(state) => Ok(state), Err(state) => state.match_string("+"), } { Ok(state) => Ok(state), Err(state) => state.match_string("?"), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_908), } }
fn step_910(state: State<'_>) -> Parsed<'_> { match state.match_string(".") { Ok(state) => state.lookahead::<Step<'_>>(true, step_909), Err(state) => Err(state), } }
fn step_911(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_910) }
fn step_912(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_911) }
fn step_913(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_136) }
fn step_914(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_913) }
fn step_915(state: State<'_>) -> Parsed<'_> { match match match state.match_range('0'..'9') { Ok(state) => { match state.match_string("-") { Ok(state) => Ok(state), Err(state) => state.match_string(".."), } } Err(state) => Err(state), } { Ok(state) => state.match_range('0'..'9'), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_916(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_915) }
fn step_917(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_916) }
fn step_918(state: State<'_>) -> Parsed<'_> { match match state.match_string("$") { Ok(state) => Ok(state), Err(state) => state.match_string("∊"), } { Ok(state) => Ok(state), Err(state) => state.match_string("∈"), } }
fn step_919(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_918) }
fn step_920(state: State<'_>) -> Parsed<'_> { match self::r#name(state) { Ok(state) => state.match_string("!("), Err(state) => Err(state), } }
fn step_921(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_920) }
fn step_922(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_921) }
fn step_923(state: State<'_>) -> Parsed<'_> { match self::r#name(state) { Ok(state) => state.match_string("@"), Err(state) => Err(state), } }
fn step_924(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_923) }
fn step_925(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_924) }
fn step_926(state: State<'_>) -> Parsed<'_> { state.match_string("=>") }
fn step_927(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_926) }
fn step_928(state: State<'_>) -> Parsed<'_> { match match state.match_string("...") { Ok(state) => Ok(state), Err(state) => state.match_string(".."), } { Ok(state) => Ok(state), Err(state) => state.match_string("…"), } }
fn step_929(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_928) }
fn step_930(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, self::r#ANY) }
fn step_931(state: State<'_>) -> Parsed<'_> { match match match match match self::r#closing(state) { Ok(state) => Ok(state), Err(state) => self::r#ellipsis(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("::="), } { Ok(state) => Ok(state), Err(state) => self::r#keyword(state), } { Ok(state) => Ok(state), Err(state) => self::r#sign_name(state), } { Ok(state) => Ok(state), Err(state) => self::r#line_end(state), } }
fn step_932(state: State<'_>) -> Parsed<'_> { match state.match_string("||") { Ok(state) => state.lookahead::<Step<'_>>(true, self::r#space), Err(state) => Err(state), } }
fn step_933(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#bare_token_end) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_934(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_933) }
fn step_935(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_933) { Ok(state) => state.repeat::<Step<'_>>(step_934), Err(state) => Err(state), } }
fn step_936(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_931) { Ok(state) => { match match match state.sequence::<Step<'_>>(step_932) { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_935), } } Err(state) => Err(state), } }
fn step_937(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_936) }
fn step_938(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_937) }
fn step_939(state: State<'_>) -> Parsed<'_> { match self::r#margin(state) { Ok(state) => { match self::r#own_statement(state) { Ok(state) => Ok(state), Err(state) => self::r#line_bar(state), } } Err(state) => Err(state), } }
fn step_940(state: State<'_>) -> Parsed<'_> { match self::r#other_statement(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_939), } }
fn step_941(state: State<'_>) -> Parsed<'_> { match self::r#weak_comment_line(state) { Ok(state) => Ok(state), Err(state) => self::r#comment_line(state), } }
fn step_942(state: State<'_>) -> Parsed<'_> { match match self::r#line_end(state) { Ok(state) => state.lookahead::<Step<'_>>(false, step_940), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_941), Err(state) => Err(state), } }
fn step_943(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match self::r#line_space(state) { Ok(state) => Ok(state), Err(state) => self::r#trailing_comment(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_942), } } Err(state) => Err(state), } }
fn step_944(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_943) }
fn step_945(state: State<'_>) -> Parsed<'_> { match match match self::r#line_space(state) { Ok(state) => Ok(state), Err(state) => self::r#trailing_comment(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_942), } { Ok(state) => state.repeat::<Step<'_>>(step_944), Err(state) => Err(state), } }
fn step_946(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_945) }
fn step_947(state: State<'_>) -> Parsed<'_> { match self::r#margin(state) { Ok(state) => { match self::r#own_statement(state) { Ok(state) => Ok(state), Err(state) => self::r#repeated_definer(state), } } Err(state) => Err(state), } }
fn step_948(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_947) }
fn step_949(state: State<'_>) -> Parsed<'_> { match match self::r#line_end(state) { Ok(state) => state.lookahead::<Step<'_>>(false, step_948), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(self::r#comment_line), Err(state) => Err(state), } }
fn step_950(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match self::r#line_space(state) { Ok(state) => Ok(state), Err(state) => self::r#trailing_comment(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_949), } } Err(state) => Err(state), } }
fn step_951(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_950) }
fn step_952(state: State<'_>) -> Parsed<'_> { match match match self::r#line_space(state) { Ok(state) => Ok(state), Err(state) => self::r#trailing_comment(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_949), } { Ok(state) => state.repeat::<Step<'_>>(step_951), Err(state) => Err(state), } }
fn step_953(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_952) }
fn step_954(state: State<'_>) -> Parsed<'_> { match match match self::r#defined(state) { Ok(state) => state.match_string("=>"), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_108), Err(state) => Err(state), } { Ok(state) => self::r#letter(state), Err(state) => Err(state), } }
fn step_955(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_954) }
fn step_956(state: State<'_>) -> Parsed<'_> { match match match state.lookahead::<Step<'_>>(false, self::r#deeper) { Ok(state) => state.sequence::<Step<'_>>(step_83), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_955), Err(state) => Err(state), } { Ok(state) => self::r#head(state), Err(state) => Err(state), } }
fn step_957(state: State<'_>) -> Parsed<'_> { match self::r#semicolon_and_text(state) { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#head), Err(state) => Err(state), } }
fn step_958(state: State<'_>) -> Parsed<'_> { match self::r#comment_sign(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_957), } }
fn step_959(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, self::r#code_point) { Ok(state) => state.lookahead::<Step<'_>>(true, step_958), Err(state) => Err(state), } { Ok(state) => self::r#line_comment(state), Err(state) => Err(state), } }
fn step_960(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_959) }
fn step_961(state: State<'_>) -> Parsed<'_> { match self::r#margin(state) { Ok(state) => state.optional::<Step<'_>>(step_960), Err(state) => Err(state), } }
fn step_962(state: State<'_>) -> Parsed<'_> { match match self::r#with_colons(state) { Ok(state) => { state.lookahead::<Step<'_>>(false, self::r#code_point) } Err(state) => Err(state), } { Ok(state) => state.match_string("#"), Err(state) => Err(state), } }
fn step_963(state: State<'_>) -> Parsed<'_> { match self::r#with_dash_comments(state) { Ok(state) => state.match_string("-- "), Err(state) => Err(state), } }
fn step_964(state: State<'_>) -> Parsed<'_> { match self::r#head(state) { Ok(state) => Ok(state), Err(state) => self::r#iso_head(state), } }
fn step_965(state: State<'_>) -> Parsed<'_> { match match self::r#with_semicolon_comments(state) { Ok(state) => self::r#semicolon_and_text(state), Err(state) => Err(state), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_964), Err(state) => Err(state), } }
fn step_966(state: State<'_>) -> Parsed<'_> { match match state.sequence::<Step<'_>>(step_962) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_963), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_965), } }
fn step_967(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_966) { Ok(state) => self::r#line_comment(state), Err(state) => Err(state), } }
fn step_968(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match match self::r#between_rules(state) { Ok(state) => Ok(state), Err(state) => self::r#directive(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#standard_rule) } } { Ok(state) => Ok(state), Err(state) => self::r#stray_line(state), } } Err(state) => Err(state), } }
fn step_969(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_968) }
fn step_970(state: State<'_>) -> Parsed<'_> { match match match match self::r#between_rules(state) { Ok(state) => Ok(state), Err(state) => self::r#directive(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#standard_rule) } } { Ok(state) => Ok(state), Err(state) => self::r#stray_line(state), } { Ok(state) => state.repeat::<Step<'_>>(step_969), Err(state) => Err(state), } }
fn step_971(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_970) }
fn step_972(state: State<'_>) -> Parsed<'_> { match self::r#style(state) { Ok(state) => state.sequence::<Step<'_>>(step_971), Err(state) => Err(state), } }
fn step_973(state: State<'_>) -> Parsed<'_> { match self::r#one_of(state) { Ok(state) => self::r#margin(state), Err(state) => Err(state), } }
fn step_974(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_973) }
fn step_975(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(self::r#standard_line) }
fn step_976(state: State<'_>) -> Parsed<'_> { match match self::r#one_of(state) { Ok(state) => self::r#margin(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_975), Err(state) => Err(state), } }
fn step_977(state: State<'_>) -> Parsed<'_> { match self::r#next_line(state) { Ok(state) => { match state.sequence::<Step<'_>>(step_976) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#standard_line) } } } Err(state) => Err(state), } }
fn step_978(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_977) }
fn step_979(state: State<'_>) -> Parsed<'_> { match match match match self::r#standard_head(state) { Ok(state) => self::r#margin(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_974), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_975), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_978), Err(state) => Err(state), } }
fn step_980(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_979) }
fn step_981(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#standard_rule, step_980) }
fn step_982(state: State<'_>) -> Parsed<'_> { match match self::r#section(state) { Ok(state) => Ok(state), Err(state) => self::r#number(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } }
fn step_983(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_982) }
fn step_984(state: State<'_>) -> Parsed<'_> { match match match match state.optional::<Step<'_>>(step_983) { Ok(state) => { match self::r#name(state) { Ok(state) => Ok(state), Err(state) => self::r#bracketed(state), } } Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(self::r#rule_arguments), Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => self::r#colons(state), Err(state) => Err(state), } }
fn step_985(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_984) }
fn step_986(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#standard_head, step_985) }
fn step_987(state: State<'_>) -> Parsed<'_> { match state.match_range('0'..'9') { Ok(state) => Ok(state), Err(state) => state.match_string("."), } }
fn step_988(state: State<'_>) -> Parsed<'_> { match match state.match_range('0'..'9') { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => state.repeat::<Step<'_>>(step_987), Err(state) => Err(state), } }
fn step_989(state: State<'_>) -> Parsed<'_> { match match state.match_string("(") { Ok(state) => state.sequence::<Step<'_>>(step_988), Err(state) => Err(state), } { Ok(state) => state.match_string(")"), Err(state) => Err(state), } }
fn step_990(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_989) }
fn step_991(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_990) }
fn step_992(state: State<'_>) -> Parsed<'_> { match state.match_string(":") { Ok(state) => state.repeat::<Step<'_>>(step_146), Err(state) => Err(state), } }
fn step_993(state: State<'_>) -> Parsed<'_> { state.match_string("=") }
fn step_994(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_992) { Ok(state) => state.lookahead::<Step<'_>>(false, step_993), Err(state) => Err(state), } }
fn step_995(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_994) }
fn step_996(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_995) }
fn step_997(state: State<'_>) -> Parsed<'_> { match state.match_string("one of") { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_998(state: State<'_>) -> Parsed<'_> { match state.match_string("(one of)") { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_997), } }
fn step_999(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_998) }
fn step_1000(state: State<'_>) -> Parsed<'_> { match match state.match_string("?") { Ok(state) => Ok(state), Err(state) => state.match_string("+"), } { Ok(state) => Ok(state), Err(state) => state.match_string("~"), } }
fn step_1001(state: State<'_>) -> Parsed<'_> { match match match match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("?"), } { Ok(state) => Ok(state), Err(state) => state.match_string("+"), } { Ok(state) => Ok(state), Err(state) => state.match_string("~"), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.match_string(" "), } }
fn step_1002(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("[") { Ok(state) => state.optional::<Step<'_>>(step_1000), Err(state) => Err(state), } { Ok(state) => state.match_range('A'..'Z'), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1001), Err(state) => Err(state), } { Ok(state) => state.match_string("]"), Err(state) => Err(state), } }
fn step_1003(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1002) }
fn step_1004(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1003) }
fn step_1005(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, self::r#comment_sign) { Ok(state) => self::r#line_comment(state), Err(state) => Err(state), } }
fn step_1006(state: State<'_>) -> Parsed<'_> { match match self::r#line_end(state) { Ok(state) => { state .lookahead::<Step<'_>>(false, self::r#standard_statement) } Err(state) => Err(state), } { Ok(state) => { match state.sequence::<Step<'_>>(step_1005) { Ok(state) => Ok(state), Err(state) => self::r#margin(state), } } Err(state) => Err(state), } }
fn step_1007(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_1006), Err(state) => Err(state), } }
fn step_1008(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1007) }
fn step_1009(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1006) { Ok(state) => state.repeat::<Step<'_>>(step_1008), Err(state) => Err(state), } }
fn step_1010(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1009) }
fn step_1011(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1006) { Ok(state) => state.sequence::<Step<'_>>(step_1010), Err(state) => Err(state), } }
fn step_1012(state: State<'_>) -> Parsed<'_> { match match self::r#standard_head(state) { Ok(state) => self::r#margin(state), Err(state) => Err(state), } { Ok(state) => { match match self::r#line_end(state) { Ok(state) => Ok(state), Err(state) => self::r#EOI(state), } { Ok(state) => Ok(state), Err(state) => self::r#one_of(state), } } Err(state) => Err(state), } }
fn step_1013(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_83) { Ok(state) => { match self::r#directive_name(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1012), } } Err(state) => Err(state), } }
fn step_1014(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, self::r#but_not) { Ok(state) => self::r#standard_item(state), Err(state) => Err(state), } { Ok(state) => self::r#margin(state), Err(state) => Err(state), } }
fn step_1015(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1014) }
fn step_1016(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_1015) }
fn step_1017(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1014) { Ok(state) => state.repeat::<Step<'_>>(step_1016), Err(state) => Err(state), } }
fn step_1018(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(self::r#exception) }
fn step_1019(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1017) { Ok(state) => state.optional::<Step<'_>>(step_1018), Err(state) => Err(state), } }
fn step_1020(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1019) }
fn step_1021(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#standard_line, step_1020) }
fn step_1022(state: State<'_>) -> Parsed<'_> { match self::r#standard_item(state) { Ok(state) => self::r#margin(state), Err(state) => Err(state), } }
fn step_1023(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1022) }
fn step_1024(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_1023) }
fn step_1025(state: State<'_>) -> Parsed<'_> { match match match self::r#but_not(state) { Ok(state) => self::r#margin(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_974), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1024), Err(state) => Err(state), } }
fn step_1026(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1025) }
fn step_1027(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#exception, step_1026) }
fn step_1028(state: State<'_>) -> Parsed<'_> { match state.match_string("but not") { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
fn step_1029(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1028) }
fn step_1030(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1029) }
fn step_1031(state: State<'_>) -> Parsed<'_> { match self::r#name(state) { Ok(state) => self::r#rule_arguments(state), Err(state) => Err(state), } }
fn step_1032(state: State<'_>) -> Parsed<'_> { match state.repeat::<Step<'_>>(self::r#blank) { Ok(state) => self::r#opt(state), Err(state) => Err(state), } }
fn step_1033(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1032) { Ok(state) => Ok(state), Err(state) => self::r#repeat_sign(state), } }
fn step_1034(state: State<'_>) -> Parsed<'_> { match match match match match match self::r#restriction(state) { Ok(state) => Ok(state), Err(state) => self::r#flag_setting(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#standard_option) } } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#standard_repetition) } } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1031), } { Ok(state) => Ok(state), Err(state) => self::r#standard_symbol(state), } { Ok(state) => state.optional::<Step<'_>>(step_1033), Err(state) => Err(state), } }
fn step_1035(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1034) }
fn step_1036(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#standard_item, step_1035) }
fn step_1037(state: State<'_>) -> Parsed<'_> { match match state.match_string("[") { Ok(state) => self::r#standard_inside(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_269), Err(state) => Err(state), } }
fn step_1038(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1037) }
fn step_1039(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#standard_option, step_1038) }
fn step_1040(state: State<'_>) -> Parsed<'_> { state.match_string("}") }
fn step_1041(state: State<'_>) -> Parsed<'_> { match match state.match_string("{") { Ok(state) => self::r#standard_inside(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_1040), Err(state) => Err(state), } }
fn step_1042(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1041) }
fn step_1043(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#standard_repetition, step_1042) }
fn step_1044(state: State<'_>) -> Parsed<'_> { match match match self::r#space(state) { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } { Ok(state) => Ok(state), Err(state) => self::r#EOI(state), } }
fn step_1045(state: State<'_>) -> Parsed<'_> { match state.match_string("]") { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } }
fn step_1046(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_1045) { Ok(state) => self::r#margin(state), Err(state) => Err(state), } { Ok(state) => self::r#standard_item(state), Err(state) => Err(state), } }
fn step_1047(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1046) }
fn step_1048(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.restore_on_err::<Step<'_>>(step_1047), Err(state) => Err(state), } }
fn step_1049(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1048) }
fn step_1050(state: State<'_>) -> Parsed<'_> { match state.restore_on_err::<Step<'_>>(step_1047) { Ok(state) => state.repeat::<Step<'_>>(step_1049), Err(state) => Err(state), } }
fn step_1051(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1050) }
fn step_1052(state: State<'_>) -> Parsed<'_> { match match match match state.lookahead::<Step<'_>>(false, step_1044) { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => self::r#standard_item(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_1051), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
fn step_1053(state: State<'_>) -> Parsed<'_> { match match match match match match match state.match_string("opt") { Ok(state) => Ok(state), Err(state) => state.match_string("_opt"), } { Ok(state) => Ok(state), Err(state) => state.match_string("ₒₚₜ"), } { Ok(state) => Ok(state), Err(state) => state.match_string("(opt)"), } { Ok(state) => Ok(state), Err(state) => state.match_string("<sub>opt</sub>"), } { Ok(state) => Ok(state), Err(state) => state.match_string("~opt~"), } { Ok(state) => Ok(state), Err(state) => state.match_string("_{opt}"), } { Ok(state) => state.lookahead::<Step<'_>>(false, step_309), Err(state) => Err(state), } }
fn step_1054(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1053) }
fn step_1055(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1054) }
fn step_1056(state: State<'_>) -> Parsed<'_> { match match state.match_string("?") { Ok(state) => Ok(state), Err(state) => state.match_string("*"), } { Ok(state) => Ok(state), Err(state) => state.match_string("+"), } }
fn step_1057(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1056) }
fn step_1058(state: State<'_>) -> Parsed<'_> { match state.match_string("' ") { Ok(state) => Ok(state), Err(state) => state.match_string("\" "), } }
fn step_1059(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1058) { Ok(state) => self::r#quoted(state), Err(state) => Err(state), } }
fn step_1060(state: State<'_>) -> Parsed<'_> { state.match_string("ₒ") }
fn step_1061(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1060) { Ok(state) => self::r#name(state), Err(state) => Err(state), } }
fn step_1062(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#line_end) { Ok(state) => { match match match match self::r#bracketed(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1059), } { Ok(state) => Ok(state), Err(state) => self::r#keyword(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1061), } { Ok(state) => Ok(state), Err(state) => self::r#standard_sign(state), } } Err(state) => Err(state), } }
fn step_1063(state: State<'_>) -> Parsed<'_> { match state.match_range('0'..'9') { Ok(state) => state.repeat::<Step<'_>>(self::r#letter), Err(state) => Err(state), } }
fn step_1064(state: State<'_>) -> Parsed<'_> { match match match match match match match match match self::r#letter( state, ) { Ok(state) => Ok(state), Err(state) => self::r#space(state), } { Ok(state) => Ok(state), Err(state) => state.match_string("("), } { Ok(state) => Ok(state), Err(state) => state.match_string(")"), } { Ok(state) => Ok(state), Err(state) => state.match_string("["), } { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("{"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } { Ok(state) => Ok(state), Err(state) => state.match_string("<sub>"), } { Ok(state) => Ok(state), Err(state) => self::r#prose(state), } }
fn step_1065(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1064) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_1066(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1065) }
fn step_1067(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1065) { Ok(state) => state.repeat::<Step<'_>>(step_1066), Err(state) => Err(state), } }
fn step_1068(state: State<'_>) -> Parsed<'_> { match match match match match match match match state .match_string("(") { Ok(state) => Ok(state), Err(state) => state.match_string(")"), } { Ok(state) => Ok(state), Err(state) => state.match_string("["), } { Ok(state) => Ok(state), Err(state) => state.match_string("]"), } { Ok(state) => Ok(state), Err(state) => state.match_string("{"), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1063), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1067), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_330), } }
fn step_1069(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1068) }
fn step_1070(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_269) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_1071(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1070) }
fn step_1072(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1070) { Ok(state) => state.repeat::<Step<'_>>(step_1071), Err(state) => Err(state), } }
fn step_1073(state: State<'_>) -> Parsed<'_> { match match match self::r#flag_mark(state) { Ok(state) => { match state.match_string("+") { Ok(state) => Ok(state), Err(state) => state.match_string("~"), } } Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_1072), Err(state) => Err(state), } { Ok(state) => state.match_string("]"), Err(state) => Err(state), } }
fn step_1074(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1073) }
fn step_1075(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1074) }
fn step_1076(state: State<'_>) -> Parsed<'_> { state.match_string("[empty]") }
fn step_1077(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1076) }
fn step_1078(state: State<'_>) -> Parsed<'_> { match match state.match_string("[no ") { Ok(state) => self::r#name(state), Err(state) => Err(state), } { Ok(state) => state.match_string(" here]"), Err(state) => Err(state), } }
fn step_1079(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1078) }
fn step_1080(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1079) }
fn step_1081(state: State<'_>) -> Parsed<'_> { match match state.match_string(",") { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => self::r#lookahead_member(state), Err(state) => Err(state), } }
fn step_1082(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1081) }
fn step_1083(state: State<'_>) -> Parsed<'_> { match match match match match state.match_string("{") { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => self::r#lookahead_member(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1082), Err(state) => Err(state), } { Ok(state) => state.match_string("}"), Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } }
fn step_1084(state: State<'_>) -> Parsed<'_> { match state.match_string("]") { Ok(state) => Ok(state), Err(state) => state.match_string("[lookahead"), } }
fn step_1085(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_1084) { Ok(state) => self::r#lookahead_symbol(state), Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } }
fn step_1086(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1085) }
fn step_1087(state: State<'_>) -> Parsed<'_> { match match self::r#lookahead_symbol(state) { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1086), Err(state) => Err(state), } }
fn step_1088(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("[") { Ok(state) => self::r#lookahead_sign(state), Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => { match state.sequence::<Step<'_>>(step_1083) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1087), } } Err(state) => Err(state), } { Ok(state) => state.match_string("]"), Err(state) => Err(state), } }
fn step_1089(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1088) }
fn step_1090(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#lookahead, step_1089) }
fn step_1091(state: State<'_>) -> Parsed<'_> { match match state.match_string("lookahead") { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } { Ok(state) => { match match match match match match match state .match_string("∉") { Ok(state) => Ok(state), Err(state) => state.match_string("≠"), } { Ok(state) => Ok(state), Err(state) => state.match_string("!="), } { Ok(state) => Ok(state), Err(state) => state.match_string("<!"), } { Ok(state) => Ok(state), Err(state) => state.match_string("not in"), } { Ok(state) => Ok(state), Err(state) => state.match_string("∈"), } { Ok(state) => Ok(state), Err(state) => state.match_string("="), } { Ok(state) => Ok(state), Err(state) => state.match_string("<-"), } } Err(state) => Err(state), } }
fn step_1092(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1091) }
fn step_1093(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1092) }
fn step_1094(state: State<'_>) -> Parsed<'_> { match state.match_string(",") { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } }
fn step_1095(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1094) { Ok(state) => self::r#member_symbol(state), Err(state) => Err(state), } }
fn step_1096(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1095) }
fn step_1097(state: State<'_>) -> Parsed<'_> { match self::r#member_symbol(state) { Ok(state) => state.repeat::<Step<'_>>(step_1096), Err(state) => Err(state), } }
fn step_1098(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1097) }
fn step_1099(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#lookahead_member, step_1098) }
fn step_1100(state: State<'_>) -> Parsed<'_> { state.match_string("[lookahead") }
fn step_1101(state: State<'_>) -> Parsed<'_> { match match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("`"), } { Ok(state) => Ok(state), Err(state) => state.match_string("'"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\""), } }
fn step_1102(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1101) { Ok(state) => self::r#member_sign(state), Err(state) => Err(state), } }
fn step_1103(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_1100) { Ok(state) => { match match self::r#no_line_end(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1102), } { Ok(state) => Ok(state), Err(state) => self::r#lookahead_symbol(state), } } Err(state) => Err(state), } { Ok(state) => self::r#blanks(state), Err(state) => Err(state), } }
fn step_1104(state: State<'_>) -> Parsed<'_> { match match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => self::r#space(state), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.match_string("}"), } }
fn step_1105(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1104) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_1106(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1105) }
fn step_1107(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, self::r#space) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1106), Err(state) => Err(state), } }
fn step_1108(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1107) }
fn step_1109(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1108) }
fn step_1110(state: State<'_>) -> Parsed<'_> { match match match state.match_string("\n") { Ok(state) => state.stack_push::<Step<'_>>(step_693), Err(state) => Err(state), } { Ok(state) => self::r#textbook_statement(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
fn step_1111(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1110) }
fn step_1112(state: State<'_>) -> Parsed<'_> { match match state.stack_push::<Step<'_>>(step_16) { Ok(state) => self::r#textbook_statement(state), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } }
fn step_1113(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1112) }
fn step_1114(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match match state.restore_on_err::<Step<'_>>(step_1111) { Ok(state) => Ok(state), Err(state) => self::r#between_rules(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(step_1113), } { Ok(state) => Ok(state), Err(state) => self::r#stray_line(state), } } Err(state) => Err(state), } }
fn step_1115(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1114) }
fn step_1116(state: State<'_>) -> Parsed<'_> { match match match match state.restore_on_err::<Step<'_>>(step_1111) { Ok(state) => Ok(state), Err(state) => self::r#between_rules(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(step_1113), } { Ok(state) => Ok(state), Err(state) => self::r#stray_line(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1115), Err(state) => Err(state), } }
fn step_1117(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1116) }
fn step_1118(state: State<'_>) -> Parsed<'_> { match self::r#style(state) { Ok(state) => state.sequence::<Step<'_>>(step_1117), Err(state) => Err(state), } }
fn step_1119(state: State<'_>) -> Parsed<'_> { match self::r#textbook_bar(state) { Ok(state) => self::r#textbook_alternative(state), Err(state) => Err(state), } }
fn step_1120(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1119) }
fn step_1121(state: State<'_>) -> Parsed<'_> { match match match match self::r#pass(state) { Ok(state) => Ok(state), Err(state) => self::r#head(state), } { Ok(state) => self::r#textbook_open_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#textbook_alternative(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1120), Err(state) => Err(state), } }
fn step_1122(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1121) }
fn step_1123(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#textbook_rule, step_1122) }
fn step_1124(state: State<'_>) -> Parsed<'_> { match match self::r#bar(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_745), } { Ok(state) => self::r#textbook_open_gap(state), Err(state) => Err(state), } }
fn step_1125(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#lone_quote) { Ok(state) => self::r#quoted(state), Err(state) => Err(state), } }
fn step_1126(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, self::r#line_end) { Ok(state) => { match match match match match self::r#angle_name(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1125), } { Ok(state) => Ok(state), Err(state) => self::r#keyword(state), } { Ok(state) => Ok(state), Err(state) => self::r#flag_test(state), } { Ok(state) => Ok(state), Err(state) => self::r#flag_setting(state), } { Ok(state) => Ok(state), Err(state) => self::r#word(state), } } Err(state) => Err(state), } { Ok(state) => self::r#textbook_gap(state), Err(state) => Err(state), } }
fn step_1127(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1126) }
fn step_1128(state: State<'_>) -> Parsed<'_> { state.repeat::<Step<'_>>(step_1127) }
fn step_1129(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#textbook_alternative, step_1128) }
fn step_1130(state: State<'_>) -> Parsed<'_> { state.match_string("'") }
fn step_1131(state: State<'_>) -> Parsed<'_> { match state.match_string("' ") { Ok(state) => state.lookahead::<Step<'_>>(false, step_1130), Err(state) => Err(state), } }
fn step_1132(state: State<'_>) -> Parsed<'_> { state.match_string("\"") }
fn step_1133(state: State<'_>) -> Parsed<'_> { match state.match_string("\" ") { Ok(state) => state.lookahead::<Step<'_>>(false, step_1132), Err(state) => Err(state), } }
fn step_1134(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("||=") { Ok(state) => Ok(state), Err(state) => state.match_string("||"), } { Ok(state) => Ok(state), Err(state) => state.match_string("|="), } { Ok(state) => Ok(state), Err(state) => state.match_string("|>"), } { Ok(state) => state.lookahead::<Step<'_>>(true, step_251), Err(state) => Err(state), } }
fn step_1135(state: State<'_>) -> Parsed<'_> { state.match_string(";") }
fn step_1136(state: State<'_>) -> Parsed<'_> { match state.match_string(";") { Ok(state) => state.repeat::<Step<'_>>(step_1135), Err(state) => Err(state), } }
fn step_1137(state: State<'_>) -> Parsed<'_> { match match match match match match self::r#space(state) { Ok(state) => Ok(state), Err(state) => self::r#separator(state), } { Ok(state) => Ok(state), Err(state) => self::r#bar(state), } { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } { Ok(state) => Ok(state), Err(state) => self::r#prose(state), } { Ok(state) => Ok(state), Err(state) => self::r#bracketed(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_228), } }
fn step_1138(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1137) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
fn step_1139(state: State<'_>) -> Parsed<'_> { match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1138), } }
fn step_1140(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, self::r#bar) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1139), Err(state) => Err(state), } }
fn step_1141(state: State<'_>) -> Parsed<'_> { match match match state.sequence::<Step<'_>>(step_1134) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1136), } { Ok(state) => Ok(state), Err(state) => self::r#separator(state), } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1140), } }
fn step_1142(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1141) }
fn step_1143(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, self::r#deeper) { Ok(state) => state.sequence::<Step<'_>>(step_83), Err(state) => Err(state), } { Ok(state) => self::r#head(state), Err(state) => Err(state), } }
fn step_1144(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1143) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_939), } }
fn step_1145(state: State<'_>) -> Parsed<'_> { match match self::r#line_end(state) { Ok(state) => state.lookahead::<Step<'_>>(false, step_1144), Err(state) => Err(state), } { Ok(state) => { match self::r#weak_comment_line(state) { Ok(state) => Ok(state), Err(state) => self::r#textbook_comment_line(state), } } Err(state) => Err(state), } }
fn step_1146(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match self::r#line_space(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1145), } } Err(state) => Err(state), } }
fn step_1147(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1146) }
fn step_1148(state: State<'_>) -> Parsed<'_> { match match self::r#line_space(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1145), } { Ok(state) => state.repeat::<Step<'_>>(step_1147), Err(state) => Err(state), } }
fn step_1149(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1148) }
fn step_1150(state: State<'_>) -> Parsed<'_> { match match self::r#line_end(state) { Ok(state) => state.lookahead::<Step<'_>>(false, step_948), Err(state) => Err(state), } { Ok(state) => self::r#textbook_comment_line(state), Err(state) => Err(state), } }
fn step_1151(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match self::r#line_space(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1150), } } Err(state) => Err(state), } }
fn step_1152(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1151) }
fn step_1153(state: State<'_>) -> Parsed<'_> { match match self::r#line_space(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1150), } { Ok(state) => state.repeat::<Step<'_>>(step_1152), Err(state) => Err(state), } }
fn step_1154(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1153) }
fn step_1155(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1005) }
fn step_1156(state: State<'_>) -> Parsed<'_> { match self::r#margin(state) { Ok(state) => state.optional::<Step<'_>>(step_1155), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1157(state: State<'_>) -> Parsed<'_> { state.match_string("%%") }
#[cfg(feature = "yacc")]
fn step_1158(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_1157) { Ok(state) => { match match match match self::r#notation_line(state) { Ok(state) => Ok(state), Err(state) => self::r#yacc_prologue(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_declaration) } } { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_error) } } } Err(state) => Err(state), } { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1159(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_1158), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1160(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1159) }
#[cfg(feature = "yacc")]
fn step_1161(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1158) { Ok(state) => state.repeat::<Step<'_>>(step_1160), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1162(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1161) }
#[cfg(feature = "yacc")]
fn step_1163(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_1157) { Ok(state) => { match match match state .restore_on_err::<Step<'_>>(self::r#yacc_rule) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_declaration) } } { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_error) } } } Err(state) => Err(state), } { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1164(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_1163), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1165(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1164) }
#[cfg(feature = "yacc")]
fn step_1166(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1163) { Ok(state) => state.repeat::<Step<'_>>(step_1165), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1167(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1166) }
#[cfg(feature = "yacc")]
fn step_1168(state: State<'_>) -> Parsed<'_> { match match match self::r#yacc_mark(state) { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_1167), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(self::r#yacc_epilogue), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1169(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1168) }
#[cfg(feature = "yacc")]
fn step_1170(state: State<'_>) -> Parsed<'_> { match match match self::r#style(state) { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_1162), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_1169), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1171(state: State<'_>) -> Parsed<'_> { state.match_string("#") }
#[cfg(feature = "yacc")]
fn step_1172(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(true, step_1171) { Ok(state) => self::r#line_comment(state), Err(state) => Err(state), } { Ok(state) => self::r#c_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1173(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => state.sequence::<Step<'_>>(step_1172), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1174(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1173) }
#[cfg(feature = "yacc")]
fn step_1175(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1172) { Ok(state) => state.repeat::<Step<'_>>(step_1174), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1176(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1175) }
#[cfg(feature = "yacc")]
fn step_1177(state: State<'_>) -> Parsed<'_> { match self::r#c_gap(state) { Ok(state) => state.sequence::<Step<'_>>(step_1176), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1178(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1157) }
#[cfg(feature = "yacc")]
fn step_1179(state: State<'_>) -> Parsed<'_> { state.match_string("%}") }
#[cfg(feature = "yacc")]
fn step_1180(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1179) { Ok(state) => { match self::r#code_quoted(state) { Ok(state) => Ok(state), Err(state) => self::r#ANY(state), } } Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1181(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1180) }
#[cfg(feature = "yacc")]
fn step_1182(state: State<'_>) -> Parsed<'_> { match match state.match_string("%{") { Ok(state) => state.repeat::<Step<'_>>(step_1181), Err(state) => Err(state), } { Ok(state) => state.match_string("%}"), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1183(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1182) }
#[cfg(feature = "yacc")]
fn step_1184(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1183) }
#[cfg(feature = "yacc")]
fn step_1185(state: State<'_>) -> Parsed<'_> { match self::r#ANY(state) { Ok(state) => state.repeat::<Step<'_>>(self::r#ANY), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1186(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1185) }
#[cfg(feature = "yacc")]
fn step_1187(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1186) }
#[cfg(feature = "yacc")]
fn step_1188(state: State<'_>) -> Parsed<'_> { match match state.match_string("%") { Ok(state) => Ok(state), Err(state) => state.match_string(";"), } { Ok(state) => Ok(state), Err(state) => self::r#yacc_head(state), } }
#[cfg(feature = "yacc")]
fn step_1189(state: State<'_>) -> Parsed<'_> { match match self::r#yacc_gap(state) { Ok(state) => state.lookahead::<Step<'_>>(false, step_1188), Err(state) => Err(state), } { Ok(state) => { match match self::r#yacc_symbol(state) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#braced_code) } } { Ok(state) => Ok(state), Err(state) => self::r#stray(state), } } Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1190(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1189) }
#[cfg(feature = "yacc")]
fn step_1191(state: State<'_>) -> Parsed<'_> { match self::r#stray(state) { Ok(state) => state.repeat::<Step<'_>>(step_1190), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1192(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1191) }
#[cfg(feature = "yacc")]
fn step_1193(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_error, step_1192) }
#[cfg(feature = "yacc")]
fn step_1194(state: State<'_>) -> Parsed<'_> { match self::r#yacc_gap(state) { Ok(state) => { match match match match match match match self::r#yacc_symbol( state, ) { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_tag) } } { Ok(state) => Ok(state), Err(state) => self::r#yacc_number(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#braced_code) } } { Ok(state) => Ok(state), Err(state) => state.match_string("="), } { Ok(state) => Ok(state), Err(state) => state.match_string(","), } { Ok(state) => Ok(state), Err(state) => state.match_string("("), } { Ok(state) => Ok(state), Err(state) => state.match_string(")"), } } Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1195(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1194) }
#[cfg(feature = "yacc")]
fn step_1196(state: State<'_>) -> Parsed<'_> { match self::r#yacc_keyword(state) { Ok(state) => state.repeat::<Step<'_>>(step_1195), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1197(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1196) }
#[cfg(feature = "yacc")]
fn step_1198(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_declaration, step_1197) }
#[cfg(feature = "yacc")]
fn step_1199(state: State<'_>) -> Parsed<'_> { match state.match_string(";") { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1200(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1199) }
#[cfg(feature = "yacc")]
fn step_1201(state: State<'_>) -> Parsed<'_> { match match match state.repeat::<Step<'_>>(step_1200) { Ok(state) => state.match_string("|"), Err(state) => Err(state), } { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#yacc_alternative(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1202(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1201) }
#[cfg(feature = "yacc")]
fn step_1203(state: State<'_>) -> Parsed<'_> { state.restore_on_err::<Step<'_>>(step_1202) }
#[cfg(feature = "yacc")]
fn step_1204(state: State<'_>) -> Parsed<'_> { state.match_string(";") }
#[cfg(feature = "yacc")]
fn step_1205(state: State<'_>) -> Parsed<'_> { match match match match self::r#yacc_head(state) { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#yacc_alternative(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1203), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_1204), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1206(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1205) }
#[cfg(feature = "yacc")]
fn step_1207(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_rule, step_1206) }
#[cfg(feature = "yacc")]
fn step_1208(state: State<'_>) -> Parsed<'_> { match self::r#yacc_label(state) { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1209(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1208) }
#[cfg(feature = "yacc")]
fn step_1210(state: State<'_>) -> Parsed<'_> { match match match self::r#yacc_name(state) { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } { Ok(state) => state.optional::<Step<'_>>(step_1209), Err(state) => Err(state), } { Ok(state) => state.match_string(":"), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1211(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1210) }
#[cfg(feature = "yacc")]
fn step_1212(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_head, step_1211) }
#[cfg(feature = "yacc")]
fn step_1213(state: State<'_>) -> Parsed<'_> { state.match_string("=") }
#[cfg(feature = "yacc")]
fn step_1214(state: State<'_>) -> Parsed<'_> { match state.optional::<Step<'_>>(step_1213) { Ok(state) => self::r#braced_code(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1215(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1214) }
#[cfg(feature = "yacc")]
fn step_1216(state: State<'_>) -> Parsed<'_> { match match match match match match self::r#yacc_symbol(state) { Ok(state) => Ok(state), Err(state) => self::r#yacc_label(state), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(self::r#yacc_tag), } { Ok(state) => Ok(state), Err(state) => state.restore_on_err::<Step<'_>>(step_1215), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_predicate) } } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_annotation) } } { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1217(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1216) }
#[cfg(feature = "yacc")]
fn step_1218(state: State<'_>) -> Parsed<'_> { state.repeat::<Step<'_>>(step_1217) }
#[cfg(feature = "yacc")]
fn step_1219(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_alternative, step_1218) }
#[cfg(feature = "yacc")]
fn step_1220(state: State<'_>) -> Parsed<'_> { match match state.match_string("%?") { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } { Ok(state) => self::r#braced_code(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1221(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1220) }
#[cfg(feature = "yacc")]
fn step_1222(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_predicate, step_1221) }
#[cfg(feature = "yacc")]
fn step_1223(state: State<'_>) -> Parsed<'_> { state.match_string("%empty") }
#[cfg(feature = "yacc")]
fn step_1224(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(true, step_1223) { Ok(state) => self::r#yacc_keyword(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1225(state: State<'_>) -> Parsed<'_> { match state.match_string("%prec") { Ok(state) => state.lookahead::<Step<'_>>(false, self::r#letter), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1226(state: State<'_>) -> Parsed<'_> { match match match state.sequence::<Step<'_>>(step_1225) { Ok(state) => Ok(state), Err(state) => state.match_string("%dprec"), } { Ok(state) => Ok(state), Err(state) => state.match_string("%merge"), } { Ok(state) => Ok(state), Err(state) => state.match_string("%expect"), } }
#[cfg(feature = "yacc")]
fn step_1227(state: State<'_>) -> Parsed<'_> { match match match state.lookahead::<Step<'_>>(true, step_1226) { Ok(state) => self::r#yacc_keyword(state), Err(state) => Err(state), } { Ok(state) => self::r#yacc_gap(state), Err(state) => Err(state), } { Ok(state) => { match match self::r#yacc_symbol(state) { Ok(state) => Ok(state), Err(state) => self::r#yacc_number(state), } { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_tag) } } } Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1228(state: State<'_>) -> Parsed<'_> { match state.sequence::<Step<'_>>(step_1224) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1227), } }
#[cfg(feature = "yacc")]
fn step_1229(state: State<'_>) -> Parsed<'_> { state.rule::<Step<'_>>(Rule::r#yacc_annotation, step_1228) }
#[cfg(feature = "yacc")]
fn step_1230(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, self::r#yacc_head) { Ok(state) => self::r#yacc_name(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1231(state: State<'_>) -> Parsed<'_> { match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } }
#[cfg(feature = "yacc")]
fn step_1232(state: State<'_>) -> Parsed<'_> { match match state.match_string("%") { Ok(state) => self::r#ASCII_ALPHA(state), Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1231), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1233(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1232) }
#[cfg(feature = "yacc")]
fn step_1234(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1233) }
#[cfg(feature = "yacc")]
fn step_1235(state: State<'_>) -> Parsed<'_> { state.match_range('0'..'9') }
#[cfg(feature = "yacc")]
fn step_1236(state: State<'_>) -> Parsed<'_> { match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } }
#[cfg(feature = "yacc")]
fn step_1237(state: State<'_>) -> Parsed<'_> { match match state.lookahead::<Step<'_>>(false, step_1235) { Ok(state) => { match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("."), } } Err(state) => Err(state), } { Ok(state) => state.repeat::<Step<'_>>(step_1236), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1238(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1237) }
#[cfg(feature = "yacc")]
fn step_1239(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1238) }
#[cfg(feature = "yacc")]
fn step_1240(state: State<'_>) -> Parsed<'_> { match state.match_range('0'..'9') { Ok(state) => state.repeat::<Step<'_>>(self::r#letter), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1241(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1240) }
#[cfg(feature = "yacc")]
fn step_1242(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1241) }
#[cfg(feature = "yacc")]
fn step_1243(state: State<'_>) -> Parsed<'_> { match state.match_string("'") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
#[cfg(feature = "yacc")]
fn step_1244(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1243) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1245(state: State<'_>) -> Parsed<'_> { match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1244), } }
#[cfg(feature = "yacc")]
fn step_1246(state: State<'_>) -> Parsed<'_> { match match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1244), } { Ok(state) => state.repeat::<Step<'_>>(step_1245), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1247(state: State<'_>) -> Parsed<'_> { match match state.match_string("'") { Ok(state) => state.sequence::<Step<'_>>(step_1246), Err(state) => Err(state), } { Ok(state) => state.match_string("'"), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1248(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1247) }
#[cfg(feature = "yacc")]
fn step_1249(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1248) }
#[cfg(feature = "yacc")]
fn step_1250(state: State<'_>) -> Parsed<'_> { match state.match_string("\"") { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
#[cfg(feature = "yacc")]
fn step_1251(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1250) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1252(state: State<'_>) -> Parsed<'_> { match self::r#escaped(state) { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1251), } }
#[cfg(feature = "yacc")]
fn step_1253(state: State<'_>) -> Parsed<'_> { match match state.match_string("\"") { Ok(state) => state.repeat::<Step<'_>>(step_1252), Err(state) => Err(state), } { Ok(state) => state.match_string("\""), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1254(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1253) }
#[cfg(feature = "yacc")]
fn step_1255(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1254) }
#[cfg(feature = "yacc")]
fn step_1256(state: State<'_>) -> Parsed<'_> { match match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => Ok(state), Err(state) => state.match_string(" "), } }
#[cfg(feature = "yacc")]
fn step_1257(state: State<'_>) -> Parsed<'_> { match match match match self::r#letter(state) { Ok(state) => Ok(state), Err(state) => state.match_string("."), } { Ok(state) => Ok(state), Err(state) => state.match_string("-"), } { Ok(state) => Ok(state), Err(state) => state.match_string(" "), } { Ok(state) => state.repeat::<Step<'_>>(step_1256), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1258(state: State<'_>) -> Parsed<'_> { match match state.match_string("[") { Ok(state) => state.sequence::<Step<'_>>(step_1257), Err(state) => Err(state), } { Ok(state) => state.match_string("]"), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1259(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1258) }
#[cfg(feature = "yacc")]
fn step_1260(state: State<'_>) -> Parsed<'_> { state.atomic::<Step<'_>>(::pest::Atomicity::Atomic, step_1259) }
#[cfg(feature = "yacc")]
fn step_1261(state: State<'_>) -> Parsed<'_> { state .atomic::< Step<'_>, >(::pest::Atomicity::Atomic, self::r#yacc_angles) }
#[cfg(feature = "yacc")]
fn step_1262(state: State<'_>) -> Parsed<'_> { match match state.match_string("<") { Ok(state) => Ok(state), Err(state) => state.match_string(">"), } { Ok(state) => Ok(state), Err(state) => state.match_string("\n"), } }
#[cfg(feature = "yacc")]
fn step_1263(state: State<'_>) -> Parsed<'_> { match state.lookahead::<Step<'_>>(false, step_1262) { Ok(state) => self::r#ANY(state), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1264(state: State<'_>) -> Parsed<'_> { match super::hidden::skip(state) { Ok(state) => { match match state.match_string("->") { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_angles) } } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1263), } } Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1265(state: State<'_>) -> Parsed<'_> { state.sequence::<Step<'_>>(step_1264) }
#[cfg(feature = "yacc")]
fn step_1266(state: State<'_>) -> Parsed<'_> { match match match state.match_string("->") { Ok(state) => Ok(state), Err(state) => { state.restore_on_err::<Step<'_>>(self::r#yacc_angles) } } { Ok(state) => Ok(state), Err(state) => state.sequence::<Step<'_>>(step_1263), } { Ok(state) => state.repeat::<Step<'_>>(step_1265), Err(state) => Err(state), } }
#[cfg(feature = "yacc")]
fn step_1267(state: State<'_>) -> Parsed<'_> { state.optional::<Step<'_>>(step_1266) }
#[cfg(feature = "yacc")]
fn step_1268(state: State<'_>) -> Parsed<'_> { match match match match state.match_string("<") { Ok(state) => self::r#nest(state), Err(state) => Err(state), } { Ok(state) => state.sequence::<Step<'_>>(step_1267), Err(state) => Err(state), } { Ok(state) => self::r#DROP(state), Err(state) => Err(state), } { Ok(state) => state.match_string(">"), Err(state) => Err(state), } }
fn step_1269(state: State<'_>) -> Parsed<'_> { state.end_of_input() } }
pub use self::visible::*; } ::pest::state( input, |state| { match rule { Rule::r#style => rules::r#style(state), Rule::r#styled_definer => rules::r#styled_definer(state), Rule::r#with_arrows => rules::r#with_arrows(state), Rule::r#with_colons => rules::r#with_colons(state), Rule::r#with_equals => rules::r#with_equals(state), Rule::r#with_repeated_definers => { rules::r#with_repeated_definers(state) } Rule::r#with_numbers => rules::r#with_numbers(state), Rule::r#with_bracketed_names => rules::r#with_bracketed_names(state), Rule::r#with_padded_names => rules::r#with_padded_names(state), Rule::r#with_punctuated_names => { rules::r#with_punctuated_names(state) } Rule::r#with_spaced_names => rules::r#with_spaced_names(state), Rule::r#with_semicolon_comments => { rules::r#with_semicolon_comments(state) } Rule::r#with_dash_comments => rules::r#with_dash_comments(state), Rule::r#with_verbatim_literals => { rules::r#with_verbatim_literals(state) } Rule::r#with_bare_tokens => rules::r#with_bare_tokens(state), Rule::r#with_raw_patterns => rules::r#with_raw_patterns(state), Rule::r#deeper => rules::r#deeper(state), Rule::r#nest => rules::r#nest(state), Rule::r#class_mark => rules::r#class_mark(state), Rule::r#prose => rules::r#prose(state), Rule::r#flag_mark => rules::r#flag_mark(state), Rule::r#open_bracket => rules::r#open_bracket(state), Rule::r#white => rules::r#white(state), Rule::r#blank => rules::r#blank(state), Rule::r#blanks => rules::r#blanks(state), Rule::r#space => rules::r#space(state), Rule::r#rest => rules::r#rest(state), Rule::r#any_comment => rules::r#any_comment(state), Rule::r#doc => rules::r#doc(state), Rule::r#comment => rules::r#comment(state), Rule::r#unclosed_comment => rules::r#unclosed_comment(state), Rule::r#line_comment => rules::r#line_comment(state), Rule::r#constraint => rules::r#constraint(state), Rule::r#line_end => rules::r#line_end(state), Rule::r#line_space => rules::r#line_space(state), Rule::r#margin => rules::r#margin(state), Rule::r#comment_sign => rules::r#comment_sign(state), Rule::r#weak_comment_sign => rules::r#weak_comment_sign(state), Rule::r#semicolon_and_text => rules::r#semicolon_and_text(state), Rule::r#weak_comment_line => rules::r#weak_comment_line(state), Rule::r#between_rules => rules::r#between_rules(state), Rule::r#stray_line => rules::r#stray_line(state), Rule::r#preamble => rules::r#preamble(state), Rule::r#first_head => rules::r#first_head(state), Rule::r#line_head => rules::r#line_head(state), Rule::r#head => rules::r#head(state), Rule::r#defined => rules::r#defined(state), Rule::r#iso_head => rules::r#iso_head(state), Rule::r#parameters => rules::r#parameters(state), Rule::r#number => rules::r#number(state), Rule::r#definer => rules::r#definer(state), Rule::r#arrow => rules::r#arrow(state), Rule::r#equals => rules::r#equals(state), Rule::r#mistyped => rules::r#mistyped(state), Rule::r#rare_definer => rules::r#rare_definer(state), Rule::r#own_definer => rules::r#own_definer(state), Rule::r#own_statement => rules::r#own_statement(state), Rule::r#line_bar => rules::r#line_bar(state), Rule::r#repeated_definer => rules::r#repeated_definer(state), Rule::r#bar => rules::r#bar(state), Rule::r#terminals => rules::r#terminals(state), Rule::r#pass => rules::r#pass(state), Rule::r#name => rules::r#name(state), Rule::r#bracketed => rules::r#bracketed(state), Rule::r#padded => rules::r#padded(state), Rule::r#punctuated => rules::r#punctuated(state), Rule::r#name_escape => rules::r#name_escape(state), Rule::r#letter => rules::r#letter(state), Rule::r#prime => rules::r#prime(state), Rule::r#glued_literal => rules::r#glued_literal(state), Rule::r#angle_name => rules::r#angle_name(state), Rule::r#first_symbol => rules::r#first_symbol(state), Rule::r#quoted => rules::r#quoted(state), Rule::r#lone_character => rules::r#lone_character(state), Rule::r#escaping => rules::r#escaping(state), Rule::r#typographic => rules::r#typographic(state), Rule::r#unclosed_quote => rules::r#unclosed_quote(state), Rule::r#escaped => rules::r#escaped(state), Rule::r#pattern => rules::r#pattern(state), Rule::r#unclosed_pattern => rules::r#unclosed_pattern(state), Rule::r#keyword => rules::r#keyword(state), Rule::r#same_line => rules::r#same_line(state), Rule::r#lazy => rules::r#lazy(state), Rule::r#adjacent => rules::r#adjacent(state), Rule::r#flag_test => rules::r#flag_test(state), Rule::r#flag_setting => rules::r#flag_setting(state), Rule::r#operator => rules::r#operator(state), Rule::r#whitespace => rules::r#whitespace(state), Rule::r#directive => rules::r#directive(state), Rule::r#directive_name => rules::r#directive_name(state), Rule::r#argument_gap => rules::r#argument_gap(state), Rule::r#form_argument => rules::r#form_argument(state), Rule::r#argument => rules::r#argument(state), Rule::r#guard_argument => rules::r#guard_argument(state), Rule::r#guard_word => rules::r#guard_word(state), Rule::r#quoted_argument => rules::r#quoted_argument(state), Rule::r#c_gap => rules::r#c_gap(state), Rule::r#c_comment => rules::r#c_comment(state), Rule::r#c_name => rules::r#c_name(state), Rule::r#notation_line => rules::r#notation_line(state), Rule::r#braced_code => rules::r#braced_code(state), Rule::r#code => rules::r#code(state), Rule::r#unclosed_code => rules::r#unclosed_code(state), Rule::r#code_block => rules::r#code_block(state), Rule::r#code_quoted => rules::r#code_quoted(state),
#[cfg(feature = "print")]
Rule::r#rust_file => rules::r#rust_file(state),
#[cfg(feature = "print")]
Rule::r#rust_item => rules::r#rust_item(state),
#[cfg(feature = "print")]
Rule::r#rust_group => rules::r#rust_group(state),
#[cfg(feature = "print")]
Rule::r#rust_open => rules::r#rust_open(state),
#[cfg(feature = "print")]
Rule::r#rust_close => rules::r#rust_close(state),
#[cfg(feature = "print")]
Rule::r#rust_comment => rules::r#rust_comment(state),
#[cfg(feature = "print")]
Rule::r#rust_block => rules::r#rust_block(state),
#[cfg(feature = "print")]
Rule::r#rust_string => rules::r#rust_string(state),
#[cfg(feature = "print")]
Rule::r#rust_character => rules::r#rust_character(state),
#[cfg(feature = "print")]
Rule::r#rust_word => rules::r#rust_word(state),
#[cfg(feature = "print")]
Rule::r#rust_sign => rules::r#rust_sign(state),
#[cfg(feature = "print")]
Rule::r#rust_stray => rules::r#rust_stray(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_file => rules::r#abnf_file(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_space => rules::r#abnf_space(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_gap => rules::r#abnf_gap(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_rule => rules::r#abnf_rule(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_head => rules::r#abnf_head(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_definer => rules::r#abnf_definer(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_error => rules::r#abnf_error(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_choice => rules::r#abnf_choice(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_sequence => rules::r#abnf_sequence(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_element => rules::r#abnf_element(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_group => rules::r#abnf_group(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_option => rules::r#abnf_option(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_count => rules::r#abnf_count(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_name => rules::r#abnf_name(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_string => rules::r#abnf_string(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_number => rules::r#abnf_number(state),
#[cfg(feature = "abnf")]
Rule::r#abnf_prose => rules::r#abnf_prose(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_file => rules::r#antlr_file(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_statement => rules::r#antlr_statement(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_declaration => rules::r#antlr_declaration(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_options => rules::r#antlr_options(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_option => rules::r#antlr_option(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_names => rules::r#antlr_names(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_named_code => rules::r#antlr_named_code(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_rule => rules::r#antlr_rule(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_head => rules::r#antlr_head(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_handler => rules::r#antlr_handler(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_error => rules::r#antlr_error(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_choice => rules::r#antlr_choice(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_alternative => rules::r#antlr_alternative(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_title => rules::r#antlr_title(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_commands => rules::r#antlr_commands(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_command => rules::r#antlr_command(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_element => rules::r#antlr_element(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_label => rules::r#antlr_label(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_suffix => rules::r#antlr_suffix(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_settings => rules::r#antlr_settings(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_atom => rules::r#antlr_atom(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_operand => rules::r#antlr_operand(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_block => rules::r#antlr_block(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_not => rules::r#antlr_not(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_range => rules::r#antlr_range(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_any => rules::r#antlr_any(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_literal => rules::r#antlr_literal(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_set => rules::r#antlr_set(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_arguments => rules::r#antlr_arguments(state),
#[cfg(feature = "antlr")]
Rule::r#antlr_brackets => rules::r#antlr_brackets(state), Rule::r#ebnf_file => rules::r#ebnf_file(state), Rule::r#ebnf_statement => rules::r#ebnf_statement(state), Rule::r#ebnf_rule => rules::r#ebnf_rule(state), Rule::r#inline_head => rules::r#inline_head(state), Rule::r#inline_definer => rules::r#inline_definer(state), Rule::r#closing => rules::r#closing(state), Rule::r#error => rules::r#error(state), Rule::r#any_token => rules::r#any_token(state), Rule::r#choice => rules::r#choice(state), Rule::r#next_alternative => rules::r#next_alternative(state), Rule::r#alternative => rules::r#alternative(state), Rule::r#annotation => rules::r#annotation(state), Rule::r#range_gap => rules::r#range_gap(state), Rule::r#item => rules::r#item(state), Rule::r#guard => rules::r#guard(state), Rule::r#guarded => rules::r#guarded(state), Rule::r#difference => rules::r#difference(state), Rule::r#minus => rules::r#minus(state), Rule::r#factor => rules::r#factor(state), Rule::r#times => rules::r#times(state), Rule::r#suffix => rules::r#suffix(state), Rule::r#count => rules::r#count(state), Rule::r#range_end => rules::r#range_end(state), Rule::r#operand => rules::r#operand(state), Rule::r#flagged => rules::r#flagged(state), Rule::r#complement => rules::r#complement(state), Rule::r#group => rules::r#group(state), Rule::r#option => rules::r#option(state), Rule::r#repetition => rules::r#repetition(state), Rule::r#inside => rules::r#inside(state), Rule::r#call => rules::r#call(state), Rule::r#call_argument => rules::r#call_argument(state), Rule::r#argument_branch => rules::r#argument_branch(state), Rule::r#spaced_name => rules::r#spaced_name(state), Rule::r#word_symbol => rules::r#word_symbol(state), Rule::r#symbol => rules::r#symbol(state), Rule::r#leaf => rules::r#leaf(state), Rule::r#literal => rules::r#literal(state), Rule::r#verbatim => rules::r#verbatim(state), Rule::r#code_point => rules::r#code_point(state), Rule::r#class => rules::r#class(state), Rule::r#special => rules::r#special(state), Rule::r#raw_pattern => rules::r#raw_pattern(state), Rule::r#escape => rules::r#escape(state), Rule::r#any_character => rules::r#any_character(state), Rule::r#digits => rules::r#digits(state), Rule::r#digit_range => rules::r#digit_range(state), Rule::r#sign_name => rules::r#sign_name(state), Rule::r#call_name => rules::r#call_name(state), Rule::r#label => rules::r#label(state), Rule::r#names_alternative => rules::r#names_alternative(state), Rule::r#ellipsis => rules::r#ellipsis(state), Rule::r#stray => rules::r#stray(state), Rule::r#bare_token => rules::r#bare_token(state), Rule::r#bare_token_end => rules::r#bare_token_end(state), Rule::r#gap => rules::r#gap(state), Rule::r#open_gap => rules::r#open_gap(state), Rule::r#other_statement => rules::r#other_statement(state), Rule::r#comment_line => rules::r#comment_line(state), Rule::r#trailing_comment => rules::r#trailing_comment(state), Rule::r#standard_file => rules::r#standard_file(state), Rule::r#standard_rule => rules::r#standard_rule(state), Rule::r#standard_head => rules::r#standard_head(state), Rule::r#section => rules::r#section(state), Rule::r#colons => rules::r#colons(state), Rule::r#one_of => rules::r#one_of(state), Rule::r#rule_arguments => rules::r#rule_arguments(state), Rule::r#next_line => rules::r#next_line(state), Rule::r#standard_statement => rules::r#standard_statement(state), Rule::r#standard_line => rules::r#standard_line(state), Rule::r#exception => rules::r#exception(state), Rule::r#but_not => rules::r#but_not(state), Rule::r#standard_item => rules::r#standard_item(state), Rule::r#standard_option => rules::r#standard_option(state), Rule::r#standard_repetition => rules::r#standard_repetition(state), Rule::r#standard_inside => rules::r#standard_inside(state), Rule::r#opt => rules::r#opt(state), Rule::r#repeat_sign => rules::r#repeat_sign(state), Rule::r#standard_symbol => rules::r#standard_symbol(state), Rule::r#standard_sign => rules::r#standard_sign(state), Rule::r#restriction => rules::r#restriction(state), Rule::r#flag_tests => rules::r#flag_tests(state), Rule::r#empty_mark => rules::r#empty_mark(state), Rule::r#no_line_end => rules::r#no_line_end(state), Rule::r#lookahead => rules::r#lookahead(state), Rule::r#lookahead_sign => rules::r#lookahead_sign(state), Rule::r#lookahead_member => rules::r#lookahead_member(state), Rule::r#lookahead_symbol => rules::r#lookahead_symbol(state), Rule::r#member_symbol => rules::r#member_symbol(state), Rule::r#member_sign => rules::r#member_sign(state), Rule::r#textbook_file => rules::r#textbook_file(state), Rule::r#textbook_statement => rules::r#textbook_statement(state), Rule::r#textbook_rule => rules::r#textbook_rule(state), Rule::r#textbook_bar => rules::r#textbook_bar(state), Rule::r#textbook_alternative => rules::r#textbook_alternative(state), Rule::r#lone_quote => rules::r#lone_quote(state), Rule::r#word => rules::r#word(state), Rule::r#separator => rules::r#separator(state), Rule::r#textbook_gap => rules::r#textbook_gap(state), Rule::r#textbook_open_gap => rules::r#textbook_open_gap(state), Rule::r#textbook_comment_line => { rules::r#textbook_comment_line(state) }
#[cfg(feature = "yacc")]
Rule::r#yacc_file => rules::r#yacc_file(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_gap => rules::r#yacc_gap(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_mark => rules::r#yacc_mark(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_prologue => rules::r#yacc_prologue(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_epilogue => rules::r#yacc_epilogue(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_error => rules::r#yacc_error(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_declaration => rules::r#yacc_declaration(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_rule => rules::r#yacc_rule(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_head => rules::r#yacc_head(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_alternative => rules::r#yacc_alternative(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_predicate => rules::r#yacc_predicate(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_annotation => rules::r#yacc_annotation(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_symbol => rules::r#yacc_symbol(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_keyword => rules::r#yacc_keyword(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_name => rules::r#yacc_name(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_number => rules::r#yacc_number(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_character => rules::r#yacc_character(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_string => rules::r#yacc_string(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_label => rules::r#yacc_label(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_tag => rules::r#yacc_tag(state),
#[cfg(feature = "yacc")]
Rule::r#yacc_angles => rules::r#yacc_angles(state), Rule::EOI => rules::EOI(state),
#[allow(unreachable_patterns)]
_ => Err(state), } }, ) } }
type State<'i> = Box<::pest::ParserState<'i, Rule>>;
type Parsed<'i> = ::pest::ParseResult<State<'i>>;
type Step<'i> = fn(State<'i>) -> Parsed<'i>;
