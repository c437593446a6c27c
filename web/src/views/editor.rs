//! The code editor as a component. Where it cannot be loaded, a plain box takes its place.

use std::rc::Rc;

use trackside_core::checker::Diagnostic;
use web_sys::Element;
use yew::prelude::*;

use super::widgets::value;
use crate::browser::editor::{CodeEditor, Setup, Underline};

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub setup: Setup,
    pub text: AttrValue,
    /// What is shown in place of an empty text.
    pub in_force: AttrValue,
    pub mistake: Option<Diagnostic>,
    pub lit: Vec<(usize, String)>,
    /// For completion.
    pub names: Rc<[String]>,
    pub on_edit: Callback<String>,
    /// A click on the number of a line, or on the words beside it.
    pub on_line: Callback<usize>,
}

pub enum Msg {
    Loaded(Option<CodeEditor>),
    Edited(String),
}

#[derive(Default)]
pub struct Editor {
    node: NodeRef,
    editor: Option<CodeEditor>,
    has_failed: bool,
    /// What the editor has been told.
    shown: Option<Props>,
}

impl Component for Editor {
    type Message = Msg;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, ctx: &Context<Self>, msg: Msg) -> bool {
        match msg {
            Msg::Loaded(editor) => (self.has_failed, self.editor) = (editor.is_none(), editor),
            Msg::Edited(text) => {
                ctx.props().on_edit.emit(text);
                return false;
            }
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let Props { setup, text, in_force, .. } = ctx.props();
        if !self.has_failed {
            return html! { <div class="editor" ref={&self.node} /> };
        }
        html! {
            <textarea rows="10" value={text} placeholder={in_force} spellcheck="false" autocapitalize="off"
                aria-label={setup.label.clone()} aria-describedby={setup.described_by.clone()}
                oninput={ctx.link().callback(|event: InputEvent| Msg::Edited(value(&event)))} />
        }
    }

    fn rendered(&mut self, ctx: &Context<Self>, is_first: bool) {
        if let Some(parent) = self.node.cast::<Element>().filter(|_| is_first) {
            let (setup, edited) = (ctx.props().setup.clone(), ctx.link().callback(Msg::Edited));
            let chosen = ctx.props().on_line.clone();
            ctx.link().send_future(async move {
                Msg::Loaded(
                    CodeEditor::open(
                        &parent,
                        &setup,
                        move |text| edited.emit(text),
                        move |line| chosen.emit(line),
                    )
                    .await
                    .ok(),
                )
            });
        }
        let (Some(editor), new) = (&self.editor, ctx.props()) else { return };
        let old = self.shown.replace(new.clone());
        let old = old.as_ref();
        if new.text.is_empty() || old.is_none_or(|old| old.text != new.text) {
            editor.show_text(&new.text, &new.in_force);
        }
        if old.is_none_or(|old| old.mistake != new.mistake) {
            editor.underline(&new.mistake.as_ref().and_then(|it| underline(it, &new.text)));
        }
        if old.is_none_or(|old| old.lit != new.lit) {
            editor.light(&new.lit);
        }
        if old.is_none_or(|old| old.names != new.names) {
            editor.offer(&new.names);
        }
    }
}

fn underline(mistake: &Diagnostic, text: &str) -> Option<Underline> {
    let span = mistake.span_in(text)?;
    let units = |end| Some(text.get(..end)?.encode_utf16().count());
    Some(Underline { from: units(span.start)?, to: units(span.end)?, message: mistake.sentences() })
}
