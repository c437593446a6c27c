//! One design, the run through it, and all that has been found out about it.

use std::cell::{OnceCell, Ref, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Diagnostic, Result, Verdict};
use trackside_core::playback::View;
use trackside_core::scenario::Setting;
use trackside_core::words::{printable, shortened};
use trackside_core::{Player, Scenario};
use yew::AttrValue;

use super::findings::{Findings, Heading};
use super::history::{History, Version};
use crate::storage::{Drafts, SavedDesign, fingerprint, new_id};

/// Where the run on a preset is left.
pub const PRESET_SLOT: &str = "preset";
/// The same for the start of a lesson's stage, which is no preset and not yet the user's design.
pub const LESSON_SLOT: &str = "lesson";
/// Starts a line of `about` that is a file's notice. There it travels in links and scenario files.
const NOTICE: &str = "Notice: ";

/// One setting in the form.
pub struct Field {
    /// As it was typed, valid or not.
    pub text: AttrValue,
    /// With one, the text is a draft.
    pub mistake: Option<Diagnostic>,
}

/// Which of "My designs" is open.
#[derive(Clone)]
pub struct Saved {
    pub id: String,
    /// Its id from the moment that another tab turns out to have edited it too.
    pub spare_id: String,
    pub name: String,
    pub origin: String,
    /// The content as this tab has last seen it stored.
    pub content: Option<String>,
    /// The user did not ask for it, but came upon the same settings. It is left as it is.
    pub is_borrowed: bool,
    pub was_edited: bool,
}

impl Saved {
    pub fn new(name: String, origin: String) -> Self {
        let (id, spare_id) = (new_id(), new_id());
        Self { id, spare_id, name, origin, content: None, is_borrowed: false, was_edited: false }
    }

    pub fn of(design: &SavedDesign) -> Self {
        let (id, content) = (design.id.clone(), Some(design.content.clone()));
        Self { id, content, ..Self::new(design.name.clone(), design.origin.clone()) }
    }
}

pub struct OpenDesign {
    /// Tells replies about this design from late ones about another.
    pub number: u32,
    /// Without its run, which the player has.
    pub scenario: Scenario,
    /// The canvas reads it between renders.
    pub player: Rc<RefCell<Box<dyn Player>>>,
    pub seed: u32,
    /// The preset that has this design.
    pub preset: Option<String>,
    /// The full name and the title of each of the model's presets.
    pub presets: Vec<(String, String)>,
    /// What a design that is made from this one is named after.
    pub title: String,
    /// What the model says of the design.
    pub notices: Vec<String>,
    /// What reading its file gave, which the settings no longer show.
    pub file_notices: Vec<String>,
    pub properties: Vec<Heading>,
    /// What an editor completes, by setting.
    pub names: BTreeMap<&'static str, Rc<[String]>>,
    pub(super) fact_names: OnceCell<Rc<[String]>>,
    pub views: Vec<View>,
    /// In the order of the model's settings.
    pub fields: Vec<Field>,
    pub findings: Findings,
    /// The property whose trace the run was copied from.
    pub shown: Option<String>,
    /// The number of steps in that trace, unless the user has taken steps of their own since.
    pub(super) shown_length: Option<usize>,
    /// What the user has half done with a tool, in its own notation.
    pub pending: String,
    /// The nodes that are picked out in the picture.
    pub picked: Vec<usize>,
    /// What a tool says of its last edit, which the user may want to undo.
    pub news: Option<String>,
    pub history: History,
    pub(super) is_narrow: bool,
    pub saved: Option<Saved>,
    /// The content when it was opened or last saved. Any other means an edit.
    pub last_content: String,
    /// A fingerprint of the model and its settings.
    pub settings: String,
}

impl OpenDesign {
    pub fn open(scenario: &Scenario) -> Result<Self> {
        let player = scenario.build_to_edit()?;
        let model = scenario.model();
        let field = |name| Field { text: scenario.get(name).into(), mistake: None };
        let fields: Vec<Field> = model.all_settings().map(|setting| field(setting.name)).collect();
        let texts = fields.iter().map(|field| &*field.text);
        let settings = fingerprint([model.name].into_iter().chain(texts));
        let titled =
            |name: String| Some((name.clone(), Scenario::preset(&name, DESIGNS).ok()?.title));
        let mut design = scenario.design();
        let about = scenario.about.lines().filter(|line| !line.starts_with(NOTICE));
        design.about = about.collect::<Vec<_>>().join("\n");
        let file_notices = scenario.about.lines().filter_map(|line| line.strip_prefix(NOTICE));
        let title = if scenario.title.is_empty() { model.title } else { &scenario.title };
        Ok(Self {
            number: 0,
            scenario: design,
            seed: scenario.run.as_ref().map_or(1, |run| run.seed),
            preset: scenario.preset_like(),
            presets: model.preset_names().filter_map(titled).collect(),
            title: printable(&shortened(title, 100)),
            notices: player.notices(),
            file_notices: file_notices.map(str::to_owned).collect(),
            properties: Heading::all(&*player),
            names: model
                .syntax
                .iter()
                .map(|it| (it.setting, player.names(it.setting).into()))
                .collect(),
            fact_names: OnceCell::new(),
            views: player.views(),
            fields,
            player: Rc::new(RefCell::new(player)),
            findings: Findings::default(),
            shown: None,
            shown_length: None,
            pending: String::new(),
            picked: Vec::new(),
            news: None,
            history: History::default(),
            is_narrow: false,
            saved: None,
            last_content: fingerprint([&settings]),
            settings,
        })
    }

