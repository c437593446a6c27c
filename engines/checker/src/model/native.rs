//! A claim in a model's own language.

type StateTest<'m, S> = Box<dyn Fn(&S) -> bool + 'm>;
type RunTest<'m, S> = Box<dyn Fn(&[S], Option<usize>) -> bool + 'm>;

/// A claim that the model's own engine decides, and that the model confirms on a replayed run.
#[non_exhaustive]
pub struct Native<'m, S> {
    /// As it was written.
    pub text: String,
    /// Whether a run proves it true. Otherwise a run proves it false.
    pub wants_witness: bool,
    /// Whether the states of a run, with the index from which it repeats, are that proof. It is
    /// up to this test that the loop closes, since clocks need not come back to the same values.
    pub is_shown_by: RunTest<'m, S>,
    /// The states that refute it on their own, if it is that kind of claim.
    pub broken_in: Option<StateTest<'m, S>>,
}

impl<'m, S> Native<'m, S> {
    /// A claim that no single state refutes.
    pub fn new(
        text: &str,
        wants_witness: bool,
        is_shown_by: impl Fn(&[S], Option<usize>) -> bool + 'm,
    ) -> Self {
        let is_shown_by = Box::new(is_shown_by);
        Self { text: text.to_owned(), wants_witness, is_shown_by, broken_in: None }
    }
}
