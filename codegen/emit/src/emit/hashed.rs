//! The perfect hash of the parse table.

use std::cmp::Reverse;
use std::fmt::{self, Formatter};
use std::hash::Hasher;

use phf_shared::{FmtConst, PhfHash};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::text::{number, variants};
use super::{Emitter, print};
use crate::analysis::bnf::NonterminalId;
use crate::grammar::TokenId;
use crate::lean::{CollectVec, StableSort};

/// rustc takes minutes over a million cells, which a grammar with a thousand keywords can have.
const MAX_HASHED_CELLS: usize = 32_768;

type Cell = (u16, u16, u16);

/// A key of the table. It hashes as the generated pair of enums does.
#[derive(PartialEq, Eq, Hash)]
struct Key<'a> {
    numbers: (u16, u16),
    /// With none, it is written as its numbers.
    names: Option<(&'a Ident, &'a Ident)>,
}

impl PhfHash for Key<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.numbers.phf_hash(state);
    }
}

impl FmtConst for Key<'_> {
    fn fmt_const(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.names {
            Some((nonterminal, token)) => write!(f, "(N::{nonterminal}, T::{token})"),
            None => write!(f, "{}, {}", self.numbers.0, self.numbers.1),
        }
    }
}

impl Emitter<'_> {
    /// Whether the table has more cells than are hashed.
    pub(super) fn is_large(&self) -> bool {
        self.flat.cells.len() > MAX_HASHED_CELLS
    }

    /// The rows that are hashed: as many as fit, the narrowest first.
    fn hashed_rows(&self) -> Vec<&[Cell]> {
        let mut rows = (self.flat.cells.chunk_by(|one, other| one.0 == other.0)).collect_vec();
        if self.is_large() {
            rows.stable_sort_by_key(|row| row.len());
            let mut cells = 0;
            rows.retain(|row| {
                cells += row.len();
                cells <= MAX_HASHED_CELLS
            });
        }
        rows
    }

    /// The entry of the table that each variant of `Production` stands for.
    ///
    /// To check a cell, rustc searches the variants from the first on. So for a large grammar
    /// those that many cells have come first, and a decision that no cell has is left out.
    pub(super) fn variant_entries(&self) -> Vec<u16> {
        let productions = self.bnf.productions.len();
        let mut uses = vec![0_usize; productions + self.flat.decisions.len()];
        let mut entries = (0..uses.len()).map(|entry| entry as u16).collect_vec();
        if self.is_large() {
            let cells = self.hashed_rows().into_iter().flatten();
            cells.for_each(|cell| uses[usize::from(cell.2)] += 1);
            entries
                .retain(|&entry| usize::from(entry) < productions || uses[usize::from(entry)] > 0);
            entries.stable_sort_by_key(|&entry| Reverse(uses[usize::from(entry)]));
        }
        entries
    }

    /// The constant `HASHED_TABLE`. `entries` are the names of the table's entries.
    pub(super) fn hashed_table(&self, entries: &[Ident]) -> syn::Result<TokenStream> {
        let mut map = phf_codegen::Map::new();
        map.phf_path("::llano::phf");
        let is_named = !self.arrays.are_in_file();
        for &(nonterminal, token, entry) in self.hashed_rows().into_iter().flatten() {
            let names = (
                &self.names.nonterminals[NonterminalId(nonterminal.into())],
                &self.names.tokens[TokenId(token.into())],
            );
            let key = Key {
                numbers: (nonterminal, token),
                names: is_named.then_some(names),
            };
            match is_named {
                true => map.entry(key, format!("P::{}", entries[usize::from(entry)])),
                false => map.entry(key, entry.to_string()),
            };
        }
        let map = map.build().to_string();
        let layout_check = phf_layout_check(&map);
        let mut embedded = None;
        let map = with_lists(&map, &mut |field, items| {
            if is_named || field != "entries" {
                return print::list(items);
            }
            embedded = Some(self.embedded_entries(&items, entries));
            quote!(HASHED_ENTRIES)
        })?;
        Ok(quote! {
            #layout_check
            #embedded
            pub(super) const HASHED_TABLE: ::llano::phf::Map<(N, T), P> = #map;
        })
    }

    /// The map's entries, from `cells` that each have three numbers. They are a static, since rustc
    /// checks a constant at each use, and takes time for each variant of `Production` to do so.
    fn embedded_entries(&self, cells: &[&str], entries: &[Ident]) -> TokenStream {
        let (mut used, mut places) = (Vec::new(), vec![None; entries.len()]);
        let cells = cells.iter().map(|cell| {
            let mut numbers = cell
                .split(['(', ',', ' ', ')'])
                .filter_map(|it| it.parse().ok());
            let [nonterminal, token, entry] = [(); 3].map(|()| numbers.next().unwrap_or(0_u16));
            let place = places[usize::from(entry)].get_or_insert_with(|| {
                used.push(&entries[usize::from(entry)]);
                used.len() as u16 - 1
            });
            [nonterminal, token, *place]
        });
        let cells = cells.collect_vec();
        let (count, cells) = (number(cells.len()), self.arrays.slice(&cells));
        let used = variants("P", used.into_iter());
        quote!(static HASHED_ENTRIES: [((N, T), P); #count] = {
            let cells: &[[u16; 3]] = #cells;
            let (nonterminals, tokens, productions) = (&NONTERMINALS, &TOKENS, &#used);
            let mut entries = [((nonterminals[0], tokens[0]), productions[0]); #count];
            let mut index = 0;
            while index < #count {
                let [nonterminal, token, production] = cells[index];
                let key = (nonterminals[nonterminal as usize], tokens[token as usize]);
                entries[index] = (key, productions[production as usize]);
                index += 1;
            }
            entries
        };)
    }

    /// How `Engine::Table` finds a cell.
    pub(super) fn hashed_lookup(&self) -> TokenStream {
        let entry = match self.is_large() {
            true => {
                let entries = self.arrays.slice(&self.variant_entries());
                quote! {
                    const ENTRIES: &[u16] = #entries;
                    production.map(|&own| ENTRIES[own as usize]).or_else(|| TABLES.predict(nonterminal, token))
                }
            }
            false => quote!(production.map(|&own| own as u16)),
        };
        quote!(|nonterminal, token| {
            let key = (
                *NONTERMINALS.get(usize::from(nonterminal))?,
                *TOKENS.get(usize::from(token))?,
            );
            let production = super::TABLE.get(&key);
            #entry
        })
    }
}