    pub fn kept_as(self, saved: Saved) -> Self {
        Self { title: saved.name.clone(), saved: Some(saved), ..self }
    }

    /// Puts stored drafts back in the form, each with what is wrong with it.
    pub fn with_drafts(mut self, drafts: &Drafts) -> Self {
        for (name, text) in drafts {
            let mut scenario = self.scenario.clone();
            let mistake = scenario.change(name, text).and_then(|()| scenario.build_to_edit()).err();
            let unused =
                || Diagnostic::new("This text is not in force yet. Change it to have it checked.");
            if let Some(field) = self.field(name) {
                let mistake = Some(mistake.unwrap_or_else(unused));
                *field = Field { text: text.clone().into(), mistake };
            }
        }
        self.history.drafts.clone_from(drafts);
        Self { last_content: self.content(), ..self }
    }

    /// What the page shows if the address gives nothing better.
    pub fn first() -> Self {
        let first = Self::open(&Scenario::of(DESIGNS[0]));
        first.unwrap_or_else(|mistake| wasm_bindgen::throw_str(&mistake.to_string()))
    }

    pub fn model(&self) -> &'static str {
        self.scenario.model().name
    }

    pub fn player(&self) -> Ref<'_, dyn Player + 'static> {
        Ref::map(self.player.borrow(), |player| &**player)
    }

    /// Lays the picture out for a phone or not. Returns whether that is a change.
    pub(super) fn fit(&mut self, is_narrow: bool) -> bool {
        let is_new = std::mem::replace(&mut self.is_narrow, is_narrow) != is_narrow;
        if is_new {
            self.player.borrow_mut().fit(is_narrow);
        }
        is_new
    }

    /// The design and its run, as they were before whatever is being typed.
    pub(super) fn version(&self) -> Version {
        let (mut scenario, run) = (self.scenario.clone(), self.player().run(self.seed));
        let texts: usize = self.fields.iter().map(|field| field.text.len()).sum();
        let bytes = 1000 + texts + 50 * run.steps.len();
        scenario.run = Some(run);
        Version { scenario, drafts: self.history.drafts.clone(), bytes }
    }

    /// The fault whose trace ends at the step on show, as its headline and its reason.
    pub fn fault_on_show(&self) -> Option<(String, &str)> {
        let finding =
            self.findings.of(self.shown.as_ref()?).filter(|it| it.verdict == Verdict::Violated)?;
        let property = self.properties.iter().find(|property| property.name == finding.name)?;
        let is_at_end =
            Some(self.player().position()) == self.shown_length && finding.loop_from.is_none();
        is_at_end.then(|| {
            (property.headline(Some(finding)), finding.reason.as_deref().unwrap_or_default())
        })
    }

    /// As a claim must write them.
    pub fn fact_names(&self) -> &Rc<[String]> {
        self.fact_names
            .get_or_init(|| self.player().facts().into_iter().map(|fact| fact.name).collect())
    }

    /// The model's notices, with those of its file and of its check.
    pub fn all_notices(&self) -> Vec<&String> {
        let of_file = self.file_notices.iter().filter(|notice| !self.notices.contains(notice));
        let of_check = self.findings.report().into_iter().flat_map(|report| &report.notices);
        of_file.chain(&self.notices).chain(of_check).collect()
    }

    pub fn field(&mut self, name: &str) -> Option<&mut Field> {
        let index = self.scenario.model().all_settings().position(|each| each.name == name)?;
        self.fields.get_mut(index)
    }

    /// The fields that have a mistake in them.
    pub fn mistaken(&self) -> impl Iterator<Item = (&'static Setting, &Field)> {
        let settings = self.scenario.model().all_settings();
        settings.zip(&self.fields).filter(|(_, field)| field.mistake.is_some())
    }

    pub fn has_drafts(&self) -> bool {
        self.mistaken().next().is_some()
    }

    pub fn drafts(&self) -> Drafts {
        self.mistaken()
            .map(|(each, field)| (each.name.to_owned(), field.text.to_string()))
            .collect()
    }

    /// A fingerprint of the settings and the drafts.
    pub fn content(&self) -> String {
        let drafts = self.mistaken().flat_map(|(setting, field)| [setting.name, &field.text]);
        fingerprint([&*self.settings].into_iter().chain(drafts))
    }

    pub fn is_borrowed(&self) -> bool {
        self.saved.as_ref().is_some_and(|saved| saved.is_borrowed)
    }

    /// Where among its model's work it is kept.
    pub fn place(&self) -> String {
        match (&self.saved, &self.preset) {
            (Some(saved), _) => format!("yours/{}", saved.id),
            (None, Some(_)) => PRESET_SLOT.to_owned(),
            (None, None) => LESSON_SLOT.to_owned(),
        }
    }

    /// Its address, after the `#/`.
    pub fn path(&self) -> String {
        let preset = self.preset.clone().filter(|_| self.saved.is_none());
        preset.unwrap_or_else(|| format!("{}/{}", self.model(), self.place()))
    }

    /// The design under its name, with its file's notices and the run as it stands.
    pub fn snapshot(&self) -> Scenario {
        let mut scenario = self.scenario.clone();
        if let Some(saved) = &self.saved {
            scenario.title.clone_from(&saved.name);
        }
        let notices =
            self.file_notices.iter().map(|notice| format!("{NOTICE}{}", printable(notice)));
        let lines = scenario.about.lines().map(str::to_owned).chain(notices);
        scenario.about = lines.collect::<Vec<_>>().join("\n");
        scenario.run = Some(self.player().run(self.seed));
        scenario
    }
}
