//! The editor's canvas, and what each pointer and key does on it.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_render::{AnimationFrame, request_animation_frame};
use trackside_core::diagram::{self, Key, Layer, Outcome, Tool};
use trackside_core::scene::{Point, Vec2};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::form::Form;
use super::inputs::{Msg, Props};
use super::window::Window;
use super::{keys, toolbar};
use crate::canvas::{Surface, pixel};

#[derive(Default)]
pub struct Drawing {
    node: NodeRef,
    surface: Option<Surface>,
    wheel: Option<EventListener>,
    editor: diagram::Editor,
    sheet: usize,
    /// There is none until the canvas has a size.
    window: Option<Window>,
    /// The id and the latest pixel of each pointer that is down.
    down: Vec<(i32, Point)>,
    /// The surface has a copy of all that the drag leaves alone.
    has_still: bool,
    form: Option<Form>,
    next_frame: Option<AnimationFrame>,
}

impl Component for Drawing {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let mut drawing = Self::default();
        drawing.editor.show(ctx.props().player.borrow().sheet(0));
        let first = ctx.props().player.borrow().drawable().map(|it| it.tools()[0]);
        drawing.editor.take(
            first.filter(|_| drawing.editor.diagram().nodes.is_empty()).unwrap_or(Tool::SELECT),
        );
        ctx.props().on_tool.emit(drawing.editor.tool());
        drawing
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        let Props { player, revision, theme, .. } = ctx.props();
        if (*revision, *theme) != (old.revision, old.theme) {
            let sheets = player.borrow().drawable().map_or(1, |it| it.sheets().len());
            self.sheet = self.sheet.min(sheets.saturating_sub(1));
            self.editor.show(player.borrow().sheet(self.sheet));
            // Its item may now be another.
            self.form.take_if(|_| !Rc::ptr_eq(player, &old.player));
            self.has_still = false;
            self.ask_for_frame(ctx);
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, msg: Msg) -> bool {
        let mut renders = true;
        match msg {
            Msg::Frame | Msg::Resized => {
                self.has_still &= matches!(msg, Msg::Frame);
                self.draw(ctx);
                return false;
            }
            Msg::Pointer(event) => renders = self.point(ctx, &event),
            Msg::DoubleClick(pixel) => {
                let window = self.window.unwrap_or_default();
                let outcome =
                    self.editor.double_click(window.to_diagram(pixel), 7.0 / window.scale);
                self.follow(ctx, outcome);
            }
            Msg::KeyDown(event) => self.press(ctx, &event),
            Msg::Command(key) => self.obey(ctx, key),
            Msg::Take(tool) => {
                self.editor.take(tool);
                ctx.props().on_tool.emit(tool);
            }
            Msg::Sheet(sheet) => {
                (self.sheet, self.window, self.form) = (sheet, None, None);
                self.editor.turn_to(ctx.props().player.borrow().sheet(sheet));
            }
            Msg::Pan(pixels) => self.look(|window| window.pan(pixels)),
            Msg::Zoom(by, pixel) => self.look(|window| window.zoom(by, pixel)),
            Msg::Fit => self.window = None,
            Msg::Typed(index, value) => {
                self.form.iter_mut().for_each(|form| form.set(index, &value))
            }
            Msg::Close(counts, refocuses) => {
                let changes =
                    self.form.take().filter(|_| counts).map(Form::changes).unwrap_or_default();
                self.follow(ctx, Outcome::Change(changes));
                self.node
                    .cast::<HtmlElement>()
                    .filter(|_| refocuses)
                    .inspect(|canvas| _ = canvas.focus());
            }
        }
        self.ask_for_frame(ctx);
        renders
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let (link, window) = (ctx.link(), self.window.unwrap_or_default());
        let pointer = link.callback(Msg::Pointer);
        html! {
            <>
                { toolbar::view(ctx, &self.editor, self.sheet) }
                <div class="viewport drawing">
                    <canvas ref={&self.node} data-diagram="" role="application" tabindex="0" aria-label="Drawing"
                        aria-describedby="drawing-keys" data-tool={(self.editor.tool() != Tool::SELECT).then_some("")}
                        onpointerdown={&pointer} onpointermove={&pointer} onpointerup={&pointer} onpointercancel={&pointer}
                        ondblclick={link.callback(|event: MouseEvent| Msg::DoubleClick(pixel(&event)))}
                        onkeydown={link.callback(Msg::KeyDown)} />
                    <p id="drawing-keys">{ keys::HELP }</p>
                    <p class="unseen" role="status">{ self.editor.status() }</p>
                    if let Some(form) = &self.form { { form.view(link, window.to_pixels(self.editor.area(form.item)), window.size) } }
                </div>
            </>
        }
    }

    fn rendered(&mut self, ctx: &Context<Self>, is_first: bool) {
        self.form.iter_mut().for_each(Form::take_focus);
        let Some(canvas) = self.node.cast::<web_sys::HtmlCanvasElement>().filter(|_| is_first)
        else {
            return;
        };
        let (link, options) = (ctx.link().clone(), EventListenerOptions::enable_prevent_default());
        self.wheel =
            Some(EventListener::new_with_options(&canvas, "wheel", options, move |event| {
                let event: &WheelEvent = event.unchecked_ref();
                event.prevent_default();
                link.send_message(match event.ctrl_key() || event.meta_key() {
                    true => {
                        Msg::Zoom((-event.delta_y() / 80.0).clamp(-0.4, 0.4), Some(pixel(event)))
                    }
                    false => Msg::Pan(-Vec2::new(event.delta_x(), event.delta_y())),
                });
            }));
        self.surface = Surface::new(canvas, ctx.link().callback(|()| Msg::Resized));
    }
}

