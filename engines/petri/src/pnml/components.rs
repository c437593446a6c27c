//! A TAPAAL file's declarations and components, read into one net.

use trackside_checker::Result;
use trackside_checker::words::{listed, quoted, shortened};
use trackside_xml::Node;

use super::labels::coloured;
use super::read::Reader;
use super::tools::tapaal::Tapaal;

impl<'a> Reader<'a> {
    pub fn read_components(&mut self, root: Node<'a>, nets: Vec<Node<'a>>) -> Result<()> {
        self.tapaal = Some(self.read_declarations(root, &nets)?);
        let id = |net: Node<'a>| net.attribute("id").unwrap_or_default();
        let is_active = |net: &Node| {
            !net.read_attribute("active").is_some_and(|given| given.eq_ignore_ascii_case("false"))
        };
        let (active, inactive): (Vec<Node>, Vec<Node>) = nets.into_iter().partition(is_active);
        if active.is_empty() {
            return Err(root
                .mistake("No component of this net is active.")
                .with_hint("Tick one in TAPAAL."));
        }
        if !inactive.is_empty() {
            inactive.iter().for_each(|net| net.dismiss());
            let names = inactive.iter().take(5).map(|net| quoted(id(net)));
            let names = listed(names.chain(inactive.get(5).map(|_| "more".to_owned())), "and");
            self.builder
                .notice(&format!("As in TAPAAL, inactive components are left out: {names}."));
        }
        for &net in &active {
            if let Some(tapaal) = &mut self.tapaal {
                tapaal.top = tapaal.bottom;
                if active.len() > 1 {
                    tapaal.prefix = format!("{}.", shortened(id(net), 60));
                }
                net.all("arc").for_each(|arc| tapaal.dismiss_dots(arc));
            }
            self.read_net(net)?;
        }
        Ok(())
    }

    fn read_declarations(&mut self, root: Node<'a>, nets: &[Node<'a>]) -> Result<Tapaal<'a>> {
        let feature = |name| root.child("feature").and_then(|it| it.enter().read_attribute(name));
        if let (Some("true"), Some(node)) = (feature("isColored"), root.child("feature")) {
            return Err(coloured(node, "as its <feature> says"));
        }
        let mut tapaal = Tapaal {
            is_uncoloured: feature("isColored") == Some("false"),
            is_stochastic: feature("isStochastic") != Some("false"),
            ..Tapaal::default()
        };
        let name = |node: Node<'a>| node.enter().read_attribute("name").unwrap_or_default();
        // The first versions kept constants in the net.
        for constant in nets.iter().chain([&root]).flat_map(|node| node.all("constant")) {
            constant.read_attribute("type");
            let value = constant.read_attribute("value").unwrap_or_default();
            self.counter.constants.insert(name(constant), value);
        }
        root.all("declaration").for_each(|declaration| declaration.dismiss());
        for place in root.all("shared-place") {
            let tokens = self.counter.count(place, "initialMarking")?.unwrap_or(0);
            tapaal.places.insert(name(place), (tokens, None));
            tapaal.dismiss_dots(place);
        }
        for transition in root.all("shared-transition") {
            tapaal.transitions.insert(name(transition), None);
            tapaal.read_distribution(&mut self.builder, transition);
        }
        Ok(tapaal)
    }
}
