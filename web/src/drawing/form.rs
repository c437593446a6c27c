//! The fields of a node or an edge, beside it on the canvas.

use trackside_core::diagram::{Change, Field, Input, Item};
use trackside_core::scene::{Rect, Size};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::html::Scope;
use yew::prelude::*;

use super::inputs::Msg;
use crate::browser::value;

pub struct Form {
    pub item: Item,
    name: String,
    /// Each as it was, and what has been typed.
    fields: Vec<(Field, String)>,
    first: NodeRef,
    has_had_focus: bool,
}

impl Form {
    pub fn new(item: Item, name: &str, fields: Vec<Field>) -> Self {
        let fields = fields.into_iter().map(|field| (field.clone(), field.value)).collect();
        Self {
            item,
            name: name.to_owned(),
            fields,
            first: NodeRef::default(),
            has_had_focus: false,
        }
    }

    pub fn set(&mut self, index: usize, value: &str) {
        value.clone_into(&mut self.fields[index].1);
    }

    pub fn changes(self) -> Vec<Change> {
        let changed = self.fields.into_iter().filter(|(field, typed)| field.value != *typed);
        changed
            .map(|(field, typed)| {
                Change::Set(self.item, Field::new(field.label, typed, field.input))
            })
            .collect()
    }

    /// The first field is selected, so that typing replaces it.
    pub fn take_focus(&mut self) {
        if let Some(first) = self.first.cast::<HtmlElement>().filter(|_| !self.has_had_focus) {
            self.has_had_focus = first.focus().is_ok();
            first.dyn_ref::<web_sys::HtmlInputElement>().inspect(|input| input.select());
        }
    }

    /// `item` is where its item is on a canvas of this size. The form takes the roomier side.
    pub fn view(
        &self,
        link: &Scope<impl Component<Message = Msg>>,
        item: Rect,
        canvas: Size,
    ) -> Html {
        let side = match item.center().x < canvas.width / 2.0 {
            true => format!("left: clamp(0px, {}px, 100% - 17rem)", item.x1 + 16.0),
            false => {
                format!("right: clamp(0px, {}px, 100% - 17rem)", canvas.width - item.x0 + 16.0)
            }
        };
        let share = 100.0 * (item.center().y / canvas.height).clamp(0.0, 1.0);
        let style = format!("{side}; top: {share}%; translate: 0 -{share}%");
        let onkeydown = link.batch_callback(|event: KeyboardEvent| {
            let counts = match &*event.key() {
                "Enter" if !event.shift_key() && !event.is_composing() => true,
                "Escape" => false,
                _ => return None,
            };
            event.prevent_default();
            Some(Msg::Close(counts, true))
        });
        let onfocusout = link.batch_callback(|event: FocusEvent| {
            let next = event.related_target()?.dyn_into::<Element>().ok()?;
            next.closest(".inspector").ok()?.is_none().then_some(Msg::Close(true, false))
        });
        html! {
            <div class="inspector" role="dialog" aria-label={self.name.clone()} tabindex="-1" {style} {onkeydown} {onfocusout}>
                { for self.fields.iter().enumerate().map(|(index, (field, typed))| self.field(link, index, field, typed)) }
                <button class="slim primary" onclick={link.callback(|_| Msg::Close(true, true))}>{ "OK" }</button>
            </div>
        }
    }

    fn field(
        &self,
        link: &Scope<impl Component<Message = Msg>>,
        index: usize,
        field: &Field,
        typed: &str,
    ) -> Html {
        let node = if index == 0 { self.first.clone() } else { NodeRef::default() };
        let oninput = link.callback(move |event: InputEvent| Msg::Typed(index, value(&event)));
        let (value, rows) = (typed.to_owned(), typed.split('\n').count().min(4).to_string());
        let control = match field.input {
            Input::Choice(words) => {
                let options = words
                    .iter()
                    .map(|&word| html! { <option selected={word == typed}>{ word }</option> });
                html! { <select ref={node} aria-label={field.label} {oninput}>{ for options }</select> }
            }
            Input::Text => {
                html! { <textarea ref={node} aria-label={field.label} {value} {rows} {oninput} spellcheck="false" autocapitalize="off" /> }
            }
            _ => {
                html! { <input ref={node} {value} {oninput} spellcheck="false" autocapitalize="off" autocomplete="off" /> }
            }
        };
        html! { <label>{ field.label }{ control }</label> }
    }
}
