//! A model's file, perhaps with a file of queries and a trace.

use trackside_checker::{Diagnostic, Result, refuse};
use trackside_timed::{
    Document, Edit, Machine, edit, is_queries, is_trace, is_uppaal, read_queries,
};

use crate::design::{File, Fit, Reader, Reading};
use crate::playback::Run;
use crate::words::{counted, printable};

pub(super) const READER: Reader = Reader::new("an UPPAAL model", fit, read)
    .taking_several("an UPPAAL model with its queries and its trace");

/// A broken model is a model too, and is refused as one.
fn is_model(file: &File) -> bool {
    is_uppaal(&file.text) || file.text.trim_start().starts_with('<') && file.text.contains("<nta")
}

fn fit(file: &File) -> Fit {
    match is_model(file) {
        true => Fit::Surely,
        false => Fit::Perhaps.provided(is_queries(&file.text) || is_trace(&file.text)),
    }
}

fn read(files: &[File], reading: &mut Reading) -> Result<()> {
    let (models, others): (Vec<&File>, Vec<&File>) = files.iter().partition(|file| is_model(file));
    let model = match models[..] {
        [model] => model,
        [] => {
            refuse!("The queries or the trace of an UPPAAL model mean nothing alone."; "Open them together with its .xml file.")
        }
        _ => {
            refuse!("These are {}.", counted(models.len(), "UPPAAL model"); "Open one, with its queries.")
        }
    };
    let placed =
        |file: &File, mistake: Diagnostic| mistake.shown_in(&file.text).in_file(&file.name);
    let own = Document::read(&model.text).map_err(|it| placed(model, it))?.queries;

    let (mut queries, mut trace) = (Vec::new(), None);
    for file in others {
        if is_queries(&file.text) {
            queries.extend(read_queries(&file.text).map_err(|it| placed(file, it))?);
        } else if is_trace(&file.text) && trace.is_none() {
            trace = Some(file);
        } else {
            reading.notices.push(format!(
                "{} is no file of queries, and was left out.",
                printable(&file.name)
            ));
        }
    }
    let mut xml = model.text.clone();
    if !queries.is_empty() {
        // The model's own queries are its author's work too, so they follow.
        let more: Vec<_> = own
            .into_iter()
            .filter(|own| {
                !own.formula.is_empty() && queries.iter().all(|it| it.formula != own.formula)
            })
            .collect();
        xml = edit(&xml, &[Edit::SetQueries([queries, more].concat())])?;
    }
    // A model that does not compile says why when it is built.
    if let Some((file, machine)) = trace.zip(Machine::read(&xml).ok()) {
        let steps = machine.read_trace(&file.text).map_err(|it| placed(file, it))?;
        let steps = steps.into_iter().map(|step| machine.step_name(step)).collect();
        reading.run = Some(Run { steps, at: 0, loop_from: None, seed: 1 });
    }
    reading.title = model.name.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
    reading.settings.set("xml", &xml).map(drop)
}
