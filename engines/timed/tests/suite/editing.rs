//! Edits read back, keep the order of the DTD, and leave the rest of the file alone.

use trackside_checker::Dice;
use trackside_timed::LabelKind::{Assignment, Guard, Invariant, Name, Select, Sync};
use trackside_timed::{
    BLANK, Document, Edge, Edit, Label, Location, Query, Template, TextId, edit,
};

use crate::support::{below, cases};

/// With what a tidy writer would not keep.
pub const UNTIDY: &str = "<?xml version='1.0'?>\r\n<nta><!-- mine -->\r\n<template><name x='5' y='5'>P</name>\
    <location id='id7' x='1' y='2' color='#f00'/><location id='b'><name>B</name>\
    <label kind='exponentialrate' x='3' y='3'>2</label><committed/></location><init ref='b'/>\r\n\
    <transition id='id9'><source ref='id7'/><target ref='b'/><label kind='guard'> </label>\
    <label kind='assignment' x='4' y='4'><![CDATA[n = 1 << 2]]></label><nail x='9' y='9'/></transition></template>\r\n\
    <system>int n; system P;</system><queries><option key='k' value='v'/>\
    <query><formula>E&lt;&gt; P.B\r\n</formula><comment>Why</comment><result outcome='success'/></query>\
    <query><formula/></query></queries></nta>";

fn assert_in_order(element: &trackside_xml::Element) {
    let order = "name parameter declaration template instantiation system queries location init transition source \
        target invariant select guard synchronisation assignment urgent committed nail formula comment result";
    let rank = |it: &trackside_xml::Element| {
        order.split(' ').position(|name| name == it.attribute("kind").unwrap_or(it.name))
    };
    assert!(
        element.children.iter().filter_map(rank).is_sorted_by(|a, b| a <= b),
        "<{}>",
        element.name
    );
    element.children.iter().for_each(assert_in_order);
}

fn random_edit(dice: &mut Dice, document: &Document) -> Edit {
    let of = below(dice, document.templates.len());
    let Template { locations, edges, .. } = &document.templates[of];
    let [at, other, edge] =
        [locations.len(), locations.len(), edges.len()].map(|count| below(dice, count));
    let text = ["", "a", "x < 1 && \"é\"", "two\n\tlines]]>"][below(dice, 4)].to_owned();
    let (point, kind) =
        ((below(dice, 99) as i32 - 50, 7), [Select, Guard, Sync, Assignment][below(dice, 4)]);
    let whole = [
        TextId::Declarations,
        TextId::System,
        TextId::TemplateName(of),
        TextId::Parameters(of),
        TextId::Locals(of),
    ];
    match below(dice, 16) {
        0 => Edit::SetText(whole[below(dice, 5)], text),
        1 => Edit::SetQueries(
            ["E<> P.B", &text, "A[] true"][below(dice, 4).min(3)..]
                .iter()
                .map(|it| Query::new(it, ""))
                .collect(),
        ),
        2 => Edit::AddTemplate(Template::new(&text)),
        3 if of > 0 => Edit::RemoveTemplate(of),
        choice if choice < 5 || locations.is_empty() => {
            let mut location = Location::new(&text, point);
            location.labels.push(Label::new(Invariant, &text, None));
            (location.is_initial, location.is_urgent) = (edge == 0, at == 1);
            Edit::AddLocation(of, location)
        }
        5 => Edit::RemoveLocation(of, at),
        6 => Edit::MoveLocation(of, at, point),
        7 => Edit::SetInitial(of, at),
        8 => [Edit::SetUrgent, Edit::SetCommitted][below(dice, 2)](of, at, text.len() > 1),
        9 => Edit::SetText(TextId::Location(of, at, [Name, Invariant][below(dice, 2)]), text),
        choice if choice == 10 || edges.is_empty() => {
            let mut edge = Edge::new(at, other);
            (edge.labels, edge.nails) = (vec![Label::new(kind, &text, Some(point))], vec![point]);
            Edit::AddEdge(of, edge)
        }
        11 => Edit::RemoveEdge(of, edge),
        12 => Edit::SetNails(of, edge, vec![point; at]),
        13 => Edit::SetEnds(of, edge, at, other),
        _ => Edit::SetText(TextId::Edge(of, edge, kind), text),
    }
}

