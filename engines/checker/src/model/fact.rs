//! The named numbers and truths of a state.

/// A named number that each state has. True is 1.
pub struct Fact<'m, S> {
    name: String,
    about: String,
    is_truth: bool,
    value: Box<dyn Fn(&S) -> i64 + 'm>,
}

impl<'m, S> Fact<'m, S> {
    /// A number, and how to read it off a state. It may be [undefined](crate::formula::UNDEFINED).
    pub fn new(name: impl Into<String>, value: impl Fn(&S) -> i64 + 'm) -> Self {
        Self { name: name.into(), about: String::new(), is_truth: false, value: Box::new(value) }
    }

    /// A fact that is true or false.
    pub fn truth(name: impl Into<String>, is_so: impl Fn(&S) -> bool + 'm) -> Self {
        Self { is_truth: true, ..Self::new(name, move |state| is_so(state).into()) }
    }

    /// The same with a few words on what it means.
    #[must_use]
    pub fn meaning(self, about: impl Into<String>) -> Self {
        Self { about: about.into(), ..self }
    }

    /// What a user calls it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it means, or nothing.
    pub fn about(&self) -> &str {
        &self.about
    }

    /// Whether it is true or false, and no other number.
    pub fn is_truth(&self) -> bool {
        self.is_truth
    }

    /// Its value in a state.
    pub fn value(&self, state: &S) -> i64 {
        (self.value)(state)
    }
}
