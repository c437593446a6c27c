//! The root component, which joins the state in `app` to its picture in `views`.

use yew::prelude::*;

use crate::app::{App, Look, Msg, Sender, Tab};
use crate::{browser, views};

pub struct Page {
    app: App,
    /// The step to which the tab's panel has been scrolled.
    scrolled_to: Option<(Tab, u32)>,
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

    fn rendered(&mut self, ctx: &Context<Self>, _: bool) {
        // A chart leaves room for a scroll bar.
        let width = browser::element("tab-panel").map(|panel| panel.client_width() - 16);
        if let Some(width) = width.filter(|&width| width > 0 && width != self.app.chart_width) {
            ctx.link().send_message(Msg::Look(Look::ChartWidth(width)));
        }
        let now = Some((self.app.tab, self.app.transport.motion.revision));
        if std::mem::replace(&mut self.scrolled_to, now) != now {
            views::scroll_to_current_step(&self.app);
        }
    }
}
