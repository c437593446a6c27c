//! The code editor in `web/editor`, which is loaded when it is first needed.

use js_sys::{Array, Function, Promise, Reflect};
use serde::Serialize;
use trackside_core::design::Syntax;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Element;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = loadEditor)]
    fn load() -> Promise;

    type Editor;
    #[wasm_bindgen(method, js_name = showText)]
    fn show_text(this: &Editor, text: &str, in_force: &str);
    #[wasm_bindgen(method, js_name = showMistake)]
    fn show_mistake(this: &Editor, mistake: JsValue);
    #[wasm_bindgen(method, js_name = showLit)]
    fn show_lit(this: &Editor, lines: JsValue);
    #[wasm_bindgen(method)]
    fn offer(this: &Editor, names: JsValue);
    #[wasm_bindgen(method)]
    fn destroy(this: &Editor);
}

#[derive(Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Setup {
    pub label: String,
    /// The id of its help.
    pub described_by: String,
    pub syntax: Syntax,
}

/// What to underline, in the UTF-16 units that a browser counts.
#[derive(Clone, PartialEq, Serialize)]
pub struct Underline {
    pub from: usize,
    pub to: usize,
    pub message: String,
}

/// Dropping it takes the editor away.
pub struct CodeEditor {
    editor: Editor,
    _edited: Closure<dyn Fn(String)>,
    _chosen: Closure<dyn Fn(usize)>,
}

fn sent(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

impl CodeEditor {
    pub async fn open(
        parent: &Element,
        setup: &Setup,
        edited: impl Fn(String) + 'static,
        chosen: impl Fn(usize) + 'static,
    ) -> Result<Self, JsValue> {
        let class: Function =
            Reflect::get(&JsFuture::from(load()).await?, &"Editor".into())?.into();
        let edited = Closure::<dyn Fn(String)>::new(edited);
        let chosen = Closure::<dyn Fn(usize)>::new(chosen);
        let editor = Reflect::construct(
            &class,
            &Array::of4(parent, &sent(setup), edited.as_ref(), chosen.as_ref()),
        )?;
        Ok(Self { editor: editor.unchecked_into(), _edited: edited, _chosen: chosen })
    }

    pub fn show_text(&self, text: &str, in_force: &str) {
        self.editor.show_text(text, in_force);
    }

    pub fn underline(&self, mistake: &Option<Underline>) {
        self.editor.show_mistake(sent(mistake));
    }

    pub fn light(&self, lines: &[(usize, String)]) {
        self.editor.show_lit(sent(&lines));
    }

    pub fn offer(&self, names: &[String]) {
        self.editor.offer(sent(&names));
    }
}

impl Drop for CodeEditor {
    fn drop(&mut self) {
        self.editor.destroy();
    }
}
