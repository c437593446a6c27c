//! Seeded random programs that SPIN accepts, with few enough states to list them all.

use trackside_checker::Dice;

pub struct Generator {
    dice: Dice,
    labels: u32,
    /// Whether most statements keep to their process and its own channels, so that there is much to reduce.
    is_private: bool,
    process: u32,
    /// The channels that may be polled.
    buffered: Vec<String>,
}

#[derive(Clone, Copy, Default)]
struct Context {
    depth: u32,
    is_in_loop: bool,
    is_in_atomic: bool,
    is_in_d_step: bool,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut dice = Dice::new(seed, 0);
        Self { is_private: dice.below(2) == 0, dice, labels: 0, process: 0, buffered: Vec::new() }
    }

    fn pick(&mut self, choices: &[&str]) -> String {
        self.dice.pick(choices).unwrap().to_owned()
    }

    fn variable(&mut self) -> String {
        match self.is_private && self.dice.below(6) > 0 {
            true => self.pick(&["x", "y"]),
            false => self.pick(&["x", "y", "g", "g", "h", "a[x % 2]", "unread"]),
        }
    }

    fn value(&mut self) -> String {
        let variable = self.variable().replace("unread", "y");
        self.pick(&["0", "1", "2", &variable, &format!("({variable} + 1) % 3")])
    }

    fn channel(&mut self, sends: bool) -> String {
        let own = (self.process + u32::from(sends)) % 3;
        format!(
            "c{}",
            if self.is_private && self.dice.below(8) > 0 { own } else { self.dice.below(3) }
        )
    }

    fn effect(&mut self) -> String {
        match self.dice.below(12) {
            0 => format!("assert({} != 2)", self.value()),
            1 => "printf(\"%d\", x)".to_owned(),
            _ => format!("{} = {}", self.variable(), self.value()),
        }
    }

    fn guard(&mut self) -> String {
        let (variable, channel) = (self.variable().replace("unread", "x"), self.channel(false));
        match self.dice.below(if self.is_private { 40 } else { 14 }) {
            0 => format!("len({channel}) == {}", self.dice.below(2)),
            1 if self.buffered.contains(&channel) => format!("{channel}?[1]"),
            2 => self.pick(&["timeout", "_nr_pr < 3"]),
            _ => format!(
                "{variable} {} {}",
                self.pick(&["==", "!=", "<=", "!="]),
                self.dice.below(3)
            ),
        }
    }

    fn simple(&mut self, context: Context) -> String {
        match self.dice.below(10) {
            0 | 1 => self.guard(),
            2 | 3 if !context.is_in_d_step => format!(
                "{}{}{}",
                self.channel(true),
                self.pick(&["!", "!", "!", "!!"]),
                self.value()
            ),
            4 | 5 if !context.is_in_d_step => format!(
                "{}{}{}",
                self.channel(false),
                self.pick(&["?", "?", "?", "??"]),
                self.pick(&["x", "y", "x", "_", "1", "g", "eval(y)"])
            ),
            _ => self.effect(),
        }
    }

    fn sequence(&mut self, context: Context, first: String) -> String {
        let mut text = first;
        for _ in 0..self.dice.below(3) {
            if !context.is_in_atomic && !context.is_in_d_step && self.dice.below(6) == 0 {
                self.labels += 1;
                text += &format!("; {}{}: ", self.pick(&["end", "progress", "plain"]), self.labels);
            } else {
                text += "; ";
            }
            text += &self.statement(context);
        }
        text
    }

    fn options(&mut self, context: Context) -> String {
        let mut text = String::new();
        for option in 0..=self.dice.below(3) {
            let first = match self.dice.below(8) {
                0 | 1 if option == 1 => "else".to_owned(),
                2 => format!(
                    "atomic {{ {} }}",
                    self.block(Context { is_in_atomic: true, ..context })
                ),
                _ => self.simple(context),
            };
            text += &format!("\n:: {}", self.sequence(context, first));
            if context.is_in_loop && self.dice.below(4) == 0 {
                text += "; break";
            } else if !context.is_in_atomic && self.dice.below(10) == 0 {
                text += "; goto top";
            }
        }
        text
    }

    fn block(&mut self, context: Context) -> String {
        let first = self.simple(context);
        self.sequence(context, first)
    }

    fn statement(&mut self, context: Context) -> String {
        let inner = Context { depth: context.depth + 1, ..context };
        match self.dice.below(if context.depth < 2 { 16 } else { 1 }) {
            _ if context.is_in_d_step => self.effect(),
            1 | 2 => format!("if {} fi", self.options(inner)),
            3 if !context.is_in_atomic => {
                format!("do {} od", self.options(Context { is_in_loop: true, ..inner }))
            }
            4 => format!("atomic {{ {} }}", self.block(Context { is_in_atomic: true, ..inner })),
            5 => format!("d_step {{ {} }}", self.block(Context { is_in_d_step: true, ..inner })),
            6 if !context.is_in_atomic => {
                format!("{{ {} }} unless {{ {} }}", self.block(inner), self.guard())
            }
            8 => format!("{{ {} }}", self.block(inner)),
            7 => self.pick(&["select (x : 0 .. 2)", "for (y : 0 .. 1) { x = y }"]),
            _ => self.simple(context),
        }
    }

    pub fn atom(&mut self) -> String {
        self.pick(&[
            "(g == 0)",
            "(g == 1)",
            "(h != 1)",
            "(len(c0) == 0)",
            "(P0:x == 1)",
            "(P1@top)",
            "(a[0] == 0)",
        ])
    }

    /// One of the formulas, with an atom for each `p` and `q`.
    pub fn formula(&mut self, shapes: &[&str]) -> String {
        let shape = self.pick(shapes);
        shape
            .chars()
            .map(|it| if "pq".contains(it) { self.atom() } else { it.to_string() })
            .collect()
    }

    pub fn program(&mut self) -> String {
        let mut text = "byte g, h, unread, a[2];\n".to_owned();
        for channel in 0..3 {
            let capacity = self.dice.below(3);
            self.buffered.extend((capacity > 0).then(|| format!("c{channel}")));
            text += &format!("chan c{channel} = [{capacity}] of {{ byte }};\n");
        }
        let is_started = self.dice.below(4) == 0;
        for process in 0..2 + self.dice.below(2) {
            self.process = process;
            let body = match self.dice.below(4) {
                0 => self.block(Context::default()),
                _ => format!(
                    "do {} od",
                    self.options(Context { is_in_loop: true, depth: 1, ..Context::default() })
                ),
            };
            let heading = match self.dice.below(30) {
                0 => " provided (g != 2)",
                1 => " priority 2",
                _ => "",
            };
            let active = if is_started && process == 2 { "" } else { "active " };
            text += &format!(
                "{active}proctype P{process}(){heading} {{ byte x, y; {}; top: {body} }}\n",
                self.effect()
            );
            if active.is_empty() {
                text += "init { run P2() }\n";
            }
        }
        let formula =
            self.formula(&["[] p", "<> p", "[] <> p", "<> [] p", "[] (p -> <> q)", "p U q"]);
        text + &format!("ltl claim {{ {formula} }}\n")
    }
}
