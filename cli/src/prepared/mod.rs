//! A grammar that is ready to parse with, for the commands that need nothing of its analysis.
//!
//! Its image comes from the first of these that has it: the executable, the cache, the compiler.

mod cache;
mod dependencies;

use llano::__private::command::{from_image, without_moves};
use llano_compile::image::{Image, Spellings, Stored};

use crate::bundled::{self, Dialect};
use crate::codegen::compile::Checked;
use crate::codegen::engine::{for_loaded, repays_moves};
use crate::console::{Console, Outcome};
use crate::load::{Need, Subject, is_about_reading, stages};
use crate::message::Rendered;
use cache::Slot;
use dependencies::{Dependencies, Recorder};

pub struct Prepared {
    pub spellings: Spellings,
    /// The names of the start rules.
    pub starts: Vec<String>,
    pub declares_names: bool,
    /// On the move engine, unless the grammar has too many moves.
    pub grammar: llano::Grammar,
    on_table_engine: llano::Grammar,
    production_count: usize,
}

impl Prepared {
    /// Reports what [`Subject::compile_in`] does, wherever the image comes from.
    pub fn new(
        subject: &Subject,
        dialect: Option<Dialect>,
        need: Need,
        console: &mut Console,
    ) -> Outcome<Self> {
        let path = &subject.grammar.path;
        let built_in = bundled::image(path, dialect)
            .filter(|_| need == Need::Parser && subject.has_no_options())
            .and_then(|mut bytes| Image::read(&mut bytes));
        if let Some(image) = built_in {
            return Ok(Self::of(image));
        }

        let files = bundled::files_for(path);
        // A pipe can be read only once.
        let slot = (bundled::is_bundled(path) || path.is_file())
            .then(|| Slot::new(path, &format!("{subject:?} {dialect:?} {need:?}")))
            .flatten();
        let cached = slot.as_ref().and_then(Slot::load).and_then(|bytes| {
            let bytes = &mut &bytes[..];
            let dependencies = Dependencies::read(bytes).filter(|it| it.are_unchanged(&files))?;
            Some((
                dependencies,
                Vec::<Rendered>::read(bytes)?,
                Image::read(bytes)?,
            ))
        });
        if let Some((dependencies, warnings, image)) = cached {
            console.inputs.add_grammar_files(&dependencies.paths());
            warnings.iter().for_each(|it| console.rendered_message(it));
            return Ok(Self::of(image));
        }

        let recorder = Recorder::new(&files);
        let compilation = subject.compile_from(&recorder, dialect, need, console)?;
        let image = image_of(stages(&compilation)?);
        if let Some((slot, dependencies)) = slot.zip(recorder.finish()) {
            let warnings = (compilation.diagnostics.iter())
                .filter(|warning| is_about_reading(warning.code))
                .map(|warning| Rendered::new(warning, &compilation.sources));
            let mut bytes = Vec::new();
            dependencies.write(&mut bytes);
            Vec::from_iter(warnings).write(&mut bytes);
            image.write(&mut bytes);
            slot.save(&bytes);
        }
        Ok(Self::of(image))
    }

    /// For a command that has compiled the grammar itself.
    pub fn compiled(checked: Checked<'_>) -> Self {
        Self::of(image_of(checked))
    }

    fn of(image: Image) -> Self {
        let (spellings, production_count) = (image.spellings.clone(), image.production_count());
        let name = |&rule: &u16| image.flat.rule_names[usize::from(rule)].clone();
        let starts = image.starts.iter().map(name).collect();
        let declares_names = !image.flat.names.is_empty();
        let grammar = from_image(image);
        Self {
            starts,
            declares_names,
            spellings,
            on_table_engine: without_moves(&grammar),
            grammar,
            production_count,
        }
    }

    /// The grammar on the engine for so much input in all.
    pub fn for_input_of(&self, bytes: u64) -> &llano::Grammar {
        match repays_moves(self.production_count, bytes) {
            true => &self.grammar,
            false => &self.on_table_engine,
        }
    }
}

/// It has moves whatever the input, since a later run may have more.
fn image_of(checked: Checked<'_>) -> Image {
    Image::new(checked, for_loaded(checked).into_moves())
}
