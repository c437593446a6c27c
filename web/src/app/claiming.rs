//! Adding, changing and removing the user's claims.

use trackside_core::checker::Diagnostic;
use trackside_core::design::CLAIMS;
use trackside_core::playback::Paraphrase;

use super::message::Claim;
use super::state::{App, NewClaim};
use crate::browser;

/// The id of the box in which a claim is written.
pub const CLAIM_BOX: &str = "new-claim";

impl App {
    pub(super) fn claim(&mut self, claim: Claim) {
        match claim {
            Claim::Type(text) => {
                self.new_claim.replaces.take_if(|_| text.is_empty());
                (self.new_claim.text, self.new_claim.was_refused) = (text, false);
            }
            Claim::Start(text, replaces) => {
                browser::write_in(CLAIM_BOX, &text);
                self.new_claim = NewClaim { text, was_refused: false, replaces };
            }
            Claim::Add => match self.read_new_claim() {
                Some(Ok(_)) => {
                    let text = self.new_claim.text.trim().to_owned();
                    if self.put_claim(self.new_claim.replaces, Some(text)) {
                        self.new_claim = NewClaim::default();
                    }
                }
                read => self.new_claim.was_refused = read.is_some(),
            },
            Claim::Put(index, text) => {
                self.new_claim.replaces = None;
                self.put_claim(Some(index), text);
            }
        }
    }

    /// What the claim in the box says, if there is one.
    pub fn read_new_claim(&self) -> Option<Result<Paraphrase, Diagnostic>> {
        let text = &self.new_claim.text;
        (!text.trim().is_empty()).then(|| self.design.player().paraphrase(text))
    }

    /// Puts a claim, or none, in the place of the one with this index or else after the last.
    fn put_claim(&mut self, index: Option<usize>, text: Option<String>) -> bool {
        let all = self.design.scenario.get(CLAIMS.name);
        let mut lines: Vec<String> =
            all.lines().filter(|it| !it.trim().is_empty()).map(str::to_owned).collect();
        let index = index.unwrap_or(usize::MAX).min(lines.len());
        lines.splice(index..lines.len().min(index + 1), text);
        self.rewrite(CLAIMS.name, lines.join("\n"))
    }
}
