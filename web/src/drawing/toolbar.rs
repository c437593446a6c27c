//! The editor's buttons.

use trackside_core::diagram::{Editor, Key, Tool};
use yew::prelude::*;

use super::inputs::{Msg, Props};
use crate::browser::value;
use crate::icon::{self, icon};

pub fn view(
    ctx: &Context<impl Component<Message = Msg, Properties = Props>>,
    editor: &Editor,
    sheet: usize,
) -> Html {
    let link = ctx.link();
    let tool = |tool: Tool| {
        let (before, rest) =
            tool.name.split_at(tool.name.to_lowercase().find(tool.key).unwrap_or(0));
        html! {
            <button class="slim" aria-label={tool.name} aria-pressed={(tool == editor.tool()).to_string()}
                aria-keyshortcuts={tool.key.to_string()} onclick={link.callback(move |_| Msg::Take(tool))}>
                <span>{ before }<u>{ &rest[..1] }</u>{ &rest[1..] }</span>
            </button>
        }
    };
    let button = |name: &'static str, shape, is_able: bool, msg: fn() -> Msg| {
        html! {
            <button class="bare" aria-label={name} title={name} aria-disabled={(!is_able).to_string()}
                onclick={link.callback(move |_| msg())}>{ icon(shape) }</button>
        }
    };
    let sheets = ctx.props().player.borrow().drawable().map(|it| it.sheets()).unwrap_or_default();
    let option = |(index, name): (usize, &String)| {
        html! {
            <option value={index.to_string()} selected={index == sheet}>{ name }</option>
        }
    };
    let selected = editor.selection().len();
    html! {
        <div class="row toolbar" role="group" aria-label="Drawing tools">
            if sheets.len() > 1 {
                <select aria-label="Sheet" onchange={link.batch_callback(|event| value(&event).parse().ok().map(Msg::Sheet))}>
                    { for sheets.iter().enumerate().map(option) }
                </select>
            }
            { for ctx.props().tools().map(tool) }
            <span class="row">
                { button("Edit the selection", icon::PENCIL, selected == 1, || Msg::Command(Key::Open)) }
                { button("Copy the selection", icon::COPY, selected > 0, || Msg::Command(Key::Copy)) }
                { button("Paste", icon::PASTE, editor.can_paste(), || Msg::Command(Key::Paste)) }
                { button("Delete the selection", icon::BIN, selected > 0, || Msg::Command(Key::Delete)) }
            </span>
            <span class="row">
                { button("Zoom in", icon::PLUS, true, || Msg::Zoom(0.4, None)) }
                { button("Zoom out", icon::MINUS, true, || Msg::Zoom(-0.4, None)) }
                { button("Zoom to fit", icon::FIT, true, || Msg::Fit) }
                { ctx.props().buttons.clone() }
            </span>
        </div>
    }
}
