//! The firing rule, on markings that stay packed.

use std::cell::{Cell, OnceCell};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use smallvec::{SmallVec, smallvec};
use trackside_checker::{Claim, Fact, Fairness, Goals, Model, Packer, Property, Unpacker};

use crate::diagrams::Reachable;
use crate::fields::{Field, WIDEST, lay_out};
use crate::names::{Names, argument};
use crate::net::{Effect, Net};
use crate::rule::Rule;

/// The tokens of every place, in the fields of one [`Engine`].
pub type Marking = SmallVec<[u64; 8]>;

/// A net made ready to fire, with a fixed number of bits for each place.
pub struct Engine {
    net: Rc<Net>,
    pub(crate) fields: Vec<Field>,
    /// Sorted by their key: the least often marked place from which each needs a token.
    rules: Vec<Rule>,
    /// The first this many rules have no key.
    keyless: usize,
    /// For each word, the bits that belong to keys.
    key_bits: Vec<u64>,
    /// For each of those bits, its whole field and the rules whose key that is.
    keyed: Vec<(u64, Range<u32>)>,
    has_priorities: bool,
    /// Further properties, each as its name, title and formula, with its headlines.
    claims: Vec<([String; 3], [&'static str; 2])>,
    /// A firing has been left out because a field was too narrow for it.
    outgrown: Cell<bool>,
    /// These two are only needed for facts.
    names: OnceCell<Names>,
    rule_of: OnceCell<HashMap<u32, usize>>,
    /// Its markings as a decision diagram, once a check has found them.
    pub(crate) reachable: Cell<Option<Box<Reachable>>>,
}

impl Engine {
    /// An engine in which each place has room for the most tokens allowed.
    pub fn roomy(net: Rc<Net>) -> Self {
        let places = net.places.len();
        Self::new(net, &vec![WIDEST; places], &vec![0; places])
    }

    /// `marked` says how often each place tends to hold a token. It only affects speed.
    pub(crate) fn new(net: Rc<Net>, widths: &[u32], marked: &[u32]) -> Self {
        let fields = lay_out(widths);
        let compile = |transition: usize| {
            let (effects, priority) =
                (net.effects(transition), net.transitions[transition].priority);
            let needed = effects.iter().filter(|effect| effect.least > 0);
            let key = needed.map(|effect| effect.place).min_by_key(|&place| marked[place]);
            Some((key, Rule::new(transition, priority, &effects, &fields)?))
        };
        let mut rules: Vec<_> = (0..net.transitions.len()).filter_map(compile).collect();
        rules.sort_by_key(|(key, _)| *key);

        let words = fields.last().map_or(1, |field| field.word + 1);
        let (mut key_bits, mut keyed) = (vec![0; words], vec![(0, 0..0); 64 * words]);
        let mut start = 0;
        for group in rules.chunk_by(|a, b| a.0 == b.0) {
            let end = start + group.len() as u32;
            if let Some(field) = group[0].0.map(|place| fields[place]) {
                key_bits[field.word] |= field.mask();
                keyed[64 * field.word + field.shift as usize..][..field.bits as usize]
                    .fill((field.mask(), start..end));
            }
            start = end;
        }
        Self {
            keyless: rules.partition_point(|(key, _)| key.is_none()),
            has_priorities: rules.windows(2).any(|pair| pair[0].1.priority != pair[1].1.priority),
            rules: rules.into_iter().map(|(_, rule)| rule).collect(),
            claims: Vec::new(),
            outgrown: Cell::new(false),
            names: OnceCell::new(),
            rule_of: OnceCell::new(),
            reachable: Cell::new(None),
            net,
            fields,
            key_bits,
            keyed,
        }
    }

    /// The same with one more property, which a formula states.
    #[must_use]
    pub fn with_claim(
        mut self,
        name: &str,
        title: &str,
        formula: &str,
        headlines: [&'static str; 2],
    ) -> Self {
        self.claims.push(([name, title, formula].map(str::to_owned), headlines));
        self
    }

    pub(crate) fn claiming_as(self, other: &Self) -> Self {
        Self { claims: other.claims.clone(), ..self }
    }

    /// The net that it runs.
    pub fn net(&self) -> &Rc<Net> {
        &self.net
    }

    /// The tokens in one place.
    #[inline]
    pub fn tokens(&self, marking: &[u64], place: usize) -> u32 {
        self.fields[place].read(marking)
    }

    /// The tokens in every place.
    pub fn counts<'a>(&'a self, marking: &'a [u64]) -> impl Iterator<Item = u32> + 'a {
        self.fields.iter().map(|field| field.read(marking))
    }

    /// The marking with these tokens, which must fit.
    pub(crate) fn marking(&self, counts: impl Iterator<Item = u32>) -> Marking {
        let mut marking: Marking = smallvec![0; self.key_bits.len()];
        for (field, count) in self.fields.iter().zip(counts) {
            assert!(u64::from(count) <= field.most(), "{count} tokens do not fit their field");
            marking[field.word] |= u64::from(count) << field.shift;
        }
        marking
    }

    /// The transitions that may fire, in the net's order, whether or not the result would fit.
    pub fn enabled(&self, marking: &[u64]) -> Vec<u32> {
        let mut enabled = Vec::new();
        self.for_each_enabled(marking, |rule| enabled.push(rule.transition));
        enabled.sort_unstable();
        enabled
    }

    fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::of(&self.net))
    }

    pub(crate) fn place_named(&self, name: &str) -> Option<usize> {
        self.names().places.index(name)
    }

    /// The T of a fact `enabled(T)`.
    pub(crate) fn transition_enabled_in(&self, name: &str) -> Option<usize> {
        self.names().transitions.index(argument("enabled", name)?)
    }

    fn place_fact(&self, name: &str, place: usize) -> Fact<'_, Marking> {
        Fact::new(name, move |marking: &Marking| self.tokens(marking, place).into())
            .meaning("its tokens")
    }