impl Drawing {
    fn ask_for_frame(&mut self, ctx: &Context<Self>) {
        let link = ctx.link().clone();
        self.next_frame
            .get_or_insert_with(|| request_animation_frame(move |_| link.send_message(Msg::Frame)));
    }

    fn look(&mut self, change: impl FnOnce(&mut Window)) {
        self.window.as_mut().map(change);
        self.has_still = false;
    }

    fn draw(&mut self, ctx: &Context<Self>) {
        self.next_frame = None;
        let Some(surface) = self.surface.as_ref().filter(|it| it.size().min_side() > 0.0) else {
            return;
        };
        let window = self
            .window
            .get_or_insert_with(|| Window::around(self.editor.diagram(), surface.size()));
        window.size = surface.size();
        let (view, theme, is_dragging) =
            (window.view(), ctx.props().theme, self.editor.is_dragging());
        let layer = |layer| surface.paint(&self.editor.shapes(layer, view), theme, view);
        if self.has_still && is_dragging {
            surface.restore();
        } else {
            surface.clear(theme);
            layer(Layer::Still);
            is_dragging.then(|| surface.keep());
        }
        self.has_still = is_dragging;
        layer(Layer::Moving);
    }

    /// Returns whether more than the canvas may have changed.
    fn point(&mut self, ctx: &Context<Self>, event: &PointerEvent) -> bool {
        let (id, pixel, window) =
            (event.pointer_id(), pixel(event), self.window.unwrap_or_default());
        let (point, known) = (window.to_diagram(pixel), self.down.iter().position(|it| it.0 == id));
        match (&*event.type_(), known) {
            // The press that closes the fields does nothing else.
            ("pointerdown", _) if self.form.is_some() => {
                ctx.link().send_message(Msg::Close(true, true))
            }
            ("pointerdown", _) if event.button() < 2 => {
                self.surface.iter().for_each(|surface| surface.capture(id));
                self.down.retain(|it| it.0 != id);
                self.down.push((id, pixel));
                let reach = if event.pointer_type() == "touch" { 16.0 } else { 7.0 };
                match (self.down.len(), event.button()) {
                    (1, 0) => self.editor.press(point, reach / window.scale, event.shift_key()),
                    _ => _ = self.editor.cancel(),
                }
            }
            ("pointermove", _) => {
                let drags_view = self.editor.travel(point) || event.buttons() == 4;
                let Some(before) = known.map(|at| std::mem::replace(&mut self.down[at].1, pixel))
                else {
                    return false;
                };
                match self.down.iter().find(|it| it.0 != id).map(|it| it.1) {
                    Some(other) => self.look(|window| window.pinch(other, before, pixel)),
                    None if drags_view => self.look(|window| window.pan(pixel - before)),
                    None => {}
                }
                return false;
            }
            (kind, Some(at)) => {
                self.down.remove(at);
                if kind == "pointercancel" {
                    self.editor.cancel();
                }
                let outcome = self.editor.release(point);
                self.follow(ctx, outcome);
            }
            _ => {}
        }
        true
    }

    /// A key that means nothing here is left to the page.
    fn press(&mut self, ctx: &Context<Self>, event: &KeyboardEvent) {
        let is_bare = !(event.ctrl_key() || event.meta_key());
        let tool = ctx
            .props()
            .tools()
            .find(|tool| is_bare && event.key().to_lowercase().chars().eq([tool.key]));
        match (tool, keys::command(event)) {
            _ if event.alt_key() => return,
            (Some(tool), _) => ctx.link().send_message(Msg::Take(tool)),
            (_, Some(key)) => {
                if matches!(key, Key::Cursor(_) | Key::Next(_) | Key::Enter(_) | Key::Toggle) {
                    self.editor.start_keyboard(self.window.unwrap_or_default().view());
                }
                self.obey(ctx, key);
            }
            _ if event.key() == "Escape" && self.editor.cancel() => {}
            _ => return,
        }
        event.prevent_default();
    }

    fn obey(&mut self, ctx: &Context<Self>, key: Key) {
        let outcome = ctx
            .props()
            .player
            .borrow()
            .drawable()
            .map(|design| self.editor.obey(key, design, self.sheet));
        let cursor = self.editor.cursor();
        if matches!(key, Key::Cursor(_) | Key::Nudge(_) | Key::Next(_) | Key::Paste) {
            self.look(|window| window.reveal(cursor));
        }
        self.follow(ctx, outcome.unwrap_or(Outcome::Nothing));
    }

    fn follow(&mut self, ctx: &Context<Self>, outcome: Outcome) {
        match outcome {
            Outcome::Change(changes) if !changes.is_empty() => {
                ctx.props().on_change.emit((self.sheet, changes))
            }
            Outcome::Open(item) => {
                let fields =
                    ctx.props().player.borrow().drawable().map(|it| it.fields(self.sheet, item));
                self.form = fields
                    .map(|fields| Form::new(item, &self.editor.diagram().look(item).name, fields));
            }
            _ => {}
        }
    }
}
