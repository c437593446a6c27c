//! A model that is known only at run time: its size, its facts, its claims and its errors.

use trackside_checker::*;

/// Pushes 0 or 1 until it is full. Then it divides by the sum.
struct Stack {
    size: usize,
    /// Facts that must stay below a bound.
    bounds: Vec<(String, i64)>,
}

impl Model for Stack {
    type State = Vec<u32>;
    type Step = ();

    fn start(&self) -> Vec<u32> {
        Vec::new()
    }

    fn steps(&self, stack: &Vec<u32>, each: &mut dyn FnMut((), &Vec<u32>)) {
        for digit in (0..2).filter(|_| !self.is_over(stack)) {
            each((), &[&stack[..], &[digit]].concat());
        }
    }

    fn is_over(&self, stack: &Vec<u32>) -> bool {
        stack.len() == self.size
    }

    fn error(&self, stack: &Vec<u32>) -> Option<String> {
        (self.is_over(stack) && !stack.contains(&1)).then(|| "Division by zero.".to_owned())
    }

    fn facts(&self) -> Vec<Fact<'_, Vec<u32>>> {
        vec![
            Fact::new("depth", |stack: &Vec<u32>| stack.len() as i64),
            Fact::new("sum", |stack: &Vec<u32>| stack.iter().sum::<u32>().into()),
        ]
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let bounds = self.bounds.iter().map(|(name, bound)| {
            let fact = self.fact(name).unwrap();
            Property::always(format!("{name}-below-{bound}"), "", move |s| fact.value(s) < *bound)
        });
        bounds.chain([Property::new("no-error", "", Claim::NoError)]).collect()
    }

    fn pack(&self, stack: &Vec<u32>, out: &mut Packer) {
        out.put(stack.len() as u32, 8);
        stack.iter().for_each(|&digit| out.put(digit, 32));
    }

    fn unpack(&self, packed: &mut Unpacker) -> Vec<u32> {
        (0..packed.take(8)).map(|_| packed.take(32)).collect()
    }
}

fn stack() -> Stack {
    Stack { size: 12, bounds: vec![("sum".to_owned(), 3), ("depth".to_owned(), 13)] }
}

#[test]
fn states_grow_and_claims_are_named_at_run_time() {
    let report = check(&stack(), &Options::default(), &mut |_| ());
    assert_eq!((report.states, report.complete), ((1 << 13) - 1, true));
    assert_eq!(report.finding("depth-below-13").unwrap().verdict, Verdict::Holds);
    let trace = report.finding("sum-below-3").unwrap().trace.clone();
    assert_eq!(trace, Some(vec![Move::new((), 1); 3]));
}

#[test]
fn an_error_is_a_verdict_if_it_is_asked_about_and_a_notice_if_not() {
    let report = check(&stack(), &Options::default(), &mut |_| ());
    let finding = report.finding("no-error").unwrap();
    assert_eq!(finding.reason.as_deref(), Some("Division by zero."));
    assert_eq!((finding.trace.as_ref().unwrap().len(), report.notices.len()), (12, 0));

    let report = check(&stack(), &Options::default().only(["depth-below-13"]), &mut |_| ());
    assert_eq!(report.notices, ["Some runs are cut short by an error. Division by zero."]);
}