fn assert_done(edit: &Edit, old: &Document, new: &Document) {
    let counts =
        |it: &Document, of: usize| (it.templates[of].locations.len(), it.templates[of].edges.len());
    let is_done = match *edit {
        Edit::SetText(id, ref text) => new.text(id) == text,
        Edit::SetQueries(ref queries) => {
            new.queries.iter().map(|it| &it.formula).eq(queries.iter().map(|it| &it.formula))
        }
        Edit::AddTemplate(ref it) => {
            new.templates == [&old.templates[..], std::slice::from_ref(it)].concat()
        }
        Edit::RemoveTemplate(of) => {
            new.templates == [&old.templates[..of], &old.templates[of + 1..]].concat()
        }
        Edit::AddLocation(of, ref it) => {
            new.templates[of].locations.get(counts(old, of).0).is_some_and(|own| {
                (&own.name, own.position, own.is_initial, own.text(Invariant))
                    == (&it.name, it.position, it.is_initial, it.text(Invariant))
            })
        }
        Edit::RemoveLocation(of, at) => {
            let kept =
                old.templates[of].edges.iter().filter(|it| it.source != at && it.target != at);
            counts(new, of) == (counts(old, of).0 - 1, kept.count())
        }
        Edit::MoveLocation(of, at, to) => new.templates[of].locations[at].position == Some(to),
        Edit::SetInitial(of, at) => new.templates[of].locations[at].is_initial,
        Edit::SetUrgent(of, at, is_so) => new.templates[of].locations[at].is_urgent == is_so,
        Edit::SetCommitted(of, at, is_so) => new.templates[of].locations[at].is_committed == is_so,
        Edit::AddEdge(of, ref it) => new.templates[of]
            .edges
            .get(counts(old, of).1)
            .is_some_and(|own| own == it || it.labels[0].text.is_empty()),
        Edit::RemoveEdge(of, _) => counts(new, of) == (counts(old, of).0, counts(old, of).1 - 1),
        Edit::SetNails(of, edge, ref nails) => new.templates[of].edges[edge].nails == *nails,
        Edit::SetEnds(of, edge, source, target) => {
            matches!(&new.templates[of].edges[edge], it if (it.source, it.target) == (source, target))
        }
        _ => false,
    };
    assert!(is_done, "{edit:?}");
}

#[test]
fn each_edit_reads_back_and_a_batch_does_what_its_edits_do() {
    for seed in 0..cases(300) {
        let (mut dice, mut text) =
            (Dice::new(seed, 0), [BLANK, UNTIDY][seed as usize % 2].to_owned());
        let (mut before_batch, mut batch) = (text.clone(), Vec::new());
        for _ in 0..25 {
            let old = Document::read(&text).unwrap();
            let change = random_edit(&mut dice, &old);
            text = edit(&text, std::slice::from_ref(&change)).unwrap();
            let new = Document::read(&text).unwrap();
            assert_done(&change, &old, &new);
            assert_eq!(
                (&new.notices[..], text.contains("<!-- mine -->")),
                (&[][..], seed % 2 == 1)
            );

            batch.push(change.clone());
            let at_once = edit(&before_batch, &batch).unwrap();
            assert_eq!(
                Document::read(&at_once).unwrap().templates,
                new.templates,
                "seed {seed}: {batch:?}"
            );
            [&text, &at_once]
                .into_iter()
                .for_each(|it| assert_in_order(&trackside_xml::parse(it).unwrap()));
            if matches!(
                change,
                Edit::RemoveTemplate(_) | Edit::RemoveLocation(..) | Edit::RemoveEdge(..)
            ) {
                (before_batch, batch) = (text.clone(), Vec::new());
            }
        }
    }
}

#[test]
fn an_edit_changes_only_its_own_bytes() {
    for (edits, from, to) in [
        (vec![], "", ""),
        (vec![Edit::SetText(TextId::Edge(0, 0, Assignment), "n = 1 << 2".into())], "", ""),
        (vec![Edit::SetQueries(Document::read(UNTIDY).unwrap().queries)], "", ""),
        (vec![Edit::MoveLocation(0, 0, (5, -6))], "x='1' y='2'", "x='5' y='-6'"),
        (vec![Edit::SetUrgent(0, 1, true)], "<committed/>", "<urgent/>"),
        (vec![Edit::SetUrgent(0, 0, true)], "'#f00'/>", "'#f00'><urgent/></location>"),
        (vec![Edit::SetInitial(0, 0)], "<init ref='b'", "<init ref='id7'"),
        (
            vec![Edit::MoveLabel(TextId::Edge(0, 0, Assignment), (0, 1))],
            "x='4' y='4'",
            "x='0' y='1'",
        ),
        (vec![Edit::SetText(TextId::System, "a<b".into())], "int n; system P;", "a&lt;b"),
        (vec![Edit::SetText(TextId::QueryComment(0), "So".into())], "Why", "So"),
    ] {
        assert_eq!(edit(UNTIDY, &edits).unwrap(), UNTIDY.replacen(from, to, 1));
    }
}

#[test]
fn a_query_keeps_its_comment_and_result_until_it_changes() {
    let moved = edit(
        UNTIDY,
        &[Edit::SetQueries(vec![Query::new("A[] true", ""), Query::new("E<> P.B", "")])],
    )
    .unwrap();
    assert_eq!(
        (&*Document::read(&moved).unwrap().queries[1].comment, moved.matches("<result").count()),
        ("Why", 1)
    );
    let changed = edit(UNTIDY, &[Edit::SetText(TextId::Query(0), "E<> false".into())]).unwrap();
    assert!(changed.contains("Why") && !changed.contains("<result"));
}

#[test]
fn labels_move_with_their_location_and_a_part_that_is_not_there_is_refused() {
    let moved =
        Document::read(&edit(BLANK, &[Edit::MoveLocation(0, 0, (100, 100))]).unwrap()).unwrap();
    assert_eq!(moved.templates[0].locations[0].name_position, Some((83, 66)));
    for change in
        [Edit::RemoveTemplate(0), Edit::RemoveEdge(0, 0), Edit::AddEdge(0, Edge::new(0, 1))]
    {
        assert!(edit(BLANK, &[change]).is_err());
    }
}