/// The tokens of phf_codegen's text, which has each item of a slice on a line of its own.
/// `array` writes the items of the field with some name.
fn with_lists(
    map: &str,
    array: &mut dyn FnMut(&str, Vec<&str>) -> TokenStream,
) -> syn::Result<TokenStream> {
    let (mut lines, mut outline) = (map.lines(), String::new());
    while let Some(line) = lines.next() {
        let Some(field) = line.strip_suffix('[') else {
            outline.push_str(line);
            continue;
        };
        let items = lines
            .by_ref()
            .map(|item| item.trim_start().strip_suffix(',').unwrap_or(item));
        let name = field.trim_matches([' ', ':', '&']);
        let list = array(name, items.take_while(|&item| item != "]").collect_vec());
        outline.push_str(&format!("{field}{list},"));
    }
    Ok(outline.parse()?)
}

/// phf's feature `ptrhash` gives `Map` a third slice and another hash. Any crate can turn it on, and
/// cargo does so for a build script and for the program separately. If the two differ, this says
/// what to do; rustc alone would speak of a missing field.
fn phf_layout_check(map: &str) -> TokenStream {
    let has_ptrhash = map
        .lines()
        .any(|line| line.trim_start().starts_with("pilots:"));
    let (condition, message) = if has_ptrhash {
        (
            quote!(has_ptrhash()),
            "a crate turns on phf_codegen's feature `ptrhash`, so phf needs it too: \
             add phf 0.14 with that feature to [dependencies]",
        )
    } else {
        (
            quote!(!has_ptrhash()),
            "a crate turns on phf's feature `ptrhash`, so the generator needs it too: \
             generate this parser from build.rs, with phf_codegen 0.14 and that feature in [build-dependencies]",
        )
    };
    quote! {
        const fn has_ptrhash() -> bool {
            ::core::mem::size_of::<::llano::phf::Map<(), ()>>() > ::core::mem::size_of::<(u64, &[u8], &[u8])>()
        }
        const _: () = ::core::assert!(#condition, #message);
    }
}
