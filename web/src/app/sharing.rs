//! Links and exported files.

use trackside_core::design::Format;
use trackside_core::files::{REPORT, SCENARIO, report, write};
use trackside_core::playback::Export;

use super::message::{Msg, Work};
use super::state::{App, Banner};
use crate::browser::{self, address, files};
use crate::storage::with_drafts;

impl App {
    pub(super) fn share(&mut self) {
        self.finish_work();
        self.transport.pause();
        let fragment = match self.design.snapshot().link() {
            Ok(fragment) => fragment,
            Err(mistake) => return self.complain(mistake),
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
        let mut scenario = self.design.snapshot();
        let export = match self.design.findings.report() {
            _ if format != REPORT => write(format, &scenario, &*self.design.player()),
            Some(checked) => {
                scenario.about.clone_from(&self.design.scenario.about);
                report(&scenario, checked, &self.design.file_notices).map(Export::from)
            }
            None => {
                return self
                    .complain("A report needs the verdicts. Export it when the check is done.");
            }
        };
        let Ok(Export { mut text, mut warnings, .. }) = export.map_err(|it| self.complain(it))
        else {
            return;
        };
        if self.design.has_drafts() && format == SCENARIO {
            text = with_drafts(&text, &self.design.drafts());
            warnings.push("The file has your draft only as a comment.".to_owned());
        } else if self.design.has_drafts() {
            warnings.push("The file does not hold your draft.".to_owned());
        }
        if !warnings.is_empty() {
            self.banner = Some(Banner::News(warnings.join(" ")));
        }
        self.download(&format!("{}.{}", self.design.model(), format.extension), &text);
    }

    pub(super) fn download(&mut self, name: &str, text: &str) {
        if files::download(name, text).is_err() {
            self.complain("This browser would not save the file.");
        }
    }
}
