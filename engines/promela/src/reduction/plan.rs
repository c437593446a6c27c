use crate::runner::{Frame, Offer, View};
#[derive(Default)]
pub(crate) struct Plan {}
impl Plan {
    pub fn forget(&self, _: &mut [u64], _: &[Frame]) {}
    pub fn ample<'c>(&self, _: &View<'_, 'c>, _: bool, _: &mut Vec<Offer<'c>>) -> Option<usize> {
        None
    }
    pub fn may_follow(&self, _: &[crate::runner::Step]) -> bool {
        false
    }
}
