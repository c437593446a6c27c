//! A canvas that shows any scene, and draws only when something has changed.

mod camera;
mod painter;
mod pointers;
mod surface;

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_render::{AnimationFrame, request_animation_frame};
use trackside_core::scene::{Point, Scene, Theme, Vec2};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use self::camera::Camera;
use self::pointers::Pointers;
pub use self::pointers::{Gesture, Grip};
pub use self::surface::Surface;
use crate::icon::{self, icon};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The picture at a fraction of the way through its motion.
    pub picture: Callback<f64, Scene>,
    pub motion: Motion,
    pub theme: Theme,
    /// The picture in words.
    pub summary: AttrValue,
    /// What a point of the picture on show answers to.
    pub grip: Callback<(Point, Rc<Scene>), Grip>,
    pub on_gesture: Callback<Gesture>,
    /// They stand after the buttons for zooming.
    #[prop_or_default]
    pub tools: Html,
}

/// Says when the picture is a new one, and how long it takes to get there.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Motion {
    pub revision: u32,
    pub milliseconds: f64,
}

pub enum Msg {
    Frame,
    Resized,
    Pointer(PointerEvent),
    Key(KeyboardEvent),
    Zoom(f64, Option<Point>),
}

#[derive(Default)]
pub struct Canvas {
    node: NodeRef,
    surface: Option<Surface>,
    wheel: Option<EventListener>,
    shown: Rc<Scene>,
    camera: Camera,
    pointers: Pointers,
    /// When the motion began.
    began: f64,
    next_frame: Option<AnimationFrame>,
}

impl Component for Canvas {
    type Message = Msg;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        let new = ctx.props();
        if new.motion.revision != old.motion.revision {
            self.began = js_sys::Date::now();
        }
        if (new.motion, new.theme) != (old.motion, old.theme) {
            self.ask_for_frame(ctx);
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, msg: Msg) -> bool {
        let was_zoomed = self.camera.is_zoomed();
        match msg {
            Msg::Frame | Msg::Resized => self.draw(ctx),
            Msg::Pointer(event) => self.point(ctx, &event),
            Msg::Key(event) => self.press(ctx, &event),
            Msg::Zoom(by, pixel) => {
                self.camera.zoom(by, pixel);
                self.ask_for_frame(ctx);
            }
        }
        was_zoomed != self.camera.is_zoomed()
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let pointer = ctx.link().callback(Msg::Pointer);
        let zoom = |name: &'static str, shape, by| {
            let onclick = ctx.link().callback(move |_| Msg::Zoom(by, None));
            html! { <button class="bare" aria-label={name} title={name} {onclick}>{ icon(shape) }</button> }
        };
        html! {
            <div class="viewport">
                <canvas ref={&self.node} class={classes!(self.camera.is_zoomed().then_some("zoomed"))}
                    role="img" tabindex="0" aria-label={&ctx.props().summary}
                    onpointerdown={&pointer} onpointermove={&pointer} onpointerup={&pointer}
                    onpointercancel={&pointer} onkeydown={ctx.link().callback(Msg::Key)} />
                <div class="zoom">
                    { zoom("Zoom in", icon::PLUS, 0.6) }
                    { zoom("Zoom out", icon::MINUS, -0.6) }
                    { zoom("Zoom to fit", icon::FIT, -100.0) }
                    { ctx.props().tools.clone() }
                </div>
            </div>
        }
    }

    fn rendered(&mut self, ctx: &Context<Self>, is_first: bool) {
        let Some(canvas) = self.node.cast::<web_sys::HtmlCanvasElement>().filter(|_| is_first)
        else {
            return;
        };
        let (link, options) = (ctx.link().clone(), EventListenerOptions::enable_prevent_default());
        // Without Ctrl, which a touchpad's pinch also sends, the wheel scrolls the page.
        self.wheel =
            Some(EventListener::new_with_options(&canvas, "wheel", options, move |event| {
                let event: &WheelEvent = event.unchecked_ref();
                if event.ctrl_key() || event.meta_key() {
                    event.prevent_default();
                    link.send_message(Msg::Zoom(
                        (-event.delta_y() / 80.0).clamp(-0.4, 0.4),
                        Some(pixel(event)),
                    ));
                }
            }));
        self.surface = Surface::new(canvas, ctx.link().callback(|()| Msg::Resized));
    }
}

/// Where an event is on its canvas.
pub fn pixel(event: &MouseEvent) -> Point {
    Point::new(event.offset_x().into(), event.offset_y().into())
}

impl Canvas {
    fn ask_for_frame(&mut self, ctx: &Context<Self>) {
        let link = ctx.link().clone();
        self.next_frame
            .get_or_insert_with(|| request_animation_frame(move |_| link.send_message(Msg::Frame)));
    }

    fn draw(&mut self, ctx: &Context<Self>) {
        self.next_frame = None;
        let Props { picture, motion, theme, .. } = ctx.props();
        let elapsed = (js_sys::Date::now() - self.began).max(0.0);
        let fraction =
            if elapsed < motion.milliseconds { elapsed / motion.milliseconds } else { 1.0 };
        if let Some(surface) = &self.surface {
            self.shown = Rc::new(picture.emit(fraction));
            surface.draw(&self.shown, *theme, &mut self.camera, self.pointers.carried());
        }
        if fraction < 1.0 {
            self.ask_for_frame(ctx);
        }
    }

    fn point(&mut self, ctx: &Context<Self>, event: &PointerEvent) {
        let Some(surface) = &self.surface else { return };
        let (id, pixel) = (event.pointer_id(), pixel(event));
        let grip = ctx.props().grip.emit((self.camera.to_scene(pixel), self.shown.clone()));
        match event.type_().as_str() {
            "pointerdown" if event.button() == 0 => {
                surface.capture(id);
                self.pointers.press(id, pixel, grip);
            }
            "pointermove" => {
                surface.show_grip(grip);
                if self.pointers.travel(id, pixel, &mut self.camera) {
                    self.ask_for_frame(ctx);
                }
            }
            kind => {
                let gesture =
                    self.pointers.release(id, &self.camera).filter(|_| kind == "pointerup");
                gesture.into_iter().for_each(|gesture| ctx.props().on_gesture.emit(gesture));
                self.ask_for_frame(ctx);
            }
        }
    }

    /// The bare arrows belong to the timeline.
    fn press(&mut self, ctx: &Context<Self>, event: &KeyboardEvent) {
        let (x, y) = match event.key().as_str() {
            _ if !event.shift_key() => return,
            "ArrowLeft" => (1.0, 0.0),
            "ArrowRight" => (-1.0, 0.0),
            "ArrowUp" => (0.0, 1.0),
            "ArrowDown" => (0.0, -1.0),
            _ => return,
        };
        event.prevent_default();
        self.camera.pan(Vec2::new(x, y) * 60.0);
        self.ask_for_frame(ctx);
    }
}
