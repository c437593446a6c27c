//! The root component, which joins the state in `app` to its picture in `views`.

use yew::prelude::*;

use crate::app::{App, Msg, Sender};
use crate::views;

pub struct Page {
    app: App,
    /// The step to which the tab's panel has been scrolled.
    scrolled_to: Option<(Option<&'static str>, u32)>,
}

impl Component for Page {
    type Message = Msg;
    type Properties = ();

    fn create(ctx: &Context<Self>) -> Self {
        Self { app: App::start(Sender::new(ctx.link().callback(|msg| msg))), scrolled_to: None }
    }

    fn update(&mut self, _: &Context<Self>, msg: Msg) -> bool {
        self.app.update(msg);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        views::page(&self.app)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let now = Some((self.app.tab, self.app.transport.motion.revision));
        if std::mem::replace(&mut self.scrolled_to, now) != now {
            views::scroll_to_current_step(&self.app);
        }
    }
}