    fn enabled_fact(&self, name: &str, transition: u32) -> Fact<'_, Marking> {
        let rule_of = self.rule_of.get_or_init(|| {
            self.rules.iter().enumerate().map(|(at, it)| (it.transition, at)).collect()
        });
        let rule = rule_of.get(&transition).map(|&at| &self.rules[at]);
        let is_enabled = move |marking: &Marking| {
            rule.is_some_and(|rule| rule.is_enabled(marking))
                && (!self.has_priorities || self.enabled(marking).contains(&transition))
        };
        Fact::truth(name, is_enabled).meaning("it can fire")
    }

    /// The places whose fields are too narrow for some firing, with the tokens they would get.
    pub(crate) fn overflows(&self, marking: &[u64]) -> impl Iterator<Item = (usize, u64)> {
        let effects = self.enabled(marking).into_iter().flat_map(|t| self.net.effects(t as usize));
        effects.filter_map(move |Effect { place, resets, change, .. }| {
            let before = if resets { 0 } else { self.tokens(marking, place) };
            let after = (i64::from(before) + change) as u64;
            (after > self.fields[place].most()).then_some((place, after))
        })
    }

    #[inline(always)]
    fn expand_in_place(&self, words: &[u64], out: &mut Packer, mut each: impl FnMut(u32)) {
        let mut fits = true;
        self.for_each_enabled(
            words,
            #[inline(always)]
            |rule| {
                fits &= rule.fire(&mut out.put_words(words)[..words.len()]);
                each(rule.transition);
            },
        );
        self.outgrown.set(self.outgrown.get() || !fits);
    }

    #[inline(always)]
    fn for_each_enabled(&self, words: &[u64], mut each: impl FnMut(&Rule)) {
        let mut top = 0;
        if self.has_priorities {
            let enabled = self.rules.iter().filter(|rule| rule.is_enabled(words));
            top = enabled.map(|rule| rule.priority).max().unwrap_or(0);
        }
        // First the rules with no key, then those of each key that is marked.
        let mut candidates = &self.rules[..self.keyless];
        let (mut word, mut marked) = (0, words[0] & self.key_bits[0]);
        loop {
            for rule in candidates {
                if rule.is_enabled(words) && rule.priority >= top {
                    each(rule);
                }
            }
            while marked == 0 {
                word += 1;
                let Some(key_bits) = self.key_bits.get(word) else { return };
                marked = words[word] & key_bits;
            }
            let (field, rules) = &self.keyed[64 * word + marked.trailing_zeros() as usize];
            candidates = &self.rules[rules.start as usize..rules.end as usize];
            marked &= !field;
        }
    }
}

