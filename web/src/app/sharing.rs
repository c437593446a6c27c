//! Links and exported files.

use trackside_core::export::Format;

use super::message::{Msg, Work};
use super::state::{App, Banner};
use crate::browser::{self, address, files};
use crate::storage::with_drafts;

impl App {
    pub(super) fn share(&mut self) {
        self.finish_work();
        self.transport.pause();
        let fragment = match self.design.snapshot().to_link() {
            Ok(fragment) => fragment,
            Err(problem) => return self.complain(problem),
        };
        address::show(&fragment, false);
        let (link, is_in_address) = (address::with(&fragment), address::fragment() == fragment);
        self.sender.send_future(async move {
            let is_copied = browser::copy(&link).await;
            Msg::Work(Work::Shared { link, is_copied, is_in_address })
        });
    }

    pub(super) fn tell_of_link(&mut self, link: String, is_copied: bool, is_in_address: bool) {
        let place = match (is_copied, is_in_address) {
            (true, true) => "is copied, and is in the address bar",
            (true, false) => "is copied",
            (false, true) => "is in the address bar",
            (false, false) => "is here for you to copy",
        };
        let draft = if self.design.has_drafts() { " It does not hold your draft." } else { "" };
        let news = format!("The link to this step {place}.{draft}");
        self.banner =
            Some(if is_in_address { Banner::News(news) } else { Banner::Link(news, link) });
    }

    pub(super) fn export(&mut self, format: Format) {
        self.finish_work();
        let name = format!("{}.{}", self.design.model(), format.title_and_extension().1);
        let text = format.write(&self.design.snapshot(), &*self.design.playback());
        if self.design.has_drafts() {
            let draft = if format == Format::Scenario {
                "has your draft only as a comment"
            } else {
                "does not hold your draft"
            };
            self.banner = Some(Banner::News(format!("The file {draft}.")));
        }
        match text {
            Ok(text) if format == Format::Scenario => {
                self.download(&name, &with_drafts(&text, &self.design.drafts()));
            }
            Ok(text) => self.download(&name, &text),
            Err(problem) => self.complain(problem),
        }
    }

    pub(super) fn download(&mut self, name: &str, text: &str) {
        if files::download(name, text).is_err() {
            self.complain("This browser would not save the file.");
        }
    }
}