impl Model for Engine {
    type State = Marking;
    /// The index of a transition.
    type Step = u32;

    fn start(&self) -> Marking {
        self.marking(self.net.places.iter().map(|place| place.tokens))
    }

    fn steps(&self, marking: &Marking, each: &mut dyn FnMut(u32, &Marking)) {
        let mut next = marking.clone();
        self.for_each_enabled(marking, |rule| {
            match rule.fire(&mut next) {
                true => each(rule.transition, &next),
                false => self.outgrown.set(true),
            }
            rule.words().for_each(|word| next[word] = marking[word]);
        });
    }

    /// The search throws away what was written if the engine is outgrown.
    #[inline]
    fn expand(&self, words: &[u64], out: &mut Packer, each: impl FnMut(u32)) {
        // A length that the compiler knows spares a call to memcpy for each firing.
        match words.len() {
            1 => self.expand_in_place(&words[..1], out, each),
            2 => self.expand_in_place(&words[..2], out, each),
            3 => self.expand_in_place(&words[..3], out, each),
            4 => self.expand_in_place(&words[..4], out, each),
            _ => self.expand_in_place(words, out, each),
        }
    }

    fn is_over(&self, marking: &Marking) -> bool {
        let marked = || self.counts(marking).enumerate().filter(|(_, tokens)| *tokens > 0);
        self.net.finals.iter().any(|end| marked().eq(end.iter().copied()))
    }

    /// A firing that does not fit is left out, but is no deadlock.
    fn is_deadlocked(&self, marking: &Marking) -> bool {
        self.enabled(marking).is_empty() && !self.is_over(marking)
    }

    /// The tokens in each place, and `enabled(T)` for each transition. Each goes by its label if
    /// that is its alone, and else by its id.
    fn facts(&self) -> Vec<Fact<'_, Marking>> {
        let names = self.names();
        let places =
            names.places.shown.iter().enumerate().map(|(place, name)| self.place_fact(name, place));
        let transitions = names.transitions.shown.iter().zip(0..);
        places
            .chain(transitions.map(|(name, it)| self.enabled_fact(&format!("enabled({name})"), it)))
            .collect()
    }

    /// Either the id or such a label will do.
    fn fact(&self, name: &str) -> Option<Fact<'_, Marking>> {
        if let Some(place) = self.place_named(name) {
            return Some(self.place_fact(name, place));
        }
        Some(self.enabled_fact(name, self.transition_enabled_in(name)? as u32))
    }

    fn why_no_fact(&self, name: &str) -> Option<String> {
        let Names { places, transitions } = self.names();
        places.ambiguity(name).or_else(|| transitions.ambiguity(argument("enabled", name)?))
    }

    fn is_outgrown(&self) -> bool {
        self.outgrown.get()
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let each_fires = |missed: &str| {
            let names = self.net.transitions.iter().map(|transition| &transition.name);
            let missed = names.map(|name| format!("{name} {missed}.")).collect();
            Goals::many(missed, |marking: &Marking, met| {
                self.for_each_enabled(marking, |rule| met(rule.transition as usize));
            })
        };
        let [once, again] = ["can never fire", "can never fire again"].map(each_fires);
        let claimed = self.claims.iter().map(|([name, title, formula], [holds, fails])| {
            let claim = Property::claimed("", self, formula, Fairness::None).claim;
            Property::new(name.clone(), title.clone(), claim).headed(*holds, *fails)
        });
        let own = [
            Property::no_deadlock().headed("The net never deadlocks", "The net can deadlock"),
            Property::new("bounded", "Bounded", Claim::Finite)
                .headed("Tokens stay bounded", "Tokens can pile up without end"),
            Property::new("no-dead-transitions", "No dead transitions", Claim::Sometimes(once))
                .headed("Every transition can fire", "Some transition can never fire"),
            Property::new("live", "Live", Claim::Recoverable(again))
                .headed("Every transition can fire again", "A transition can be lost for good"),
        ];
        own.into_iter().chain(claimed).collect()
    }

    #[inline]
    fn pack(&self, marking: &Marking, out: &mut Packer) {
        out.put_words(marking);
    }

    #[inline]
    fn unpack(&self, packed: &mut Unpacker) -> Marking {
        Marking::from_slice(packed.take_words())
    }
}
